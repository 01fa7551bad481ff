"""Build a result's tables and summary from a verified assignment."""

import logging
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.disk_table import disk_table
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.periods import COLUMNS, timeline_of
from mcmd_geo.model.result import MapResult, Summary

log = logging.getLogger(__name__)


def figures_of(points: int, disks: int, bound: int) -> dict[str, Any]:
    """Return the counts of an answer, which is optimal only if it meets its bound."""
    status = "optimal" if disks == bound else "feasible"
    return {"points": points, "disks": disks, "upper_bound": bound, "status": status}


def work_of(parts: int, settled: Counter[str]) -> dict[str, Any]:
    """Return the number of parts, and those that each solver settled, most first."""
    ranked = sorted((+settled).items(), key=lambda each: (-each[1], each[0]))
    return {"parts": parts, "settled_by": dict(ranked)}


def tabulate(
    instance: Instance,
    owner: NDArray[np.int64],
    radii: NDArray[np.float64],
    grown: NDArray[np.float64],
    turn: NDArray[np.int64],
    rules: tuple[Any, Any],
    bound: int,
    **figures: Any,
) -> MapResult:
    """Return a result. `rules` fills the disks' columns `rule` and `relaxed_because`.

    `grown` and `turn` are as `disk_table` takes them, and `figures` go into the summary.
    """
    dataset, given = instance.dataset, instance.points
    own = {"radius": radii, "disk": given["id"].array.take(owner)}
    more = {key: given[key] for key in ("category", "weight", "district", *COLUMNS) if key in given}
    points: pd.DataFrame = given[["id", "name", "lon", "lat", "x", "y"]].assign(**own, **more)
    disks, disk_row = disk_table(
        points,
        owner,
        grown,
        turn,
        instance.values,
        instance.separate,
        *rules,
        short=instance.kind.traits.symbolic,
    )
    if timeline := timeline_of(points):
        figures |= {"periods": timeline.labels, "period": timeline.labels[-1]}
    summary = Summary(
        **figures_of(len(points), len(disks), bound),
        crs=instance.crs,
        radius=float(radii[0]) if radii.min() == radii.max() and "weight" not in more else None,
        largest_disk=int(disks["count"].max()),
        chosen=list(instance.chosen),
        category=instance.category,
        category_mode="separate" if instance.separate else "mix",
        dropped=dataset.dropped,
        dropped_rows=dataset.dropped_rows,
        warnings=[*dataset.warnings, *instance.warnings],
        source=dataset.source,
        **figures,
    )
    return MapResult(
        points, disks, disk_row, summary, dataset.backdrop, (), dataset.attributes, instance.values
    )


def warned(result: MapResult, *warnings: str) -> MapResult:
    """Log warnings, and add them to a result's summary."""
    for warning in warnings:
        log.warning("%s", warning)
    summary = replace(result.summary, warnings=[*result.summary.warnings, *warnings])
    return replace(result, summary=summary)
