"""Drop the candidates that no proper assignment can use, and split the rest into parts."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import apart2
from mcmd_geo.merge.paper.chains import PROBES, Chains
from mcmd_geo.merge.paper.groups import Groups, find, groups_of, link
from mcmd_geo.merge.paper.tree import Tree, build_tree, list_ball


class _Index(NamedTuple):
    onward: Ints  # A forest whose root is the next live entry.
    first: Ints  # The chains that hold point q are holders[first[q]:first[q] + held[q]].
    held: Ints
    holders: NDArray[np.int32]  # The chain, and the entry.
    # By point, for the chain under test: the point's entry, and the first entry and the cover at
    # which the taker last found for it conflicts.
    place: Ints
    safe: Ints
    safe2: Floats


def drop_impossible(chains: Chains, deadline: Deadline) -> None:
    """Drop each candidate that leaves a nearby point without a taker, until none does.

    Every point outside a chosen candidate belongs to another one, which shares no member with it
    and is centre-disjoint from it. Dropping is therefore safe, also if time cuts it short. What is
    dropped in one island does not depend on the others.
    """
    n, size = len(chains.xyz), len(chains.point)
    live_at = np.where(np.append(chains.live, True), np.arange(size + 1), size)
    onward = np.minimum.accumulate(live_at[::-1])[::-1].copy()
    count = np.bincount(chains.point, minlength=n)
    held, place, safe, changed = np.zeros((4, n), np.int64)
    holders = np.empty((size, 2), np.int32)
    index = _Index(onward, np.cumsum(count) - count, held, holders, place - 1, safe, np.zeros(n))
    _filter(chains, index, changed, deadline.flag)


@leaf
def _filter(chains: Chains, index: _Index, changed: Ints, stop: Flags) -> None:
    for i in range(len(changed)):
        for entry in range(chains.start[i], chains.start[i + 1]):
            q = chains.point[entry]
            at = index.first[q] + index.held[q]
            index.holders[at, 0], index.holders[at, 1] = i, entry
            index.held[q] += 1
    # `changed` holds the last round in which each point lost a possible taker.
    now, latest = 0, 0
    while latest == now:
        now += 1
        for i in range(len(changed)):
            low, high = chains.start[i], chains.start[i + 1]
            placed, dropped = False, low - 1
            entry = find(index.onward, low)
            while entry < high:
                if stop[0]:
                    return
                for probe in range(entry + 1, min(entry + 1 + PROBES, high)):
                    q = chains.point[probe]
                    if changed[q] < now - 1:
                        continue
                    if not placed:
                        placed = True
                        for at in range(low, high):
                            index.place[chains.point[at]], index.safe[chains.point[at]] = at, 0
                    if entry < index.safe[q] and chains.cover2[entry] <= index.safe2[q]:
                        continue
                    if not _has_taker(chains, index, i, entry, q):
                        dropped, latest = _drop_run(chains, index, i, entry, probe), now
                        break
                entry = find(index.onward, entry + 1)
            for at in range(low, dropped + 1):
                changed[chains.point[at]] = now


@leaf
def _drop_run(chains: Chains, index: _Index, i: int, entry: int, probe: int) -> int:
    """Drop the candidates from `entry` on that leave out the probe, and return the last dropped.

    Larger candidates leave that point no taker either. Runaway chains die in long runs, so the
    next probes lie ever farther ahead.
    """
    stride = PROBES
    while True:
        last = probe - 1
        while entry <= last:
            chains.live[entry], index.onward[entry] = False, entry + 1
            entry = find(index.onward, entry + 1)
        probe = min(entry + stride, chains.start[i + 1] - 1)
        if probe <= entry or _has_taker(chains, index, i, entry, chains.point[probe]):
            return last
        stride *= 2


@leaf
def _has_taker(chains: Chains, index: _Index, i: int, entry: int, q: int) -> bool:
    holders, base = index.holders, index.first[q]
    at = base - 1
    while at + 1 < base + index.held[q]:
        at += 1
        k, holder = holders[at, 0], holders[at, 1]
        span2 = apart2(chains.xyz, i, k)
        if span2 < chains.cover2[entry]:
            continue
        # A chain's smallest live candidate with q conflicts with no more than its larger ones.
        taker = find(index.onward, holder)
        if taker >= chains.start[k + 1]:
            index.held[q] -= 1
            last = base + index.held[q]
            holders[at, 0], holders[at, 1] = holders[last, 0], holders[last, 1]
            at -= 1
        elif span2 >= chains.cover2[taker]:
            shared = chains.start[i + 1]
            while taker >= chains.start[k] and shared > entry:
                if index.place[chains.point[taker]] >= chains.start[i]:
                    shared = min(shared, index.place[chains.point[taker]])
                taker -= 1
            if shared > entry:
                index.safe[q], index.safe2[q] = shared, span2
                # The next chain is likely to find the same taker.
                holders[at, 0], holders[at, 1] = holders[base, 0], holders[base, 1]
                holders[base, 0], holders[base, 1] = k, holder
                return True
    return False


def split_parts(chains: Chains) -> Groups:
    """Group the points that live candidates tie together, as members or as covered centres."""
    n = len(chains.xyz)
    last = np.full(n, -1)
    alive = np.flatnonzero(chains.live)
    last[np.searchsorted(chains.start, alive, side="right") - 1] = alive
    parent = np.arange(n)
    _link_parts(chains, build_tree(chains.xyz, np.ones(n)), last, parent, np.empty(n, np.int64))
    return groups_of(parent)


@leaf
def _link_parts(chains: Chains, tree: Tree, last: Ints, parent: Ints, covered: Ints) -> None:
    for i in range(len(last)):
        if last[i] >= 0:
            for entry in range(chains.start[i], last[i] + 1):
                link(parent, i, chains.point[entry])
            for at in range(list_ball(tree, i, chains.cover2[last[i]], covered)):
                if last[covered[at]] >= 0:
                    link(parent, i, covered[at])
