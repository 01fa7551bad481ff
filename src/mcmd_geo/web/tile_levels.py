"""Which level each zoom of the tiles shows: a coarser one than the map's, its own, or a finer."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.merge.spaced.grid import Space, nearest_centres, sweep
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.periods import period_sizes
from mcmd_geo.model.result import MapResult
from mcmd_geo.web.shown_levels import lean_level, ordered_levels, readable_scale

TILE_PIXELS = 512
# The last zoom is enlarged for all closer views, so it must place points to about a metre.
_LAST_ZOOMS = range(12, 23)
# Each zoom repeats every disk, so none is written once this share stand so many pixels apart.
_NEARLY_ALL, _PARTED = 0.99, 8.0
_CLUSTER_SPACING = 48.0  # In pixels. It leaves room for a figure on most clusters.


class ZoomLevel(NamedTuple):
    """A zoom's level, a number that tells it from the others, and the spacing to draw it for.

    A `joined` level is coarser than the map's own.
    """

    level: MapResult
    number: int
    spacing: float
    joined: bool = False


def zoom_levels(result: MapResult, places: Floats, stretch: float) -> list[ZoomLevel]:
    """Return the level of each zoom from 0. Each disk is a union of the next zoom's.

    Parameters
    ----------
    places
        The points on Web Mercator's square.
    stretch
        The least length on that square of one map unit.
    """
    levels = ordered_levels(result)
    scales = stretch * TILE_PIXELS * 2.0 ** np.arange(_LAST_ZOOMS.stop)
    finest = np.searchsorted([readable_scale(level) for level in levels], scales, "right") - 1
    first = min(int(np.sum(finest < 0)), _LAST_ZOOMS[-1] - 1)
    nearly = next(each for each in levels if len(each.disks) >= _NEARLY_ALL * len(levels[-1].disks))
    parted = int(np.sum(scales * _spacing(nearly) < _PARTED))
    # The map's own disks get a zoom, even if they are nearly single points.
    last = int(np.clip(max(parted, first + 1), _LAST_ZOOMS[0], _LAST_ZOOMS[-1]))
    shown = [
        ZoomLevel(levels[index], index, _spacing(levels[index]))
        for index in finest[first:last].clip(0).tolist()
    ]
    shown.append(ZoomLevel(levels[-1], len(levels) - 1, _spacing(nearly)))
    for zoom in reversed(range(first)):
        owner = _coarser(result, shown[0].level, places, _CLUSTER_SPACING / TILE_PIXELS / 2**zoom)
        spacing = _CLUSTER_SPACING / scales[zoom]
        largest = max(sizes.max() for sizes in period_sizes(result.points, owner))
        figures = {"spacing": spacing, "unit_radius": spacing / 2 / np.sqrt(largest or 1)}
        # Kept apart, the categories' clusters would hide one another.
        level = lean_level(result, owner, figures | {"category_mode": "mix"})
        shown.insert(0, ZoomLevel(level, len(levels) + zoom, spacing, joined=True))
    return shown


def _spacing(level: MapResult) -> float:
    return float(level.summary.spacing or 0)


def _coarser(
    result: MapResult, level: MapResult, places: Floats, spacing: float
) -> NDArray[np.int32]:
    """Return each point's centre, once a level's disks have joined others a spacing apart.

    The largest disks stay, and each other joins the nearest. The spacing is on the square, where
    the reader sees it, which is rolled into a cylinder so that it has no seam.
    """
    centres = level.selected
    sizes = np.max(list(period_sizes(result.points, level.disk_row)), axis=0)
    turn, south = 2 * np.pi * places[centres].T
    space = Space(np.column_stack([np.cos(turn), np.sin(turn), south]), (2 * np.pi * spacing) ** 2)
    kept = sweep(space, centres[:0], np.argsort(-sizes, kind="stable"))
    joined = nearest_centres(space, kept, np.arange(len(centres)))
    joined[kept] = kept
    return centres[joined][level.disk_row].astype(np.int32)
