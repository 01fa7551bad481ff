"""Split a spaced map's disks level by level, halving the spacing each time."""

from collections.abc import Iterator

import numpy as np

from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.disks import runs_of
from mcmd_geo.merge.problem import Problem
from mcmd_geo.merge.spaced.density import densest_first, density_of
from mcmd_geo.merge.spaced.distinct import places_of
from mcmd_geo.merge.spaced.grid import Space, cells_of, conflict_limit, nearest_in_group, sweep

# From the whole Earth to under a decimetre.
MOST_LEVELS = 24
_BLOCKS = 8
_FINENESS = 6
# Where disks hold fewer places than this on average, there is no crowd left to keep whole.
_CROWDS_FROM = 1.5


def finer_levels(problem: Problem, spacing: float, owner: Ints) -> Iterator[Ints]:
    """Yield each point's centre at half the spacing, a quarter and so on, down to single places.

    Centres stay centres, and new ones are taken densest first. A point goes to the nearest new
    centre out of its own disk, so that each disk is a union of the next level's.
    """
    given = np.flatnonzero(owner == np.arange(len(owner)))
    places = places_of(problem, given, owner)
    # Taken block by block, neighbours lie together in memory too.
    order = cells_of(places.xyz, spacing / _BLOCKS)[0]
    rank = np.empty(len(order), np.int64)
    rank[order] = np.arange(len(order))
    xyz, first, of_point = (
        places.xyz.take(order, axis=0),
        places.first[order],
        rank[places.of_point],
    )
    weight, own_weight = places.weight[order], problem.radii[first] ** 2
    # Places of two districts can coincide. Only one of them can then become a centre.
    spot = runs_of(places.xyz)[1][order]
    owner = of_point[owner[first]]
    centres, taken = np.sort(of_point[given]), np.zeros(len(order), np.bool_)
    taken[spot[centres]] = True
    merged, density = np.flatnonzero(owner != np.arange(len(owner))), np.zeros(len(order))
    for level in range(MOST_LEVELS):
        if taken[spot[merged]].all():
            return
        spacing /= 2
        space = Space(xyz, conflict_limit(spacing, problem.sphere))
        if not level or len(merged) > (_CROWDS_FROM - 1) * len(centres):
            crowd = np.sort(np.append(centres, merged))
            density[crowd] = density_of(space.take(crowd), weight[crowd], None, _FINENESS).value
        offered = merged[densest_first(density[merged], own_weight[merged])]
        centres = sweep(space, centres, offered)
        merged = merged[~np.isin(merged, centres, kind="table")]
        nearest, seen = nearest_in_group(space, centres, merged, owner)
        owner[merged], owner[centres] = np.where(nearest < 0, owner[merged], nearest), centres
        taken[spot[centres]] = True
        # A centre that is near no merged point has no say in any finer level.
        centres = np.flatnonzero(seen)
        yield first[owner][of_point]
