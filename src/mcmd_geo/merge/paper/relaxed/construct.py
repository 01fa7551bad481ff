"""Give every orphan a disk. This always succeeds.

An orphan joins a disk that covers it, or else is selected. A disk that grows over another centre
dissolves that disk, which is smaller. The sorted radii rise with each step, so the steps end.
"""

import numpy as np

from mcmd_geo.merge.compiled import Flags, Ints, leaf
from mcmd_geo.merge.disks import Disks, apart2, touch2
from mcmd_geo.merge.paper.relaxed.state import (
    HEAD,
    INSIDE2,
    MASS,
    NEXT,
    NONE,
    ORPHANS,
    OWNER,
    State,
    centre_within,
    covering,
    draw,
    make_state,
    move,
    reweigh,
    set_mass,
)

# How many members of a full disk are asked whether they could live elsewhere.
ASKED = 10


def complete(disks: Disks, owner: Ints, patient: bool) -> tuple[Ints, Flags]:
    """Fill in the owners that are -1; also return which of the given disks were left alone.

    If `patient`, full disks pass members on before they grow over a neighbour.
    """
    fixed = owner == np.arange(len(owner))
    state = make_state(disks, owner, fixed, 0)
    _complete(state, np.flatnonzero(owner < 0), 8 if patient else 0)
    return state.links[:, OWNER].copy(), fixed


@leaf
def _complete(state: State, points: Ints, patience: int) -> None:
    for p in points:
        orphan(state, p)
        # Passing members on could cycle, so it is rationed.
        swaps = patience
        while state.counts[ORPHANS]:
            swaps = settle_one(state, swaps, True)


@leaf
def orphan(state: State, p: int) -> None:
    """Take a point from its disk, and queue it."""
    move(state, p, NONE)
    state.orphans[state.counts[ORPHANS]] = p
    state.counts[ORPHANS] += 1


@leaf
def dissolve(state: State, c: int) -> None:
    """Make orphans of all of a disk's members."""
    while state.links[c, HEAD] != NONE:
        orphan(state, state.links[c, HEAD])
    orphan(state, c)
    set_mass(state, c, 0.0)


@leaf
def trim(state: State, c: int) -> None:
    """Make orphans of the members that a disk no longer reaches after it lost others."""
    links, tree = state.links, state.tree
    mass, count, missed = tree.mass[c], 0, 1
    limit2 = 0.0
    while missed:
        limit2, before = touch2(state.metric, mass), count
        mass, count, missed, m = tree.mass[c], 0, 0, links[c, HEAD]
        while m != NONE:
            if apart2(tree.xyz, c, m) < limit2:
                mass, count = mass + tree.mass[m], count + 1
            else:
                missed += 1
            m = links[m, NEXT]
        if count == before:
            break
    m = links[c, HEAD] if missed else NONE
    while m != NONE:
        following = links[m, NEXT]
        if apart2(tree.xyz, c, m) >= limit2:
            orphan(state, m)
        m = following
    reweigh(state, c)


@leaf
def grow(state: State, c: int, p: int, force: bool) -> bool:
    """Add p to the disk at c, or select it if p is c, and dissolve the disks then covered.

    Return False on meeting a fixed disk, unless `force` says to release it.
    """
    move(state, p, c)
    state.fixed[c] = False
    set_mass(state, c, state.sizes[c, MASS] + state.tree.mass[p])
    while True:
        other = centre_within(state, c, state.sizes[c, MASS])
        if other == NONE:
            return True
        if state.fixed[other] and not force:
            return False
        state.fixed[other] = False
        dissolve(state, other)


@leaf
def settle_one(state: State, swaps: int, force: bool) -> int:
    """Place a random orphan; return the swaps left, or -1 if a fixed disk stands in the way."""
    at = draw(state, state.counts[ORPHANS])
    state.counts[ORPHANS] -= 1
    p, state.orphans[at] = state.orphans[at], state.orphans[state.counts[ORPHANS]]
    roomy, full, covered = _hosts(state, p, NONE, force)
    host = roomy if roomy != NONE else full
    if not covered and (host == NONE or centre_within(state, p, state.tree.mass[p]) == NONE):
        host = p
    elif host == NONE:
        return -1
    elif roomy == NONE and swaps and _swap(state, full, p):
        return swaps - 1
    return swaps if grow(state, host, p, force) else -1


@leaf
def _hosts(state: State, p: int, besides: int, force: bool) -> tuple[int, int, bool]:
    """Return the nearest disk with room for p, a random one without, and whether any covers it."""
    roomy, full, covered, nearest, seen = NONE, NONE, False, np.inf, 0
    for at in range(covering(state, p)):
        c = state.found[at]
        span2 = apart2(state.tree.xyz, p, c)
        covered |= span2 < state.sizes[c, INSIDE2]
        if c == besides or span2 >= nearest:
            continue
        if state.fixed[c]:
            full = c if force and full == NONE else full
        elif centre_within(state, c, state.sizes[c, MASS] + state.tree.mass[p]) == NONE:
            roomy, nearest = c, span2
        else:
            seen += 1
            full = c if draw(state, seen) == 0 else full
    return roomy, full, covered


@leaf
def _swap(state: State, c: int, p: int) -> bool:
    """Put p in the place of a member of the full disk c that another disk covers."""
    if state.fixed[c]:
        return False
    mass, leaving, seen = state.tree.mass, NONE, 0
    m = state.links[c, HEAD]
    for _ in range(draw(state, 4 * ASKED)):
        if m != NONE:
            m = state.links[m, NEXT] if state.links[m, NEXT] != NONE else state.links[c, HEAD]
    first = m
    for _ in range(ASKED):
        if m == NONE:
            break
        roomy, full, _covered = _hosts(state, m, c, False)
        fits = mass[m] >= mass[p]
        fits = fits or centre_within(state, c, state.sizes[c, MASS] + mass[p] - mass[m]) == NONE
        if fits and roomy != NONE:
            leaving = m
            break
        if fits and full != NONE:
            seen += 1
            leaving = m if draw(state, seen) == 0 else leaving
        m = state.links[m, NEXT] if state.links[m, NEXT] != NONE else state.links[c, HEAD]
        if m == first:
            break
    if leaving == NONE:
        return False
    orphan(state, leaving)
    move(state, p, c)
    trim(state, c)
    return True
