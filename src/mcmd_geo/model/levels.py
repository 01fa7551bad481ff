"""Nested zoom levels. A level's tables are built when they are asked for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.model.disk_table import disk_table
from mcmd_geo.model.districts import disk_counts
from mcmd_geo.model.periods import change_since_first
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import counted_weights, is_statistic, totals, weights_of


class NestedLevels(Sequence[MapResult]):
    """Levels finest first. `owners[k][i]` is the position of point i's centre at level k."""

    def __init__(self, result: MapResult, owners: list[NDArray[np.int32]]) -> None:
        self._result, self.owners = replace(result, levels=()), owners

    def __len__(self) -> int:
        return len(self.owners)

    @overload
    def __getitem__(self, index: int) -> MapResult: ...
    @overload
    def __getitem__(self, index: slice) -> list[MapResult]: ...
    def __getitem__(self, index: int | slice) -> MapResult | list[MapResult]:
        if isinstance(index, slice):
            return [self[k] for k in range(len(self))[index]]
        result, owner = self._result, self.owners[index]
        figures = result.summary.zoom_levels[index]
        unknown: dict[str, Any] = {"categories": {}, "zoom_levels": [], "mean_move": None}
        unknown |= {"pinned": 0, "split_hot_spots": None, "parts": 0, "settled_by": {}}
        summary = replace(result.summary, **figures, **unknown, nested_level=True)
        unit, weight = figures["unit_radius"], weights_of(result.points)
        points = result.points.assign(
            radius=unit * np.sqrt(weight), disk=result.points["id"].array.take(owner)
        )
        disk_row = (np.cumsum(owner == np.arange(len(owner))) - 1)[owner]
        level = replace(result, points=points, disk_row=disk_row, summary=summary)
        grown = unit * np.sqrt(np.bincount(owner, counted_weights(points), len(owner)))
        disks, _ = disk_table(
            points,
            owner,
            grown,
            turns_of(level),
            result.values,
            summary.separate,
            summary.rule,
            short=True,
        )
        more = _unsplit_statistics(result, disk_row)
        return _with_districts(replace(level, disks=disks.assign(**more)), result)


def with_figures(level: MapResult, result: MapResult) -> MapResult:
    """Give a stored level that was solved by itself the statistics and districts of its map."""
    found = totals(level.points, result.values, level.disk_row)
    lost = {name: np.nan for name in result.disks if is_statistic(name)}
    disks = level.disks.assign(**lost | {name: found[name] for name in result.values})
    return _with_districts(replace(level, disks=disks, values=result.values), result)


def _with_districts(level: MapResult, result: MapResult) -> MapResult:
    if (table := result.districts) is None:
        return level
    return replace(level, districts=table.assign(disks=disk_counts(table, level.disks)))


def turns_of(result: MapResult) -> NDArray[np.int64]:
    """Return each point's turn among its disk's members: the centre, and then the nearest."""
    return np.lexsort((result.owner != np.arange(len(result.points)), result.distances)).argsort()


def level_totals(result: MapResult, disk_row: NDArray[np.integer]) -> dict[str, NDArray[Any]]:
    """Return the figures that a result's disks have, for the disks of one of its levels."""
    found = totals(result.points, result.values, disk_row) | _unsplit_statistics(result, disk_row)
    if result.summary.periods:
        now = found.get("weight", found["count"])
        found["change"] = change_since_first(result.points, disk_row, now)
    return found


def lost_statistics(result: MapResult) -> list[str]:
    """Return the statistics whose points' numbers were not stored with a result."""
    return [name for name in result.disks if is_statistic(name) and name not in result.values]


def _unsplit_statistics(
    result: MapResult, disk_row: NDArray[np.integer]
) -> dict[str, NDArray[np.float64]]:
    """Return the statistics whose points' numbers are lost. Only a whole disk's are known."""
    if not (lost := lost_statistics(result)):
        return {}
    counts = np.bincount(disk_row)
    parent = np.zeros(len(counts), np.int64)
    parent[disk_row] = result.disk_row
    whole = counts == np.bincount(result.disk_row)[parent]
    return {key: np.where(whole, result.disks[key].to_numpy(float)[parent], np.nan) for key in lost}
