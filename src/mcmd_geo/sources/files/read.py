"""The entry points: tell a file's format from its content, and read it."""

from __future__ import annotations

import re
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from mcmd_geo.config.files import FileOptions
from mcmd_geo.dataset import LONLAT, Dataset
from mcmd_geo.errors import InputError
from mcmd_geo.sources.files import columns, plain
from mcmd_geo.sources.files.assemble import assemble
from mcmd_geo.sources.files.crs import PLANE, on_globe, stated_crs
from mcmd_geo.sources.files.encoding import decode, describe
from mcmd_geo.sources.files.positions import locate
from mcmd_geo.sources.files.table import Positions, Table
from mcmd_geo.sources.files.unpack import Content, load

if TYPE_CHECKING:
    from collections.abc import Iterator

    from geopandas import GeoDataFrame
    from shapely import Geometry


def read_points(path: str, options: FileOptions) -> Dataset:
    """Read a file of points, or standard input for `-`."""
    path = str(path)
    source: dict[str, Any] = {"file": "standard input" if path == "-" else Path(path).name}
    with _about(source["file"] if path == "-" else path):
        table, positions = _read(path, options)
        if path != "-":
            changed = datetime.fromtimestamp(Path(path).stat().st_mtime, UTC)
            source["retrieved"] = changed.date().isoformat()
        if positions:
            source["radius_column"] = plain.RADIUS
        elif table.cells.shape[0] == 0:
            raise InputError("it holds no points.")
        return assemble(table, positions or locate(table, options), options, source)


def from_frame(gdf: GeoDataFrame, options: FileOptions) -> Dataset:
    """Take the points of a GeoDataFrame. One without a CRS lies in the plane."""
    with _about("The frame"):
        if not isinstance(gdf, pd.DataFrame):
            raise InputError(f"expected a GeoDataFrame, not {type(gdf).__name__}.")
        if len(gdf) == 0:
            raise InputError("it holds no points.")
        active = getattr(gdf, "active_geometry_name", None)
        cells = pd.DataFrame(gdf if active is None else gdf.drop(columns=active))
        if list(gdf.index.names) == ["element", "id"]:  # As osmnx returns its features.
            cells["@id"] = [f"{element}/{number}" for element, number in gdf.index]
        elif gdf.index.name is not None and gdf.index.name not in cells:
            cells = cells.reset_index()
        cells = cells.set_axis(columns.unique_names(cells.columns), axis=1).reset_index(drop=True)
        table = Table(cells, ("data frame",))
        if active is not None:
            crs = gdf.crs.to_wkt() if gdf.crs else PLANE
            table = replace(table, geometry=np.asarray(gdf.geometry.array), crs=crs)
        return assemble(table, locate(table, options), options, {})


def read_geometries(path: str) -> list[Geometry]:
    """Read a boundary or base-map file into valid shapes in longitude and latitude."""
    import shapely
    from pyproj import Transformer

    with _about(str(path)):
        table, _ = _read(str(path), FileOptions(), shapes_only=True)
        shapes, stated = _shapes(table)
        shapes = shapely.force_2d(shapes[~(shapely.is_missing(shapes) | shapely.is_empty(shapes))])
        if not len(shapes):
            raise InputError("it holds no geometry.")
        if stated and (crs := stated_crs(stated)) != LONLAT:
            transformer = Transformer.from_crs(crs, LONLAT, always_xy=True)
            shapes = shapely.transform(shapes, transformer.transform, interleaved=False)
        if not on_globe(*shapely.get_coordinates(shapes).round(6).T).all():
            raise InputError(
                "its coordinates are not degrees, and it states no CRS that fits them. "
                "Save it with its CRS, or in longitude and latitude."
            )
        return list(shapely.make_valid(shapes, method="structure"))


def _shapes(table: Table) -> tuple[Any, str | None]:
    from mcmd_geo.sources.files.positions import SHAPE
    from mcmd_geo.sources.files.shapes import parse_shapes

    if table.geometry is not None:
        return table.geometry, table.crs
    for _, column in table.cells.items():
        if (text := column.fillna("").astype(str)).str.match(SHAPE).any():
            return parse_shapes(text)
    raise InputError("it holds no geometry. Give GeoJSON, a GeoPackage, a shapefile or WKT.")


@contextmanager
def _about(name: str) -> Iterator[None]:
    """Put the file's name before every message."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _read(
    path: str, options: FileOptions, shapes_only: bool = False
) -> tuple[Table, Positions | None]:
    """Return the table, and the positions too if it is a plain file."""
    content = load(path, options.layer)
    options = options.model_copy(update={"layer": content.layer})
    table, positions = _binary(content, options), None
    if table is None:
        table, positions = _text(content.data, options, shapes_only)
    return replace(table, how=(*table.how, *content.how)), positions


def _binary(content: Content, options: FileOptions) -> Table | None:
    data = content.data
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from mcmd_geo.sources.files.excel import read_workbook

        return read_workbook(data, options)
    if data.startswith(b"PAR1\x15"):
        from mcmd_geo.sources.files.parquet import read_parquet

        return read_parquet(data, options)
    if data.startswith((b"\x00\x00\x27\x0a", b"SQLite format 3\x00", b"fgb\x03fgb")):
        from mcmd_geo.sources.files.gdal import read_layer

        return read_layer(content, options)
    return None


def _text(data: bytes, options: FileOptions, shapes_only: bool) -> tuple[Table, Positions | None]:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]+)""", data[:200])
    given = options.encoding or (declared[1].decode() if declared else None)
    text, encoding = decode(data, given)
    if "\0" in text[:4096].rstrip("\0"):
        raise InputError(
            "it is in no format that can be read. Export it as CSV, Excel, GeoJSON, GeoPackage, "
            "a shapefile, GeoParquet, FlatGeobuf, KML or GPX."
        )
    start = text[:4096].lstrip()
    positions = None
    if re.match(r'[\x1e\[\s]*\{\s*["}]', start):
        from mcmd_geo.sources.files.geojson import read_geojson

        table = read_geojson(text)
    elif re.match(r"<[?!]|<[\w:]+\s+[\w:]+\s*=|<(kml|gpx|html|OGR\w+)>", start):
        from mcmd_geo.sources.files.markup import read_markup

        table = read_markup(text, options.layer, shapes_only)
    else:
        data = re.sub(rb"\r+\n|\r", b"\n", text.encode()) if "\r" in text else text.encode()
        del text
        table, positions = _lines(data.rstrip(b"\0"), options)
    phrase, warnings = describe(encoding, given)
    table = replace(table, how=(*table.how, phrase), warnings=(*warnings, *table.warnings))
    return table, positions


def _lines(data: bytes, options: FileOptions) -> tuple[Table, Positions | None]:
    if not data or data.isspace():
        raise InputError("it is empty, so it holds no points.")
    if options.format or (not options.x_column and plain.looks_plain(data)):
        return plain.read_plain(data, options)
    from mcmd_geo.sources.files.delimited import read_delimited

    return read_delimited(data, options), None
