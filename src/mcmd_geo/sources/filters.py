"""Choose points by their tags or columns, with `tags` and `where`."""

import difflib
import logging
import operator
import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.conditions import NUMBER, Condition, parse_condition
from mcmd_geo.config.files import DecimalMark
from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.dates.conditions import compare_dates, is_about_dates
from mcmd_geo.sources.files import column_numbers
from mcmd_geo.sources.osm.tags import announce, check_spelling, values_of

log = logging.getLogger(__name__)

_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
# A leading zero marks a code, such as a postcode, which equals no number.
_QUANTITY = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?")


def with_tags(dataset: Dataset, tags: Mapping[str, bool | str | list[str]]) -> Dataset:
    """Keep the rows of a file that have any one of the tags."""
    matches = np.zeros(len(dataset.points), bool)
    doubts = []
    for key, wanted in tags.items():
        values = [wanted] if isinstance(wanted, str) else wanted
        listed = [] if isinstance(values, bool) else values
        # What would be a misspelling in OSM may be a file's own column or value.
        if key not in dataset.attributes:
            check_spelling(key, listed)
        cells = dataset.text(key, "tags")
        if isinstance(values, bool):
            matches |= (cells != "").to_numpy(bool) == values
        elif (found := _has_any(cells, values)).any():
            matches |= found
            doubts += _near_misses(key, cells[~found], values)
        else:
            check_spelling(key, listed)
    announce(tags)
    kept = dataset.keep(matches, "tags do not match")
    return replace(kept, warnings=(*kept.warnings, *doubts))


def meeting(
    dataset: Dataset,
    where: Sequence[str],
    mark: DecimalMark | None = None,
    dates: PeriodOptions | None = None,
) -> Dataset:
    """Keep the points that meet every condition, and count the others under the first they fail."""
    whole = dataset
    left = np.ones(len(whole.points), bool)
    for text in where:
        condition = parse_condition(text)
        holds, doubts = _evaluate(whole, condition, mark, dates or PeriodOptions.model_validate({}))
        if not holds[left].any():
            raise InputError(_why_none(whole.keep(left, ""), condition, text))
        dataset = dataset.keep(holds[left], f"{text} does not hold")
        dataset = replace(dataset, warnings=(*dataset.warnings, *doubts))
        left &= holds
    return dataset


def _evaluate(
    dataset: Dataset, condition: Condition, mark: DecimalMark | None, dates: PeriodOptions
) -> tuple[NDArray[np.bool_], list[str]]:
    column = dataset.column(condition.key, "where")
    dated = not condition.quoted and is_about_dates(column, condition.value or "")
    if dated and condition.operator in _COMPARISONS:
        return compare_dates(column, condition, dates)
    if condition.operator in _COMPARISONS:
        return _compare(dataset, condition, mark)
    cells = dataset.text(condition.key, "where")
    doubts = []
    if condition.value is None:
        found = (cells != "").to_numpy(bool)
        if not found.any():
            doubts.append(f"No point has {condition.key}, so that condition drops nothing.")
    else:
        if pd.api.types.is_bool_dtype(column.convert_dtypes()):
            cells, condition = cells.str.lower(), replace(condition, value=condition.value.lower())
        values = _wanted(cells, condition)
        found = _has_any(cells, values)
        if dated and len(values) == 1 and not found.any():
            with suppress(InputError):  # Text that only looks like a date matches nothing.
                if (as_dates := compare_dates(column, condition, dates)[0]).any():
                    return as_dates == (condition.operator == "="), []
        doubts += _near_misses(condition.key, cells[~found], values)
        doubts += [
            f"No point has {condition.key}={value}. Did you mean {close}?"
            for value in values
            if not doubts
            and not _has_any(cells, [value]).any()
            and (close := _closest(value, cells))
        ]
    return found == (condition.operator == "="), doubts


def _wanted(cells: pd.Series, condition: Condition) -> list[str]:
    """Part a value at its commas, unless it is quoted or some cell holds it as it is."""
    value = condition.value or ""
    if condition.quoted or _has_any(cells, [value]).any():
        return [value]
    if "|" in value:
        right = condition.key + condition.operator + value.replace("|", ",")
        raise InputError(f"--where (where): several values are parted by commas. Write {right}.")
    values = [part.strip() for part in value.split(",") if part.strip()]
    if len(values) > 1:
        log.info("%s is compared with each of %s.", condition.key, first_few(values))
    return values


def _has_any(cells: pd.Series, values: Collection[str]) -> NDArray[np.bool_]:
    wanted = set(map(_canonical, values))
    rows, distinct = pd.factorize(cells)
    hits = [not wanted.isdisjoint(map(_canonical, values_of(cell))) for cell in distinct]
    return np.array(hits, bool)[rows]


def _near_misses(key: str, unmatched: pd.Series, values: Collection[str]) -> list[str]:
    """Report cells that differ from a wanted value only as `Pizza.` does from `pizza`."""

    def loosely(text: str) -> str:
        return unicodedata.normalize("NFKC", text).casefold().strip(" .")

    wanted = set(map(loosely, values))
    near = [cell for cell in unmatched.unique() if wanted & set(map(loosely, values_of(cell)))]
    if not near:
        return []
    return [
        f"{key} is spelt {first_few(near)} in {unmatched.isin(near).sum():,} of the points, which "
        f"does not match {first_few(list(values))}. List each spelling that you mean."
    ]


def _canonical(value: str) -> str | Decimal:
    return Decimal(value) if _QUANTITY.fullmatch(value) else unicodedata.normalize("NFC", value)


def _compare(
    dataset: Dataset, condition: Condition, mark: DecimalMark | None
) -> tuple[NDArray[np.bool_], list[str]]:
    """Compare numbers. A cell with several passes if one of them does."""
    compare, limit = _COMPARISONS[condition.operator], float(condition.value or "")
    numbers = column_numbers(dataset, condition.key, "where", mark)
    holds = compare(numbers.values, limit)
    rows = np.flatnonzero(numbers.unread)
    unread = []
    for row, cell in zip(rows, dataset.text(condition.key, "where").iloc[rows], strict=True):
        parts = [float(part) for part in values_of(cell) if NUMBER.fullmatch(part)]
        holds[row] = any(compare(part, limit) for part in parts)
        if not parts:
            unread.append(cell)
    doubts = list(numbers.warnings)
    if unread:
        doubts.append(
            f"{condition.key} is not a number in {len(unread):,} of the points, which are "
            f"dropped: {first_few(list(dict.fromkeys(unread)))}."
        )
    return holds, doubts


def _closest(value: str, cells: pd.Series) -> str | None:
    common = {cell.casefold(): cell for cell in cells.value_counts().index[:1000]}
    close = difflib.get_close_matches(value.casefold(), list(common), 1, 0.8)
    return common[close[0]] if close and not _QUANTITY.fullmatch(value) else None


def _why_none(dataset: Dataset, condition: Condition, text: str) -> str:
    cells = dataset.text(condition.key, "where")
    common = cells[cells != ""].value_counts().index.tolist()
    close = _closest(condition.value, cells) if condition.value else None
    return (
        f"--where (where): none of the {len(cells):,} points meets {text}. "
        + (f"Did you mean {close}? " if close and condition.operator == "=" else "")
        + (
            f"Their values of {condition.key} are {first_few(common, 8)}."
            if common
            else f"None of them has {condition.key}; check its spelling."
        )
    )
