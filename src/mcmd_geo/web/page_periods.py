"""A map of periods as the page needs it, which is for all its periods at once."""

from dataclasses import replace

import numpy as np

from mcmd_geo.model.periods import COLUMNS
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import totals, weights_of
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
    if (timeline := result.timeline) is None:
        return symbols.of_levels(levels)
    weight, peaks = weights_of(result.points), [np.zeros(len(level.disks)) for level in levels]
    for period in range(len(timeline.labels)):
        rows = np.flatnonzero(timeline.counts(period))
        for level, peak in zip(levels, peaks, strict=True):
            np.maximum(peak, np.bincount(level.disk_row[rows], weight[rows], len(peak)), out=peak)
    found = symbols.of_levels(
        [
            replace(level, disks=level.disks.assign(**{size_column(result): peak}))
            for level, peak in zip(levels, peaks, strict=True)
        ]
    )
    return [
        replace(each, colouring=symbols.colouring) if level is main else each
        for level, each in zip(levels, found, strict=True)
    ]
