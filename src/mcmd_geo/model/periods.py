"""Which points count in which period, and the figures of any grouping of them in each.

On a map of periods the points have three more columns. `first_period` and `last_period` are
categoricals of all the periods in order, and a point counts in those two and all between, with its
one weight. `counted` says whether it counts in the period that the result's tables describe, which
is the last unless `MapResult.in_period` chose another. `totals` adds up only the counted points.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.errors import InputError
from mcmd_geo.model.totals import COUNTED, Floats, totals, weights_of

FIRST, LAST = "first_period", "last_period"
COLUMNS = (FIRST, LAST, COUNTED)
MOST_PANELS = 36
GROUPING = (
    "Group the dates with --period-unit (period_unit) year, month or day, or choose some with "
    "--periods (periods)."
)


class Timeline(NamedTuple):
    """The periods in order, and the positions among them of each point's first and last."""

    labels: list[str]
    first: NDArray[np.integer]
    last: NDArray[np.integer]

    def counts(self, period: int) -> NDArray[np.bool_]:
        """Say of each point whether it counts in the period at this position."""
        return (self.first <= period) & (period <= self.last)

    def columns(self) -> dict[str, Any]:
        """Return the points' columns, with the last period counted."""
        kind = pd.CategoricalDtype(pd.Index(self.labels, dtype=str), ordered=True)
        first, last = (pd.Categorical.from_codes(codes, dtype=kind) for codes in self[1:])
        return {FIRST: first, LAST: last, COUNTED: self.counts(len(self.labels) - 1)}


def timeline_of(points: pd.DataFrame) -> Timeline | None:
    """Return the points' periods, if they have any."""
    if FIRST not in points:
        return None
    first, last = points[FIRST].array, points[LAST].array
    return Timeline(first.categories.tolist(), first.codes, last.codes)


def check_view(labels: Sequence[str], view: str | None) -> None:
    """Refuse a picture that these periods cannot have."""
    if view and len(labels) < 1 + (view == "change"):
        raise InputError(
            f"--period-view (period_view): {view} needs more periods, and this map has "
            f"{len(labels)}. Give a --period-column (period_column), or more --periods (periods)."
        )
    if view != "change" and len(labels) > MOST_PANELS:
        raise InputError(
            f"A picture has room for {MOST_PANELS} periods, and there are {len(labels):,}, from "
            f"{labels[0]} to {labels[-1]}. {GROUPING} Or draw the first against the last with "
            "--period-view change, or write no picture: --files map.html periods.csv."
        )


def each_period(points: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Yield the points with each period counted in turn; once, if they have no periods."""
    if (timeline := timeline_of(points)) is None:
        yield points
        return
    for period in range(len(timeline.labels)):
        yield points.assign(**{COUNTED: timeline.counts(period)})


def period_sizes(points: pd.DataFrame, group: NDArray[np.integer]) -> Iterator[NDArray[Any]]:
    """Yield for each period what each group's area shows: its weight, or else its count."""
    for counted in each_period(points[points.columns.intersection([*COLUMNS, "weight"])]):
        found = totals(counted, {}, group)
        yield found.get("weight", found["count"])


def change_since_first(
    points: pd.DataFrame, group: NDArray[np.integer], now: NDArray[Any]
) -> NDArray[Any]:
    """Return by how much each group's size differs from what it was in the first period."""
    first = next(period_sizes(points, group))
    # Sums of the same weights in another order differ in their last digit, and that is no change.
    return np.where(np.isclose(now, first, 1e-12, 0), 0, now - first)


def long_table(
    key: str, names: pd.Series, labels: Sequence[str], figures: Sequence[Mapping[str, NDArray[Any]]]
) -> pd.DataFrame:
    """Return a row for each group and period, from the groups' figures in each period."""
    rows = np.repeat(np.arange(len(names)), len(labels))
    periods = pd.array(list(labels), dtype=str).take(np.tile(np.arange(len(labels)), len(names)))
    columns = {name: np.column_stack([f[name] for f in figures]).ravel() for name in figures[0]}
    return pd.DataFrame({key: names.array.take(rows), "period": periods} | columns)


def weights_once(points: pd.DataFrame, separate: bool) -> Floats:
    """Return the weights by which centres are chosen, in which each place counts once.

    A place weighs what it does in its heaviest period, however the table is laid out. Its points
    of the latest period carry that weight, so that one of them gives the disk its id and name.
    """
    weight, timeline = weights_of(points), timeline_of(points)
    if timeline is None:
        return weight
    x, y = ("x", "y") if points["x"].notna().any() else ("lon", "lat")
    place = pd.factorize(points[x].to_numpy() + 1j * points[y].to_numpy())[0]
    for key in ["district"] * ("district" in points) + ["category"] * separate:
        place = pd.factorize(place + len(points) * points[key].factorize()[0])[0]
    peak, latest = np.zeros((2, place.max() + 1))
    when = np.zeros(len(peak), np.int64)
    for period, size in enumerate(period_sizes(points, place)):
        peak, there = np.maximum(peak, size), size > 0
        latest[there], when[there] = size[there], period
    factor = np.divide(peak, latest, out=np.zeros(len(peak)), where=latest > 0)
    return (
        weight * factor[place] * ((timeline.first <= when[place]) & (when[place] <= timeline.last))
    )
