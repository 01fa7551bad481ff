"""A map of periods as the page needs it, which is for all its periods at once."""

from dataclasses import replace
from functools import reduce

import numpy as np

from mcmd_geo.model.periods import COLUMNS, period_sizes
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import totals
from mcmd_geo.symbols.colour_scale import size_column
from mcmd_geo.symbols.disks import Symbols


def pooled(result: MapResult) -> MapResult:
    """Return a result whose disks hold their points of all periods, to list and to name them."""
    if not result.summary.periods:
        return result
    points = result.points.drop(columns=list(COLUMNS))
    disks = result.disks.assign(**totals(points, {}, result.disk_row))
    summary = replace(result.summary, periods=[], period=None)
    return replace(result, points=points, disks=disks, summary=summary)


def level_symbols(symbols: Symbols, levels: list[MapResult], main: MapResult) -> list[Symbols]:
    """Return the symbols of some levels, with sizes and classes that suit every period."""
    result = symbols.result
    if not result.summary.periods:
        return symbols.of_levels(levels)

    def at_largest(level: MapResult) -> MapResult:
        sizes = reduce(np.maximum, period_sizes(result.points, level.disk_row))
        return replace(level, disks=level.disks.assign(**{size_column(result): sizes}))

    found = symbols.of_levels(list(map(at_largest, levels)))
    return [
        replace(each, colouring=symbols.colouring) if level is main else each
        for level, each in zip(levels, found, strict=True)
    ]
