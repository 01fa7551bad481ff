"""From lines or cells to a table: its quotes, its header and its rows."""
