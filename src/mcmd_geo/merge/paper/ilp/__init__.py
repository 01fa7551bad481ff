"""The paper's rule as integer programmes."""
