"""Disks as valid polygons, also across the antimeridian and around the poles."""

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from pyproj import Geod, Transformer

from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.model.result import EARTH_RADIUS, PLANE, SPHERE

Floats = NDArray[np.float64]
Shapes = NDArray[np.object_]

# A projection does not hold this far from the data, so such a disk is drawn on the sphere.
FARTHEST_PROJECTED = 1_000_000
_GLOBE = Geod(a=EARTH_RADIUS, b=EARTH_RADIUS)


def native_crs(crs: str) -> str | None:
    """Return the CRS of the outlines that are not asked for in degrees."""
    return {PLANE: None, SPHERE: LONLAT}.get(crs, crs)


def centres(disks: pd.DataFrame, crs: str, lonlat: bool) -> Shapes:
    """Return the disks' centres as points."""
    degrees = crs == SPHERE or (lonlat and crs != PLANE)
    return shapely.points(disks[["lon", "lat"] if degrees else ["x", "y"]].to_numpy(float))


def outlines(disks: pd.DataFrame, crs: str, lonlat: bool, corners: int = 64) -> Shapes:
    """Return the disks as anticlockwise polygons, in degrees if `lonlat` and they are on Earth."""
    lon, lat, x, y, radius = disks[["lon", "lat", "x", "y", "radius"]].to_numpy(float).T[:, :, None]
    # A disk of weight 0 becomes a speck, since a polygon needs some area.
    radius = np.where(radius > 0, radius, radius[radius > 0].min(initial=1.0) / 100)
    turn = np.linspace(0, 2 * np.pi, corners, endpoint=False)
    if crs == SPHERE:
        east, north = sphere_rings(lon, lat, radius, corners)
    else:
        east, north = x + radius * np.cos(turn), y + radius * np.sin(turn)
        if not lonlat or crs == PLANE:
            return shapely.polygons(np.dstack([east, north]))
        east, north = Transformer.from_crs(crs, LONLAT, always_xy=True).transform(east, north)
    # Ten digits keep a disk of a millimetre round, and halve the size of the text.
    digits = 7 if radius.min() >= 1 else 10 if radius.min() >= 1e-3 else 15
    east, north = east.round(digits), north.round(digits)
    to_pole = np.radians(90 - np.abs(lat[:, 0])) * EARTH_RADIUS
    with np.errstate(invalid="ignore"):
        awkward = ~(np.ptp(east, axis=1) < 180) | (
            radius[:, 0] > np.minimum(to_pole / 3, FARTHEST_PROJECTED)
        )
    shapes = np.empty(len(disks), object)
    # A CRS whose axes are mirrored, as Krovak's are, reverses the rings.
    shapes[~awkward] = shapely.orient_polygons(shapely.polygons(np.dstack([east, north])[~awkward]))
    for row in np.flatnonzero(awkward):
        shapes[row] = sphere_cap(lon[row, 0], lat[row, 0], radius[row, 0])
    return shapes


def sphere_rings(lon: Floats, lat: Floats, radius: Floats, corners: int) -> tuple[Floats, Floats]:
    """Return the longitudes and latitudes of the corners of disks on the sphere."""
    bearing = np.linspace(360, 0, corners, endpoint=False)
    lons, lats, bearings, radii = map(np.array, np.broadcast_arrays(lon, lat, bearing, radius))
    return _GLOBE.fwd(lons, lats, bearings, radii)[:2]


def sphere_cap(lon: float, lat: float, radius: float) -> shapely.Geometry:
    """Build a spherical disk parallel by parallel, which needs no special case for a pole."""
    angle, middle = min(radius / EARTH_RADIUS, np.pi), np.radians(lat)
    low, high = max(middle - angle, -np.pi / 2), min(middle + angle, np.pi / 2)
    parallels = low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, 129))) / 2
    # The haversine formula, solved for the difference in longitude.
    spare = np.sin(angle / 2) ** 2 - np.sin((parallels - middle) / 2) ** 2
    share = spare / np.maximum(np.cos(middle) * np.cos(parallels), 1e-300)
    half = np.degrees(2 * np.arcsin(np.sqrt(np.clip(share, 0, 1))))
    north = np.degrees(parallels)
    ring = np.column_stack([np.append(lon + half, lon - half[::-1]), np.append(north, north[::-1])])
    world = shapely.box(-180, -90, 180, 90)
    copies = [shapely.Polygon(ring + np.array([shift, 0])) for shift in (-360, 0, 360)]
    pieces = shapely.intersection(shapely.make_valid(copies, method="structure"), world)
    parts = shapely.get_parts(shapely.union_all(pieces, grid_size=1e-11))
    return shapely.orient_polygons(shapely.union_all(parts[shapely.area(parts) > 0]))
