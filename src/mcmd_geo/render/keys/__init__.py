"""The keys of size and colour, and the scale bar."""
