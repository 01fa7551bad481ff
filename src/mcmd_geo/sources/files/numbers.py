"""Numbers as people write them: decimal commas, thousands marks and the digits of any script."""

import re
import unicodedata
from functools import cache
from numbers import Number

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from mcmd_geo.config.files import DecimalMark
from mcmd_geo.sources.files.coordinates.columns import says_degrees

_PLAIN = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
_SPACED = r"^[-+]?\d{1,3}([ '’]\d\d)*([ '’]\d{3})+([.,]\d*)?$"
_DIGITS = re.compile(r"[-+−]?[\d.,]+")
_OPEN = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$"
# Dashes for a minus, Arabic marks, and marks of width and direction that do not show.
_SIGNS = {"−": "-", "–": "-", "‐": "-", "٫": ".", "٬": " ", "٪": "%"} | dict.fromkeys(
    "\u200b\u200e\u200f\u061c\ufeff", ""
)


def read_numbers(values: pd.Series, decimal_mark: DecimalMark | None = None) -> NDArray[np.float64]:
    """Return floats, with NaN for what is no finite number. Doubts are left to the caller."""
    if pd.api.types.is_numeric_dtype(values):
        numbers = values.to_numpy(dtype=float, na_value=np.nan)
    else:
        text, typed = split_typed(values)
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
    text = split_typed(values)[0]
    for mark, other in ",.", ".,":
        has_mark = pc.match_substring(text, mark)
        if not pc.any(has_mark).as_py() or _matches(text[:1000], _decimal(mark)):
            continue
        marked = _bare(text.filter(has_mark))
        # What is no number, such as a date, says nothing of the mark.
        number = rf"^[-+]?\d*[{mark}]\d+$|{_grouped(mark, other)}|{_grouped(other, mark)}"
        marked = marked.filter(pc.match_substring_regex(marked, number))
        # A point with three places in every number is a fixed format, unless the file says no.
        fixed = mark == "." and not _matches(text.filter(pc.invert(has_mark)), r"\d")
        is_open = len(marked) and pc.all(pc.match_substring_regex(marked, _OPEN)).as_py()
        if is_open and (shown == "comma" or not fixed):
            return marked[0].as_py()
    return None


def outvoted_number(text: pa.Array) -> str | None:
    """Return a value such as `45,000` that is a fraction only because of a stray `12,50`."""
    for mark, other in ",.", ".,":
        open_ = text.filter(pc.match_substring_regex(text, _OPEN.replace(".,", mark)))
        decimals = len(open_) and pc.sum(pc.match_substring_regex(text, _decimal(mark))).as_py()
        if not decimals or _matches(text, rf"^[-+]?(0?|\d{{4,}})[{mark}]\d{{3}}$"):
            continue
        # Whoever writes 2,5 would not pad another fraction with zeros.
        padded = open_.filter(pc.ends_with(open_, "0"))
        if len(padded) and len(open_) > decimals:
            return padded[0].as_py()
        if _matches(text, _grouped(mark, other)):
            return open_[0].as_py()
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


def split_typed(values: pd.Series) -> tuple[pa.Array, NDArray[np.bool_]]:
    """Return the cells that are text, and mark those that are numbers already."""
    typed = np.zeros(len(values), dtype=bool)
    if isinstance(values.dtype, pd.CategoricalDtype) or values.dtype == object:
        values = values.astype(object)
        typed[:] = [isinstance(value, Number) for value in values.tolist()]
        values = values.mask(typed, None)
    return pa.array(values.astype("string[pyarrow]")), typed


def ascii_digits(text: pa.Array) -> pa.Array:
    """Write the digits and signs of any script, and odd spaces, as ASCII does."""
    if pc.all(pc.string_is_ascii(text)).as_py() is not False:
        return text
    # Normalising would make a plain digit of a raised one, and 1201 of 120¹.
    text = pc.utf8_normalize(pc.replace_substring_regex(text, r"\p{No}", "?"), "NFKC")
    if not _matches(text, rf"[^\P{{Nd}}0-9]|[{''.join(_SIGNS)}]"):
        return text
    # The Arabic decimal mark never groups thousands, which a fourth place makes plain.
    text = pc.replace_substring_regex(text, r"٫(\p{Nd}{3})$", r"٫\1٠")
    return pa.array([c and c.translate(_to_ascii()) for c in text.to_pylist()], text.type)


@cache
def _to_ascii() -> dict[int, str]:
    digits = filter(str.isdecimal, map(chr, range(0x80, 0x10000)))
    return str.maketrans({digit: str(unicodedata.decimal(digit)) for digit in digits} | _SIGNS)


def _decimal(mark: str) -> str:
    """Return the pattern of a number in which the mark can only be the decimal one."""
    return rf"^[-+]?\d*[{mark}](\d{{1,2}}|\d{{4,}})$"


def _grouped(mark: str, other: str) -> str:
    """Return the pattern of one in which it can only group digits: by three, or as India does."""
    three = rf"([{mark}]\d{{3}})"
    several = rf"\d{{0,2}}{three}{{2,}}|\d?([{mark}]\d\d)+{three}"
    return rf"^[-+]?[1-9](({several})([{other}]\d*)?|\d{{0,2}}{three}[{other}]\d*)$"


def _bare(text: pa.Array) -> pa.Array:
    """Take off what may stand around a number."""
    # Spreadsheets keep a number as text with a leading apostrophe, or as ="1.5".
    text = pc.utf8_trim(ascii_digits(text), " \t'=\"$€£¥₹")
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
        certain = _grouped(mark, other)
        possible = f"{certain}|{_OPEN.replace('.,', mark)}"
        if decimal_mark is None:
            decimal = _matches(text, _decimal(mark))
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
