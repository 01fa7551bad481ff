"""Deal a piece's independent parts to tiles, which therefore have no effect on the answer."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.merge.problem import Settings, default_threads

# A workflow job costs over a second, so light cells are joined up to about that much work.
TILE_WEIGHT = 4_000_000
MOST_TILES = 256


def settings_of(options: SolverOptions) -> Settings:
    """Return the solver's settings for these options."""
    threads = options.threads or default_threads()
    return Settings(options.rule, options.method, options.solver, options.time_limit, threads)


def deal(
    positions: NDArray[np.float64], weight: NDArray[Any], size: float, join: bool = True
) -> NDArray[np.int64]:
    """Return the tile of each part: that of the grid cell in which its position lies.

    Without `join`, light cells are joined only as far as the most tiles demand.
    """
    cells = np.floor(positions / size)
    by_cell = np.lexsort(cells.T)
    cell = np.empty(len(weight), np.int64)
    cell[by_cell] = np.cumsum(np.append(0, np.diff(cells[by_cell], axis=0).any(axis=1)))
    target = max(TILE_WEIGHT if join else 1, weight.sum() / MOST_TILES)
    return _join(np.bincount(cell, weight).astype(float), target)[cell]


def _join(weights: NDArray[np.float64], target: float) -> NDArray[np.int64]:
    """Return each cell's tile: a heavy cell alone, and runs of light ones together."""
    heavy = weights >= target / 2
    run = np.cumsum(weights * ~heavy) // target
    return np.unique(np.where(heavy, -1 - np.arange(len(weights)), run), return_inverse=True)[1]
