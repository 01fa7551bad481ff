"""Web pages that work offline: one to explore each map, and an index of several maps."""
