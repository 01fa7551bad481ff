"""Views of the sphere that keep small disks round and shrink no distance, so labels stay apart."""

from pyproj import Transformer

from mcmd_geo.render.view import View
from mcmd_geo.result import EARTH_RADIUS


def stereographic(lon: float, lat: float) -> View:
    """Return the view that is true to scale at a place."""
    return View(_from_degrees(f"+proj=stere +lon_0={lon} +lat_0={lat}"), "Stereographic")


def mercator(meridian: float) -> View:
    """Return the view of the world, but for its poles, that is true to scale at the equator."""
    return View(_from_degrees("+proj=merc"), "Mercator", world=True, meridian=meridian)


def _from_degrees(projection: str) -> Transformer:
    return Transformer.from_pipeline(f"{projection} +R={EARTH_RADIUS}")
