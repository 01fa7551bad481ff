"""Numbers as people write them: decimal commas, thousands marks, degrees and minutes."""

import logging
import re
from numbers import Number
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from mcmd_geo.config.files import DecimalMark
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.sources.files.coordinates.columns import says_degrees

log = logging.getLogger(__name__)

_PLAIN = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
_SPACED = r"^[-+]?\d{1,3}([ '’]\d{3})+([.,]\d*)?$"
_DIGITS = re.compile(r"[-+−]?[\d.,]+")
_BRACKETED = r"^\([$€£]?([\d.,]*\d)\)$"
_OPEN = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$"


class Numbers(NamedTuple):
    """A column read as numbers.

    Attributes
    ----------
    values
        NaN where a cell is empty, or holds no finite number.
    empty
        Which cells are empty.
    warnings
        Doubts about the reading, which are not yet logged.
    """

    values: NDArray[np.float64]
    empty: NDArray[np.bool_]
    warnings: tuple[str, ...]


def column_numbers(
    dataset: Dataset, name: str, key: str, decimal_mark: DecimalMark | None = None
) -> Numbers:
    """Read the column that the option `key` names, with the decimal mark that its file shows."""
    cells = dataset.column(name, key)
    values, doubts = _settled(cells, decimal_mark, dataset.source.get("decimal_mark"))
    empty = np.isnan(values)
    unread = cells[empty].astype("string").fillna("")
    empty[empty] = (unread.str.strip() == "").to_numpy(dtype=bool)
    return Numbers(values, empty, doubts)


def parse_numbers(
    values: pd.Series, decimal_mark: DecimalMark | None = None
) -> NDArray[np.float64]:
    """Return the values as floats, with NaN for whatever is not a finite number.

    Decimal commas and points may be mixed. A mark that cannot be a decimal one groups thousands,
    and then does so throughout the column. Where nothing settles `1,500`, it is 1.5 with a
    warning, unless `decimal_mark` is given. A value that is a number already stays as it is.
    """
    numbers, doubts = _settled(values, decimal_mark, None)
    for doubt in doubts:
        log.warning("%s", doubt)
    return numbers


def _settled(
    values: pd.Series, given: DecimalMark | None, shown: DecimalMark | None
) -> tuple[NDArray[np.float64], tuple[str, ...]]:
    """Read by the given mark; or by the column's own evidence, and then by the file's."""
    doubts = []
    if not pd.api.types.is_numeric_dtype(values):
        text = _split(values)[0]
        if _matches(text.filter(pc.starts_with(text, "(")), _BRACKETED):
            bracketed = pc.fill_null(pc.match_substring_regex(text, _BRACKETED), False)
            negative = pc.replace_substring_regex(text, _BRACKETED, r"-\1")
            values = values.astype(object).mask(np.array(bracketed), np.array(negative))
            doubts.append(f"Column {values.name}: numbers in brackets were read as negative.")
    example = None if given else ambiguous_number(values, shown)
    if example and not shown:
        doubts.append(
            f"Column {values.name}: {example} was read as a decimal fraction. If its mark groups "
            f"thousands, give --decimal-mark {'point' if ',' in example else 'comma'} "
            "(decimal_mark)."
        )
    return read_numbers(values, given or (shown if example else None)), tuple(doubts)


def read_numbers(values: pd.Series, decimal_mark: DecimalMark | None = None) -> NDArray[np.float64]:
    """Do what `parse_numbers` does, and leave the warning to the caller."""
    if pd.api.types.is_numeric_dtype(values):
        numbers = values.to_numpy(dtype=float, na_value=np.nan)
    else:
        text, typed = _split(values)
        try:
            parsed = pc.cast(_tidy(text, "comma") if decimal_mark == "comma" else text, "float64")
        except pa.ArrowInvalid:
            parsed = pc.cast(_tidy(text, decimal_mark), "float64")
        numbers = parsed.to_numpy(zero_copy_only=False)
        if typed.any():
            numbers = np.where(typed, np.where(typed, values, 0).astype(float), numbers)
    return np.where(np.isfinite(numbers), numbers, np.nan)


