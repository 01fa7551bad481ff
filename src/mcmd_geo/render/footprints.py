"""The shapes that disks have on the map."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.render.view import Floats, View
from mcmd_geo.result import EARTH_RADIUS, MapResult

# Degrees of radius up to which a disk on the sphere is drawn as a circle of its true area. The
# true shapes of such disks are ellipses, which would only turn the map to rice grains.
_CIRCLE_LIMIT = 6.0


@dataclass(frozen=True)
class Footprints:
    """One row a disk.

    Attributes
    ----------
    centres, radii
        In map coordinates.
    outlines
        By row, the true shapes of the disks that cover too much of the globe to pass as circles.
    """

    centres: Floats
    radii: Floats
    outlines: dict[int, Geometry]


def footprints(result: MapResult, view: View) -> Footprints:
    """Project a result's disks."""
    lon, lat, radii = result.disks[["lon", "lat", "radius"]].to_numpy(float).T
    reach = np.degrees(radii / EARTH_RADIUS)
    vast = np.flatnonzero((reach > _CIRCLE_LIMIT) & bool(view.name))
    outline = _cut_outline if view.world else _ring_outline
    outlines = {int(i): outline(view, lon[i], lat[i], reach[i]) for i in vast}
    return Footprints(view.place(result.disks), radii, outlines)


def _ring_outline(view: View, lon: float, lat: float, reach: float) -> Geometry:
    bearing = np.linspace(0, 2 * np.pi, 120, endpoint=False)
    centre, angle = np.radians(lat), np.radians(reach)
    up = np.sin(centre) * np.cos(angle) + np.cos(centre) * np.sin(angle) * np.cos(bearing)
    out = np.cos(centre) * np.cos(angle) - np.sin(centre) * np.sin(angle) * np.cos(bearing)
    east = np.sin(angle) * np.sin(bearing)
    north = np.arctan2(up, np.hypot(out, east))
    return shapely.Polygon(view.project(lon + np.degrees(np.arctan2(east, out)), np.degrees(north)))


def _cut_outline(view: View, lon: float, lat: float, reach: float) -> Geometry:
    """Build a disk from its width along each parallel, which holds around a pole too."""
    south, north = max(lat - reach, -90), min(lat + reach, 90)
    steps = np.linspace(0, np.pi, 200)
    parallels = np.clip(south + (north - south) * (1 - np.cos(steps)) / 2, -90, 90)
    centre, along = np.radians(lat), np.radians(parallels)
    cosine = np.cos(np.radians(min(reach, 180))) - np.sin(centre) * np.sin(along)
    half = np.degrees(np.arccos(np.clip(cosine / (np.cos(centre) * np.cos(along)), -1, 1)))
    # The slight overlap closes the seam where a disk meets itself behind a pole.
    half = np.where(half > 179.99, 180.5, half)
    ring = np.column_stack([np.r_[lon + half, lon - half[::-1]], np.r_[parallels, parallels[::-1]]])
    parts = view.project_shapes([shapely.make_valid(shapely.Polygon(ring), method="structure")])
    return shapely.union_all(shapely.make_valid(parts, method="structure"))
