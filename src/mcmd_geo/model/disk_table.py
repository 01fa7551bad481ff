"""The table of selected disks, from the table of points."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from mcmd_geo.model.totals import COUNTED, totals
from mcmd_geo.runtime.ordering import stable_order

SEPARATOR = "; "
LONGEST_CELL = 32_000


def disk_table(
    points: pd.DataFrame,
    owner: NDArray[np.integer],
    grown: NDArray[np.float64],
    turn: NDArray[np.int64],
    values: Mapping[str, NDArray[np.float64]],
    separate: bool,
    rule: Any = "",
    relaxed_because: Any = "",
    *,
    short: bool = False,
) -> tuple[pd.DataFrame, NDArray[np.int64]]:
    """Return the disks, and each point's row among them.

    `grown` holds the selected points' final radii, and `turn` orders each disk's members. The
    last two fill their columns, with one value or with one for each disk. `short` cuts the lists
    of members that a spreadsheet's cell could not hold.
    """
    selected = owner == np.arange(len(owner))
    disk_row = (np.cumsum(selected) - 1)[owner]
    members = stable_order(disk_row * len(owner) + turn)
    rows = np.flatnonzero(selected)
    # Adding in the members' order makes the last digit independent of the row order.
    figures = totals(points, values, disk_row, order=members)
    if COUNTED in points:
        members = members[points[COUNTED].to_numpy()[members]]
    disks = {key: points[key].array.take(rows) for key in ("id", "name", "lon", "lat", "x", "y")}
    disks["radius"], disks["count"] = grown[rows], figures.pop("count")
    disks["members"] = _listed(points, members, disks["count"], short)
    disks["rule"], disks["relaxed_because"] = rule, relaxed_because
    if separate:
        disks["category"] = points["category"].array[selected]
    elif "category" in points:
        mix = pd.DataFrame({"disk": disk_row, "category": points["category"]})
        mix = (mix[points[COUNTED]] if COUNTED in points else mix).value_counts()
        ranked = mix.reset_index().sort_values(["disk", "count", "category"], ascending=[1, 0, 1])
        commonest = ranked.drop_duplicates("disk").set_index("disk")["category"]
        disks["category"] = commonest.reindex(range(len(rows)), fill_value="").array
        counts = ranked["category"].replace("", "unknown") + ": " + ranked["count"].astype(str)
        disks["mix"] = _joined(counts, np.bincount(ranked["disk"], minlength=len(rows)))
    if "district" in points:
        figures["district"] = points["district"].array.take(rows)
    return pd.DataFrame(disks | figures, copy=False), disk_row


def _listed(
    points: pd.DataFrame, members: NDArray[np.int64], counts: NDArray[np.int64], short: bool
) -> pd.Series:
    """Join the names of each disk's members, which come disk by disk. Ids stand in for none."""
    # Even names of one letter overflow a cell with so many.
    most = LONGEST_CELL // (1 + len(SEPARATOR)) + 2
    if short and counts.max() > most:
        runs = np.column_stack([kept := np.minimum(counts, most), counts - kept]).ravel()
        members, counts = members[np.repeat(np.tile([True, False], len(kept)), runs)], kept
    nameless = points["name"] == ""
    names = points["id"] if nameless.all() else points["name"].mask(nameless, points["id"])
    lists = _joined(names.array.take(members), counts)
    return shortened(lists) if short else lists


def shortened(members: pd.Series) -> pd.Series:
    """Cut lists of names that a spreadsheet's cell could not hold."""
    long = members.str.len() > LONGEST_CELL
    return members.mask(long, members[long].str.slice(0, LONGEST_CELL) + "…")


def _joined(texts: pd.Series, counts: NDArray[np.int64]) -> pd.Series:
    """Join the texts of each group, which has so many; they come group by group."""
    offsets = np.append(0, np.cumsum(counts))
    values = pa.chunked_array(
        [pa.array(texts, pa.large_string())], pa.large_string()
    ).combine_chunks()
    lists = pa.LargeListArray.from_arrays(offsets, values)
    return pc.binary_join(lists, pa.scalar(SEPARATOR, pa.large_string())).to_pandas()
