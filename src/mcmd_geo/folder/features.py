"""A result as GIS layers, made in slices so that memory stays flat."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import shapely

from mcmd_geo.config.maps import Shape
from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.model.outlines import Shapes, centres, native_crs, outlines
from mcmd_geo.model.result import SPHERE, MapResult, xy_of
from mcmd_geo.runtime.progress import reached

MOST_POLYGONS = 250_000
SLICE = 20_000
# SQLite allows a table 2,000 columns.
MOST_ATTRIBUTES = 1_900
GEOMETRY = "geom"


class Features(NamedTuple):
    """A layer's name, geometry type, CRS and credit, and a way to its rows with their shapes.

    The shapes of the input's points are plain pairs of coordinates.
    """

    name: str
    kind: str
    crs: str | None
    credit: str
    slices: Callable[[], Iterator[tuple[pd.DataFrame, Shapes]]]

    def reader(self) -> pa.RecordBatchReader:
        """Stream the rows, with their shapes as WKB in a last column."""
        first = next(self.slices())[0]
        names = _distinct([str(name) for name in first])
        schema = pa.Schema.from_pandas(first.set_axis(names, axis=1), False).remove_metadata()
        geometry = pa.field(GEOMETRY, pa.large_binary())

        def batches() -> Iterator[pa.RecordBatch]:
            for rows, shapes in self.slices():
                table = pa.Table.from_pandas(rows.set_axis(names, axis=1), schema, False, 1)
                yield from table.append_column(geometry, _wkb(shapes)).to_batches()

        return pa.RecordBatchReader.from_batches(schema.append(geometry), batches())


def _wkb(shapes: Shapes) -> pa.Array:
    """Encode shapes. Pairs of coordinates take no detour through a million Python objects."""
    if shapes.ndim == 1:
        return pa.array(shapely.to_wkb(shapes), pa.large_binary())
    points = np.ones(len(shapes), [("little_endian", "u1"), ("type", "<u4"), ("xy", "<f8", 2)])
    points["xy"] = shapes
    offsets = np.arange(len(points) + 1, dtype=np.int64) * points.itemsize
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(points.view("u1"))]
    return pa.Array.from_buffers(pa.large_binary(), len(points), buffers)


def shows_centres(result: MapResult, shape: Shape) -> bool:
    """Say whether the disks are written as their centres, and not as polygons."""
    return shape == "point" or (shape == "auto" and len(result.disks) > MOST_POLYGONS)


def disk_layer(result: MapResult, shape: Shape, lonlat: bool = False) -> Features:
    """Return the disks, in the CRS that was solved in or else in degrees."""
    count, crs = len(result.disks), result.summary.crs
    kind = "MultiPolygon" if crs == SPHERE and not lonlat else "Polygon"
    kind = "Point" if shows_centres(result, shape) else kind

    def slices() -> Iterator[tuple[pd.DataFrame, Shapes]]:
        for low in range(0, count, SLICE):
            disks = result.disks.iloc[low : low + SLICE]
            reached(f"{low / count:.0%} of the disks")
            if kind == "Point":
                shapes = centres(disks, crs, lonlat)
            else:
                shapes = outlines(disks, crs, lonlat, 64 if count <= 5000 else 24)
            if kind == "MultiPolygon":
                parts, row = shapely.get_parts(shapes, return_index=True)
                shapes = shapely.multipolygons(parts, indices=row)
            yield disks, shapes

    return Features("disks", kind, native_crs(crs), _credit(result), slices)


def period_layer(result: MapResult, shape: Shape) -> Features:
    """Return each disk in each period in which it holds a point, at its size then."""
    assert result.periods is not None
    rows = np.flatnonzero(result.periods["count"])
    table = result.periods.iloc[rows].reset_index(drop=True)
    places = result.disks[["name", "lon", "lat", "x", "y"]].iloc[
        rows // len(result.summary.periods)
    ]
    radius = (result.summary.unit_radius or 0) * np.sqrt(table["weight"])
    disks = pd.concat([table, places.reset_index(drop=True)], axis=1).assign(radius=radius)
    return disk_layer(replace(result, disks=disks), shape)._replace(name="periods")


def point_layer(result: MapResult) -> Features:
    """Return the points with their disks, and the input's own columns or tags."""
    crs = result.summary.crs

    point_table = cache(partial(_point_table, result))

    def slices() -> Iterator[tuple[pd.DataFrame, Any]]:
        table = point_table()
        for low in range(0, len(table), SLICE):
            rows = slice(low, low + SLICE)
            reached(f"{low / len(table):.0%} of the points")
            yield table.iloc[rows], xy_of(result.points.iloc[rows], crs)

    return Features("points", "Point", native_crs(crs), _credit(result), slices)


def district_layer(result: MapResult) -> Features:
    """Return the districts in degrees; without polygons, their rows have no shape."""
    assert result.districts is not None
    table = pd.DataFrame(result.districts.drop(columns="geometry", errors="ignore"))
    shapes = np.full(len(table), None, object)
    if "geometry" in result.districts:
        parts, row = shapely.get_parts(np.asarray(result.districts["geometry"]), return_index=True)
        shapely.multipolygons(parts, indices=row, out=shapes)
    credit = (result.summary.districts or {}).get("credit") or _credit(result)
    return Features("districts", "MultiPolygon", LONLAT, credit, lambda: iter([(table, shapes)]))


def _point_table(result: MapResult) -> pd.DataFrame:
    own = result.points.drop(columns=["lon", "lat", "x", "y", "radius"])
    own = own.astype(dict.fromkeys(own.select_dtypes("category"), str))
    if result.attributes is None:  # A stored result still has the numbers behind its statistics.
        numbers = {
            name.partition("_")[2]: each
            for name, each in result.values.items()
            if not name.startswith("share_")
        }
        return pd.concat([own, pd.DataFrame(numbers, own.index)], axis=1)
    columns = []
    for name, column in list(result.attributes.items())[:MOST_ATTRIBUTES]:
        # A column that the points already have under its name is not given twice.
        if name in own and (column.astype(str).fillna("") == own[name].astype(str)).all():
            continue
        plain = column.dtype.kind in "biufM" and column.dtype != "float16"
        columns.append(column if plain else column.astype("string"))
    return pd.concat([own, *columns], axis=1)


def _distinct(names: list[str]) -> list[str]:
    """Add underscores until names differ by more than case, from each other and GDAL's own."""
    taken, distinct = {"fid", GEOMETRY}, []
    for name in names:
        while not name or name.lower() in taken:
            name += "_"
        taken.add(name.lower())
        distinct.append(name)
    return distinct


def _credit(result: MapResult) -> str:
    return str(result.summary.source.get("credit") or "")
