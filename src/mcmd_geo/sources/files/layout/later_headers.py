"""Tables that were pasted one under another, each with its own order of columns."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.coordinates.columns import unique_names
from mcmd_geo.sources.files.layout.header import Header
from mcmd_geo.sources.files.table import Table

_SEARCHED_COLUMNS = 4


def realigned(table: Table, header: Header) -> Table:
    """Put the rows below each later header that differs into the columns that it names."""
    cells = table.cells
    later = _later_headers(cells, header)
    if table.rows is None or all(_is_same(cells, names) for names in later.values()):
        return table
    blocks = [cells.iloc[: min(later)]]
    overlong = np.zeros(len(cells), bool) if table.overlong is None else table.overlong.copy()
    for start, end in pairwise([*later, len(cells)]):
        names = unique_names(later[start])
        blocks.append(cells.iloc[start + 1 : end].set_axis(names, axis=1))
        nameless = [name for name in names if name.isdecimal()]
        if table.overlong is not None:
            overlong[start + 1 : end] = (blocks[-1][nameless] != "").any(axis=1)
    limits.check_shape(len(cells), len({name for block in blocks for name in block}))
    joined = pd.concat(blocks).fillna("")
    blank = [name for name in joined if name.isdecimal() and (joined[name] == "").all()]
    lines = [table.rows[row] for row, names in later.items() if not _is_same(cells, names)]
    doubt = (
        f"Line {first_few(lines)} is another header, whose columns differ from the first one's. "
        "The rows below it were read by its names."
    )
    kept = joined.index.to_numpy()
    return replace(
        table,
        cells=joined.drop(columns=blank).reset_index(drop=True),
        rows=table.rows[kept],
        overlong=overlong[kept],
        warnings=(*table.warnings, doubt),
    )


def _later_headers(cells: pd.DataFrame, header: Header) -> dict[int, list[str]]:
    """Find the rows that mostly repeat the header's names; return their own, by row."""
    named = [name for name in header.names if name.strip()]
    known = {name.casefold(): name for name in unique_names(named) if not name.isdecimal()}
    spellings = [f(name) for name in known.values() for f in (str, str.lower, str.upper, str.title)]
    suspect = np.zeros(len(cells), dtype=bool)
    for name in cells.columns[:_SEARCHED_COLUMNS]:
        suspect |= cells[name].isin(spellings).to_numpy()
    # A column may well hold its own name, as `school` does. The coordinates may not.
    for place in header.places[:1] if known else ():
        name = unique_names(header.names)[place]
        suspect[suspect] = ~cells[name][suspect].astype(str).str.fullmatch(r"[-+\d.,]+")
    found = {}
    for row in np.flatnonzero(suspect).tolist():
        words = [" ".join(str(cell).split()) for cell in cells.iloc[row]]
        repeats = len({word.casefold() for word in words} & known.keys())
        if repeats > 1 and 2 * repeats >= min(len(known), sum(map(bool, words))):
            found[row] = [known.get(word.casefold(), word) for word in words]
    return found


def _is_same(cells: pd.DataFrame, names: list[str]) -> bool:
    """Tell whether a later header leaves every column as it is. It may give a part of a name."""
    return all(
        old == new or not new or re.search(rf"(^| ){re.escape(new)}( |_\d+$|$)", old, re.IGNORECASE)
        for old, new in zip(cells, names, strict=True)
    )
