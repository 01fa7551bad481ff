"""The levels that the page and the tiles show: their order and their figures."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.levels import NestedLevels, level_totals
from mcmd_geo.model.result import MapResult
from mcmd_geo.symbols.colour_scale import size_column
from mcmd_geo.typography.labels import METRES_PER_POINT, solved_scale

PIXELS_PER_POINT = 96 / 72
# A level gives way to a finer one once that one's centres are so many pixels apart or, under the
# paper's rule, its single disks have this radius.
_READABLE_SPACING, _READABLE_RADIUS = 22.0, 5.0


def readable_scale(result: MapResult) -> float:
    """Return the scale, in pixels to the metre, from which a solution reads well."""
    summary = result.summary
    if summary.traits.labelled:
        return PIXELS_PER_POINT / (solved_scale(summary) * METRES_PER_POINT)
    if summary.spacing:
        return _READABLE_SPACING / summary.spacing
    return _READABLE_RADIUS / float(result.points["radius"].median())


def ordered_levels(result: MapResult, most_disks: float = math.inf) -> list[MapResult]:
    """Return the result, and its other levels that have not too many disks, coarsest first."""
    levels, figures = [result], result.summary.zoom_levels
    for index in range(len(result.levels)):
        if figures[index]["disks"] > most_disks:
            continue
        if isinstance(result.levels, NestedLevels):
            levels.append(lean_level(result, result.levels.owners[index], figures[index]))
        elif not math.isclose(readable_scale(result.levels[index]), readable_scale(result)):
            levels.append(result.levels[index])
    return sorted(levels, key=readable_scale)


def lean_level(result: MapResult, owner: NDArray[np.int32], figures: dict[str, Any]) -> MapResult:
    """Return only a nested level's numbers, so that twenty levels of a large map fit in memory."""
    rows = np.arange(len(owner), dtype=np.int32)
    disk_row = (np.cumsum(owner == rows) - 1)[owner]
    disks = level_totals(result, disk_row)
    disks["radius"] = figures["unit_radius"] * np.sqrt(disks[size_column(result)])
    return replace(
        result,
        points=pd.DataFrame({"id": rows, "disk": owner}, copy=False),
        disks=pd.DataFrame(disks, copy=False),
        disk_row=disk_row,
        summary=replace(result.summary, **figures, nested_level=True),
    )
