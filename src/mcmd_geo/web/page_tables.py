"""The long arrays of a page: its points, and the disks of all its levels."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.web.disk_tree import DiskTree, Rows, disk_list, disk_tree
from mcmd_geo.web.packing import Differences, Lines
from mcmd_geo.web.projection import LAST_LATITUDE, PageProjection
from mcmd_geo.web.quantizer import Quantizer


@dataclass(frozen=True)
class PageTables:
    """A result's levels, coarsest first, in the orders that the page has its points and disks in.

    Attributes
    ----------
    complete
        Whether the page holds all the points, and not only the disks' centres.
    """

    result: MapResult
    levels: list[MapResult]
    complete: bool

    @cached_property
    def tree(self) -> DiskTree:
        """The page's disks."""
        return (disk_tree if self.result.summary.traits.symbolic else disk_list)(self.levels)

    @cached_property
    def firsts(self) -> list[int]:
        """Where the disks that each level adds begin among the page's."""
        return np.cumsum([0, *map(len, self.tree.added[:-1])]).tolist()

    @cached_property
    def rows(self) -> Rows:
        """The page's points."""
        order = self.tree.order
        return order if self.complete else order[np.isin(order, self.tree.centre, kind="table")]

    def of_points(self, values: pd.Series) -> Lines:
        """Return a column of the result's points as text."""
        return Lines(values.iloc[self.rows].tolist())

    def of_disks(self, values: Iterable[ArrayLike]) -> NDArray[Any]:
        """Return the values of the page's disks, given those of each level's."""
        pairs = zip(values, self.tree.added, strict=True)
        return np.concatenate([np.asarray(own)[rows] for own, rows in pairs])

    def figures(self, columns: list[str]) -> dict[str, Floats]:
        """Return some numeric columns of the page's disks."""
        tables = (level.disks[columns].to_numpy(float) for level in self.levels)
        return dict(zip(columns, self.of_disks(tables).T, strict=True))

    def nesting(self) -> dict[str, Any]:
        """Return each disk's centre, count and last level and, if nested, its run of points."""
        tree = self.tree
        place = np.zeros(len(tree.order), np.int64)
        place[self.rows] = np.arange(len(self.rows))
        table = {"centre": Differences(place[tree.centre]), "count": tree.count, "last": tree.last}
        if tree.start is None:
            return table
        held = np.append(0, np.cumsum(np.isin(tree.order, self.rows, kind="table")))
        start, end = held[tree.start], held[tree.start + tree.count]
        return (
            table | {"start": Differences(start)} | ({} if self.complete else {"span": end - start})
        )

    def owners(self, index: int) -> Differences | None:
        """Return each point's disk in a level that is not nested."""
        if self.tree.start is not None:
            return None
        number = self.firsts[index] + np.argsort(self.tree.added[index])
        return Differences(number[self.levels[index].disk_row[self.rows]])

    def true_circles(
        self, projection: PageProjection, quantizer: Quantizer, positions: Floats
    ) -> tuple[dict[str, Any], list[list[Any]]]:
        """Return the circles that the paper's disks make on the sheet.

        With them come, level by level, the outlines of those that are too large to stay round.
        """
        radius, centres = self.figures(["radius"])["radius"], positions[self.tree.centre]
        middles, reach, rough = projection.circles(centres, radius)
        outlines: list[list[Any]] = [[] for _ in self.levels]
        lonlat = self.result.points[["lon", "lat"]].to_numpy(float)[self.tree.centre]
        for disk in np.flatnonzero(rough).tolist():
            level = self.tree.last[disk]
            lon, lat = lonlat[disk]
            outline = projection.view.disk_outline(lon, lat, radius[disk], LAST_LATITUDE)
            if outline.area and not self.result.summary.traits.labelled:
                outlines[level].append([disk, quantizer.shapes([outline])])
        dx, dy = (Differences(shift, quantizer.step) for shift in (middles - centres).T)
        return {
            "dx": dx,
            "dy": dy,
            "reach": np.float32(reach),
            "radius": np.float32(radius),
        }, outlines

    def relaxed(self) -> list[int]:
        """Return the disks that follow the relaxed rule."""
        if self.tree.start is not None:
            return []
        marks = self.of_disks(level.disks["rule"] == "relaxed" for level in self.levels)
        return np.flatnonzero(marks & (self.tree.count > 1)).tolist()
