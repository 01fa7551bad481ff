"""Dates as people write them."""

from mcmd_geo.sources.dates.reader import DAY, HOUR, UNITS, Dates, read_dates

__all__ = ["DAY", "HOUR", "UNITS", "Dates", "read_dates"]
