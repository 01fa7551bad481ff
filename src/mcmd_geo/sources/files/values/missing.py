"""Cells that stand for no value: words such as NA, and codes such as -999."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.runtime.messages import first_few

_WORDS = r"n[./]? ?[ad]\.?|#n/a|#nv|<na>|nan|null|none|\\n|k\. ?a\.|s/d|[-‐–—−.…:?]*"
# Runs of one digit, and the ends of the ranges of integers and floats.
_CODE = re.compile(
    r"-?9{2,}8?(\.9+)?|-9{2,}[67]|-([1-8])\2{2,}|([78])\3{3,}|-?3276[78]|65535|-?214748364[78]"
    r"|4294967295|-?3\.40?\d*e\+38"
)
_USUAL_SMALL_CODES = (-1, -9)


def is_empty(cells: pd.Series) -> NDArray[np.bool_]:
    """Mark the cells that hold nothing, or say so as `NA`, `-` and `..` do."""
    text = cells.astype("string").fillna("").str.strip().str.lower()
    return text.str.fullmatch(_WORDS).to_numpy(dtype=bool)


def likely_codes(values: NDArray[np.float64]) -> dict[str, int]:
    """Count the numbers that look like codes for no data, and stand apart from the others."""
    distinct, counts = np.unique(values[~np.isnan(values)], return_counts=True)
    # A code is among the extremes or the commonest.
    places = np.arange(len(distinct))
    tried = {*places[:10], *places[-10:], *np.argsort(-counts, kind="stable")[:10]}
    texts = {at: f"{distinct[at]:.15g}" for at in sorted(tried)}
    shaped = [at for at, text in texts.items() if _CODE.fullmatch(text)]
    small = [at for at in texts if distinct[at] in range(-9, 0)]
    rest = np.delete(places, shaped + small)
    if not len(rest):
        return {}
    others, repeats = distinct[rest], counts[rest]
    codes = [at for at in shaped if _stands_apart(distinct[at], counts[at], others, repeats)]
    # Surveys give -1, -2 or -9 in place of a count.
    if others[0] >= 0 and np.isin(distinct[small], _USUAL_SMALL_CODES).any():
        usual = others[np.searchsorted(repeats.cumsum(), repeats.sum() / 2)]
        codes += small if usual >= 30 or (len(small) == 1 and counts[small[0]] > 2) else []
    return {texts[at]: int(counts[at]) for at in sorted(codes)}


def _stands_apart(
    code: float, count: int, others: NDArray[np.float64], repeats: NDArray[np.intp]
) -> bool:
    """Tell whether a number lies far beyond the others, or is far commoner than its neighbours."""
    farthest = np.max(others * np.sign(code))
    if 0 < code < 100:
        return bool(count > 1 and code > 3 * farthest)
    near = repeats[np.abs(others - code) < abs(code) / 2]
    return bool(abs(code) > 2 * farthest or count > 1 + 3 * near.max(initial=0.5))


def code_advice(column: str, codes: dict[str, int]) -> str:
    """Name a column's likely codes, and the option that leaves them out."""
    counted = [f"{code} ({count:,} cell{'s' * (count > 1)})" for code, count in codes.items()]
    return (
        f"Column {column}: {first_few(counted)} may be a code for no data. If so, leave it out "
        f"with --missing-values {' '.join(codes)} (missing_values)."
    )
