"""Where a map is: its projection, its frame, its coasts and the names of places."""
