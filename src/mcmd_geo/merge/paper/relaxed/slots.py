"""What a relaxed disk gains at given prices of the points.

A disk fills its *slots* in turn, each with a point that it reaches by then. Every slot may use
all the points that the earlier ones may, so taking the cheapest each time is best for any size.
"""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Floats, Ints, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import Disks, apart2, inside2, touch2
from mcmd_geo.merge.paper.chains import Chains, build_chains

# Sizes within this ratio of each other share a candidate, which has the radius of the smallest.
SIZE_RATIO = 1.1
# Masses added in another order differ by less than this, and the rim is far wider.
ROUNDING = 1e-13


class Slots(NamedTuple):
    """Chains whose entry e stands for any disk with that many members.

    Such a disk covers at least `cover2[e]`, and took its last member from the entries of its chain
    before `reach[e]`. The live entries are the candidates.
    """

    chains: Chains
    reach: Ints
    candidate: Ints  # By entry.


class Demand(NamedTuple):
    """What the disks would do if each chose its size alone, by chance and in favour of gain."""

    taken: Floats  # By point: how often it is held.
    value: Floats  # By candidate: how often it is chosen.
    gain: Floats  # By candidate: the most that it can gain.
    profit: Floats  # By disk: its best gain or 0, smoothed upward by the chance.


def build_slots(disks: Disks, length: Ints, deadline: Deadline) -> Slots:
    """Return the slots of relaxed chains of these lengths."""
    chains = build_chains(disks, length, length, deadline)
    centre, size = chains.centre, chains.size
    # With unequal radii, the lightest points bound the cover and the heaviest the reach.
    masses = np.where(chains.point == centre, 0, disks.mass[chains.point])
    reach = np.empty(len(centre), np.int64)
    _measure(disks, chains, masses[np.lexsort((masses, centre))], reach)
    level = np.floor(np.log(size) / np.log(SIZE_RATIO))
    live = (size == 1) | (np.diff(level, prepend=0) > 0)
    return Slots(chains._replace(live=live), reach, np.cumsum(live) - 1)


@leaf
def _measure(disks: Disks, chains: Chains, masses: Floats, reach: Ints) -> None:
    for i in range(len(disks.mass)):
        low, high = chains.start[i], chains.start[i + 1]
        least, most, at = disks.mass[i], disks.mass[i], low
        for e in range(low, high):
            least += masses[e]
            chains.cover2[e], reach[e] = inside2(disks.metric, least * (1 - ROUNDING)), at
            limit2 = touch2(disks.metric, most * (1 + ROUNDING))
            while at < high and apart2(disks.xyz, i, chains.point[at]) < limit2:
                at += 1
            most += masses[high - 1 - (e - low)]


def demand(slots: Slots, ends: Ints, price: Floats, cost: Floats, heat: float) -> Demand:
    """Return the demand of the entries before `ends`, if candidates also pay `cost`."""
    taken, profit = np.zeros((2, len(price)))
    found = Demand(taken, np.zeros(len(cost)), np.full(len(cost), -np.inf), profit)
    heap, member = np.empty((2, len(price) + 1), np.int64)
    _demand(slots, ends, price, cost, heat, found, heap, member, np.empty(len(price)))
    return found


@leaf
def _demand(
    slots: Slots,
    ends: Ints,
    price: Floats,
    cost: Floats,
    heat: float,
    found: Demand,
    heap: Ints,
    member: Ints,
    odds: Floats,
) -> None:
    for i in range(len(ends)):
        low = slots.chains.start[i]
        at, waiting, size, paid, best = low, 0, 0, 0.0, 0.0
        for e in range(low, ends[i]):
            while at < slots.reach[e]:
                if slots.chains.point[at] != i:
                    waiting = _push(heap, waiting, price, slots.chains.point[at])
                at += 1
            if size and not waiting:
                break
            member[size] = heap[0] if size else i
            waiting = _pop(heap, waiting, price) if size else waiting
            paid, c = paid + price[member[size]], slots.candidate[e]
            odds[size] = 1 - paid - cost[c]
            found.gain[c], best = max(found.gain[c], odds[size]), max(best, odds[size])
            size += 1
        total = np.exp(-best / heat)
        for t in range(size):
            odds[t] = np.exp((odds[t] - best) / heat) if odds[t] > best - 20 * heat else 0.0
            total += odds[t]
        found.profit[i], filled = best + heat * np.log(total), 0.0
        for t in range(size - 1, -1, -1):
            filled += odds[t] / total
            found.taken[member[t]] += filled
            found.value[slots.candidate[low + t]] += odds[t] / total


@leaf
def _push(heap: Ints, size: int, price: Floats, q: int) -> int:
    at = size
    while at and price[heap[(at - 1) >> 1]] > price[q]:
        heap[at], at = heap[(at - 1) >> 1], (at - 1) >> 1
    heap[at] = q
    return size + 1


@leaf
def _pop(heap: Ints, size: int, price: Floats) -> int:
    at, size = 0, size - 1
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += child + 1 < size and price[heap[child + 1]] < price[heap[child]]
        if price[heap[size]] <= price[heap[child]]:
            break
        heap[at], at = heap[child], child
    heap[at] = heap[size]
    return size
