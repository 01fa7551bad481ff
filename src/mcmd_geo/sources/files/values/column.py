"""The one reader of values, which weights, statistics, radii and conditions share."""

import logging
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from mcmd_geo.config.files import DecimalMark
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.sources.files import numbers as written
from mcmd_geo.sources.files.values.missing import code_advice, is_empty, likely_codes
from mcmd_geo.sources.files.values.signs import without_signs
from mcmd_geo.sources.files.values.total_rows import total_warnings

log = logging.getLogger(__name__)


class Numbers(NamedTuple):
    """A column read as numbers.

    Attributes
    ----------
    values
        NaN where a cell is empty, or holds no finite number.
    empty
        Which cells are empty, or say so as `NA` does.
    warnings
        Doubts about the reading, which are not yet logged.
    """

    values: NDArray[np.float64]
    empty: NDArray[np.bool_]
    warnings: tuple[str, ...]

    @property
    def unread(self) -> NDArray[np.bool_]:
        """Which cells hold something that is no number."""
        return np.isnan(self.values) & ~self.empty

    def describe(self, name: str) -> str:
        """Give the figures by which a user can see a misreading."""
        known = self.values[~np.isnan(self.values)]
        if not len(known):
            return f"Column {name}: no numbers."
        with np.errstate(over="ignore"):
            total = known.sum()
        return (
            f"Column {name}: total {total:,.12g}, from {known.min():,.12g} to "
            f"{known.max():,.12g}; {self.empty.sum():,} of {len(self.values):,} cells empty"
            + (f", and {self.unread.sum():,} with no number." if self.unread.any() else ".")
        )


def column_numbers(
    dataset: Dataset, name: str, key: str, decimal_mark: DecimalMark | None = None
) -> Numbers:
    """Read the column that the option `key` names, with the decimal mark that its file shows."""
    cells = dataset.column(name, key)
    # Programs write radii, and give them all three places.
    fixed = key == "radius_column"
    shown = dataset.source.get("decimal_mark")
    values, doubts = settled_numbers(cells, decimal_mark, shown, fixed)
    empty = np.isnan(values)
    empty[empty] = is_empty(cells[empty])
    if codes := likely_codes(values):
        doubts.append(code_advice(str(cells.name), codes))
    if not fixed:
        doubts += total_warnings(dataset.points, str(cells.name), values)
    return Numbers(values, empty, tuple(doubts))


def parse_numbers(
    values: pd.Series, decimal_mark: DecimalMark | None = None
) -> NDArray[np.float64]:
    """Return the values as floats, with NaN for whatever is not a finite number.

    Decimal commas and points may be mixed. A mark that cannot be a decimal one groups thousands,
    and then does so throughout the column. Where nothing settles `1,500`, it is 1.5 with a
    warning, unless `decimal_mark` is given. A value that is a number already stays as it is.
    """
    numbers, doubts = settled_numbers(values, decimal_mark, None, fixed=True)
    for doubt in doubts:
        log.warning("%s", doubt)
    return numbers


def settled_numbers(
    values: pd.Series, given: DecimalMark | None, shown: DecimalMark | None, fixed: bool = False
) -> tuple[NDArray[np.float64], list[str]]:
    """Read by the given mark; or by the column's own evidence, and then by the file's.

    With `fixed`, a point and three places in every number need no warning.
    """
    if pd.api.types.is_numeric_dtype(values):
        return written.read_numbers(values), []
    text, typed = written.split_typed(values)
    if isinstance(text, pa.ChunkedArray):
        text = text.combine_chunks()
    bare, doubts = without_signs(pc.fill_null(text, ""), str(values.name))
    cells = bare.to_pandas()
    mark = given
    if not given:
        example = written.ambiguous_number(cells, shown if fixed else "comma")
        if example and shown == ("point" if "," in example else "comma"):
            mark = shown
        elif example := example or written.outvoted_number(bare):
            doubts.append(
                f"Column {values.name}: {example} was read as a decimal fraction. If its mark "
                f"groups thousands, give --decimal-mark {'point' if ',' in example else 'comma'} "
                f"(decimal_mark); if not, {'comma' if ',' in example else 'point'}."
            )
    numbers = written.read_numbers(cells, mark)
    if typed.any():
        numbers[typed] = written.read_numbers(values[typed].astype(float))
    return numbers, doubts
