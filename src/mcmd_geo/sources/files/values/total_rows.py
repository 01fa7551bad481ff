"""Rows that hold the total of other rows, and would be counted twice."""

import re
import shlex
from numbers import Number

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.sources.files.numbers import read_numbers

_WORDS = (
    "(grand |sub-?|sous-)?tota(l|ls|le|al|lt|ux|les)|sum|summe|summa|suma|somme|soma|som|all"
    "|overall|(ins)?gesamt(summe|ergebnis)?|zwischensumme|zusammen|ensemble|razem|ogółem|celkem"
    "|spolu|összesen|yhteensä|i alt|toplam|ukupno|jumlah|итого|всего|всього|σύνολο|المجموع"
    "|合计|合計|总计|總計|総計|小计|小計|합계|총계|소계"
)
_LABEL = rf"(?i)(.* )?({_WORDS})([ :(*].*)?"
_END_ROWS = 3


def total_rows(cells: pd.DataFrame) -> NDArray[np.bool_]:
    """Mark a row at either end that is called a total, and holds the sum of a column."""
    found = np.zeros(len(cells), dtype=bool)
    rows = range(len(cells))
    for row in {*rows[:1], *rows[-_END_ROWS:]} if len(cells) > 2 else ():
        own = cells.iloc[row]
        if not any(
            isinstance(c, str) and re.fullmatch(_WORDS, c.lower().strip(" :*")) for c in own
        ):
            continue
        numeric = [isinstance(c, str | Number) and bool(re.search(r"\d", str(c))) for c in own]
        for name in cells.columns[numeric]:
            for mark in ("point", "comma"):
                values = np.nan_to_num(read_numbers(cells[name], mark))
                # Numbered rows would pass, as 1 + 2 = 3.
                large = values[row] > len(cells) and np.count_nonzero(values) > 2
                found[row] |= large and _equal(values[row], values.sum() - values[row])
    return found


def total_warnings(points: pd.DataFrame, column: str, numbers: NDArray[np.float64]) -> list[str]:
    """Name a point whose value is the sum of all the others, or of a run of rows beside it."""
    values = np.clip(np.nan_to_num(numbers), -1e100, 1e100)
    filled = np.count_nonzero(values)
    if filled < 3 or "name" not in points:
        return []
    top = int(values.argmax())
    rest = values.sum() - values[top]
    named = np.flatnonzero(points["name"].astype(str).str.fullmatch(_LABEL).to_numpy(dtype=bool))
    # Small numbers add up to one another by chance, as 1, 1 and 2 do.
    unlikely = values[top] >= 20 and filled > (3 if top in (0, len(values) - 1) else 5)
    rows = [top] if unlikely and _equal(values[top], rest) else []
    # A total outweighs the others once some of them are dropped.
    rows += [top] if top in named and values[top] >= rest > 0 else []
    sums, edges = np.concatenate([[0], values.cumsum()]), [-1, *named, len(values)]
    for before, row, after in zip(edges, named, edges[2:], strict=False):
        runs = (before + 1, row), (row + 1, after)
        if any(b - a > 1 and _equal(values[row], sums[b] - sums[a]) for a, b in runs):
            rows.append(int(row))
    if not rows:
        return []
    row = points.iloc[rows[0]]
    more = len(set(rows)) - 1
    condition = f"name!={row['name']}" if row["name"] else f"id!={row['id']}"
    return [
        f"Column {column}: {row['name'] or 'one row'} (id {row['id']}) has "
        f"{values[rows[0]]:,.12g}, and looks like the total of other rows"
        + f", as do {more:,} more"
        * bool(more)
        + ". If it is, they are counted twice: delete it, or leave it out with "
        f"--where {shlex.quote(condition)} (where)."
    ]


def _equal(total: float, parts: float) -> bool:
    """Allow for parts that were rounded after they were added."""
    return bool(total > 0 and abs(total - parts) <= 1e-4 * total)
