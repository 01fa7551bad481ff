"""Boxes on the globe, which may span the antimeridian."""

import math

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.config.box import Box, box_text, swap_hint
from mcmd_geo.errors import InputError
from mcmd_geo.sources.checks import looks_swapped


def bbox_polygon(bbox: Box) -> Geometry:
    """Return a user's box as a polygon."""
    return shapely.union_all([shapely.box(*half) for half in halves(bbox)])


def bbox_warnings(bbox: Box) -> tuple[str, ...]:
    """Doubt a box that goes the long way round the globe, or lies where hardly anyone lives."""
    west, south, east, north = bbox
    if 0 < west - east < 180:
        return (
            f"bbox {box_text(bbox)} goes most of the way round the globe, so west and east look "
            f"swapped. If they are, write {box_text((east, south, west, north))}.",
        )
    if west < east and looks_swapped(np.array([west + east]) / 2, np.array([south + north]) / 2):
        return (
            f"bbox {box_text(bbox)} lies in open sea or on polar ice, so it looks swapped. "
            + swap_hint(bbox),
        )
    return ()


def within_bbox(boundary: Geometry | None, bbox: Box | None) -> Geometry | None:
    """Return what a place's boundary and a user's box share; either may be absent."""
    if bbox is None:
        return boundary
    if boundary is None:
        return bbox_polygon(bbox)
    shared = polygons_of(boundary.intersection(bbox_polygon(bbox)))
    if shared is None:
        raise InputError(f"bbox {box_text(bbox)} lies outside the place. {swap_hint(bbox)}")
    return shared


def polygons_of(geometry: Geometry) -> Geometry | None:
    """Return a shape's area as a valid polygon or multipolygon, if it has any."""
    if not geometry.is_valid:
        geometry = shapely.make_valid(geometry)
    parts = shapely.get_parts(shapely.get_parts(geometry))
    polygons = parts[shapely.area(parts) > 0]
    if len(polygons) == 0:
        return None
    return polygons[0] if len(polygons) == 1 else shapely.multipolygons(polygons)


def overlaps(first: Box, second: Box) -> bool:
    """Tell whether two boxes meet. Neither may span the antimeridian."""
    return all(
        first[axis] <= second[axis + 2] and second[axis] <= first[axis + 2] for axis in (0, 1)
    )


def rounded_outward(box: Box) -> Box:
    """Widen a box to hundredths of a degree, so that it gives away no point's position."""
    west, south = (math.floor(value * 100) / 100 for value in box[:2])
    east, north = (math.ceil(value * 100) / 100 for value in box[2:])
    return west, south, east, north


def describe_bbox(bbox: Box) -> str:
    """Name a box in a message."""
    return f"bbox {box_text(bbox)}"


def halves(box: Box) -> tuple[Box, ...]:
    """Cut a box at the antimeridian, if it spans it."""
    west, south, east, north = box
    sides = [box] if west < east else [(west, south, 180, north), (-180, south, east, north)]
    return tuple(half for half in sides if half[0] < half[2])
