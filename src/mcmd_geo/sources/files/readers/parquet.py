"""GeoParquet, and plain Parquet with coordinate columns."""

import json
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import shapely
from numpy.typing import NDArray

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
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
            return Table(_frame(table), ("Parquet",))
        stated = geo["columns"]
        name = (
            options.geometry_column if options.geometry_column in stated else geo["primary_column"]
        )
        crs = stated[name].get("crs")
        return Table(
            _frame(table.drop_columns(list(stated))),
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


def _frame(table: pa.Table) -> pd.DataFrame:
    """Convert the columns that have one plain value a row. Integers stay exact beside gaps."""
    cells = {}
    for name, column in zip(columns.unique_names(table.column_names), table.columns, strict=True):
        kind = column.type
        if pa.types.is_floating(kind) or (pa.types.is_integer(kind) and not column.null_count):
            cells[name] = column.to_pandas()
        elif pa.types.is_decimal(kind) and kind.scale > 0:
            cells[name] = column.cast(pa.string()).cast(pa.float64()).to_pandas()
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
