"""Gather a table's rows into columns under its header."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.coordinates import columns
from mcmd_geo.sources.files.layout.header import Header
from mcmd_geo.sources.files.table import Table, with_numbers

_BATCH_CELLS = 200_000
_TEXT = pa.large_string()  # As pandas keeps text, which spares a copy.


def gather(rows: Iterable[tuple[int, Sequence[str]]]) -> tuple[pa.Table, NDArray[np.int64]]:
    """Turn numbered rows of any width into columns of text, a batch at a time to spare memory."""
    batches: list[pa.Table] = []
    numbers: list[int] = []
    batch: list[Sequence[str]] = []
    width = 1

    def flush() -> None:
        limits.check_shape(len(numbers), width)
        padded = (row if len(row) == width else [*row, *[""] * (width - len(row))] for row in batch)
        cells = list(zip(*padded, strict=True)) or [()]
        batches.append(pa.table({str(i): pa.array(c, _TEXT) for i, c in enumerate(cells)}))
        batch.clear()

    for number, row in rows:
        if any(row):
            numbers.append(number)
            batch.append(row)
            width = max(width, len(row))
            if len(batch) * width > _BATCH_CELLS:
                flush()
    flush()
    return pa.concat_tables(batches, promote_options="default"), np.array(numbers, dtype=np.int64)


def under_header(
    header: Header,
    body: pa.Table,
    rows: NDArray[np.int64],
    how: Sequence[str],
    sheet: Sequence[Sequence[Any]] = (),
) -> Table:
    """Name the columns, trim the cells, and leave out blank rows and empty nameless columns.

    A spreadsheet also gives its `sheet` of typed values, whose fractions stay numbers.
    """
    width = max(len(header.names), body.num_columns)
    labels = [*header.names, *[""] * (width - len(header.names))]
    cells = {}
    used = np.zeros(len(rows), dtype=bool)
    for index, name in enumerate(columns.unique_names(labels)):
        column = body[index] if index < body.num_columns else pa.nulls(len(rows), _TEXT)
        column = _trimmed(pc.fill_null(column, ""))
        filled = pc.not_equal(column, "").to_numpy(zero_copy_only=False)
        if labels[index].strip() or filled.any():
            typed = enumerate(sheet[row - 1][index] for row in rows.tolist()) if sheet else ()
            fractions = {at: v for at, v in typed if isinstance(v, float) and v % 1}
            cells[name] = with_numbers(column.to_pandas(), fractions)
            used |= filled
    frame = pd.DataFrame(cells, index=pd.RangeIndex(len(rows)), copy=False)
    if not used.all():
        frame, rows = frame[used].reset_index(drop=True), rows[used]
    return Table(frame, (*how, header.how) if header.how else tuple(how), rows)


def _trimmed(column: pa.ChunkedArray) -> pa.ChunkedArray:
    """Trim the cells, and keep no second copy of a column that needs none."""
    trimmed = pc.utf8_trim_whitespace(column)
    return column if trimmed.equals(column) else trimmed
