"""Checked, optimal merged-disk maps from points."""

__version__ = "1.0.0"
