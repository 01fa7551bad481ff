"""CSV files that are exact for programs and harmless in spreadsheets."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray
from pyarrow import csv

from mcmd_geo.runtime.progress import reached
from mcmd_geo.runtime.slices import SLICE, each_slice

# A spreadsheet runs a cell that starts like this, unless an apostrophe comes first. Text that
# already has apostrophes there gets one more, so that reading can always take one off.
_FORMULA = r"'*[=+\-@\t\r]"
_NUMBER = r"^[+-]?[0-9]+(\.[0-9]+)?$"


def write_csv(table: pd.DataFrame, path: Path, marked: bool = False) -> None:
    """Write UTF-8, with numbers at full precision and missing ones empty.

    `marked` starts the file with a byte-order mark, without which Excel garbles accents.
    """
    columns = [_as_arrow(table[name]) for name in table]

    def part(rows: slice) -> pa.Table:
        return pa.table([_guarded(each[rows]) for each in columns], names=list(table.columns))

    _write(part, len(table), table.columns, path, marked)


def write_lookups(
    ids: pd.Series, rows: Mapping[str, NDArray[np.integer]], path: Path, marked: bool = False
) -> None:
    """Write a table whose columns hold the ids at these rows, in slices to save memory."""
    text = pa.chunked_array([_guarded(_as_arrow(ids))]).combine_chunks()

    def part(some: slice) -> pa.Table:
        return pa.table({name: text.take(each[some]) for name, each in rows.items()})

    _write(part, len(ids), list(rows), path, marked)


def _as_arrow(values: pd.Series) -> pa.Array:
    column = pa.array(values, from_pandas=True)
    return column.cast(pa.large_string()) if pa.types.is_dictionary(column.type) else column


def _guarded(column: pa.Array) -> pa.Array:
    if not (pa.types.is_string(column.type) or pa.types.is_large_string(column.type)):
        return column
    if not pc.any(pc.match_substring_regex(column, f"^{_FORMULA}")).as_py():
        return column
    guarded = pc.replace_substring_regex(column, f"^({_FORMULA})", r"'\1")
    return pc.if_else(pc.match_substring_regex(column, _NUMBER), column, guarded)


def _write(
    part: Callable[[slice], pa.Table], count: int, header: Iterable[str], path: Path, marked: bool
) -> None:
    def text(rows: slice) -> pa.Buffer:
        sink = pa.BufferOutputStream()
        csv.write_csv(part(rows), sink, csv.WriteOptions(include_header=False))
        return sink.getvalue()

    line = pd.DataFrame(columns=list(header)).to_csv(index=False, lineterminator="\n")
    with path.open("wb") as stream:
        stream.write(line.encode("utf-8-sig" if marked else "utf-8"))
        for done, lines in enumerate(each_slice(text, count)):
            reached(f"{done * SLICE / max(count, 1):.0%}")
            stream.write(lines)


def read_csv(path: Path, text: list[str]) -> pd.DataFrame:
    """Read what `write_csv` wrote; the columns in `text` stay text, and all others are numbers."""
    header = pd.read_csv(path, nrows=0, encoding="utf-8-sig").columns
    types = {name: pa.large_string() if name in text else pa.float64() for name in header}
    content = csv.read_csv(
        path,
        csv.ReadOptions(block_size=1 << 28),
        csv.ParseOptions(newlines_in_values=True),
        csv.ConvertOptions(column_types=types),
    )
    columns = {
        name: pc.replace_substring_regex(column, f"^'({_FORMULA})", r"\1")
        if name in text
        else column
        for name, column in zip(content.column_names, content.columns, strict=True)
    }
    return pa.table(columns).to_pandas()
