"""Find the points' periods in a column of periods, or in columns of start and end."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.periods import Timeline
from mcmd_geo.runtime.messages import first_few, nearest_names
from mcmd_geo.sources.dates import DAY, UNITS, Dates, read_dates
from mcmd_geo.sources.dates.reader import Times
from mcmd_geo.sources.periods import labels

NO_DATE, UNREAD, NO_PERIOD = "no date", "a date that cannot be read", "no period"
BACKWARDS, ELSEWHEN, TOO_COARSE = "ends before it starts", "in none of the periods", "no {}"
# Five digits in this range are Excel's days of 1970 to 2050; others are codes, such as 20191.
_SERIAL = r"(2[6-9]|[34]\d|5[0-4])\d{3}([.,]\d+)?"
_NO_END = r"(?i)present|now|today|current|ongoing|open|active|heute|(.*\D)?9999(\D.*)?"
_CHANCE = 8  # Usual gaps between events, which one in 3,000 exceeds.


class Found(NamedTuple):
    """Periods, the points that have none by reason, and the kind of their source.

    `covered` holds the first and last date, where those leave part of a period without data.
    """

    timeline: Timeline
    faults: dict[str, NDArray[np.bool_]]
    warnings: tuple[str, ...]
    kind: str
    covered: tuple[str, ...] = ()


def from_column(dataset: Dataset, name: str, options: PeriodOptions) -> Found:
    """Take a column as dates if most of its cells are, and else as labels."""
    cells, texts = dataset.column(name, "period_column"), dataset.text(name, "period_column")
    dates = read_dates(cells, repr(name), options)
    if dates.empty.all():
        raise InputError(f"--period-column (period_column): {name!r} is empty.")
    distinct = pd.Series(texts[~dates.empty].unique())
    codes = distinct.str.fullmatch(r"\d{5}").all() and not distinct.str.fullmatch(_SERIAL).all()
    # A year of schools or budgets, such as 2011/12, would pass for a month.
    two_years = distinct.str.extract(r"^\d\d(\d\d)[-/](\d\d)$").astype(float)
    codes = codes or (len(distinct) > 1 and ((two_years[1] - two_years[0]) % 100 == 1).all())
    if options.period_unit or (2 * dates.known.sum() > (~dates.empty).sum() and not codes):
        return _from_dates(dataset, name, _require(dates, texts, "period_column"), options)
    stated = getattr(cells.dtype, "categories", None)
    return _from_labels(
        texts, name, options, stated if getattr(cells.dtype, "ordered", 0) else None
    )


def _from_labels(
    texts: pd.Series, name: str, options: PeriodOptions, stated: pd.Index | None
) -> Found:
    present, warnings = [text for text in texts.unique() if text], []
    if options.periods:
        _refuse_absent([each for each in options.periods if each not in present], present, name)
    order = list(options.periods) or (
        labels.in_order(present)
        if stated is None
        else [s for s in map(str, stated) if s in present]
    )
    if not order and len(present) > 1:
        warnings.append(
            f"The periods are in the order in which they first occur: {first_few(present)}. "
            "List them under --periods (periods) to set it."
        )
    order = order or present
    labels.check_number(len(order), order[0], order[-1])
    period = pd.Index(order, dtype=texts.dtype).get_indexer(texts)
    faults = {NO_PERIOD: (texts == "").to_numpy(bool), ELSEWHEN: period < 0}
    return Found(Timeline(order, period, period), faults, tuple(warnings), "labels")


def _from_dates(dataset: Dataset, name: str, dates: Dates, options: PeriodOptions) -> Found:
    listed = labels.listed_dates(options) if options.periods else None
    known = dates.known
    if options.period_unit:
        unit = UNITS.index(options.period_unit)
    elif listed:
        unit = min(int(listed.precision.max()), len(UNITS) - 1)
    else:
        unit = min(int(np.bincount(dates.precision[known]).argmax()), DAY)
    if listed and (listed.precision < unit).any():
        raise InputError(f"--periods (periods): each must be one {UNITS[unit]}. Write them alike.")
    own, fine = dates.floored(unit), known & (dates.precision >= unit)
    if not fine.any():
        raise InputError(
            f"The dates in {name!r} state no {UNITS[unit]}. Give a longer --period-unit "
            "(period_unit), or longer --periods (periods)."
        )
    periods = np.unique(own[fine])
    # Among events, a period with no row had none. Among surveys, there was no survey.
    events = len(pd.unique(dates.start[fine])) > len(periods) and dataset.points["id"].is_unique
    if listed:
        wanted = np.unique(listed.floored(unit))
        spanned = events & (periods[0] < wanted) & (wanted < periods[-1])
        absent = labels.labels_of(wanted[~np.isin(wanted, periods) & ~spanned])
        _refuse_absent(absent, labels.labels_of(periods), name)
        periods = wanted
    elif events:
        periods = labels.every_period(periods)
    labels.check_number(len(periods), periods[0], periods[-1])
    period = np.minimum(np.searchsorted(periods, own), len(periods) - 1)
    faults = {NO_DATE: dates.empty, UNREAD: ~known, TOO_COARSE.format(UNITS[unit]): ~fine}
    faults[ELSEWHEN] = periods[period] != own
    covered = _partly_covered(dates.start[fine], periods) if events else ()
    doubt = f"The dates run from {' to '.join(covered)}, so the first or last period is not whole."
    timeline = Timeline(labels.labels_of(periods), period, period)
    return Found(timeline, faults, dates.warnings + (doubt,) * bool(covered), "dates", covered)


def _partly_covered(times: Times, periods: Times) -> tuple[str, ...]:
    """Return the first and last time, if chance cannot explain the stretch before or after them."""
    ends = np.array([times.min(), times.max()])
    bare = max(ends[0] - periods[0], periods[-1] + 1 - ends[1])
    usual = (ends[1] - ends[0]) / len(pd.unique(times))
    length = (periods[0] + 1).astype(times.dtype) - periods[0]
    if bare < max(_CHANCE * usual, length / 10):
        return ()
    short = length <= np.timedelta64(1, "D")
    return tuple(str(end).replace("T", " ") for end in ends.astype("M8[m]" if short else "M8[D]"))


def from_spans(dataset: Dataset, options: PeriodOptions) -> Found:
    """Count a point at the end of each listed date by which it has started, and has not ended."""
    start, end = (_dates(dataset, key, options) for key in ("start_column", "end_column"))
    if options.periods:
        listed = labels.listed_dates(options)
    else:
        unit = UNITS.index(options.period_unit or "year")
        times = labels.every_period(
            np.concatenate([d.floored(unit)[d.known] for d in (start, end)])
        )
        precision = np.full(len(times), unit, np.int8)
        listed = Dates(times.astype("M8[s]"), precision, np.zeros(len(times), bool))
    moments = listed.stop
    first = np.where(start.known, np.searchsorted(moments, start.start, "right"), 0)
    last = np.where(end.known, np.searchsorted(moments, end.start, "right"), len(moments)) - 1
    faults = {
        NO_DATE: start.empty & bool(options.start_column),
        UNREAD: (~start.known & ~start.empty) | (~end.known & ~end.empty),
        BACKWARDS: end.stop <= start.start,
        ELSEWHEN: last < first,
    }
    timeline = Timeline(labels.own_labels(listed), first, last)
    return Found(timeline, faults, start.warnings + end.warnings, "spans")


def _dates(dataset: Dataset, key: str, options: PeriodOptions) -> Dates:
    if not (name := getattr(options, key)):
        return read_dates(pd.Series("", dataset.points.index), key, options)
    dates = read_dates(dataset.column(name, key), repr(name), options)
    if key == "end_column":
        open_ended = dataset.text(name, key).str.fullmatch(_NO_END).to_numpy(bool)
        start = np.where(open_ended, np.datetime64("NaT"), dates.start)
        dates = dates._replace(start=start, empty=dates.empty | open_ended)
    still_there = key == "end_column" and options.start_column and dates.empty.all()
    return dates if still_there else _require(dates, dataset.text(name, key), key)


def _require(dates: Dates, texts: pd.Series, key: str) -> Dates:
    """Refuse a column with no date at all, and name some of the cells that are none."""
    unread = first_few([repr(text) for text in texts[~dates.known & ~dates.empty].unique()[:6]])
    if not dates.known.any():
        raise InputError(
            f"--{key.replace('_', '-')} ({key}): {texts.name!r} holds no dates"
            f"{f', but {unread}' * bool(unread)}. Write them as 2020, 2020-06-30 or 30 June 2020."
        )
    doubt = f"These cells of {texts.name!r} are no dates, and their rows are dropped: {unread}."
    return dates._replace(warnings=dates.warnings + (doubt,) * bool(unread))


def _refuse_absent(absent: list[str], present: list[str], name: str) -> None:
    if absent:
        raise InputError(
            f"--periods (periods): no row has {absent[0]} in {name!r}. "
            f"{nearest_names(absent[0], present) * (not absent[0].isdigit())}"
            f"Its periods are {first_few(present, 12)}."
        )
