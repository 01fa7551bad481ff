"""Put the points in their districts, read the districts' people, and tabulate the districts."""

import logging
from dataclasses import replace
from typing import Any, get_args

import numpy as np
import pandas as pd

from mcmd_geo.config.districts import NEEDS_DISTRICTS
from mcmd_geo.config.files import DecimalMark
from mcmd_geo.config.spaced import StatisticOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.districts import NOWHERE, RATE_PER, Districts, Polygons, district_table
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.levels import NestedLevels
from mcmd_geo.model.result import MapResult
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files import column_numbers, merge_spellings
from mcmd_geo.sources.files.values.column import Numbers

log = logging.getLogger(__name__)


def in_districts(instance: Instance) -> Instance:
    """Give each point its `district`, if the dataset has any."""
    given = instance.dataset.districts
    if given is None:
        return instance
    if isinstance(given, Polygons):
        names, doubts = _by_polygons(instance, given)
        about: dict[str, Any]
        table, about = given.table, {"source": given.origin, "credit": given.credit}
        nowhere = "in no district"
        if (boundary := instance.dataset.backdrop.boundary) is not None:
            from mcmd_geo.sources.districts.clipping import within_boundary

            table, cut, more = within_boundary(table, boundary, names)
            about, doubts = about | ({"cut": cut} if cut else {}), (*doubts, *more)
    else:
        names, doubts = merge_spellings(instance.dataset.text(given, "district_column").astype(str))
        if not len(distinct := sorted({*names.unique()} - {NOWHERE})):
            raise InputError(f"--district-column (district_column): {given!r} is empty.")
        table, about = pd.DataFrame({"district": distinct}), {"column": given}
        nowhere = f"with no district in {given!r}"
    outside = instance.points["id"][(names == NOWHERE).to_numpy()]
    counts = {"count": len(table)}
    if len(outside):
        table = pd.concat([table, pd.DataFrame({"district": [NOWHERE]})], ignore_index=True)
        if "geometry" in table:
            table.loc[len(table) - 1, "geometry"] = None
        doubts = (
            *doubts,
            f"Points {nowhere}: {len(outside):,} (id {first_few(outside.tolist())}). They "
            "are kept, and counted in the last row of districts.csv, which has no name.",
        )
    points = instance.points.assign(district=names.array)
    districts = Districts(table, counts | about)
    return replace(instance, points=points, districts=districts).warned(*doubts)


def _by_polygons(instance: Instance, polygons: Polygons) -> tuple[pd.Series, tuple[str, ...]]:
    import shapely

    from mcmd_geo.sources.districts.locate import locate

    found, shared = locate(instance.dataset, polygons)
    if (found < 0).all():
        west, south, east, north = shapely.total_bounds(polygons.table["geometry"])
        lon, lat = instance.points[["lon", "lat"]].iloc[0]
        raise InputError(
            f"{polygons.origin}: no point lies in any district. They span longitude {west:.3f} to "
            f"{east:.3f} and latitude {south:.3f} to {north:.3f}, and the first point is at "
            f"{lon:.3f}, {lat:.3f}. Check --district-crs (district_crs) and --input-crs."
        )
    names = pd.Series([*polygons.table["district"], NOWHERE], dtype=str).array.take(found)
    ids = instance.points["id"][shared].tolist()
    doubt = (
        f"Points on a border, or where districts overlap: {len(ids):,} "
        f"(id {first_few(ids)}). Each is counted once, in the smallest of its districts."
    )
    return pd.Series(names), (doubt,) * bool(ids)


def with_population(
    instance: Instance, options: StatisticOptions, mark: DecimalMark | None
) -> Instance:
    """Give each district its people. Rows of one district add up, unless all state one number."""
    column, districts, given = (
        options.district_population,
        instance.districts,
        instance.dataset.districts,
    )
    if not column:
        return instance
    if districts is None:
        raise InputError(f"--district-population (district_population) {NEEDS_DISTRICTS}")
    rows, names = instance.dataset, instance.points["district"]
    if isinstance(given, Polygons):
        rows, names, mark = given.rows, given.rows.points["name"], None
    numbers = _people(rows, column, mark)
    log.info("%s", numbers.describe(column))
    stated = pd.Series(np.where(numbers.values >= 0, numbers.values, np.nan)).groupby(names.array)
    people, differ = stated.max(), stated.nunique() > 1
    if isinstance(given, Polygons):
        people = people.mask(differ, stated.sum(skipna=False))
    elif len(varied := differ[differ].index.drop(NOWHERE, errors="ignore")):
        raise InputError(
            f"--district-population (district_population): {column!r} differs among the points "
            f"of one district ({first_few(varied.tolist())}). Each must state its whole "
            "district's people."
        )
    table = districts.table
    named = (table["district"] != NOWHERE).to_numpy()
    people = np.where(named, people.reindex(table["district"]).to_numpy(float), np.nan)
    if not (people > 0).any():
        raise InputError(
            f"--district-population (district_population): {column!r} has no number above 0."
        )
    lacking = table["district"][named & ~(people > 0)].tolist()
    people[table["district"].isin(districts.about.get("cut", ()))] = np.nan
    doubt = (
        f"Districts with no people in {column!r}, and so no rate: {len(lacking):,} "
        f"({first_few(lacking)})."
    )
    about = {"population_column": column, "rate_per": options.rate_per or RATE_PER}
    districts = Districts(table.assign(population=people), districts.about | about)
    return replace(instance, districts=districts).warned(
        *numbers.warnings, *[doubt] * bool(lacking)
    )


def _people(rows: Dataset, column: str, mark: DecimalMark | None) -> Numbers:
    """Read a column of people. Since they are whole, the mark in `1,500` parts thousands."""
    numbers = column_numbers(rows, column, "district_population", mark)
    if mark or not numbers.warnings:
        return numbers
    for each in get_args(DecimalMark):
        other = column_numbers(rows, column, "district_population", each)
        if np.nansum(other.values) > np.nansum(numbers.values) and not np.nansum(other.values % 1):
            return other
    return numbers


def with_district_table(result: MapResult, districts: Districts | None) -> MapResult:
    """Add the districts' figures to a result."""
    if districts is None:
        return result
    outside = {"outside": int((result.points["district"] == NOWHERE).sum())}
    about = districts.about | (result.summary.districts or {}) | outside
    result = replace(result, summary=replace(result.summary, districts=about))
    result = replace(result, districts=district_table(districts.table, result))
    if isinstance(result.levels, NestedLevels):
        return replace(result, levels=NestedLevels(result, result.levels.owners))
    return replace(
        result, levels=tuple(with_district_table(each, districts) for each in result.levels)
    )
