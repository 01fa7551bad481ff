"""The part of the globe that a base map must cover."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from mcmd_geo.config.box import Box
from mcmd_geo.model.dataset import LONLAT, Dataset
from mcmd_geo.model.outliers import outliers, to_lonlat
from mcmd_geo.sources.osm.detail import rows_at
from mcmd_geo.sources.osm.extent import halves

KM_PER_DEGREE = 111.2
_MARGIN = 0.2
_LEAST_MARGIN_KM = 0.3
_NARROWEST = 1.1  # A picture is never as thin as its points may be.
_SMALL_PLACE_KM = 15
_WIDEST = 2.0  # A picture grows by less than this to take in a boundary.


@dataclass(frozen=True)
class View:
    """What a base map covers: a box, or one on each side of the antimeridian.

    Attributes
    ----------
    km
        The longer side of what a picture shows, which sets the level of detail.
    """

    boxes: tuple[Box, ...]
    km: float


def view_for(dataset: Dataset) -> View:
    """Frame what a picture shows: all points but far outliers, and the boundary near them."""
    lonlat = lonlat_of(dataset)
    lonlat = lonlat[~outliers(*lonlat.T)]
    own = view_of(lonlat)
    boundary = dataset.backdrop.boundary
    if boundary is None:
        return own
    lon, lat = lonlat.T
    ends = lonlat[[pick(axis) for axis in (lon, lon % 360, lat) for pick in (np.argmin, np.argmax)]]
    parts = shapely.get_parts(boundary)
    outlines = [shapely.get_coordinates(part) for part in parts]
    near = [each for each in outlines if view_of(np.vstack([ends, each])).km <= _WIDEST * own.km]
    shown = view_of(np.vstack([ends, *near]))
    level = min(row.km for row in rows_at(shown.km))
    held = np.unique(shapely.STRtree(parts).query(shapely.points(ends), "intersects")[1])
    # Where it costs little the whole place is taken, so that its maps share one download.
    for rings in (outlines, [*near, *(outlines[part] for part in held)]):
        place = view_of(np.vstack([ends, *rings]))
        if place.km <= max(level, _SMALL_PLACE_KM):
            return View(place.boxes, min(place.km, level))
    return shown


def view_in(extent: Box, view: View, may_grow: bool) -> View:
    """Fit a view to an extract, beyond whose `extent` lie only stray ends and no coast.

    One that is nearly as large and `may_grow` becomes the whole extract, so that its maps share it.
    """
    covered, boxes = shapely.box(*extent), [shapely.box(*box) for box in view.boxes]
    if may_grow and covered.area <= _WIDEST * shapely.area(boxes).sum():
        level = min(row.km for row in rows_at(view.km))
        km = view_of(np.linspace(extent[:2], extent[2:], 3)).km
        return View((extent,), min(km, level))
    shared = (covered.intersection(box) for box in boxes)
    return View(tuple(box.bounds for box in shared if box.area) or view.boxes, view.km)


def view_among(own: View, others: Sequence[View]) -> View | None:
    """Return a view about the same middle that is as wide and as high as any of the others.

    There is none if its own margins already cover the largest picture.
    """
    middle, sides = _middle_and_sides(own)
    wanted = np.max([sides, *(_middle_and_sides(other)[1] for other in others)], axis=0)
    if (wanted <= _NARROWEST * sides).all():
        return None
    km = max(view.km for view in (own, *others))
    return View(_boxes(middle, middle, wanted / 2), km)


def _middle_and_sides(view: View) -> tuple[np.ndarray, np.ndarray]:
    """Return a view's middle in degrees, and its width and height in kilometres."""
    west, south, _, north = view.boxes[0]
    across, lat = sum(box[2] - box[0] for box in view.boxes), (south + north) / 2
    sides = np.array([across * _shrink(lat), north - south]) * KM_PER_DEGREE
    return np.array([west + across / 2, lat]), sides


def view_of(lonlat: np.ndarray) -> View:
    """Frame some positions, with a margin."""
    lon, lat = lonlat.T
    if np.ptp(lon % 360) < np.ptp(lon) - 1:
        lon = lon % 360
    low, high = np.array([lon.min(), lat.min()]), np.array([lon.max(), lat.max()])
    sides = (high - low) * (_shrink((low[1] + high[1]) / 2), 1) * KM_PER_DEGREE
    km = float(sides.max())
    margins = np.maximum((_NARROWEST * km - sides) / 2, max(km * _MARGIN, _LEAST_MARGIN_KM))
    return View(_boxes(low, high, margins), km)


def _boxes(low: np.ndarray, high: np.ndarray, margins: np.ndarray) -> tuple[Box, ...]:
    """Add margins in kilometres to the box between two corners, and cut it at the antimeridian."""
    degrees = margins / KM_PER_DEGREE / (_shrink((low[1] + high[1]) / 2), 1)
    (west, south), (east, north) = (low - degrees).tolist(), (high + degrees).tolist()
    south, north = max(south, -90), min(north, 90)
    if east - west >= 360:
        return ((-180, south, 180, north),)
    return halves(((west + 180) % 360 - 180, south, (east + 180) % 360 - 180, north))


def _shrink(lat: float) -> float:
    return max(math.cos(math.radians(lat)), 0.01)


def lonlat_of(dataset: Dataset) -> np.ndarray:
    """Return the longitudes and latitudes of the points that have a place on Earth, if any has."""
    x, y = dataset.points[["x", "y"]].to_numpy(float).T
    lonlat = np.column_stack(to_lonlat(x, y, dataset.crs or LONLAT))
    known = np.isfinite(lonlat).all(axis=1)
    # Points that have none are refused later, by name.
    return lonlat[known] if known.any() else np.zeros((1, 2))
