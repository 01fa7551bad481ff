"""The periods in which the points count."""

from mcmd_geo.sources.periods.assign import with_periods
from mcmd_geo.sources.periods.snapshots import read_snapshots

__all__ = ["read_snapshots", "with_periods"]
