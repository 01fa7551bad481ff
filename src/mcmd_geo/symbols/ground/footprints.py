"""The shapes that disks have on the map."""

from dataclasses import dataclass

import numpy as np
import shapely
from pyproj import Geod
from scipy.spatial import KDTree
from shapely import Geometry

from mcmd_geo.model.outlines import Floats, sphere_rings
from mcmd_geo.model.result import EARTH_RADIUS, MapResult
from mcmd_geo.symbols.ground.view import View

# Degrees of radius up to which a disk on the sphere is drawn as a circle of its true area. The
# true shapes of such disks are ellipses, which would only turn the map to rice grains.
_CIRCLE_LIMIT = 6.0
# A pair of disks at a pole, where the projection is flattest, must not shrink all to specks.
_LEAST_FACTOR = 0.6


@dataclass(frozen=True)
class Footprints:
    """One row a disk.

    Attributes
    ----------
    centres, radii
        In map coordinates.
    outlines
        By row, the true shapes of the disks that cover too much of the globe to pass as circles.
    factor
        What a spaced map's radii were multiplied by.
    """

    centres: Floats
    radii: Floats
    outlines: dict[int, Geometry]
    factor: float = 1.0


def footprints(result: MapResult, view: View, factor: float | None = None) -> Footprints:
    """Project a result's disks. Those of a spaced map are symbols, which `factor` may resize."""
    lon, lat, radii = result.disks[["lon", "lat", "radius"]].to_numpy(float).T
    centres = view.place(result.disks)
    if result.summary.traits.symbolic:
        factor = factor or (_clearing_factor(result, centres) if view.name else 1.0)
        return Footprints(centres, radii * factor, {}, factor)
    reach = np.degrees(radii / EARTH_RADIUS)
    vast = np.flatnonzero((reach > _CIRCLE_LIMIT) & bool(view.name))
    outlines = {int(i): _outline(view, lon[i], lat[i], radii[i]) for i in vast}
    return Footprints(centres, radii, outlines)


def _clearing_factor(result: MapResult, centres: Floats) -> float:
    """Return how far all disks must shrink, where the projection draws some pair closer."""
    disks = result.disks
    lon, lat, radii = disks[["lon", "lat", "radius"]].to_numpy(float).T
    first, second = KDTree(centres).query_pairs(2 * radii.max(), output_type="ndarray").T
    needed = (np.maximum if result.summary.overlap else np.add)(radii[first], radii[second])
    true = Geod(a=EARTH_RADIUS, b=EARTH_RADIUS).inv(
        lon[first], lat[first], lon[second], lat[second]
    )
    # Disks that overlap on the ground, by a fixed unit or in another panel, may do so here too.
    counts = (needed > 0) & (true[2] >= 0.999 * needed)
    if result.summary.category_mode != "mix":
        counts &= disks["category"].to_numpy()[first] == disks["category"].to_numpy()[second]
    drawn = np.hypot(*(centres[first] - centres[second]).T)
    return max(float((drawn[counts] / needed[counts]).min(initial=1.0)), _LEAST_FACTOR)


def _outline(view: View, lon: Floats, lat: Floats, radius: Floats) -> Geometry:
    if view.world:
        return view.disk_outline(float(lon), float(lat), float(radius))
    return shapely.Polygon(view.project(*sphere_rings(lon, lat, radius, 120)))
