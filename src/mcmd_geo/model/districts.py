"""The districts that points are counted in, and the table of their figures."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.dataset import LONLAT, Dataset
from mcmd_geo.model.totals import Floats, totals

if TYPE_CHECKING:
    from mcmd_geo.model.result import MapResult

NOWHERE = ""
"""The district of a point that lies in none."""
RATE_PER = 10_000.0
GIVEN = ("km2", "population", "geometry")
"""The columns of the table that the points do not decide."""
CONSTANT = ("district", "disks", *GIVEN)
"""Those that are the same in every period."""


@dataclass(frozen=True)
class Polygons:
    """Districts as their source gave them.

    Attributes
    ----------
    table
        One row a district: its unique name as `district`, `km2`, and `geometry` in longitude and
        latitude.
    shapes, crs
        The same areas in their own CRS, where their borders are exactly as they were drawn.
    rows
        The source's rows with their columns. A row's `name` is that of its district.
    origin, credit
        The name of the source, and the credit that it is known to require.
    """

    table: pd.DataFrame
    shapes: NDArray[np.object_]
    crs: str
    rows: Dataset
    origin: str
    credit: str = ""


@dataclass(frozen=True)
class Districts:
    """A map's districts, on their way to its result.

    Attributes
    ----------
    table
        The column `district`, and those of `GIVEN` that are known.
    about
        What the summary says of them.
    """

    table: pd.DataFrame
    about: dict[str, Any]


def district_rows(table: pd.DataFrame, names: pd.Series) -> NDArray[np.intp]:
    """Return the row in a table of districts of each of these names, or -1."""
    codes, distinct = names.factorize()
    return pd.Index(table["district"]).get_indexer(distinct)[codes]


def district_figures(
    given: pd.DataFrame,
    points: pd.DataFrame,
    values: Mapping[str, Floats],
    rate_per: float | None,
) -> dict[str, NDArray[Any]]:
    """Return each district's totals of some points, and its density and rate as far as they apply.

    Density and rate are those of the weight, if the points have one, and else of the count.
    """
    found = totals(points, values, district_rows(given, points["district"]), len(given))
    figures: dict[str, NDArray[Any]] = {
        key: found.pop(key) for key in ("count", "weight") if key in found
    }
    amount = figures.get("weight", figures["count"])
    for base, ratio, factor in (("km2", "per_km2", 1.0), ("population", "rate", rate_per)):
        if base in given:
            figures[base] = size = given[base].to_numpy(float)
            figures[ratio] = amount * (factor or RATE_PER) / np.where(size > 0, size, np.nan)
    return figures | found


def disk_counts(table: pd.DataFrame, disks: pd.DataFrame) -> NDArray[np.intp]:
    """Return how many of the disks have their centre in each district of a table."""
    return np.bincount(district_rows(table, disks["district"]), minlength=len(table))


def district_table(given: pd.DataFrame, result: MapResult) -> pd.DataFrame:
    """Return the table of `districts.csv`, as a GeoDataFrame if the districts have polygons."""
    rate_per = (result.summary.districts or {}).get("rate_per")
    figures = district_figures(given, result.points, result.values, rate_per)
    table = pd.DataFrame({"district": given["district"].array} | figures)
    table.insert(2 + ("weight" in table), "disks", disk_counts(given, result.disks))
    if "geometry" not in given:
        return table
    from geopandas import GeoDataFrame

    return GeoDataFrame(table, geometry=np.asarray(given["geometry"]), crs=LONLAT)


def drawn_districts(result: MapResult) -> pd.DataFrame | None:
    """Return the rows of a result's districts that have polygons, if there are any."""
    table = result.districts
    if table is None or "geometry" not in table:
        return None
    return table[table["district"] != NOWHERE]
