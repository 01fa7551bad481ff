"""GeoParquet, and plain Parquet with coordinate columns."""

import json
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import shapely
from numpy.typing import NDArray

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.coordinates import columns
from mcmd_geo.sources.files.table import Table


def read_parquet(data: bytes, options: FileOptions) -> Table:
    """Read the table, with its primary geometry unless `geometry_column` names another."""
    try:
        file = pq.ParquetFile(pa.BufferReader(data))
        about = file.metadata
        limits.check_shape(about.num_rows, about.num_columns)
        size = sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups))
        limits.check_size(size, limits.MAX_UNPACKED_BYTES, "its unpacked size")
        table = file.read()
        geo = json.loads((about.metadata or {}).get(b"geo", "{}"))
        if not geo:
            return _plain(table, options)
        stated = geo["columns"]
        name = (
            options.geometry_column if options.geometry_column in stated else geo["primary_column"]
        )
        crs = stated[name].get("crs")
        return Table(
            _frame(table.drop_columns([*stated, *_boxes(stated, table)])),
            (f"GeoParquet column {name}",),
            geometry=_shapes(table[name], stated[name]["encoding"]),
            crs=json.dumps(crs) if isinstance(crs, dict) else crs,
        )
    except InputError:
        raise
    except (
        pa.ArrowException,
        AttributeError,
        LookupError,
        OSError,
        TypeError,
        ValueError,
    ) as error:
        raise InputError(f"it cannot be read as Parquet ({error}). Export it again.") from None


def _boxes(stated: dict[str, Any], table: pa.Table) -> set[str]:
    """Name the columns that only index the geometries."""
    paths = (column.get("covering", {}).get("bbox", {}).get("xmin") for column in stated.values())
    return {path[0] for path in paths if path} & set(table.column_names)


def _plain(table: pa.Table, options: FileOptions) -> Table:
    """Read Parquet that does not say where its geometry is. It may have some as WKB."""
    named = zip(table.column_names, table.columns, strict=True)
    shaped = {name: column for name, column in named if _is_wkb(column)}
    cells = _frame(table)
    wanted = (options.geometry_column or "").casefold()
    chosen = [name for name in shaped if name.casefold() == wanted]
    if not wanted and not options.x_column and not columns.coordinate_pairs(list(cells.columns)):
        chosen = list(shaped)
    if len(chosen) > 1:
        raise InputError(
            f"several columns hold geometries: {first_few(chosen)}. "
            "Choose with --geometry-column (geometry_column)."
        )
    if not chosen:
        return Table(cells, ("Parquet",))
    shapes = _shapes(shaped[chosen[0]], "WKB")
    codes = sorted(set(shapely.get_srid(shapes).tolist()) - {0, -1})
    crs = " and ".join(f"EPSG:{code}" for code in codes) or None
    return Table(cells, (f"Parquet column {chosen[0]}",), geometry=shapes, crs=crs)


def _is_wkb(column: pa.ChunkedArray) -> bool:
    if not str(getattr(column.type, "storage_type", column.type)).endswith("binary"):
        return False
    return not shapely.is_missing(_shapes(column.drop_null()[:100], "WKB")).all()


def _frame(table: pa.Table) -> pd.DataFrame:
    """Convert plain columns, the members of nested ones, and lists of words.

    Integers stay exact beside gaps.
    """
    while any(map(pa.types.is_struct, table.schema.types)):
        table = table.flatten()
    cells = {}
    for name, column in zip(columns.unique_names(table.column_names), table.columns, strict=True):
        kind = column.type
        if pa.types.is_floating(kind) or (pa.types.is_integer(kind) and not column.null_count):
            cells[name] = column.to_pandas()
        elif pa.types.is_decimal(kind) and kind.scale > 0:
            cells[name] = column.cast(pa.string()).cast(pa.float64()).to_pandas()
        elif pa.types.is_list(kind) and pa.types.is_string(kind.value_type):
            cells[name] = pc.binary_join(column, ";").fill_null("").to_pandas()
        elif not (pa.types.is_nested(kind) or "binary" in str(kind)):
            cells[name] = column.cast(pa.string()).fill_null("").to_pandas()
    return pd.DataFrame(cells, index=pd.RangeIndex(table.num_rows))


def _shapes(column: pa.ChunkedArray, encoding: str) -> NDArray[Any]:
    if encoding.upper() == "WKB":
        return shapely.from_wkb(column.to_numpy(), on_invalid="ignore")
    field = pa.field(
        "geometry", column.type, metadata={"ARROW:extension:name": f"geoarrow.{encoding}"}
    )
    from geopandas import GeoDataFrame

    return np.asarray(
        GeoDataFrame.from_arrow(pa.table([column], pa.schema([field]))).geometry.array
    )
