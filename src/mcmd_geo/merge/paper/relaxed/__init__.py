"""The relaxed rule: a construction that always succeeds, a search, and an exact programme."""
