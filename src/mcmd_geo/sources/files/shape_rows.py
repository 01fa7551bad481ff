"""The shapes of a file of boundaries, districts or base map, with their rows."""

from dataclasses import replace

import numpy as np
import shapely
from pyproj import Transformer

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.antimeridian import Shapes, cut_at_antimeridian
from mcmd_geo.sources.files.coordinates.cells import shape_columns
from mcmd_geo.sources.files.coordinates.crs import on_globe
from mcmd_geo.sources.files.coordinates.shapes import parse_shapes
from mcmd_geo.sources.files.readers.detect import read_table
from mcmd_geo.sources.files.table import Table


def read_shape_rows(path: str, layer: str | None = None) -> Table:
    """Return the rows that have a shape, which is in the CRS that the file states."""
    table, _ = read_table(path, FileOptions.model_validate({"layer": layer}), shapes_only=True)
    if table.geometry is None:
        if not (names := shape_columns(table.cells)):
            raise InputError(
                "it holds no geometry. Give GeoJSON, a GeoPackage, a shapefile or WKT."
            )
        shapes, crs = parse_shapes(table.cells[names[0]])
        table = replace(table, cells=table.cells.drop(columns=names[0]), geometry=shapes, crs=crs)
    return with_shapes_only(table)


def with_shapes_only(table: Table) -> Table:
    """Leave out the rows whose shape is empty or broken, with a warning."""
    shapes = np.asarray(table.geometry, object)
    missing = shapely.is_missing(shapes) | shapely.is_empty(shapes)
    missing |= ~np.isfinite(shapely.bounds(shapes)).all(axis=1)
    if missing.all():
        raise InputError("it holds no geometry.")
    rows = np.arange(1, len(shapes) + 1) if table.rows is None else table.rows
    doubt = (
        f"left out {int(missing.sum()):,} of {len(shapes):,} shapes, which are empty or broken "
        f"(row {first_few(rows[missing].tolist())})."
    )
    return replace(
        table,
        cells=table.cells.reindex(np.flatnonzero(~missing)).reset_index(drop=True),
        rows=rows[~missing],
        geometry=shapely.force_2d(shapes[~missing]),
        warnings=(doubt,) * bool(missing.any()),
    )


def in_lonlat(shapes: Shapes, crs: str | None) -> Shapes:
    """Return shapes in longitude and latitude, cut at the antimeridian. No CRS means degrees."""
    if crs not in (None, LONLAT):
        transformer = Transformer.from_crs(crs, LONLAT, always_xy=True)
        shapes = shapely.transform(shapes, transformer.transform, interleaved=False)
    lon, lat = shapely.get_coordinates(shapes).round(6).T
    if not on_globe(np.abs(lon), lat).all():
        raise InputError(
            "its coordinates are not degrees, and it states no CRS that fits them. "
            "Save it with its CRS, or in longitude and latitude."
        )
    return cut_at_antimeridian(shapes)
