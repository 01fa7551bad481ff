"""Give a spaced map its nested levels."""

import logging
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.merge.problem import Problem
from mcmd_geo.model import verify_spaced
from mcmd_geo.model.instance import rank_of
from mcmd_geo.model.levels import NestedLevels
from mcmd_geo.model.periods import period_sizes, weights_once
from mcmd_geo.model.result import SPACED, MapResult
from mcmd_geo.model.totals import totals
from mcmd_geo.runtime.progress import reached, step

log = logging.getLogger(__name__)


@step("Making the zoom levels")
def add_levels(result: MapResult, spacing: float) -> MapResult:
    """Return a result with verified levels, down to single places."""
    from mcmd_geo.merge.spaced.nesting import finer_levels

    xy, owner = result.xy, result.owner
    rank, owners = rank_of(result.points, xy), [owner.astype(np.int32)]
    radii = np.sqrt(weights_once(result.points, result.summary.separate))
    for rows in result.groups:
        problem = Problem(xy[rows], radii[rows], rank[rows], 2.0, result.summary.sphere)
        depth = 0
        for depth, level in enumerate(
            finer_levels(problem, spacing, np.searchsorted(rows, owner[rows])), 1
        ):
            reached(f"level {depth}")
            if len(rows) == len(xy):
                owners.append(level.astype(np.int32))
                continue
            if depth == len(owners):
                owners.append(owners[-1].copy())
            owners[depth][rows] = rows[level]
        # A category that is down to single places stays so at the deeper levels of others.
        for deeper in owners[depth + 1 :]:
            deeper[rows] = owners[depth][rows]
    spacings = [spacing / 2**depth for depth in range(len(owners))]
    result = nested(result, owners[:0:-1], spacings[:0:-1])
    log.info("Verified the nested zoom levels, %d in all.", len(result.levels))
    return result


@step("Verifying the zoom levels")
def nested(result: MapResult, owners: list[NDArray[Any]], spacings: list[float]) -> MapResult:
    """Return a spaced result with these levels, finest first, once they are verified."""
    xy, owner, ids, summary = result.xy, result.owner, result.points["id"], result.summary
    for rows in result.groups:
        local: NDArray[Any] = np.full(len(xy) + 1, -1, np.int32)
        local[rows] = np.arange(len(rows))
        own = ids if len(rows) == len(xy) else ids.iloc[rows]
        verify_spaced.check_nesting(
            xy[rows],
            local[owner[rows]],
            zip(
                spacings,
                owners if len(rows) == len(xy) else [local[o[rows]] for o in owners],
                strict=True,
            ),
            sphere=summary.sphere,
            label=own.iloc.__getitem__,
            crowded=np.flatnonzero(own.isin(summary.crowded)),
        )
    figures = [_figures(result, *level) for level in zip(owners, spacings, strict=True)]
    result = replace(result, summary=replace(summary, zoom_levels=figures))
    return replace(result, levels=NestedLevels(result, owners))


def _figures(result: MapResult, owner: NDArray[np.int32], spacing: float) -> dict[str, Any]:
    """Sum up a level. Its disks are as large as lets the two heaviest stand one spacing apart."""
    points, centres = len(owner), owner == np.arange(len(owner), dtype=owner.dtype)
    widest = 0.0
    for sizes in period_sizes(result.points, owner):
        heaviest = sizes.argmax()
        roots = np.sqrt([sizes[heaviest], np.delete(sizes, heaviest).max(initial=0)])
        widest = max(widest, float(roots[0] if result.summary.overlap else roots.sum()))
    unit, disks = spacing / widest, int(np.count_nonzero(centres))
    plain = "weight" not in result.points and not result.summary.periods
    counts = sizes if plain else totals(result.points, {}, owner)["count"]
    return {
        "spacing": spacing,
        "unit_radius": unit,
        "radius": None if "weight" in result.points else unit,
        "disks": disks,
        "largest_disk": int(counts.max()),
        # Levels are not searched, so nothing better is known.
        "upper_bound": points,
        "status": "optimal" if disks == points else "feasible",
        "rule": SPACED,
        "relaxed_disks": {},
        "collapsed": False,
    }
