"""Find each row's position, and the CRS that it is in."""
