"""The shapes that disks have on the map: circles, or on the sphere their true projections."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.render.view import Floats, View, wrap
from mcmd_geo.result import EARTH_RADIUS, MapResult

# Degrees of radius up to which a projected disk cannot be told from an ellipse.
_ELLIPSE_LIMIT = 2.0


@dataclass(frozen=True)
class Footprints:
    """One row a disk.

    Attributes
    ----------
    centres, radii
        In map coordinates. A radius is that of a circle of the same area.
    stretch
        The 2 by 2 matrices that turn those circles into the disks' ellipses.
    outlines
        By row, the disks that are no ellipses: large ones, and those at a pole or the map's cut.
    """

    centres: Floats
    radii: Floats
    stretch: Floats
    outlines: dict[int, Geometry]


def footprints(result: MapResult, view: View) -> Footprints:
    """Project a result's disks."""
    centres = view.place(result.disks)
    radii = result.disks["radius"].to_numpy(float)
    stretch = np.tile(np.eye(2), (len(radii), 1, 1))
    if not view.name:
        return Footprints(centres, radii, stretch, {})

    lon, lat = result.disks[["lon", "lat"]].to_numpy(float).T
    reach = np.degrees(radii / EARTH_RADIUS)
    bent = reach > _ELLIPSE_LIMIT
    if view.world:
        to_cut = (180 - np.abs(wrap(lon - view.meridian))) * np.cos(np.radians(lat))
        bent |= (to_cut < reach) | (np.abs(lat) + 4 * reach > 90)
        # A speck is drawn enlarged, so it has no true shape to keep.
        bent &= reach > 0.1
    outline = _cut_outline if view.world else _ring_outline
    outlines = {int(i): outline(view, lon[i], lat[i], reach[i]) for i in np.flatnonzero(bent)}
    return Footprints(centres, radii, _stretch(view, lon, lat), outlines)


def _stretch(view: View, lon: Floats, lat: Floats) -> Floats:
    """Measure where a step east and a step north lead, as a share of their length."""
    step = 1e-4
    limit = 80 if view.world else 89.99
    lat = np.clip(lat, -limit, limit)
    lon = np.clip(wrap(lon - view.meridian), -179.9, 179.9) + view.meridian
    here = view.project(lon, lat)
    east = (view.project(lon + step, lat) - here) / np.cos(np.radians(lat))[:, None]
    north = view.project(lon, lat + step) - here
    return np.stack([east, north], axis=2) / (np.radians(step) * EARTH_RADIUS)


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
    steps = np.linspace(0, np.pi, 200 if reach > 10 else 40)
    parallels = np.clip(south + (north - south) * (1 - np.cos(steps)) / 2, -90, 90)
    centre, along = np.radians(lat), np.radians(parallels)
    cosine = np.cos(np.radians(min(reach, 180))) - np.sin(centre) * np.sin(along)
    half = np.degrees(np.arccos(np.clip(cosine / (np.cos(centre) * np.cos(along)), -1, 1)))
    # The slight overlap closes the seam where a disk meets itself behind a pole.
    half = np.where(half > 179.99, 180.5, half)
    ring = np.column_stack([np.r_[lon + half, lon - half[::-1]], np.r_[parallels, parallels[::-1]]])
    parts = view.project_shapes([shapely.make_valid(shapely.Polygon(ring), method="structure")])
    return shapely.union_all(shapely.make_valid(parts, method="structure"))
