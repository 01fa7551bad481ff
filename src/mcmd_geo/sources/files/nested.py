"""Give the members of nested cells, as Overture's are, columns such as `names.primary`."""

import json
from collections import Counter
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from mcmd_geo.sources.files.readers.json_records import Record, flatten, is_shape
from mcmd_geo.sources.files.readers.record_table import records_frame

# A cell of OpenStreetMap's tags can have thousands of keys, most of them rare.
_MOST_MEMBERS = 100
_MOST_CELLS = 50_000_000


def with_members(cells: pd.DataFrame) -> pd.DataFrame:
    """Add a column for each of the commonest members of the cells that hold objects."""
    added = []
    for name, column in cells.select_dtypes(exclude=["number", "bool"]).items():
        filled = column.notna() & (column != "") if column.dtype == "str" else column.notna()
        first = column.iloc[np.flatnonzero(filled)[:100]].tolist()
        if not first or not all(isinstance(c, dict | str) and str(c)[:1] in "{" for c in first):
            continue
        records = [flatten({str(name): _object(cell)}) for cell in column.tolist()]
        uses = Counter(key for record in records for key in record if key not in cells)
        most = min(_MOST_MEMBERS, _MOST_CELLS // len(cells))
        kept = dict(uses.most_common(most))
        if not kept:
            continue
        added.append(records_frame([{k: _plain(r[k]) for k in r if k in kept} for r in records]))
    if not added:
        return cells
    joined = pd.concat([cells, *added], axis=1)
    return joined.loc[:, ~joined.columns.duplicated()]


def _object(cell: Any) -> Record:
    if isinstance(cell, str) and cell:
        with suppress(ValueError, RecursionError):
            cell = json.loads(cell)
    if not isinstance(cell, dict) or is_shape(cell):
        return {}
    return cell


def _plain(value: Any) -> Any:
    """Join a list of words as OpenStreetMap does, so that a condition finds each."""
    if isinstance(value, list | np.ndarray):
        return ";".join(value) if all(isinstance(item, str) for item in value) else None
    return value if isinstance(value, str | int | float | None) else str(value)
