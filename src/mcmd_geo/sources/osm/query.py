"""Write Overpass queries, each for a piece of the area that a public server can answer."""

import math

import shapely
from shapely import Geometry

from mcmd_geo.errors import InputError
from mcmd_geo.sources.osm.extent import View
from mcmd_geo.sources.osm.service import OFFLINE_ADVICE
from mcmd_geo.sources.osm.tags import Selection

PIECE_DEGREES = 2.0
MAX_PIECES = 100
_NEAR_DEGREES = 0.25
_SLACK_DEGREES = 0.001
_EARTH = shapely.box(-180, -90, 180, 90)


def points_queries(boundary: Geometry, selection: Selection, timeout: float) -> list[str]:
    """Ask for every selected object in or near a boundary."""
    filters = _filters(selection)
    return [
        _query([f"nwr{each}{_area_filter(piece)}" for each in filters], timeout)
        for piece in _pieces(boundary)
    ]


def basemap_queries(view: View, selection: Selection, timeout: float) -> list[str]:
    """Ask for the selected ways and multipolygons in a view."""
    kinds = ("way", 'relation["type"="multipolygon"]')
    filters = [kind + each for kind in kinds for each in _filters(selection)]
    return [
        _query([each + _area_filter(shapely.box(*box)) for each in filters], timeout)
        for box in view.boxes
    ]


def clusters(boundary: Geometry) -> list[Geometry]:
    """Group a boundary's polygons, so that the ocean between far islands is not asked for."""
    parts = shapely.get_parts(boundary)
    reaches = shapely.buffer(shapely.convex_hull(parts), _NEAR_DEGREES, quad_segs=1)
    return [
        shapely.multipolygons(parts[shapely.intersects(group, parts)])
        for group in shapely.get_parts(shapely.union_all(reaches))
    ]


def quoted(text: str) -> str:
    """Write text as an Overpass string, from which it cannot escape."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _filters(selection: Selection) -> list[str]:
    return [
        f"[{quoted(key)}={quoted(value)}]" if value else f"[{quoted(key)}]"
        for key, values in selection.items()
        for value in values or ("",)
    ]


def _query(statements: list[str], timeout: float) -> str:
    union = "".join(f"{statement};" for statement in statements)
    return f"[out:json][timeout:{math.ceil(timeout)}];({union});(._;>;);out qt;"


def _pieces(boundary: Geometry) -> list[Geometry]:
    """Cover a boundary with a few simple polygons. The points are clipped to it afterwards."""
    from osmnx.utils_geo import _quadrat_cut_geometry

    _check_size(boundary.area / PIECE_DEGREES**2)
    pieces = []
    for cluster in clusters(boundary):
        hull = cluster.convex_hull
        if not hull.equals(hull.envelope):
            # Every vertex slows the server down. The slack makes up for those that are left out.
            hull = hull.buffer(2 * _SLACK_DEGREES).simplify(_SLACK_DEGREES).intersection(_EARTH)
        west, south, east, north = hull.bounds
        if max(east - west, north - south) > PIECE_DEGREES:
            hull = _quadrat_cut_geometry(hull, PIECE_DEGREES)
        pieces += [piece for piece in shapely.get_parts(hull) if piece.intersects(cluster)]
    _check_size(len(pieces))
    return pieces


def _check_size(pieces: float) -> None:
    if pieces > MAX_PIECES:
        raise InputError(
            f"The area would take more than {MAX_PIECES} Overpass queries, which is the limit. "
            f"Choose a smaller place or bbox. {OFFLINE_ADVICE}"
        )


def _area_filter(piece: Geometry) -> str:
    if piece.equals(piece.envelope):
        west, south, east, north = piece.bounds
        return f"({south:.7f},{west:.7f},{north:.7f},{east:.7f})"
    corners = " ".join(f"{lat:.6f} {lon:.6f}" for lon, lat in piece.exterior.coords[:-1])
    return f'(poly:"{corners}")'
