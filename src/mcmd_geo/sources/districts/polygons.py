"""Turn rows of shapes into districts: valid, named once each, and measured."""

import numpy as np
import pandas as pd
import shapely
from pyproj import Transformer

from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT, Dataset
from mcmd_geo.model.districts import Polygons
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.antimeridian import Shapes
from mcmd_geo.sources.districts.names import unique_names
from mcmd_geo.sources.files.coordinates.crs import in_degrees
from mcmd_geo.sources.files.shape_rows import in_lonlat
from mcmd_geo.sources.files.table import Table

_EQUAL_AREA = "+proj=cea +datum=WGS84"
# An edge that is straight in one CRS is curved in another, so long ones get more corners.
_LONGEST_DEGREES, _LONGEST_PROJECTED = 0.1, 5_000.0


def polygons_of(
    table: Table, crs: str, name_column: str | None, origin: str
) -> tuple[Polygons, list[str]]:
    """Return a table's districts in the order of their first rows, and any doubts about them."""
    shapes = np.asarray(table.geometry, object)
    if in_degrees(crs):
        shapes, crs = _lonlat(shapes, crs), LONLAT
    broken = ~shapely.is_valid(shapes)
    shapes[broken] = shapely.make_valid(shapes[broken], method="structure", keep_collapsed=False)
    shapes = areas_only(shapes)
    if not (kept := ~shapely.is_missing(shapes)).any():
        raise InputError("districts need polygons, and it holds none.")
    numbers, cells = np.asarray(table.rows), table.cells[kept].reset_index(drop=True)
    names, doubts = unique_names(cells, numbers[kept], name_column)
    if not kept.all():
        doubts.append(
            f"left out {int((~kept).sum()):,} of {len(kept):,} shapes, which have no area "
            f"(row {first_few(numbers[~kept].tolist())})."
        )
    if len(mended := names[broken[kept]].unique()):
        doubts.append(
            f"repaired the invalid polygons of {len(mended):,} of the districts "
            f"({first_few(mended.tolist())})."
        )
    district, distinct = names.factorize()
    shapes = _joined(shapes[kept], district)
    drawn = shapes
    if crs != LONLAT:
        drawn = _lonlat(shapely.segmentize(shapes, _LONGEST_PROJECTED), crs)
        bent = ~shapely.is_valid(drawn)
        drawn[bent] = shapely.make_valid(drawn[bent], method="structure", keep_collapsed=False)
    given = pd.DataFrame({"district": distinct, "km2": km2(drawn), "geometry": drawn})
    source = {"file": origin, "decimal_mark": table.decimal_mark}
    points = pd.DataFrame({"id": numbers[kept].astype(str), "name": names})
    return Polygons(given, shapes, crs, Dataset(points, cells, source=source), origin), doubts


def _lonlat(shapes: Shapes, crs: str) -> Shapes:
    try:
        return in_lonlat(shapes, crs)
    except InputError:
        raise InputError(
            "it states no CRS that fits its coordinates. Name their CRS with --district-crs "
            "(district_crs), for example EPSG:25832."
        ) from None


def areas_only(shapes: Shapes) -> Shapes:
    """Keep what has an area of each shape, or else nothing."""
    for row in np.flatnonzero(
        shapely.get_type_id(shapes) == shapely.GeometryType.GEOMETRYCOLLECTION
    ):
        parts = shapely.get_parts(shapes[row])
        shapes[row] = shapely.union_all(parts[shapely.area(parts) > 0])
    return np.where(shapely.area(shapes) > 0, shapes, np.array(None))


def _joined(shapes: Shapes, district: np.ndarray) -> Shapes:
    whole = np.empty(district.max() + 1, object)
    whole[district] = shapes
    for each in np.flatnonzero(np.bincount(district) > 1):
        whole[each] = shapely.union_all(shapes[district == each])
    return whole


def km2(shapes: Shapes) -> np.ndarray:
    """Measure areas on the ellipsoid."""
    flatten = Transformer.from_crs(LONLAT, _EQUAL_AREA, always_xy=True).transform
    shapes = shapely.segmentize(shapes, _LONGEST_DEGREES)
    on_globe = lambda lon, lat: flatten(lon.clip(-180, 180), lat.clip(-90, 90))  # noqa: E731
    return shapely.area(shapely.transform(shapes, on_globe, interleaved=False)) / 1e6
