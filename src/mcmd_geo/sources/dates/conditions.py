"""Conditions of `where` on a column of dates."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.conditions import DATE, Condition
from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.dates.forms import parts_of
from mcmd_geo.sources.dates.reader import read_dates


def is_about_dates(cells: pd.Series, value: str) -> bool:
    """Say whether a value is a date, or is a year beside cells that hold longer dates."""
    if not re.fullmatch(r"[12]\d{3}", value):
        return bool(DATE.fullmatch(value))
    texts = pd.Series(cells.dropna().unique()[:1000]).astype(str)
    years, longer = texts.str.fullmatch(r"[12]\d{3}"), texts.str.fullmatch(DATE.pattern)
    return bool(longer.any() and 2 * (years | longer).sum() > (texts != "").sum())


def compare_dates(
    cells: pd.Series, condition: Condition, options: PeriodOptions
) -> tuple[NDArray[np.bool_], list[str]]:
    """Say of each cell whether it is before, within or after a date, as the condition asks.

    A date is a span, so `<=2020` holds to the end of that year. `!=` is answered as `=` is.
    """
    value = pd.Series([condition.value or ""])
    if not options.time_zone and parts_of(value)["offset"].notna().all():
        options = options.model_copy(update={"time_zone": "UTC"})
    limit = read_dates(value, "--where (where)", options)
    if not limit.known.all():
        raise InputError(
            f"--where (where): {condition.value} is no date. Write it as 2020-06 or 2020-06-30."
        )
    dates = read_dates(cells, repr(condition.key), options)
    before, after = dates.start < limit.start, dates.start >= limit.stop
    holds = {"<": before, "<=": ~after, ">": after, ">=": ~before}
    doubts, unread = list(dates.warnings), cells[~dates.known & ~dates.empty]
    if len(unread):
        doubts.append(
            f"{condition.key} is no date in {len(unread):,} of the points: "
            f"{first_few(unread.unique().tolist())}."
        )
    return holds.get(condition.operator, ~before & ~after) & dates.known, doubts
