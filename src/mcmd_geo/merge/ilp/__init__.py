"""Integer programmes: their formulations, and the solvers that run them under a deadline."""
