"""What is drawn on: the page, its panels, and the files that they become."""
