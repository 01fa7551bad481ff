"""Coasts, borders and lakes from Natural Earth, for large maps with no base map of their own."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.result import EARTH_RADIUS, PLANE, MapResult

CREDIT = "Natural Earth"
GRID = 0.004  # Degrees; it divides 90 and 180, so the poles and the antimeridian stay exact.
# The coasts are a kilometre or two out, which shows on any map of fewer metres across.
SMALLEST_SPAN = 120_000.0
METRES_A_DEGREE = np.radians(EARTH_RADIUS)
_FILE = files(__package__) / "data" / "land.npz"

Bounds = tuple[float, float, float, float]


@dataclass(frozen=True)
class Land:
    """Geometries in longitude and latitude, cut at the antimeridian.

    Fill `countries` as land on water and `lakes` as water, and stroke only `borders`: the
    polygons' outlines also run along the cuts.
    """

    countries: list[Geometry]
    lakes: list[Geometry]
    borders: list[Geometry]


def takes_land(result: MapResult, style: StyleOptions, span: float) -> bool:
    """Say whether a map that is `span` metres across is drawn on Natural Earth."""
    bare = result.summary.crs != PLANE and not any(result.backdrop.layers.values())
    return bool(style.land and bare and span >= SMALLEST_SPAN)


def read_land(bounds: Bounds, tolerance: float = 0.0) -> Land:
    """Return the land in a box, whose longitudes may pass ±180, simplified by `tolerance`."""
    west, south, east, north = bounds
    if east - west >= 360:
        west, east = -180, 180
    boxes = [shapely.box(west + turn, south, east + turn, north) for turn in (-360, 0, 360)]
    window = shapely.union_all(boxes)

    def cut(name: str) -> list[Geometry]:
        shapes = _layer(name)
        shapes = shapes[shapely.intersects(shapely.envelope(shapes), window)]
        dimension = 1 if name == "borders" else 2
        pieces = clipped(shapes, window, valid=True)
        if tolerance > GRID:
            pieces = shapely.simplify(pieces, tolerance, preserve_topology=False)
        kept = (
            [p for p in shapely.get_parts(piece) if shapely.get_dimensions(p) == dimension]
            for piece in pieces[~shapely.is_empty(pieces)]
        )
        join = shapely.multilinestrings if dimension == 1 else shapely.multipolygons
        return [join(parts) for parts in kept if parts]

    return Land(cut("countries"), cut("lakes"), cut("borders"))


def read_countries() -> tuple[list[str], NDArray[np.object_]]:
    """Return the countries' ISO codes, which some disputed areas lack, and their shapes."""
    with _FILE.open("rb") as stream, np.load(stream) as stored:
        return stored["countries_codes"].astype(str).tolist(), _layer("countries")


def clipped(
    shapes: NDArray[np.object_], window: Geometry, valid: bool = False
) -> NDArray[np.object_]:
    """Cut shapes to a window, sparing those within it. Unless they are `valid`, mend them first."""
    crossing, pieces = ~shapely.covers(window, shapely.envelope(shapes)), shapes.copy()
    own = shapes[crossing] if valid else shapely.make_valid(shapes[crossing], method="structure")
    pieces[crossing] = shapely.intersection(own, window)
    return pieces


@cache
def _layer(name: str) -> NDArray[np.object_]:
    with _FILE.open("rb") as stream, np.load(stream) as stored:
        coordinates = np.ascontiguousarray(stored[f"{name}_steps"].cumsum(axis=1).T * GRID)
        offsets = [stored[key] for key in sorted(stored) if key.startswith(f"{name}_offsets")]
        kind = shapely.GeometryType(int(stored[f"{name}_kind"]))
    return shapely.from_ragged_array(kind, coordinates, offsets)
