"""Empty the cells that the option `missing_values` names."""

import logging
from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.files import DecimalMark
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files.numbers import read_numbers
from mcmd_geo.sources.files.values.column import settled_numbers

log = logging.getLogger(__name__)


def without_missing(
    cells: pd.DataFrame,
    codes: Sequence[str],
    given: DecimalMark | None,
    shown: DecimalMark | None = None,
    spared: Collection[str | None] = (),
) -> pd.DataFrame:
    """Empty each cell that is one of the codes.

    A code such as `beds=0` holds for one column. Text matches in any case, and a number in any
    spelling.
    """
    if not codes:
        return cells
    names = {str(name).lower() for name in cells}
    meant = []
    for code in codes:
        column, _, value = (part.strip().lower() for part in code.partition("="))
        meant.append((column, value) if value and column in names else ("", code.strip().lower()))
    cells, counts = cells.copy(deep=False), []
    for name in cells.columns.difference(list(filter(None, spared)), sort=False):
        own = [value for column, value in meant if column in ("", str(name).lower())]
        if not own or pd.api.types.infer_dtype(cells[name]) in ("boolean", "bytes"):
            continue
        wanted = read_numbers(pd.Series(own), given)
        text = cells[name].astype("string").fillna("").str.strip().str.lower()
        numbers = np.full(len(cells), np.nan)
        if np.isfinite(wanted).any():
            numbers = settled_numbers(cells[name], given, shown)[0]
        missing = np.zeros(len(cells), dtype=bool)
        for value, number in zip(own, wanted, strict=True):
            # A float of 32 bits holds a code such as -999.9 only roughly.
            rough = number % 1 > 0 or abs(number) > 1e15
            close = np.isclose(numbers, number, rtol=1e-7 * rough, atol=0)
            missing |= close | (text == value).to_numpy(dtype=bool)
        if missing.any():
            cells[name] = _emptied(cells[name], missing)
            counts.append(f"{missing.sum():,} of {name}")
    if counts:
        log.info("By missing_values, these cells count as empty: %s.", first_few(counts, 10))
    return cells


def _emptied(column: pd.Series, missing: NDArray[np.bool_]) -> pd.Series:
    if pd.api.types.is_integer_dtype(column):  # Beside NaN they would turn into floats.
        column = column.convert_dtypes()
    return column.mask(missing, "") if column.dtype == "str" else column.mask(missing)
