"""Spaced maps."""
