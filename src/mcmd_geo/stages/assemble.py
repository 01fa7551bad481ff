"""Join the tiles' answers into a verified result."""

import logging
from dataclasses import replace

import numpy as np

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.kinds.tabulate import warned
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.kind import Solved, Tile
from mcmd_geo.model.result import MapResult
from mcmd_geo.runtime.progress import step
from mcmd_geo.stages.districts import with_district_table

log = logging.getLogger(__name__)


@step("Verifying the result")
def assemble(
    instance: Instance, tiles: list[Tile], solved: list[Solved], options: SolverOptions
) -> MapResult:
    """Return the verified result of a map and of its zoom levels."""
    answers = [(tile, done.answer) for tile, done in zip(tiles, solved, strict=True)]
    seconds = instance.seconds + _busy_seconds(solved)
    result = instance.kind.assemble(instance, answers, options, seconds)
    seconds = round(result.summary.solve_seconds, 3)
    summary = replace(result.summary, solve_seconds=seconds, tiles=len(tiles))
    result = with_district_table(replace(result, summary=summary), instance.districts)
    if summary.disks == 1 < summary.points and not np.ptp(result.xy, axis=0).any():
        doubt = f"All {summary.points:,} points are in one place. Check the coordinates."
        result = warned(result, doubt)
    log.info("Solved in %s.", summary.work)
    log.info("Verified: %s.", summary)
    return result


def _busy_seconds(solved: list[Solved]) -> float:
    """Return the wall time during which any tile was being solved."""
    total, reached = 0.0, -np.inf
    for began, ended in sorted((done.began, done.ended) for done in solved):
        total, reached = total + max(0.0, ended - max(began, reached)), max(reached, ended)
    return total