def ambiguous_number(values: pd.Series, shown: DecimalMark | None = None) -> str | None:
    """Return a value such as `1,500` or `1.500` if the column leaves its mark's meaning open."""
    if pd.api.types.is_numeric_dtype(values):
        return None
    text = _split(values)[0]
    for mark in ",.":
        settles = rf"^[-+]?\d*[{mark}](\d{{1,2}}|\d{{4,}})$"
        has_mark = pc.match_substring(text, mark)
        if not pc.any(has_mark).as_py() or _matches(text[:1000], settles):
            continue
        marked = _bare(text.filter(has_mark))
        marked = marked.filter(pc.match_substring_regex(marked, r"^[-+]?[\d.,]*\d$"))
        # A point with three places in every number is a fixed format, unless the file says no.
        fixed = mark == "." and not _matches(text.filter(pc.invert(has_mark)), r"\d")
        is_open = len(marked) and pc.all(pc.match_substring_regex(marked, _OPEN)).as_py()
        if is_open and (shown == "comma" or not fixed):
            return marked[0].as_py()
    return None


def shown_mark(cells: pd.DataFrame) -> DecimalMark | None:
    """Return the decimal mark of a table's written numbers, if its first rows agree on one."""
    marks = set()
    for name, column in cells.head(500).select_dtypes(exclude=["number", "bool"]).items():
        written = [c for c in column.tolist() if isinstance(c, str) and re.search(r"\d", c)]
        numbers = list(filter(_DIGITS.fullmatch, written))
        if 2 * len(numbers) > len(written):
            degrees = says_degrees(str(name))  # They have no thousands.
            for cell in numbers:
                last = re.search(r"([.,])\d+$", cell)
                if last and cell.count(last[1]) == 1 and (degrees or not re.match(_OPEN, cell)):
                    marks.add(last[1])
    return None if len(marks) != 1 else "point" if "." in marks else "comma"


def _split(values: pd.Series) -> tuple[pa.Array, NDArray[np.bool_]]:
    """Return the cells that are text, and mark those that are numbers already."""
    typed = np.zeros(len(values), dtype=bool)
    if isinstance(values.dtype, pd.CategoricalDtype) or values.dtype == object:
        values = values.astype(object)
        typed[:] = [isinstance(value, Number) for value in values.tolist()]
        values = values.mask(typed, None)
    return pa.array(values.astype("string[pyarrow]")), typed


def _bare(text: pa.Array) -> pa.Array:
    """Take off what may stand around a number."""
    if not pc.all(pc.string_is_ascii(text)).as_py():  # Full-width digits, and odd spaces.
        text = pc.replace_substring(pc.utf8_normalize(text, "NFKC"), "−", "-")
    # Spreadsheets keep a number as text with a leading apostrophe, or as ="1.5".
    text = pc.utf8_trim(text, " \t\u200b\ufeff'=\"$€£¥₹")
    if pc.any(pc.ends_with(text, "-")).as_py():  # Accounting programs put the minus last.
        text = pc.replace_substring_regex(text, r"^([\d.,]*\d)-$", r"-\1")
    return text


def _tidy(text: pa.Array, decimal_mark: DecimalMark | None) -> pa.Array:
    """Rewrite each number with a decimal point alone, and make everything else null."""
    if decimal_mark is None:  # The common case, fast: decimal commas, gaps and words.
        pointed = pc.replace_substring(text, ",", ".")
        plain = pc.match_substring_regex(pointed, _PLAIN)
        if not _matches(text.filter(pc.invert(plain)), r"\pN"):
            return pc.if_else(plain, pointed, None)
    text = _strip(_bare(text), _SPACED, r"[^-+\d.,]")
    for mark, other, name in ((",", ".", "comma"), (".", ",", "point")):
        start, group = r"^[-+]?[1-9]\d{0,2}", rf"([{mark}]\d{{3}})"
        certain = rf"{start}({group}{{2,}}|{group}+[{other}]\d*)$"
        possible = rf"{start}{group}+([{other}]\d*)?$"
        if decimal_mark is None:
            decimal = _matches(text, rf"^[-+]?\d*[{mark}](\d{{1,2}}|\d{{4,}})$")
            throughout = not decimal and _matches(text, certain)
        else:
            throughout = decimal_mark != name
        text = _strip(text, possible if throughout else certain, f"[{mark}]")
    text = pc.replace_substring(text, ",", ".")
    return pc.if_else(pc.match_substring_regex(text, _PLAIN), text, None)


def _matches(text: pa.Array, pattern: str) -> bool:
    return bool(pc.any(pc.match_substring_regex(text, pattern)).as_py())


def _strip(text: pa.Array, where: str, marks: str) -> pa.Array:
    chosen = pc.match_substring_regex(text, where)
    if not pc.any(chosen).as_py():
        return text
    return pc.if_else(chosen, pc.replace_substring_regex(text, marks, ""), text)
