"""Give a dataset's points their periods, and ids that differ."""

from dataclasses import replace

import numpy as np
import pandas as pd

from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.periods import FIRST, LAST, Timeline
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.periods.columns import ELSEWHEN, Found, from_column, from_spans


def with_periods(dataset: Dataset, options: PeriodOptions) -> Dataset:
    """Read the periods from the columns that the options name, if they name any."""
    if options.period_column:
        return in_periods(dataset, from_column(dataset, options.period_column, options))
    if options.date_column:
        return in_periods(dataset, from_spans(dataset, options))
    if options.periods:
        raise InputError(
            "--periods (periods) needs the points' dates. Name a --period-column (period_column), "
            "or a --start-column and an --end-column, or give a file for each: 2015=old.csv."
        )
    return dataset


def in_periods(dataset: Dataset, found: Found) -> Dataset:
    """Drop and count the points that have no period, and give the others theirs."""
    labels, first, last = found.timeline
    undated = 0
    left, warnings = np.ones(len(first), bool), list(found.warnings)
    for reason, faulty in found.faults.items():
        if (count := int((faulty & left).sum())) and reason != ELSEWHEN:
            undated += count
            ids = first_few(dataset.points["id"][faulty[left]].tolist())
            warnings.append(
                f"{count:,} of the {len(first):,} points are left out of every period: {reason} "
                f"(id {ids})."
            )
        dataset, left = dataset.keep(~faulty[left], reason), left & ~faulty
    if not left.any():
        counts = "; ".join(f"{dataset.dropped.get(r, 0):,}: {r}" for r in found.faults)
        raise InputError(
            f"No point counts in {first_few(labels)} ({counts}). Check --periods (periods)."
        )
    points = dataset.points.assign(**Timeline(labels, first[left], last[left]).columns())
    return replace(
        dataset,
        points=points.assign(id=_distinct_ids(points)),
        warnings=(*dataset.warnings, *warnings),
        source=dataset.source
        | {"periods_from": found.kind, "undated": undated, "covered": list(found.covered)},
    )


def _distinct_ids(points: pd.DataFrame) -> pd.Series:
    """Leave an id to its latest point, and call the earlier ones as in `7@2015`."""
    ids = points["id"]
    place, distinct = ids.factorize()
    if len(distinct) == len(ids):
        return ids
    first, last = points[FIRST].array.codes, points[LAST].array.codes
    order = np.lexsort((first, place))
    again = place[order[1:]] == place[order[:-1]]
    earlier, later = order[:-1][again], order[1:][again]
    if len(twice := later[first[later] <= last[earlier]]):
        raise InputError(
            f"The id {ids.iloc[twice[0]]!r} comes twice in the period "
            f"{points[FIRST].iloc[twice[0]]}, and would be counted twice. Keep one row of it with "
            "--where or a shorter --period-unit. If each row is to count, give --id-column none."
        )
    passed, mark = np.zeros(len(ids), bool), "@"
    passed[earlier] = True
    while not (named := ids.mask(passed, ids + mark + points[FIRST].astype(str))).is_unique:
        mark += "@"
    return named
