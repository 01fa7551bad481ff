"""Count a result's disks and districts again, in one period or in each."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from mcmd_geo.errors import InputError
from mcmd_geo.model.disk_table import disk_table, shortened
from mcmd_geo.model.districts import district_figures, district_rows, district_table
from mcmd_geo.model.levels import NestedLevels, turns_of
from mcmd_geo.model.periods import change_since_first, each_period, long_table
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import COUNTED, is_statistic, totals, weights_of
from mcmd_geo.model.verify_periods import check_periods
from mcmd_geo.runtime.messages import first_few


def period_table(result: MapResult) -> pd.DataFrame:
    """Return the table of `periods.csv`. Without a column of weights, each point weighs 1."""
    points, order = result.points, turns_of(result).argsort()
    weighed = points if "weight" in points else points.assign(weight=1.0)
    figures = [
        totals(counted, result.values, result.disk_row, order=order)
        for counted in each_period(weighed)
    ]
    table = long_table("disk", result.disks["id"], result.summary.periods, figures)
    check_table(result, table, "The table of periods")
    return table


def district_period_table(result: MapResult, given: pd.DataFrame) -> pd.DataFrame:
    """Return the table of `district_periods.csv`, for the result's table of districts."""
    rate_per = (result.summary.districts or {}).get("rate_per")
    figures = [
        district_figures(given, counted, result.values, rate_per)
        for counted in each_period(result.points)
    ]
    table = long_table("district", given["district"], result.summary.periods, figures)
    check_table(result, table, "The table of the districts' periods")
    return table.drop(columns=["km2", "population"], errors="ignore")


def check_table(result: MapResult, table: pd.DataFrame, title: str) -> None:
    """Have the verifier check a table of the disks' periods, or of the districts'."""
    points, timeline, districts = result.points, result.timeline, result.districts
    assert timeline is not None
    key, names, group = "disk", result.disks["id"], result.disk_row
    if key not in table and districts is not None:
        key, names = "district", districts["district"]
        group = district_rows(districts, points[key])
    span = timeline.first, timeline.last
    check_periods(table, key, names, timeline.labels, group, span, weights_of(points), title)


def in_period(result: MapResult, period: object, members: bool = True) -> MapResult:
    """Return the same disks with the figures of another period.

    Drawing needs no lists of `members` and their categories, which take most of the time.
    """
    summary, timeline, label = result.summary, result.timeline, str(period)
    if timeline is None:
        raise InputError("This map has no periods. Give period_column or periods when you solve.")
    if label not in timeline.labels:
        raise InputError(
            f"There is no period {label!r}. They are {first_few(timeline.labels, 12)}."
        )
    if label == summary.period:
        return result
    points = result.points.assign(**{COUNTED: timeline.counts(timeline.labels.index(label))})
    # A stored result may have lost the numbers behind a statistic.
    figures: dict[str, Any] = dict.fromkeys(filter(is_statistic, result.disks), np.nan)
    figures |= totals(points, result.values, result.disk_row)
    radius = (summary.unit_radius or 0) * np.sqrt(figures.get("weight", figures["count"]))
    disks = result.disks.assign(**figures, radius=radius)
    lists = disks.columns.intersection(["members", "mix", *["category"] * (not summary.separate)])
    if members:
        turns, owner = turns_of(result), result.owner
        listed = disk_table(points, owner, radius[result.disk_row], turns, {}, summary.separate)[0]
        disks = disks.assign(**listed.assign(members=shortened(listed["members"]))[lists])
    else:
        disks = disks.drop(columns=lists)
    summary = replace(summary, period=label, largest_disk=int(disks["count"].max()))
    result = with_period_columns(replace(result, points=points, disks=disks, summary=summary))
    if result.districts is not None:
        table = district_table(result.districts, result)
        lost = [name for name in result.districts if name not in table]
        result = replace(result, districts=table.assign(**dict.fromkeys(lost, np.nan)))
    if isinstance(result.levels, NestedLevels):
        return replace(result, levels=NestedLevels(result, result.levels.owners))
    return result


def with_period_columns(result: MapResult) -> MapResult:
    """Say in the table of disks which period it describes, and the change since the first."""
    if not result.summary.periods:
        return result
    disks = result.disks
    now = disks["weight" if "weight" in disks else "count"].to_numpy()
    change = change_since_first(result.points, result.disk_row, now)
    return replace(result, disks=disks.assign(period=result.summary.period, change=change))
