"""Read a column of dates, each with the precision that it was written in."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.errors import InputError
from mcmd_geo.sources.dates.forms import parts_of
from mcmd_geo.sources.files.values.missing import is_empty

Times = NDArray[np.datetime64]
UNITS = ("year", "month", "day", "hour")
YEAR, MONTH, DAY, HOUR, MINUTE, SECOND = range(6)
_CODES = ("Y", "M", "D", "h", "m", "s")
_NONE = np.datetime64("NaT", "s")
# Excel counts days from this one. The range runs from 1927 to 2119, clear of any year.
_EXCEL, _SERIALS = np.datetime64("1899-12-30", "s"), (10_000, 80_000)


class Dates(NamedTuple):
    """Dates as spans of time: 2020 is that whole year, and 2020-03-04 that whole day.

    Attributes
    ----------
    start
        Each date's first second, or NaT where a cell is no date.
    precision
        From `YEAR` to `SECOND`.
    empty
        Whether the cell was empty, or says so as `NA` does.
    """

    start: Times
    precision: NDArray[np.int8]
    empty: NDArray[np.bool_]
    warnings: tuple[str, ...] = ()

    @property
    def known(self) -> NDArray[np.bool_]:
        """Whether each cell is a date."""
        return ~np.isnat(self.start)

    @property
    def stop(self) -> Times:
        """The first second after each date."""
        stop = self.start.copy()
        for precision in np.unique(self.precision):
            rows = self.precision == precision
            stop[rows] = self.floored(precision)[rows] + 1
        return stop

    def floored(self, precision: int) -> Times:
        """Return the year, month, day or hour that each date starts in."""
        return self.start.astype(f"datetime64[{_CODES[precision]}]")


def read_dates(cells: pd.Series, about: str, options: PeriodOptions) -> Dates:
    """Read text, numbers or a library's dates. `about` names the cells in messages."""
    rows, distinct = pd.factorize(cells)
    texts = (
        pd.Series(distinct).astype(str).str.strip().str.replace(r"^(\d+)\.0$", r"\1", regex=True)
    )
    parts = parts_of(texts)
    _settle_order(parts, texts, about, options)
    start, precision = _joined(parts)
    offset, warnings = parts["offset"].to_numpy(copy=True), []
    if len(counts := np.flatnonzero(np.isnat(start) & texts.str.fullmatch(r"\d+([.,]\d+)?"))):
        numbers = texts.iloc[counts].str.replace(",", ".").to_numpy(float)
        start[counts], precision[counts], offset[counts] = _counted(numbers)
        if len(read := counts[~np.isnat(start[counts]) & np.isnan(offset[counts])]):
            warnings.append(
                f"{about} holds numbers, which are read as Excel's days: "
                f"{texts.iloc[read[0]]} is {start[read[0]].astype('datetime64[D]')}."
            )
    offset[np.isnat(start) | (precision < HOUR)] = np.nan
    own = getattr(cells.dtype, "tz", None)
    if options.time_zone or (own is None and len(np.unique(offset[~np.isnan(offset)])) > 1):
        written, start = start, _converted(start, offset, options.time_zone or "UTC")
        moved = ~np.isnat(start) & (start.astype("M8[D]") != written.astype("M8[D]"))
        if moved.any() and not options.time_zone:
            warnings.append(
                f"The times in {about} state several zones, so they are taken in UTC, where "
                f"{texts[moved].iloc[0]} falls on another day. Name another zone with "
                "--time-zone (time_zone), such as Europe/Berlin."
            )
    # A missing cell has the row -1.
    each: list[Any] = [(start, _NONE), (precision, np.int8(0)), (is_empty(texts), True)]
    start, precision, empty = (np.append(values, missing)[rows] for values, missing in each)
    return Dates(start, precision, empty, tuple(warnings))


def _settle_order(
    parts: pd.DataFrame, texts: pd.Series, about: str, options: PeriodOptions
) -> None:
    """Take `one` and `two` as day and month or the other way, alike in the whole column."""
    one, two = parts["one"], parts["two"]
    proofs = {"dmy": one.between(13, 31) & (two <= 12), "mdy": two.between(13, 31) & (one <= 12)}
    examples = {order: texts[found].iloc[0] for order, found in proofs.items() if found.any()}
    order, flag = options.date_order, "--date-order (date_order)"
    if order and examples and order not in examples:
        raise InputError(
            f"{about} has {examples.popitem()[1]}, which is not {order}. Check {flag}."
        )
    if not order and len(examples) == 2:
        raise InputError(
            f"{about} has the day first in {examples['dmy']}, and the month first in "
            f"{examples['mdy']}. Correct the dates, or give {flag} to drop those that do not fit."
        )
    # Those who write dots put the day first.
    unclear = (one <= 12) & (two <= 12) & (one != two) & (parts["dotted"] == 0)
    if not order and not examples and unclear.any():
        raise InputError(
            f"In {about}, day and month cannot be told apart, as in {texts[unclear].iloc[0]}. "
            f"Give {flag}: dmy if the day comes first, and mdy if the month does."
        )
    day, month = (two, one) if "mdy" in ([order] if order else examples) else (one, two)
    parts["day"], parts["month"] = parts["day"].fillna(day), parts["month"].fillna(month)


def _joined(parts: pd.DataFrame) -> tuple[Times, NDArray[np.int8]]:
    table = parts[["year", "month", "day", "hour", "minute", "second"]]
    precision = (table.notna().sum(axis=1) - 1).clip(lower=0).to_numpy(np.int8, copy=True)
    year, month, day, hour, minute, second = (
        table.fillna({"month": 1, "day": 1}).fillna(0).to_numpy(np.int64).T
    )
    months = (12 * (year - 1970) + month - 1).astype("M8[M]")
    days = months.astype("M8[D]") + (day - 1)
    real = (year > 0) & (month >= 1) & (month <= 12) & (days.astype("M8[M]") == months)
    seconds = 3600 * hour + 60 * minute + np.minimum(second, 59)
    real &= (seconds <= 86_400) & (minute < 60) & (second <= 60)
    return np.where(real, days.astype("M8[s]") + seconds, _NONE), precision


def _counted(numbers: NDArray[np.float64]) -> tuple[Times, NDArray[Any], NDArray[np.float64]]:
    """Read Excel's days, and Unix time in seconds or milliseconds, from 1973 to 2128."""
    excel = (numbers >= _SERIALS[0]) & (numbers < _SERIALS[1])
    seconds = np.where(numbers >= 1e11, numbers / 1000, numbers)
    unix = (seconds >= 1e8) & (seconds < 5e9)
    start = np.full(len(numbers), _NONE)
    start[excel] = _EXCEL + np.rint(numbers[excel] * 86_400).astype(np.int64)
    start[unix] = seconds[unix].astype(np.int64).astype("M8[s]")
    return start, np.where(excel & (numbers % 1 == 0), DAY, SECOND), np.where(unix, 0, np.nan)


def _converted(start: Times, offset: NDArray[np.float64], zone: str) -> Times:
    """Put the times that state their zone on another zone's clock."""
    zoned, start = ~np.isnan(offset), start.copy()
    universal = pd.DatetimeIndex(start[zoned] - offset[zoned].astype(np.int64), tz="UTC")
    start[zoned] = universal.tz_convert(zone).tz_localize(None).to_numpy()
    return start
