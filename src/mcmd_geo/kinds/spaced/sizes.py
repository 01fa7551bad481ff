"""Size a spaced map's disks, as large as they can be."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from mcmd_geo.kinds.tabulate import warned
from mcmd_geo.model import verify_spaced
from mcmd_geo.model.levels import NestedLevels
from mcmd_geo.model.periods import period_sizes
from mcmd_geo.model.result import MapResult, on_globe
from mcmd_geo.model.totals import weights_of

Floats = NDArray[np.float64]
# A few points far apart would get disks that fill the map. Under an automatic spacing, no radius
# is more than so many spacings.
WIDEST = 1.0
# One disk a district has a finer spacing, and stands for more.
WIDEST_OF_DISTRICT = 6.0


def sized(result: MapResult, spacing: float, unit: float | None) -> MapResult:
    """Take a result at a unit radius of 1 to the given unit, or to the largest that fits."""
    summary, largest = result.summary, largest_unit(result)
    if unit is None:
        if np.isinf(largest) or "spacing" in summary.chosen:
            most = WIDEST_OF_DISTRICT if summary.one_per_district else WIDEST
            widest = max(float(radii.max()) for radii in _radii(result))
            largest = min(largest, most * spacing / widest)
        return resized(result, largest)
    if unit > largest * (1 + 1e-9):
        fault = "cover the centres of others" if summary.overlap else "overlap"
        result = replace(result, summary=replace(summary, overlap=True))
        result = warned(result, f"With a unit_radius above {largest:.4g}, some disks {fault}.")
    return resized(result, unit)


def resized(result: MapResult, unit: float) -> MapResult:
    """Return a spaced result at another unit radius, verified."""
    points, disks = result.points, result.disks
    totals = disks["weight" if "weight" in disks else "count"].to_numpy(float)
    result = replace(
        result,
        points=points.assign(radius=unit * np.sqrt(weights_of(points))),
        disks=disks.assign(radius=unit * np.sqrt(totals)),
        summary=replace(
            result.summary, unit_radius=unit, radius=None if "weight" in disks else unit
        ),
    )
    check_sizes(result)
    if isinstance(result.levels, NestedLevels):
        return replace(result, levels=NestedLevels(result, result.levels.owners))
    return result


def check_sizes(result: MapResult) -> None:
    """Have the verifier check that a spaced map's disks keep apart, as its summary says they do."""
    summary, xy, selected = result.summary, result.xy, result.selected
    if summary.overlap and "unit_radius" not in summary.chosen:
        return  # The user has fixed the sizes.
    for disks, radii in _roomy_disks(result):
        verify_spaced.check_overlap(
            *(xy[selected[disks]], radii, summary.overlap),
            sphere=summary.sphere,
            label=result.disks["id"].iloc[disks].iloc.__getitem__,
        )


def _radii(result: MapResult) -> Iterator[Floats]:
    """Yield the disks' radii in each period; once, if there are no periods."""
    if not result.summary.periods:
        yield result.disks["radius"].to_numpy(float)
        return
    for sizes in period_sizes(result.points, result.disk_row):
        yield (result.summary.unit_radius or 0) * np.sqrt(sizes)


def _roomy_disks(result: MapResult) -> Iterator[tuple[NDArray[np.int64], Floats]]:
    """Yield the disks that must keep apart in each piece and period, with their radii then.

    The crowded ones need not, and one that is empty in a period is not there.
    """
    roomy = ~result.disks["id"].isin(result.summary.crowded).to_numpy()
    pieces = [np.flatnonzero(np.bincount(result.disk_row[rows])) for rows in result.groups]
    for radii in _radii(result):
        there = roomy & (radii > 0) if result.summary.periods else roomy
        for disks in (disks[there[disks]] for disks in pieces):
            yield disks, radii[disks]


def largest_unit(result: MapResult) -> float:
    """Return the largest factor on the radii at which each piece's disks keep apart."""
    sphere, xy, selected = result.summary.sphere, result.xy, result.selected
    largest = np.inf
    for disks, radii in _roomy_disks(result):
        centres = xy[selected[disks]]
        if sphere:
            centres = on_globe(centres)
        if len(disks) > 1:
            largest = min(largest, _fitting(centres, radii, sphere, result.summary.overlap))
    return float(largest)


def _fitting(centres: Floats, radii: Floats, sphere: float, overlap: bool) -> float:
    def factors(first: NDArray[np.int64], second: NDArray[np.int64]) -> Floats:
        gap = np.linalg.norm(centres[first] - centres[second], axis=1)
        if sphere:
            gap = 2 * sphere * np.arcsin(np.minimum(gap / (2 * sphere), 1))
        with np.errstate(divide="ignore"):
            return gap / (radii[first] + radii[second] * (not overlap))

    tree = KDTree(centres)
    chords, nearest = (each[:, 1] for each in tree.query(centres, k=2))
    factor = float(factors(np.arange(len(radii)), nearest).min())
    if overlap or np.isinf(factor) or not len(wide := np.flatnonzero(2 * factor * radii > chords)):
        return factor
    # A disk can also meet one that is not its nearest, if that is within its diameter.
    near = tree.query_ball_point(centres[wide], 2 * factor * radii[wide])
    first, second = np.repeat(wide, [len(each) for each in near]), np.concatenate(near)
    return float(factors(first[first != second], second[first != second]).min(initial=factor))
