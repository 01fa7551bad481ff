"""The figures of any grouping of the points, be it into disks, zoom levels or anything else."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]
STATISTICS = ("sum", "mean", "min", "max", "share")
COUNTED = "counted"
"""On a map of periods, the points' column that says which count in the period at hand."""


def weights_of(points: pd.DataFrame) -> Floats:
    """Return each point's weight, which is 1 unless a column gave it."""
    return points["weight"].to_numpy(float) if "weight" in points else np.ones(len(points))


def counted_weights(points: pd.DataFrame) -> Floats:
    """Return what each point adds to its disk's area, which is nothing outside its periods."""
    weight = weights_of(points)
    return weight * points[COUNTED].to_numpy() if COUNTED in points else weight


def is_statistic(column: str) -> bool:
    """Tell a column of statistics by the word that heads its name."""
    return column.partition("_")[0] in STATISTICS


def totals(
    points: pd.DataFrame,
    values: Mapping[str, Floats],
    group: NDArray[np.integer],
    groups: int = 0,
    order: NDArray[np.int64] | slice = slice(None),
) -> dict[str, NDArray[Any]]:
    """Return each group's `count`, any `weight`, and its statistics. NaN stands for no number.

    On a map of periods only the counted points are added up, so that no figure spans periods.

    Parameters
    ----------
    points, values
        The points, and their numbers for each statistic, such as `mean_price`.
    group, groups
        Each point's group, and how many there are if the last ones may be empty.
    order
        The points to add up, in the order that is to decide the last digit of their sums.
    """
    if COUNTED in points:
        groups, counted = max(groups, int(group.max(initial=-1)) + 1), points[COUNTED].to_numpy()
        order = np.flatnonzero(counted) if isinstance(order, slice) else order[counted[order]]
    group = group[order]
    found: dict[str, NDArray[Any]] = {"count": np.bincount(group, minlength=groups)}
    size = len(found["count"])
    weights = {"weight": weights_of(points)} if "weight" in points else {}
    for column, given in (weights | dict(values)).items():
        statistic, numbers = column.partition("_")[0], given[order]
        if statistic in ("min", "max"):
            found[column] = np.full(size, np.nan)
            (np.fmin if statistic == "min" else np.fmax).at(found[column], group, numbers)
            continue
        found[column] = np.bincount(group, np.nan_to_num(numbers), size).astype(float)
        if statistic in ("mean", "share"):
            known = np.bincount(group, ~np.isnan(numbers), size)
            found[column] /= np.where(known > 0, known, np.nan)
    return found
