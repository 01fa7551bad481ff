"""Polygons in degrees that cross the antimeridian, cut there as GeoJSON asks."""

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry

Shapes = NDArray[np.object_]

# An edge that spans more longitude than this goes the short way round, across the antimeridian.
_LONGEST_EDGE = 270.0
# But a ring that spans more latitude than this, with such edges only, is a box around the world.
_TALLEST = 90.0
_EAST = 180 + 1e-6


def cut_at_antimeridian(shapes: Shapes) -> Shapes:
    """Mend the polygons that jump from 179 to -179, or run on to 181. Others stay as they are."""
    west, _, east, _ = shapely.bounds(shapes).T
    suspect = (east - west > _LONGEST_EDGE) | (east > _EAST) | (west < -_EAST)
    shapes = shapes.copy()
    for row in np.flatnonzero(suspect & (shapely.get_dimensions(shapes) == 2)):
        parts = shapely.get_parts(shapely.get_parts(shapes[row]))
        parts = parts[(shapely.get_dimensions(parts) == 2) & ~shapely.is_empty(parts)]
        mended = [_mended(part) for part in parts]
        if any(new is not old for new, old in zip(mended, parts, strict=True)):
            shapes[row] = shapely.union_all(_valid(mended))
    return shapes


def joined_at_antimeridian(shapes: Shapes) -> Shapes:
    """Undo the cut, for a map that has no edge there. Longitudes then run on past 180."""
    west, _, east, _ = shapely.bounds(shapes).T
    shapes = shapes.copy()
    for row in np.flatnonzero((west <= -180) & (east >= 180)):
        parts = shapely.get_parts(shapes[row])
        beyond = shapely.bounds(parts)[:, 2] < 0
        parts[beyond] = shapely.transform(parts[beyond], lambda xy: xy + np.array([360, 0]))
        shapes[row] = shapely.union_all(parts)
    return shapes


def _mended(polygon: Geometry) -> Geometry:
    shell, *holes = map(shapely.get_coordinates, shapely.get_rings(polygon))
    unwrapped = _unwrapped(shell)
    if unwrapped is shell and np.abs(shell[:, 0]).max() <= _EAST:
        return polygon
    cut_holes = shapely.union_all([_folded(_unwrapped(hole)) for hole in holes])
    return _folded(unwrapped).difference(cut_holes)


def _unwrapped(ring: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return a ring whose longitudes run on without a jump, or the ring itself if it has none."""
    step = np.diff(ring[:, 0])
    turns = np.where(np.abs(step) > _LONGEST_EDGE, -np.sign(step), 0)
    # An edge from -180 to 180 closes a polygon that is cut already, such as Antarctica.
    if turns.sum():
        turns[np.abs(step) > 360 - 1e-6] = 0
    if not turns.any() or (len(ring) == 5 and np.ptp(ring[:, 1]) > _TALLEST):
        return ring
    whole = np.column_stack([ring[:, 0] + 360 * np.append(0, np.cumsum(turns)), ring[:, 1]])
    if turns.sum():  # It goes round a pole.
        pole = np.copysign(90, ring[:, 1].mean())
        return np.vstack([whole, (whole[-1, 0], pole), (whole[0, 0], pole)])
    return whole if np.ptp(whole[:, 0]) > 1e-6 else ring


def _folded(ring: NDArray[np.float64]) -> Geometry:
    copies = _valid([shapely.Polygon(ring + np.array([shift, 0])) for shift in (-360, 0, 360)])
    return shapely.union_all(_valid(shapely.intersection(copies, shapely.box(-180, -90, 180, 90))))


def _valid(shapes: "Shapes | list[Geometry]") -> Shapes:
    parts = shapely.get_parts(shapely.make_valid(shapes, method="structure", keep_collapsed=False))
    return parts[shapely.area(parts) > 0]
