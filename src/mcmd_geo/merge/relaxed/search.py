"""Improve a relaxed assignment by annealing: disturb one spot, repair it, and keep or undo."""

import math

import numpy as np

from mcmd_geo.merge.compiled import Flags, Ints, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import Disks, apart2, inside2
from mcmd_geo.merge.relaxed.construct import dissolve, grow, orphan, settle_one, trim
from mcmd_geo.merge.relaxed.layout import (
    DISKS,
    HEAD,
    INSIDE2,
    MASS,
    NEXT,
    NONE,
    ORPHANS,
    OWNER,
    Layout,
    commit,
    covering,
    draw,
    make_layout,
    move,
    roll_back,
)

SWAPS = 12
PLACINGS = 400


def anneal(
    disks: Disks, owner: Ints, fixed: Flags, moves: int, heat: float, goal: int, deadline: Deadline
) -> Ints:
    """Return the best assignment met in so many moves, cooling from `heat` to 0."""
    layout = make_layout(disks, owner, fixed.copy(), moves % 1000)
    best = owner.copy()
    _anneal(layout, np.flatnonzero(~fixed[owner]), moves, heat, goal, best, deadline.flag)
    return best


@leaf
def _anneal(
    layout: Layout, free: Ints, moves: int, heat: float, goal: int, best: Ints, stop: Flags
) -> None:
    most = layout.counts[DISKS]
    for step in range(moves):
        before = layout.counts[DISKS]
        if stop[0] or before >= goal:
            break
        # Drawing the loss that is allowed first lets a hopeless repair end early.
        luck = -math.log((1 + draw(layout, 1 << 20)) / (1 << 20))
        least = before - int(luck * heat * (1 - step / moves))
        p = free[draw(layout, len(free))]
        if _disturb(layout, p) and _repair(layout, least):
            commit(layout)
        else:
            roll_back(layout)
        if step % len(free) == 0 and layout.counts[DISKS] > most:
            most = _save(layout, best)
    if layout.counts[DISKS] >= most:
        _save(layout, best)


@leaf
def _save(layout: Layout, best: Ints) -> int:
    for p in range(len(best)):
        best[p] = layout.links[p, OWNER]
    return layout.counts[DISKS]


@leaf
def _disturb(layout: Layout, p: int) -> bool:
    """Select p, shrinking or dissolving the disks in its way; or dissolve it if it is selected."""
    xyz, home = layout.tree.xyz, layout.links[p, OWNER]
    if home == p:
        dissolve(layout, p)
        return True
    move(layout, p, NONE)
    trim(layout, home)
    for at in range(covering(layout, p)):
        c = layout.found[at]
        span2 = apart2(xyz, p, c)
        if span2 >= layout.sizes[c, INSIDE2]:
            continue
        if layout.fixed[c]:
            return False
        own2 = inside2(layout.metric, max(layout.tree.mass[c], layout.tree.mass[p]))
        if span2 < own2 or draw(layout, 3) == 0:
            dissolve(layout, c)
        else:
            _shrink(layout, c, p)
    return grow(layout, p, p, False)


@leaf
def _shrink(layout: Layout, c: int, p: int) -> None:
    """Shed the members of c that are nearest to p until c no longer covers p."""
    xyz, links, mass = layout.tree.xyz, layout.links, layout.sizes[c, MASS]
    for _ in range(PLACINGS + 1):
        if links[c, HEAD] == NONE or apart2(xyz, p, c) >= inside2(layout.metric, mass):
            break
        leaving, least, m = NONE, np.inf, links[c, HEAD]
        while m != NONE:
            closeness = apart2(xyz, m, p) - apart2(xyz, m, c)
            if closeness < least:
                leaving, least = m, closeness
            m = links[m, NEXT]
        mass = max(mass - layout.tree.mass[leaving], layout.tree.mass[c])
        orphan(layout, leaving)
    trim(layout, c)
    if apart2(xyz, p, c) < layout.sizes[c, INSIDE2]:
        dissolve(layout, c)


@leaf
def _repair(layout: Layout, least: int) -> bool:
    swaps = SWAPS
    for _ in range(PLACINGS):
        if not layout.counts[ORPHANS]:
            return layout.counts[DISKS] >= least
        if (
            layout.counts[DISKS] + min(layout.counts[ORPHANS], 2) < least
            or layout.counts[ORPHANS] > PLACINGS
        ):
            return False
        swaps = settle_one(layout, swaps, False)
        if swaps < 0:
            return False
    return False
