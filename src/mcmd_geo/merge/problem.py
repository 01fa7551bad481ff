"""What goes into a solver. Importing this compiles nothing."""

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.merge.cores import default_threads as default_threads

# What settles the parts that need no solver.
REDUCTION = "reduction"


@dataclass(frozen=True)
class Problem:
    """Centres (longitude and latitude if `sphere` is a radius), radii, and the last tie-breaker."""

    xy: NDArray[np.float64]
    radii: NDArray[np.float64]
    rank: NDArray[np.int64]
    growth: float = 1.0
    sphere: float = 0.0

    def take(self, rows: NDArray[np.int64]) -> "Problem":
        """Return the problem for some of the points."""
        return replace(self, xy=self.xy[rows], radii=self.radii[rows], rank=self.rank[rows])


@dataclass(frozen=True)
class Pinning:
    """What fixes some of a spaced map's centres before the rest are chosen.

    Attributes
    ----------
    pins
        The rows that must be centres. They are a spacing apart.
    hot_spots
        Whether the densest points are pinned next.
    district
        Each point's district, counted from 0. Each district gets a pin, and keeps its points.
    one_each
        Whether that pin is the district's only centre.
    """

    pins: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))
    hot_spots: bool = False
    district: NDArray[np.int64] | None = None
    one_each: bool = False


@dataclass(frozen=True)
class Settings:
    """How to solve. The method `general` is `auto` without its test for a line."""

    rule: str = "auto"
    method: str = "auto"
    solver: str = "auto"
    seconds: float = 60.0
    threads: int = field(default_factory=default_threads)
