"""The words on a map, set where there is room."""
