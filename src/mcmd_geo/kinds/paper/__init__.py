"""Maps under the paper's rule."""
