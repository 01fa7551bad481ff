"""How large a map is, and the round lengths to choose from for it."""

import math
from collections.abc import Iterator
from itertools import count

import numpy as np
import shapely
from pyproj import Transformer
from scipy.spatial import KDTree

from mcmd_geo.model.instance import Instance
from mcmd_geo.model.outliers import outliers
from mcmd_geo.model.result import EARTH_RADIUS, PLANE, SPHERE, districts_of, in_space

ROUND_NUMBERS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
_MANY_DISTRICTS = 30


def round_numbers(start: float, step: int = 1) -> Iterator[float]:
    """Yield round numbers from `start` up, or with a step of -1 from below it down."""
    size = len(ROUND_NUMBERS)

    def number(k: int) -> float:
        return float(f"{ROUND_NUMBERS[k % size]}e{k // size}")

    first = next(k for k in count(size * math.floor(math.log10(start))) if number(k) >= start)
    return map(number, count(first - (step < 0), step))


def district_gap(instance: Instance) -> float:
    """Return the usual distance from a district to its nearest one, if the map has many."""
    district = districts_of(instance.points)
    if district is None or district.max() < _MANY_DISTRICTS:
        return math.inf
    axes = in_space(instance.points, instance.crs).T
    middles = np.column_stack(
        [np.bincount(district, axis) / np.bincount(district) for axis in axes]
    )
    return float(np.median(KDTree(middles).query(middles, k=2)[0][:, 1]))


def map_side(instance: Instance) -> float:
    """Return the longer side of the map, with its margins and without far outliers."""
    plane = instance.crs == PLANE
    x, y, lon, lat = (instance.points[key].to_numpy(float) for key in ("x", "y", "lon", "lat"))
    east, north = (x, y) if plane else (lon, lat)
    near = ~outliers(east, north, plane=plane)
    if instance.crs == SPHERE:
        gaps = np.diff(np.sort(east[near]), append=east[near].min() + 360)
        width = (360 - gaps.max()) * np.cos(np.radians(np.abs(north[near]).min()))
        return float(min(1.2 * max(width, np.ptp(north[near])), 362) * np.radians(EARTH_RADIUS))
    side = float(max(np.ptp(x[near]), np.ptp(y[near])))
    if (boundary := instance.dataset.backdrop.boundary) is not None:
        forward = Transformer.from_crs(4326, instance.crs, always_xy=True).transform
        outline = np.ptp(forward(*shapely.get_coordinates(boundary).T), axis=1).max()
        side = float(np.fmin(np.fmax(side, outline), 1.7 * side))
    return 1.15 * side
