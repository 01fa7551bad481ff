"""A map on its way to the solver: projected points, and then their radii."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike, NDArray

from mcmd_geo.merge.problem import Problem
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.districts import Districts
from mcmd_geo.model.kind import Kind
from mcmd_geo.model.result import groups_of, sphere_of, xy_of

log = logging.getLogger(__name__)


class Piece(NamedTuple):
    """Points that are solved together: one category, or all, at one zoom level (0 is the map)."""

    level: int
    category: str | None
    rows: NDArray[np.int64]
    problem: Problem


@dataclass(frozen=True)
class Instance:
    """Points ready to solve.

    Attributes
    ----------
    dataset
        The points as they were read, row for row with `points`.
    points
        Columns `id, name, lon, lat, x, y`; later stages add `radius`, `category` and
        `weight` as they apply.
    crs
        `plane`, `sphere` or the metric CRS of `x` and `y`.
    kind
        The kind of map, from the radii stage on.
    values
        The points' numbers for each statistic, by its column, such as `mean_price`.
    chosen
        The options whose values were picked automatically.
    seconds
        The solving time that picking them took.
    districts
        Those that the points' column `district` names, and those with no points.
    """

    dataset: Dataset
    points: pd.DataFrame
    crs: str
    kind: Kind = field(default=None)  # type: ignore[assignment]
    category: str | None = None
    separate: bool = False
    values: dict[str, NDArray[np.float64]] = field(default_factory=dict)
    chosen: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    seconds: float = 0.0
    districts: Districts | None = None

    @property
    def xy(self) -> NDArray[np.float64]:
        """The coordinates that distances are measured from."""
        return xy_of(self.points, self.crs)

    def pieces(self, radii: Sequence[ArrayLike], growth: float) -> list[Piece]:
        """Return the independent problems at each of these radii: the map's, then its levels'."""
        n, xy = len(self.points), self.xy
        sphere, rank = sphere_of(self.crs), rank_of(self.points, xy)
        wholes = (Problem(xy, np.full(n, each, float), rank, growth, sphere) for each in radii)
        groups = groups_of(self.points, self.separate)
        return [
            Piece(level, name, rows, whole if len(rows) == n else whole.take(rows))
            for level, whole in enumerate(wholes)
            for name, rows in groups.items()
        ]

    def warned(self, *warnings: str) -> "Instance":
        """Log warnings, and keep them for the summary."""
        fresh = [warning for warning in warnings if warning not in self.warnings]
        for warning in fresh:
            log.warning("%s", warning)
        return replace(self, warnings=(*self.warnings, *fresh))


def rank_of(points: pd.DataFrame, xy: NDArray[np.float64]) -> NDArray[np.int64]:
    """Order coincident points: named ones first, by name, then by id.

    Names come before ids because an id may be a row number, which changes with the row order.
    """
    x, y = xy.T
    place, rank = x + np.pi * y, np.zeros(len(x), np.int64)
    ordered = np.sort(place)
    if len(shared := ordered[1:][ordered[1:] == ordered[:-1]]):
        tied = np.flatnonzero(pd.Index(place).isin(shared))
        name, id_ = (pa.array(points[key]).take(tied) for key in ("name", "id"))
        nameless, digits = pc.equal(name, ""), pc.utf8_length(id_)
        keys = {"nameless": nameless, "name": name, "digits": digits, "id": id_}
        order = pc.sort_indices(pa.table(keys), [(key, "ascending") for key in keys])
        rank[tied[order.to_numpy()]] = np.arange(len(tied))
    return rank
