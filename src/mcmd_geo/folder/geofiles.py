"""The layers as GeoJSON, GeoPackage and GeoParquet."""

import errno
import json
import sqlite3
import warnings
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

import pyarrow as pa
import shapely

from mcmd_geo.config.maps import Shape
from mcmd_geo.folder.features import (
    GEOMETRY,
    Features,
    disk_layer,
    district_layer,
    period_layer,
    point_layer,
)
from mcmd_geo.folder.point_index import add_point_index
from mcmd_geo.model.result import MapResult

# From so many points on, packing their index saves time that counts.
PACKED_FROM = 50_000

Styles = Mapping[str, str]
"""A QGIS style, as QML, for each layer."""


def write_geojson(result: MapResult, shape: Shape, path: Path) -> None:
    """Write RFC 7946 GeoJSON, in degrees; a result in the plane keeps its x and y."""
    layer = disk_layer(result, shape, lonlat=True)
    credit = json.dumps(layer.credit)
    with path.open("w", encoding="utf-8") as stream:
        stream.write(f'{{"type":"FeatureCollection","attribution":{credit},"features":[')
        comma = ""
        for disks, shapes in layer.slices():
            table = disks.drop(columns=["lon", "lat", "x", "y"])
            table.insert(2, "lon", disks["lon"])
            table.insert(3, "lat", disks["lat"])
            rows = table.to_json(orient="records", lines=True, double_precision=12).split("\n")
            for row, geometry in zip(rows, shapely.to_geojson(shapes), strict=False):
                stream.write(
                    f'{comma}\n{{"type":"Feature","properties":{row},"geometry":{geometry}}}'
                )
                comma = ","
        stream.write("\n]}\n")


def write_geopackage(result: MapResult, shape: Shape, styles: Styles, path: Path) -> None:
    """Write `disks` and `points` in the CRS that was solved in, any `districts`, and styles."""
    from pyogrio import errors, raw

    # Later versions of the format make GDAL 3.6 warn.
    common = {"driver": "GPKG", "dataset_options": {"VERSION": "1.2"}}
    layers = [disk_layer(result, shape), point_layer(result)]
    if result.summary.periods:
        layers.append(period_layer(result, shape))
    if result.districts is not None:
        layers.append(district_layer(result))
    packed = len(result.points) >= PACKED_FROM
    with warnings.catch_warnings(), _roomy_cache():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        try:
            for layer in layers:
                options = {"DESCRIPTION": layer.credit} if layer.credit else {}
                options |= {"SPATIAL_INDEX": "NO"} if packed and layer.name == "points" else {}
                raw.write_arrow(
                    layer.reader(),
                    path,
                    layer=layer.name,
                    geometry_name=GEOMETRY,
                    geometry_type=layer.kind,
                    crs=layer.crs,
                    layer_options=options,
                    **common,
                )
            raw.write_arrow(_style_table(styles), path, layer="layer_styles", **common)
            if packed:
                add_point_index(path, "points", "disks", GEOMETRY, result.xy)
        except (errors.DataSourceError, errors.DataLayerError, sqlite3.Error) as error:
            raise OSError(f"cannot write {path.name}: {error}") from error
    if not _is_indexed(
        path, [each.name for each in layers if not (packed and each.name == "points")]
    ):
        raise OSError(errno.ENOSPC, f"cannot write the index of {path.name}")


@contextmanager
def _roomy_cache() -> Iterator[None]:
    """Let SQLite keep 64 MB, not 2. GDAL fills the index in no order, and would reread it."""
    from pyogrio import get_gdal_config_option, set_gdal_config_options

    before = get_gdal_config_option(key := "OGR_SQLITE_CACHE")
    set_gdal_config_options({key: before or 64})
    try:
        yield
    finally:
        set_gdal_config_options({key: before})


def _is_indexed(path: Path, layers: list[str]) -> bool:
    """Check the spatial indexes, which GDAL writes on closing, where it reports no failure."""
    with closing(sqlite3.connect(path)) as database:
        try:
            # The bit 0x10 of a geometry's fourth byte marks it as empty.
            queries = (
                f"SELECT (SELECT count(*) FROM rtree_{name}_{GEOMETRY}_rowid) = "
                f"(SELECT count(*) FROM {name} WHERE hex(substr({GEOMETRY}, 4, 1)) < '10' "
                f"AND {GEOMETRY} IS NOT NULL)"
                for name in layers
            )
            whole = all(database.execute(query).fetchone()[0] for query in queries)
            return whole and bool(database.execute("SELECT 1 FROM layer_styles").fetchone())
        except sqlite3.Error:
            return False


def _style_table(styles: Styles) -> pa.Table:
    """Return the table in which QGIS looks for a layer's default style."""
    blank = dict.fromkeys(("f_table_catalog", "f_table_schema", "styleSLD", "description"), "")
    blank |= dict.fromkeys(("owner", "ui", "update_time"), "")
    return pa.Table.from_pylist(
        [
            blank
            | {"f_table_name": name, "f_geometry_column": GEOMETRY, "styleName": name}
            | {"styleQML": style, "useAsDefault": True}
            for name, style in styles.items()
        ]
    )


def write_geoparquet(layer: Features, path: Path) -> None:
    """Write GeoParquet 1.1, with the credit under the metadata key `attribution`."""
    from pyarrow import parquet
    from pyproj import CRS

    crs = CRS(layer.crs).to_json_dict() if layer.crs else None
    column = {"encoding": "WKB", "geometry_types": [layer.kind], "crs": crs}
    geo = {"version": "1.1.0", "primary_column": "geometry", "columns": {"geometry": column}}
    reader = layer.reader()
    names = [name + "_" * (name == "geometry") for name in reader.schema.names[:-1]]
    fields = zip([*names, "geometry"], reader.schema.types, strict=True)
    schema = pa.schema(fields, {"geo": json.dumps(geo), "attribution": layer.credit})
    with parquet.ParquetWriter(path, schema, compression="zstd") as writer:
        for batch in reader:
            writer.write_batch(pa.record_batch(batch.columns, schema=schema))
