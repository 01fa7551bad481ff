"""Improve a relaxed assignment by annealing: disturb one spot, repair it, and keep or undo."""

import math

import numpy as np

from mcmd_geo.merge.compiled import Flags, Ints, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import Disks, apart2, inside2
from mcmd_geo.merge.paper.relaxed.construct import dissolve, grow, orphan, settle_one, trim
from mcmd_geo.merge.paper.relaxed.state import (
    DISKS,
    HEAD,
    INSIDE2,
    MASS,
    NEXT,
    NONE,
    ORPHANS,
    OWNER,
    State,
    commit,
    covering,
    draw,
    make_state,
    move,
    roll_back,
)

SWAPS = 12
PLACINGS = 400


def anneal(
    disks: Disks, owner: Ints, fixed: Flags, moves: int, heat: float, goal: int, deadline: Deadline
) -> Ints:
    """Return the best assignment met in so many moves, cooling from `heat` to 0."""
    state = make_state(disks, owner, fixed.copy(), moves % 1000)
    best = owner.copy()
    _anneal(state, np.flatnonzero(~fixed[owner]), moves, heat, goal, best, deadline.flag)
    return best


@leaf
def _anneal(
    state: State, free: Ints, moves: int, heat: float, goal: int, best: Ints, stop: Flags
) -> None:
    most = state.counts[DISKS]
    for step in range(moves):
        before = state.counts[DISKS]
        if stop[0] or before >= goal:
            break
        # Drawing the loss that is allowed first lets a hopeless repair end early.
        luck = -math.log((1 + draw(state, 1 << 20)) / (1 << 20))
        least = before - int(luck * heat * (1 - step / moves))
        p = free[draw(state, len(free))]
        if _disturb(state, p) and _repair(state, least):
            commit(state)
        else:
            roll_back(state)
        if step % len(free) == 0 and state.counts[DISKS] > most:
            most = _save(state, best)
    if state.counts[DISKS] >= most:
        _save(state, best)


@leaf
def _save(state: State, best: Ints) -> int:
    for p in range(len(best)):
        best[p] = state.links[p, OWNER]
    return state.counts[DISKS]


@leaf
def _disturb(state: State, p: int) -> bool:
    """Select p, shrinking or dissolving the disks in its way; or dissolve it if it is selected."""
    xyz, home = state.tree.xyz, state.links[p, OWNER]
    if home == p:
        dissolve(state, p)
        return True
    move(state, p, NONE)
    trim(state, home)
    for at in range(covering(state, p)):
        c = state.found[at]
        span2 = apart2(xyz, p, c)
        if span2 >= state.sizes[c, INSIDE2]:
            continue
        if state.fixed[c]:
            return False
        own2 = inside2(state.metric, max(state.tree.mass[c], state.tree.mass[p]))
        if span2 < own2 or draw(state, 3) == 0:
            dissolve(state, c)
        else:
            _shrink(state, c, p)
    return grow(state, p, p, False)


@leaf
def _shrink(state: State, c: int, p: int) -> None:
    """Shed the members of c that are nearest to p until c no longer covers p."""
    xyz, links, mass = state.tree.xyz, state.links, state.sizes[c, MASS]
    for _ in range(PLACINGS + 1):
        if links[c, HEAD] == NONE or apart2(xyz, p, c) >= inside2(state.metric, mass):
            break
        leaving, least, m = NONE, np.inf, links[c, HEAD]
        while m != NONE:
            closeness = apart2(xyz, m, p) - apart2(xyz, m, c)
            if closeness < least:
                leaving, least = m, closeness
            m = links[m, NEXT]
        mass = max(mass - state.tree.mass[leaving], state.tree.mass[c])
        orphan(state, leaving)
    trim(state, c)
    if apart2(xyz, p, c) < state.sizes[c, INSIDE2]:
        dissolve(state, c)


@leaf
def _repair(state: State, least: int) -> bool:
    swaps = SWAPS
    for _ in range(PLACINGS):
        if not state.counts[ORPHANS]:
            return state.counts[DISKS] >= least
        if (
            state.counts[DISKS] + min(state.counts[ORPHANS], 2) < least
            or state.counts[ORPHANS] > PLACINGS
        ):
            return False
        swaps = settle_one(state, swaps, False)
        if swaps < 0:
            return False
    return False
