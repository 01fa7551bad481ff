"""Solve narrow parts exactly by a dynamic programme, far faster than an ILP starts.

A state is a bit set: the points absorbed so far, and the candidates ruled out. Its first free point
must go to some candidate, which gives the next states. Partial assignments that leave the same
choices meet in one state, so the work follows the width of a part and not its length.
"""

import numpy as np

from mcmd_geo.merge.compiled import Flags, Ints, kernel, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.paper.chains import Chains
from mcmd_geo.merge.paper.conflicts import MOST_BITS, conflict_masks, get_bit
from mcmd_geo.merge.paper.groups import Groups

SOLVED, IMPOSSIBLE, OPEN = 0, 1, 2
MOST_WORDS = 30_000_000  # Over all states: 240 MB.


def solve_small(
    chains: Chains, parts: Groups, states: int, deadline: Deadline
) -> tuple[Ints, Ints]:
    """Try each part with at most so many states; return the verdicts and the chosen candidates.

    Points are taken in the order of `parts.rows`.
    """
    verdict = np.full(len(parts.sizes), OPEN)
    chosen = np.zeros(len(chains.point), np.bool_)
    local = np.empty(len(chains.xyz), np.int64)
    local[parts.rows] = np.arange(len(local)) - parts.start[parts.label[parts.rows]]
    _solve_parts(chains, parts, local, states, verdict, chosen, deadline.flag)
    return verdict, np.flatnonzero(chosen)


@kernel
def _solve_parts(
    chains: Chains,
    parts: Groups,
    local: Ints,
    states: int,
    verdict: Ints,
    chosen: Flags,
    stop: Flags,
) -> None:
    entry, centre = np.empty(MOST_BITS, np.int64), np.empty(MOST_BITS, np.int64)
    held = np.zeros(len(local), np.bool_)
    for part in range(len(verdict)):
        rows = parts.rows[parts.start[part] : parts.start[part + 1]]
        count = 0
        for i in rows:
            marked = chains.start[i]
            for e in range(chains.start[i], chains.start[i + 1]):
                if chains.live[e]:
                    if count < MOST_BITS:
                        entry[count], centre[count] = e, i
                    count += 1
                    while marked <= e:
                        held[chains.point[marked]] = True
                        marked += 1
        for i in rows:
            if not held[i]:
                verdict[part] = IMPOSSIBLE
        if verdict[part] == IMPOSSIBLE:
            continue
        if count == 1:
            verdict[part], chosen[entry[0]] = SOLVED, True
        elif len(rows) + count <= MOST_BITS and states and not stop[0]:
            masks, holders = conflict_masks(chains, local, len(rows), entry[:count], centre[:count])
            # Most parts need few states, and clearing room for many would cost more than they do.
            room, most = 4, min(states, MOST_WORDS // masks.shape[1])
            while verdict[part] == OPEN and room < most and not stop[0]:
                room = min(16 * room, most)
                verdict[part] = _search(masks, holders, room, entry, chosen, stop)


@kernel
def _search(masks: Ints, holders: Ints, room: int, entry: Ints, chosen: Flags, stop: Flags) -> int:
    n, words = holders.shape
    state = np.empty((room + 1, words), np.int64)
    value, before = np.zeros(room, np.int64), np.empty(room, np.int64)
    choice, following = np.empty(room, np.int64), np.zeros(room, np.int64)
    slots = np.zeros(2 * room + 1, np.int64)
    # The states whose first free point is p form a list from layer[p]. State 0 is "none".
    layer = np.zeros(n + 1, np.int64)
    for w in range(words):
        state[1, w] = 0
    layer[0], used = 1, 2
    extent, affected = _extents(masks, holders)
    options = np.empty(len(masks), np.int64)
    for p in range(n):
        count = 0
        for c in range(len(masks)):
            if get_bit(holders, p, n + c):
                options[count] = c
                count += 1
        s = layer[p]
        while s:
            if stop[0]:
                return OPEN
            for c in options[:count]:
                if get_bit(state, s, n + c):
                    continue
                key = 0
                for w in range(words):
                    state[used, w] = state[s, w] | masks[c, w]
                    key = (key ^ (key >> 29) ^ state[used, w]) * 6364136223846793005
                slot = (key >> 20) % len(slots)
                while slots[slot] and not _same(state, slots[slot], used):
                    slot = (slot + 1) % len(slots)
                if not slots[slot]:
                    free = p + 1
                    while free < n and get_bit(state, used, free):
                        free += 1
                    if _is_dead_end(state, used, holders, extent, free, affected[c]):
                        continue
                    if used == room:
                        return OPEN
                    slots[slot], following[used], layer[free] = used, layer[free], used
                    used += 1
                if value[s] + 1 > value[slots[slot]]:
                    value[slots[slot]], before[slots[slot]] = value[s] + 1, s
                    choice[slots[slot]] = c
            s = following[s]
    s = layer[n]
    if not s:
        return IMPOSSIBLE
    while s != 1:
        chosen[entry[choice[s]]] = True
        s = before[s]
    return SOLVED


@kernel
def _extents(masks: Ints, holders: Ints) -> tuple[Ints, Ints]:
    """Return the words that hold each point's candidates, and the last point that each affects."""
    n, words = holders.shape
    extent, affected = np.zeros((n, 2), np.int64), np.zeros(len(masks), np.int64)
    for q in range(n):
        for w in range(words):
            if holders[q, w]:
                extent[q, 0], extent[q, 1] = extent[q, 0] if extent[q, 1] else w, w + 1
        for c in range(len(masks)):
            for w in range(extent[q, 0], extent[q, 1]):
                if masks[c, w] & holders[q, w]:
                    affected[c] = q
                    break
    return extent, affected


@leaf
def _is_dead_end(state: Ints, s: int, holders: Ints, extent: Ints, low: int, high: int) -> bool:
    """Say whether a free point from `low` to `high` has no candidate left."""
    for q in range(low, high + 1):
        if not get_bit(state, s, q):
            w = extent[q, 0]
            while w < extent[q, 1] and not holders[q, w] & ~state[s, w]:
                w += 1
            if w == extent[q, 1]:
                return True
    return False


@leaf
def _same(bits: Ints, a: int, b: int) -> bool:
    w = 0
    while w < bits.shape[1] and bits[a, w] == bits[b, w]:
        w += 1
    return w == bits.shape[1]
