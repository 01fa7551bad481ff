"""What a picture shows of a map's periods: a panel for each, or the change from first to last."""

from dataclasses import replace

import numpy as np

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.levels import lost_statistics
from mcmd_geo.model.periods import check_view
from mcmd_geo.model.recount import in_period
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import COUNTED
from mcmd_geo.symbols.change import change_scene
from mcmd_geo.symbols.disks import decide_symbols
from mcmd_geo.symbols.ground.footprints import footprints
from mcmd_geo.symbols.scene import Scene, build_scene


def picture_scene(result: MapResult, style: StyleOptions, level: bool = True) -> Scene:
    """Prepare a result for a picture, in the style's view of its periods if it has any."""
    check_view(result.summary.periods, style.period_view)
    check_statistics(result, style)
    if not result.summary.periods:
        return build_scene(result, style, level)
    return (change_scene if style.period_view == "change" else _panels)(result, style, level)


def check_statistics(result: MapResult, style: StyleOptions) -> None:
    """Refuse a statistic that is known for one period only, and would pass for missing data."""
    wanted = {(column or "").casefold() for column in (style.colour_by, style.shade_by)}
    for name in lost_statistics(result) if result.summary.periods else ():
        if name.casefold() in wanted:
            raise InputError(
                f"{name} cannot be drawn for each period, since this result was saved without its "
                "points' numbers. Make it again with disks.gpkg or points.parquet among its files."
            )


def _panels(result: MapResult, style: StyleOptions, level: bool) -> Scene:
    """Return a scene with each disk at its largest, which the frame and the key must suit."""
    each = [in_period(result, label, members=False) for label in result.summary.periods]
    columns = result.disks.columns.intersection(["radius", "count", "weight"])
    peaks = {key: np.max([then.disks[key] for then in each], axis=0) for key in columns}
    symbols = decide_symbols(result, style)
    pooled = result.points.assign(**{COUNTED: True})
    largest = replace(result, points=pooled, disks=result.disks.assign(**peaks))
    whole = build_scene(largest, style, level, symbols)
    factor = min(footprints(then, whole.view, style.symbol_scale).factor for then in each)
    whole = replace(
        whole,
        disks=footprints(whole.result, whole.view, factor),
        symbols=replace(symbols, result=whole.result),
    )
    panels = (
        replace(
            whole,
            result=then,
            disks=footprints(then, whole.view, factor),
            counts=then.disks["count"].to_numpy(np.int64),
            giant=np.zeros(len(then.disks), bool),
            symbols=whole.symbols.in_period(then),
            whole=whole,
        )
        for then in each
    )
    return replace(whole, periods=tuple(panels))
