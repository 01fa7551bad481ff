"""Columns that are used as values: weights, statistics, radii and conditions."""
