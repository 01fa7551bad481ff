"""Check a table of periods against the points, counting in another way than `totals` does."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.errors import VerificationError
from mcmd_geo.model.verify import Floats, Ints


def check_periods(
    table: pd.DataFrame,
    key: str,
    names: pd.Series,
    labels: Sequence[str],
    group: Ints,
    span: tuple[NDArray[np.integer], NDArray[np.integer]],
    weight: Floats,
    title: str,
) -> None:
    """Demand one row for each group and period, with the count and weight of its points then.

    The column `key` holds the groups' `names`, and `span` the positions among the `labels`
    of each point's first and last period.
    """
    first, last = span
    if not ((first >= 0) & (first <= last) & (last < len(labels))).all():
        raise VerificationError("A point's periods are not the map's, or are out of order.")
    row = pd.Index(names).get_indexer(table[key])
    period = pd.Index(labels).get_indexer(table["period"])
    cells = np.sort(row * len(labels) + period)
    whole = np.array_equal(cells, np.arange(len(names) * len(labels)))
    if not whole or min(row.min(), period.min()) < 0:
        raise VerificationError(f"{title} lacks its one row for each {key} and period.")
    for column, amounts in (("count", np.ones(len(group))), ("weight", weight)):
        if column not in table:
            continue
        # A point comes in its first period, and goes after its last.
        steps = np.zeros((len(names), len(labels) + 1))
        np.add.at(steps, (group, first), amounts)
        slack = 1e-11 * steps.sum(axis=1)[row]
        np.subtract.at(steps, (group, last.astype(np.int64) + 1), amounts)
        true = steps.cumsum(axis=1)[row, period]
        if len(wrong := np.flatnonzero(~(np.abs(table[column].to_numpy(float) - true) <= slack))):
            name, label = table[key].iloc[wrong[0]], table["period"].iloc[wrong[0]]
            raise VerificationError(
                f"{title} has a wrong {column} for {key} {name} in {label}: its points come to "
                f"{true[wrong[0]]:.12g}."
            )
