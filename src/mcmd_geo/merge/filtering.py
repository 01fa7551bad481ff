"""Drop the candidates that no proper assignment can use, and split the rest into parts."""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.chains import PROBES, Chains
from mcmd_geo.merge.compiled import Flags, Ints, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import apart2
from mcmd_geo.merge.groups import Groups, find, groups_of, link
from mcmd_geo.merge.tree import Tree, build_tree, list_ball


class _Index(NamedTuple):
    centre: Ints  # By entry.
    onward: Ints  # A forest whose root is the next live entry.
    first: Ints  # The entries that hold point q are holders[first[q]:first[q] + held[q]].
    held: Ints
    holders: Ints
    place: Ints  # Each point's entry in the chain under test.


def drop_impossible(chains: Chains, deadline: Deadline) -> None:
    """Drop each candidate that leaves a nearby point without a taker, until none does.

    Every point outside a chosen candidate belongs to another one, which shares no member with it
    and is centre-disjoint from it. Dropping is therefore safe, also if time cuts it short, and
    the end state does not depend on the order of the work.
    """
    n, size = len(chains.xyz), len(chains.point)
    live_at = np.where(np.append(chains.live, True), np.arange(size + 1), size)
    onward = np.minimum.accumulate(live_at[::-1])[::-1].copy()
    count = np.bincount(chains.point, minlength=n)
    first = np.cumsum(count) - count
    index = _Index(
        chains.centre, onward, first, count * 0, np.empty(size, np.int64), np.full(n, -1)
    )
    _filter(chains, index, np.zeros(n, np.int64), deadline.flag)


@leaf
def _filter(chains: Chains, index: _Index, changed: Ints, stop: Flags) -> None:
    for entry, q in enumerate(chains.point):
        index.holders[index.first[q] + index.held[q]] = entry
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
                            index.place[chains.point[at]] = at
                    if not _has_taker(chains, index, entry, q):
                        chains.live[entry] = False
                        index.onward[entry] = entry + 1
                        dropped, latest = entry, now
                        break
                entry = find(index.onward, entry + 1)
            for at in range(low, dropped + 1):
                changed[chains.point[at]] = now


@leaf
def _has_taker(chains: Chains, index: _Index, entry: int, q: int) -> bool:
    i, base = index.centre[entry], index.first[q]
    at = base
    while at < base + index.held[q]:
        holder = index.holders[at]
        k = index.centre[holder]
        # A chain's smallest live candidate with q conflicts with no more than its larger ones.
        taker = find(index.onward, holder)
        if taker >= chains.start[k + 1]:
            index.held[q] -= 1
            index.holders[at] = index.holders[base + index.held[q]]
            continue
        if apart2(chains.xyz, i, k) >= max(chains.cover2[entry], chains.cover2[taker]):
            while taker >= chains.start[k]:
                if chains.start[i] <= index.place[chains.point[taker]] <= entry:
                    break
                taker -= 1
            else:
                # The next candidate of this chain is likely to find the same taker.
                index.holders[at], index.holders[base] = index.holders[base], holder
                return True
        at += 1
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
