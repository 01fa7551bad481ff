"""Positions in degrees, and the few that lie far from the rest."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.runtime.slices import each_slice, row_by_row

_OUTLIER_SHARE = 0.02
# A point is far if an empty ring this much wider than the rest lies before it, or if it is this
# many times farther out than the bulk. The second test catches a trail with no gap in it.
_GAP, _REACH = 3.0, 10.0
_NEVER_FAR = np.radians(0.05)  # About 5 km: the edge of a town is not an error.


def to_lonlat(
    x: NDArray[np.float64], y: NDArray[np.float64], crs: str
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Convert coordinates to longitude and latitude."""
    if crs == LONLAT:
        return x, y
    return transformed(x, y, crs, LONLAT)


def transformed(
    x: NDArray[np.float64], y: NDArray[np.float64], source: str, target: str
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Convert coordinates from one CRS to another."""
    from pyproj import Transformer

    transform = Transformer.from_crs(source, target, always_xy=True).transform
    east, north = np.array(x, float), np.array(y, float)

    def convert(rows: slice) -> None:
        east[rows], north[rows] = transform(east[rows], north[rows])

    list(each_slice(convert, len(east)))
    return east, north


def outliers(lon: ArrayLike, lat: ArrayLike, *, plane: bool = False) -> NDArray[np.bool_]:
    """Mark the few points that lie far from all the others.

    At most 2% of the points are marked, or three of a small set. With `plane`, the coordinates
    are x and y in any unit.
    """
    x, y = np.asarray(lon, dtype=float), np.asarray(lat, dtype=float)
    count = len(x)
    few = max(min(3, count // 5), int(_OUTLIER_SHARE * count))
    if few == 0:
        return np.zeros(count, dtype=bool)
    distance = np.hypot(x - _median(x), y - _median(y)) if plane else _angle_from_middle(x, y)
    tail = np.sort(np.partition(distance, count - few - 1)[count - few - 1 :])
    if plane and tail[0] == 0:
        return np.zeros(count, dtype=bool)
    # The farthest of a handful of points says little about their spread, so ask for more.
    gap = _GAP if count >= 50 else _REACH
    far = (tail[1:] > gap * tail[:-1]) | (tail[1:] > _REACH * tail[0])
    if not plane:
        far &= tail[1:] > _NEVER_FAR
    return distance >= tail[1:][far].min(initial=np.inf)


def _angle_from_middle(lon: NDArray[np.float64], lat: NDArray[np.float64]) -> NDArray[np.float64]:
    vectors = row_by_row(rough_vectors, lon, lat)
    middle = np.array([_median(axis) for axis in vectors.T])
    length = np.linalg.norm(middle)
    if length < 1e-6:  # Spread evenly over the globe: nothing is far.
        return np.zeros(len(lon))

    def angles(part: NDArray[np.float32]) -> NDArray[np.float32]:
        squares = sum((part[:, axis] - middle[axis] / length) ** 2 for axis in range(3))
        return 2 * np.arcsin(np.minimum(np.sqrt(squares) / 2, 1))

    return row_by_row(angles, vectors)


def rough_vectors(lon: NDArray[np.float64], lat: NDArray[np.float64]) -> NDArray[np.float32]:
    """Return unit vectors that are true to a few metres, in a tenth of the time of exact ones."""
    lam, phi = (np.float32(np.pi / 180) * each.astype(np.float32) for each in (lon, lat))
    ring = np.cos(phi)
    return np.column_stack([ring * np.cos(lam), ring * np.sin(lam), np.sin(phi)])


def _median(values: NDArray[np.floating]) -> np.floating:
    """NumPy's own looks for NaN too, by a way that takes several times as long."""
    parted = np.partition(values, half := len(values) // 2)
    return parted[half] if len(values) % 2 else (parted[:half].max() + parted[half]) / 2
