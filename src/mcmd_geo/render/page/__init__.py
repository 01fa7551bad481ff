"""Where the words and the maps go on a page."""
