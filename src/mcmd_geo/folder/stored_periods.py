"""Read a result's periods back, and hold their tables against its points."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from mcmd_geo.errors import VerificationError
from mcmd_geo.folder.audit import wrong_figure
from mcmd_geo.folder.names import ASSIGNMENT, DISTRICT_PERIODS, GEOPACKAGE, PERIODS, SUMMARY
from mcmd_geo.model.periods import COLUMNS, FIRST, LAST, Timeline
from mcmd_geo.model.recount import check_table
from mcmd_geo.model.result import MapResult, Summary
from mcmd_geo.model.totals import COUNTED
from mcmd_geo.model.verify import claim


def with_timeline(points: pd.DataFrame, summary: Summary) -> pd.DataFrame:
    """Return the stored points with their periods, if those are the summary's."""
    labels = summary.periods
    if any((name in points) != bool(labels) for name in COLUMNS):
        raise VerificationError(f"{ASSIGNMENT} and {SUMMARY} differ on whether there are periods.")
    if not labels:
        return points
    claim(len(set(labels)) == len(labels), "a period twice")
    claim(summary.period in labels, f"the period {summary.period}, which is none of its periods")
    timeline = Timeline(
        labels, *(pd.Index(labels).get_indexer(points[key]) for key in (FIRST, LAST))
    )
    counted = timeline.counts(labels.index(str(summary.period)))
    wrong = (timeline.first < 0) | (timeline.last < timeline.first)
    wrong |= counted != (points[COUNTED].str.lower() == "true").to_numpy(bool)
    if wrong.any():
        raise VerificationError(f"Point {points['id'][wrong].min()}: its periods do not fit.")
    return points.assign(**timeline.columns() | {COUNTED: counted})


def with_stored_periods(
    result: MapResult, tables: dict[str, pd.DataFrame], folder: Path
) -> MapResult:
    """Verify the stored tables, by file name, and the GeoPackage's layer of periods."""
    if not result.summary.periods:
        return result
    for name, stored in tables.items():
        if (true := result.periods if name == PERIODS else result.district_periods) is not None:
            check_table(result, stored, name)
            _audit_figures(true, stored, name)
    if (folder / GEOPACKAGE).is_file() and result.periods is not None:
        true, layer = result.periods[result.periods["count"] > 0], _layer(folder / GEOPACKAGE)
        _audit_figures(true, layer, GEOPACKAGE)
    if "weight" in result.disks or "change" not in result.disks:
        return result
    return replace(result, disks=result.disks.astype({"change": np.int64}))


def _audit_figures(true: pd.DataFrame, stored: pd.DataFrame, name: str) -> None:
    keys = list(true.columns[:2])
    stored = stored.set_index(keys)
    if not stored.index.is_unique or len(stored) != len(true):
        raise VerificationError(f"{name} does not list each {keys[0]}'s periods.")
    stored = stored.reindex(pd.MultiIndex.from_frame(true[keys]))
    if wrong := wrong_figure(true.iloc[:, 2:], stored, name):
        group, period = true[keys].iloc[wrong[1]]
        raise VerificationError(f"{name} has a wrong {wrong[0]} for {group} in {period}.")


def _layer(path: Path) -> pd.DataFrame:
    import pyogrio

    try:
        layer = pyogrio.read_dataframe(path.absolute(), layer="periods", read_geometry=False)
        return layer.astype({"disk": str, "period": str})
    except (RuntimeError, KeyError, ValueError):
        raise VerificationError(f"{GEOPACKAGE} lacks its layer of periods.") from None


TABLES = {PERIODS: "disk", DISTRICT_PERIODS: "district"}
"""The tables of periods, each with the column that names its groups."""
