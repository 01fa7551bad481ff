"""What a page counts again whenever its reader switches a category or a period.

A parcel is some points that always count together. On a page that holds the points, each is a
parcel. On any other, a parcel is all of a disk's points of one category, district and run of
periods. static/census.js totals the parcels that count, and no figure of a disk is stored.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.districts import district_rows
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.totals import totals
from mcmd_geo.symbols.disks import Symbols
from mcmd_geo.web.packing import Differences
from mcmd_geo.web.page_tables import PageTables

Columns = dict[str, NDArray[Any]]


def parcel_content(
    tables: PageTables, symbols: Symbols, statistics: Mapping[str, Floats]
) -> dict[str, Any]:
    """Return the parcels' columns, given the points' numbers behind some statistics."""
    keys, amounts = _keys(symbols), _amounts(symbols)
    if tables.complete:
        rows = tables.rows
        return {name: values[rows] for name, values in (keys | amounts).items()} | {
            "length": len(rows),
            "statistics": {name: {"values": values[rows]} for name, values in statistics.items()},
        }
    levels = list(_bundles(tables, keys, amounts, statistics))
    table = {name: np.concatenate([level[name] for level in levels]) for name in levels[0]}
    return {name: table[name] for name in (*keys, *amounts, "count")} | {
        "length": len(table["disk"]),
        "disk": Differences(table["disk"]),
        "statistics": {
            name: {"values": table[name], "known": table.get(f"known {name}")}
            for name in statistics
        },
    }


def _keys(symbols: Symbols) -> Columns:
    """Return what decides whether each point counts, and where."""
    result, keys = symbols.result, Columns()
    if symbols.categories:
        keys["category"] = symbols.categories.codes
    if timeline := result.timeline:
        keys |= {"first": timeline.first, "last": timeline.last}
    if result.districts is not None and "geometry" in result.districts:
        keys["district"] = district_rows(result.districts, result.points["district"])
    return keys


def _amounts(symbols: Symbols) -> Columns:
    """Return what each point adds to its disk: any weight, and its part in the paper's growth."""
    points, summary, amounts = symbols.result.points, symbols.result.summary, Columns()
    if summary.weight_column:
        amounts["weight"] = points["weight"].to_numpy(float)
    radius = points["radius"].to_numpy(float)
    if symbols.categories and not summary.traits.symbolic and np.ptp(radius):
        amounts["bulk"] = (radius / radius.max()) ** summary.growth
    return amounts


def _bundles(
    tables: PageTables, keys: Columns, amounts: Columns, statistics: Mapping[str, Floats]
) -> Iterator[Columns]:
    """Yield the parcels of the disks that each level adds."""
    kind = np.zeros(len(tables.result.points), np.int64)
    for codes in keys.values():
        kind = kind * (int(codes.max()) + 1) + codes
    for level, added, first in zip(tables.levels, tables.tree.added, tables.firsts, strict=True):
        number = np.full(len(level.disks), -1)
        number[added] = first + np.arange(len(added))
        disk = number[level.disk_row]
        rows = np.flatnonzero(disk >= 0)
        parcel, distinct = pd.factorize(disk[rows] * (kind.max() + 1) + kind[rows], sort=True)
        sample = np.zeros(len(distinct), np.int64)
        sample[parcel] = rows
        own = {name: values[rows] for name, values in statistics.items()}
        found = totals(pd.DataFrame(), own, parcel)
        for name, values in own.items():
            if name.startswith(("mean_", "share_")):
                found[f"known {name}"] = np.bincount(parcel[~np.isnan(values)], None, len(sample))
        found |= {name: np.bincount(parcel, values[rows]) for name, values in amounts.items()}
        yield found | {name: codes[sample] for name, codes in (keys | {"disk": disk}).items()}
