"""Store chains and their candidates."""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import Disks, Metric, chord2, inside2, radius_of
from mcmd_geo.merge.paper.tree import Tree, build_tree, list_nearest, weigh_ball

# How many points beyond a candidate's members the filter looks for takers of.
PROBES = 12


class Chains(NamedTuple):
    """Entries `start[i]:start[i + 1]` list point i and then its neighbours, nearest first.

    Entry e also stands for the candidate whose members are its chain's entries up to e.
    """

    xyz: Floats
    start: Ints
    point: Ints
    cover2: Floats  # The candidate covers the points nearer than this.
    live: Flags

    @property
    def centre(self) -> Ints:
        """The point whose chain each entry belongs to."""
        return np.repeat(np.arange(len(self.xyz)), np.diff(self.start))

    @property
    def size(self) -> Ints:
        """The number of members of each candidate."""
        return np.arange(len(self.point)) - self.start[self.centre] + 1

    def keep(self, allowed: Flags) -> "Chains":
        """Return the chains with only the allowed candidates left alive."""
        return self._replace(live=self.live & allowed)

    def take(self, rows: Ints) -> "Chains":
        """Return the chains of points whose live candidates hold no other point."""
        entries = spans(self.start[rows], self.start[rows + 1])
        chain = np.repeat(np.arange(len(rows)), self.start[rows + 1] - self.start[rows])
        local = np.minimum(np.searchsorted(rows, self.point[entries]), len(rows) - 1)
        last = np.full(len(rows), -PROBES - 1)
        alive = self.live[entries]
        last[chain[alive]] = entries[alive]
        kept = (rows[local] == self.point[entries]) & (entries <= last[chain] + PROBES)
        start = np.append(0, np.cumsum(np.bincount(chain[kept], minlength=len(rows))))
        return Chains(self.xyz[rows], start, local[kept], self.cover2[entries[kept]], alive[kept])

    def owners(self, chosen: Ints) -> Ints:
        """Return each point's selected disk under the chosen candidates, or -1."""
        centre = np.searchsorted(self.start, chosen, side="right") - 1
        owner = np.full(len(self.xyz), -1)
        members = self.point[spans(self.start[centre], chosen + 1)]
        owner[members] = np.repeat(centre, chosen + 1 - self.start[centre])
        return owner


def spans(low: Ints, high: Ints) -> Ints:
    """Return the ranges `low[k]:high[k]`, end to end."""
    sizes = high - low
    return np.repeat(high - np.cumsum(sizes), sizes) + np.arange(sizes.sum())


def build_chains(disks: Disks, length: Ints, useful: Ints, deadline: Deadline) -> Chains:
    """List the first `useful` candidates of chains that are at most `length` long."""
    start = np.append(0, np.cumsum(np.minimum(length, useful + PROBES)))
    size = start[-1]
    point, live = np.zeros(size, np.int64), np.zeros(size, np.bool_)
    chains = Chains(disks.xyz, start, point, np.zeros(size), live)
    _build(build_tree(disks.xyz, disks.mass), disks.metric, useful, chains, deadline.flag)
    return chains


@leaf
def _build(tree: Tree, metric: Metric, useful: Ints, chains: Chains, stop: Flags) -> None:
    for i in tree.order:
        if stop[0]:
            return
        low, high = chains.start[i], chains.start[i + 1]
        search = radius_of(metric, tree.mass[i])
        while weigh_ball(tree, i, chord2(metric, search))[0] < high - low:
            search *= 1.5
        points, spans2 = chains.point[low:high], chains.cover2[low:high]
        list_nearest(tree, i, chord2(metric, search), points, spans2)
        mass, cover2, unbroken = 0.0, np.inf, True
        for t in range(high - low):
            unbroken &= spans2[t] < cover2
            mass += tree.mass[points[t]]
            cover2 = spans2[t] = inside2(metric, mass)
            chains.live[low + t] = unbroken and t < useful[i]
