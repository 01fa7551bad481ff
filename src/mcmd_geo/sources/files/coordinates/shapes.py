"""Geometries from text, and one point on each."""

import re
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

_SRID = r"^SRID=(\d+);"


def parse_shapes(text: pd.Series) -> tuple[NDArray[Any], str | None]:
    """Read WKT, hexadecimal WKB or GeoJSON cells; return them and the CRS that they state."""
    codes = text.str.extract(_SRID, flags=re.IGNORECASE)[0] if _any(text, "(?i)SRID=") else None
    if codes is not None:
        text = text.str.replace(_SRID, "", regex=True, case=False)
    cells = text.to_numpy(dtype=object)
    with np.errstate(all="ignore"):  # A number out of range is dropped and listed later.
        shapes = shapely.from_wkt(cells, on_invalid="ignore")
    for start, parse in (
        (r"0[01][0-9A-Fa-f]{40}", shapely.from_wkb),
        (r"\{", shapely.from_geojson),
    ):
        chosen = text.str.match(start).to_numpy(dtype=bool)
        shapes[chosen] = parse(cells[chosen], on_invalid="ignore")
    stated = set(shapely.get_srid(shapes).tolist()) - {0, -1}
    if codes is not None:
        stated |= set(codes.dropna().astype(int))
    return shapes, " and ".join(f"EPSG:{code}" for code in sorted(stated)) or None


def _any(text: pd.Series, pattern: str) -> bool:
    return bool(text.str.contains(pattern).any())


def split_multipoints(shapes: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.intp] | None]:
    """Make each part of a set of points a shape of its own; return each one's row if any was."""
    several = (shapely.get_dimensions(shapes) == 0) & (shapely.get_num_coordinates(shapes) > 1)
    if not several.any():
        return shapes, None
    owners = np.repeat(
        np.arange(len(shapes)), np.where(several, shapely.get_num_coordinates(shapes), 1)
    )
    parts = shapes[owners]
    with np.errstate(invalid="ignore"):  # A part without numbers is dropped and listed later.
        parts[several[owners]] = shapely.points(shapely.get_coordinates(shapes[several]))
    return parts, owners


def point_on_each(shapes: NDArray[Any]) -> tuple[NDArray[np.float64], NDArray[np.float64], int]:
    """Return x and y of a point on each shape, and how many were lines or areas."""
    points = shapes.copy()
    points[shapely.is_empty(points)] = None
    kinds = shapely.get_type_id(points)
    larger = np.flatnonzero(kinds > shapely.GeometryType.POINT)
    coordinates, owners = shapely.get_coordinates(points[larger], return_index=True)
    points[larger[owners[~np.isfinite(coordinates).all(axis=1)]]] = None
    lines = kinds == shapely.GeometryType.LINESTRING
    others = (kinds > shapely.GeometryType.POINT) & ~lines
    points[lines] = shapely.line_interpolate_point(points[lines], 0.5, normalized=True)
    points[others] = shapely.point_on_surface(points[others])
    points[shapely.is_empty(points)] = None
    return shapely.get_x(points), shapely.get_y(points), (shapely.get_dimensions(shapes) > 0).sum()
