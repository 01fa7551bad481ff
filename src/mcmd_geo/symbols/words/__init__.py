"""What a map says, in its language."""
