"""Hot spots: how truly the map shows its points beside three other ways, and a million points."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from pyproj import Transformer

import mcmd_geo
from benchmarks import inputs, rivals
from benchmarks.faithful import Floats, Ints, Measures, measures
from benchmarks.table import NO_NODE, Row, Table, duration
from mcmd_geo.merge.problem import Pinning, Problem
from mcmd_geo.merge.spaced.selection import first_answer

CASES = (
    (inputs.GERMANY, 25_000),
    (inputs.RESTAURANTS, 750),
    (inputs.LONDON, 2000),
    (inputs.CAFES, 600),
    (inputs.WORLD, 750_000),
)
_EQUAL_AREA = "+proj=cea +lat_ts=30 +datum=WGS84"


class Case:
    """Some points and a spacing. Each way of clustering gives positions in spacings."""

    def __init__(self, source: inputs.Source, spacing: float) -> None:
        self.points, self.lonlat, self.spacing = source.load(), source.degrees(), spacing
        self.sphere = self.points.crs == "sphere"
        self.plane = Transformer.from_crs(
            4326, _EQUAL_AREA if self.sphere else source.crs, always_xy=True
        )
        self.xy = np.column_stack(self.plane.transform(*self.lonlat.T))

    def placed(self, lonlat: Floats) -> Floats:
        """Return the positions between which the measures are taken."""
        if self.sphere:
            return rivals.on_sphere(lonlat) / self.spacing
        return np.column_stack(self.plane.transform(*lonlat.T)) / self.spacing

    def solve(self, rows: Ints, hot_spots: bool) -> mcmd_geo.MapResult:
        """Return the spaced map of some rows."""
        xy, crs = (self.lonlat, "sphere") if self.sphere else (self.xy, "plane")
        return mcmd_geo.solve(xy[rows], spacing=self.spacing, crs=crs, hot_spots=hot_spots)

    def ours(self, hot_spots: bool, rows: Ints) -> tuple[Floats, Ints]:
        """Cluster with mcmd-geo."""
        result = self.solve(rows, hot_spots)
        return self.placed(self.lonlat[rows[result.selected]]), result.disk_row

    def supercluster(self, rows: Ints) -> tuple[Floats, Ints]:
        """Cluster with supercluster, whose radius is the spacing at the middle latitude."""
        options = rivals.at_spacing(self.lonlat, self.spacing)
        found = rivals.supercluster(self.lonlat[rows], members=1, rounds=1, **options)
        assert found
        return self.placed(found.centres), found.owner

    def hexagons(self, width: float, rows: Ints) -> tuple[Floats, Ints]:
        """Count in hexagons."""
        middles, owner = rivals.hexagons(self.xy[rows], width)
        if self.sphere:  # The cells at the world's edge stay on the world.
            middles = middles.clip(self.xy.min(0), self.xy.max(0))
        lonlat = self.plane.transform(*middles.T, direction="INVERSE")
        return self.placed(np.column_stack(lonlat)), owner


def faithful() -> Iterator[Row]:
    """Measure each case with hot spots, without, by supercluster and in hexagons."""
    for source, spacing in CASES:
        case = Case(source, spacing)
        measure, every = partial(measures, case.placed(case.lonlat)), np.arange(len(case.xy))
        name, counts = f"{case.points.name}, {spacing / 1000:g} km", []
        for way, hot in (("Hot spots", True), ("No hot spots", False)):
            summary = case.solve(every, hot).summary
            counts.append(summary.disks)
            bound = ", proved" if summary.status == "optimal" else f" of {summary.upper_bound}"
            yield name * hot, way, *_cells(measure(partial(case.ours, hot)), bound)
        if rivals.supercluster(case.lonlat[:2]):
            yield "", "supercluster", *_cells(measure(case.supercluster))
        else:
            yield "", NO_NODE
        width = rivals.hexagon_width(case.xy, counts[0])
        yield "", "Hexagons", *_cells(measure(partial(case.hexagons, width)))


def _cells(found: Measures, bound: str = "") -> Row:
    counts = f"{found.disks}{bound}", str(found.on_peak), str(found.whole)
    return *counts, f"{found.astray:.1%}", f"{found.unsteady:.1%}"


def million() -> Iterator[Row]:
    """Choose the centres of a million clustered points, at three spacings."""
    n = 1_000_000
    xy = inputs.clustered(n, 5000, 4000)
    problem = Problem(xy, np.ones(n), np.arange(n), 2.0)
    for spacing in (20_000, 5000, 2000):
        for hot in (True, False):
            summary = mcmd_geo.solve(xy, spacing=spacing, hot_spots=hot).summary
            swept = len(np.unique(first_answer(problem, spacing, Pinning(hot_spots=hot))))
            yield (
                f"{spacing / 1000:g} km" * hot,
                "Hot spots" if hot else "No hot spots",
                f"{summary.disks:,} of {summary.upper_bound:,}",
                f"{summary.gap:.1%}",
                f"{swept:,}",
                duration(summary.solve_seconds),
            )


FAITHFUL = Table(
    ("Points", "Way", "Disks", "On peak", "Whole", "Astray", "Unsteady"), {"faithful": faithful}
)
MILLION = Table(("Spacing", "Way", "Disks", "Gap", "A plain sweep", "Time"), {"million": million})
