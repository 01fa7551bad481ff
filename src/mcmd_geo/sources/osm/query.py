"""Cut an area into pieces that a public server can answer, and write what osmnx cannot ask."""

import math
import re
from itertools import pairwise

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.errors import InputError
from mcmd_geo.sources.osm import detail
from mcmd_geo.sources.osm.service import OFFLINE_ADVICE
from mcmd_geo.sources.osm.tags import Selection

PIECE_DEGREES = 2.0
MAX_PIECES = 100
MANY_MEMBERS = 200
"""A base map's relation with more members than this is downloaded by itself."""

# From one square degree on, Overpass tries a pattern on the whole planet's values of a key.
_PATTERN_DEGREES = 0.99
_NEAR_DEGREES = 0.25
_RAY_DEGREES = 0.3
_SLACK_DEGREES = 0.001
_EARTH = shapely.box(-180, -90, 180, 90)


def further_query(piece: Geometry, listed: Selection, exact: Selection) -> str:
    """Ask for the objects that have a `listed` value among several, or one of the `exact` tags."""
    tests = [_in_list(key, values) for key, values in listed.items()]
    for key, values in exact.items():
        tests += [_is_one_of(key, (value,)) for value in values] or [f"[{quoted(key)}]"]
    union = "".join(f"nwr{test}{area};" for test in tests for area in _area_filters(piece))
    return f"({union});(._;>;);out qt;"


def relation_query(number: int) -> str:
    """Ask for one relation, with all that gives it its shape."""
    return f"relation({number});out;>;out skel qt;"


def basemap_query(piece: Geometry, km: float, around: bool = False) -> str:
    """Ask for what a map `km` across draws in a piece.

    Overpass finds an area only by its outline, and so misses a forest that holds the whole map.
    The outline of such an area must cross a line that leaves the map, which `around` adds.
    """
    west, south, _, north = piece.bounds
    # No outline is shorter than a circle's. Areas are measured in degrees, which shrink poleward.
    shrink = math.cos(math.radians(max(abs(south), abs(north))))
    shortest = math.floor(2 * math.sqrt(math.pi * shrink) * km * 1000 * detail.SMALLEST_AREA)
    ray = shapely.box(west, max(south - _RAY_DEGREES, -90), west + 1e-5, south + 1e-5)
    statements = []
    for row in detail.rows_at(km):
        tag = _is_one_of(row.key, row.values)
        if row.layer == "names":
            tag += '["name"]' + '["boundary"="administrative"]' * (row.key == "admin_level")
        elif row.layer in ("rail", "water"):
            tag += '["tunnel"!="yes"]' + '[!"service"]' * detail.hides_sidings(row.layer, km)
        is_area = row.layer != "names" and "relation" in row.kinds
        for kind in row.kinds:
            start = kind + tag + '["type"~"^(multipolygon|boundary)$"]' * (kind == "relation")
            large = f"(if:length()>{shortest})" if is_area and kind == "way" else ""
            for where in (piece, ray) if around and is_area else (piece,):
                statements += [f"{start}{area}{large};" for area in _area_filters(where)]
    # The nodes and members come without their tags. No box limits a relation's members.
    shaped = f"(way.found;relation.found(if:count_members()<={MANY_MEMBERS}););"
    return f"({''.join(statements)})->.found;.found out qt;{shaped}>;out skel qt;"


def grid_cells(area: Geometry, columns: int, rows: int) -> list[Geometry]:
    """Cut a convex area along a grid, starting in the south-west."""
    west, south, east, north = area.bounds
    xs, ys = np.linspace(west, east, columns + 1), np.linspace(south, north, rows + 1)
    cells = [
        shapely.box(left, low, right, high).intersection(area)
        for low, high in pairwise(ys)
        for left, right in pairwise(xs)
    ]
    return [cell for cell in cells if cell.area]


def quarters(piece: Geometry) -> list[Geometry]:
    """Split a piece that proved too large."""
    return grid_cells(piece, 2, 2)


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


def _in_list(key: str, values: tuple[str, ...]) -> str:
    """Match a tag that has one of the values in a list parted by semicolons."""
    # Overpass reads POSIX patterns, in which only these marks may be escaped.
    texts = "|".join(re.sub(r"[.\[\\()*+?{|^$]", r"\\\g<0>", value) for value in values)
    return f"[{quoted(key)}~{quoted(f'(^|;) *({texts}) *;|; *({texts}) *$')}]"


def _is_one_of(key: str, values: tuple[str, ...]) -> str:
    if len(values) == 1:
        return f"[{quoted(key)}={quoted(values[0])}]"
    return f"[{quoted(key)}~{quoted('^(' + '|'.join(values) + ')$')}]"


def pieces_of(boundary: Geometry) -> list[Geometry]:
    """Cover a boundary with a few simple polygons. The points are clipped to it afterwards."""
    _check_size(boundary.area / PIECE_DEGREES**2)
    pieces = []
    for cluster in clusters(boundary):
        hull = cluster.convex_hull
        if not hull.equals(hull.envelope):
            # Every vertex slows the server down. The slack makes up for those that are left out.
            hull = hull.buffer(2 * _SLACK_DEGREES).simplify(_SLACK_DEGREES).intersection(_EARTH)
        west, south, east, north = hull.bounds
        counts = (math.ceil(side / PIECE_DEGREES) for side in (east - west, north - south))
        pieces += [piece for piece in grid_cells(hull, *counts) if piece.intersects(cluster)]
    _check_size(len(pieces))
    return pieces


def _check_size(pieces: float) -> None:
    if pieces > MAX_PIECES:
        raise InputError(
            f"The area would take more than {MAX_PIECES} Overpass queries, which is the limit. "
            f"Choose a smaller place or bbox. {OFFLINE_ADVICE}"
        )


def _area_filters(piece: Geometry) -> list[str]:
    """Cover a piece with filters that are small enough for patterns."""
    west, south, east, north = piece.bounds
    if piece.envelope.area < _PATTERN_DEGREES**2:
        return [_area_filter(piece)]
    counts = (math.ceil(side / _PATTERN_DEGREES) for side in (east - west, north - south))
    return [_area_filter(cell) for cell in grid_cells(piece, *counts)]


def _area_filter(piece: Geometry) -> str:
    if piece.equals(piece.envelope):
        west, south, east, north = piece.bounds
        return f"({south:.7f},{west:.7f},{north:.7f},{east:.7f})"
    corners = " ".join(f"{lat:.6f} {lon:.6f}" for lon, lat in piece.exterior.coords[:-1])
    return f'(poly:"{corners}")'
