"""Name periods, and put them in order."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.periods import GROUPING
from mcmd_geo.sources.dates import Dates, read_dates
from mcmd_geo.sources.dates.forms import MONTHS
from mcmd_geo.sources.dates.reader import Times

MOST_PERIODS = 1000


def labels_of(times: Times) -> list[str]:
    """Write years, months, days or hours as ISO 8601 does, so that they sort."""
    texts = np.datetime_as_string(times).tolist()
    return [text.replace("T", " ") + ":00" * (len(text) == 13) for text in texts]


def check_number(count: int, first: object, last: object) -> None:
    """Refuse more periods than any output could show."""
    if count > MOST_PERIODS:
        raise InputError(
            f"There are {count:,} periods, from {first} to {last}, and a map can have "
            f"{MOST_PERIODS:,}. {GROUPING}"
        )


def every_period(times: Times) -> Times:
    """Return all the years, months, days or hours from the first of these to the last."""
    first, last = times.min(), times.max()
    check_number(int((last - first).astype(np.int64)) + 1, first, last)
    return np.arange(first, last + 1)


def listed_dates(options: PeriodOptions) -> Dates:
    """Return the dates in `periods` in order of time, and refuse whatever else is there."""
    texts = pd.Series(list(options.periods), dtype=str)
    dates = read_dates(texts, "--periods (periods)", options)
    if not dates.known.all():
        raise InputError(
            f"--periods (periods): {texts[~dates.known].iloc[0]!r} is no date. "
            "Write it as 2020, 2020-06 or 2020-06-30."
        )
    order = np.unique(dates.stop, return_index=True)[1]
    if len(order) < len(texts):
        raise InputError(f"--periods (periods): {texts.drop(order).iloc[0]} repeats another date.")
    return Dates(dates.start[order], dates.precision[order], dates.empty)


def own_labels(dates: Dates) -> list[str]:
    """Write each date with its own precision."""
    return [labels_of(dates.floored(unit)[k : k + 1])[0] for k, unit in enumerate(dates.precision)]


def in_order(labels: Sequence[str]) -> list[str] | None:
    """Sort labels by the years and other numbers in them, or as months, if all have such."""
    if all(label.lower().rstrip(".") in MONTHS for label in labels):
        return sorted(labels, key=lambda label: (MONTHS[label.lower().rstrip(".")], label))
    numbers = {label: re.findall(r"\d{1,18}", label) for label in labels}
    keys = {
        label: ([int(n) for n in found if len(n) == 4], [int(n) for n in found])
        for label, found in numbers.items()
    }
    telling = all(numbers.values()) and len({str(key) for key in keys.values()}) == len(labels)
    return sorted(labels, key=keys.__getitem__) if telling else None
