"""Measure every chain without storing it, and split the input into islands.

An island is a set of points that no disk can grow out of or into, however the merges go. Islands
are therefore independent under either rule.
"""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import Disks, Metric, apart2, chord2, inside2, radius_of, touch2
from mcmd_geo.merge.paper.groups import Groups, groups_of, link
from mcmd_geo.merge.paper.tree import Tree, farthest2, nearest2, skip, weigh_ball

SHORT_CHAIN = 32


class Survey(NamedTuple):
    """How far each disk could grow if it absorbed all that it covers."""

    islands: Groups
    length: Ints  # The points in each chain, its own centre included.
    radius: Floats  # The radius at its end.
    complete: bool  # If not, time ran out, and all is one island with chains of unknown length.


def survey(disks: Disks, tree: Tree, relaxed: bool, deadline: Deadline) -> Survey:
    """Follow every chain to its end. Relaxed chains also absorb the points on their rims."""
    n = len(disks.mass)
    length, radius, parent = np.full(n, n), np.full(n, np.inf), np.arange(n)
    joined = np.zeros(len(tree.total), np.bool_)
    complete = _survey(tree, disks.metric, relaxed, length, radius, parent, joined, deadline.flag)
    return Survey(groups_of(parent if complete else parent * 0), length, radius, complete)


@leaf
def _survey(
    tree: Tree,
    metric: Metric,
    relaxed: bool,
    length: Ints,
    radius: Floats,
    parent: Ints,
    joined: Flags,
    stop: Flags,
) -> bool:
    for home in range(tree.first_leaf, 2 * tree.first_leaf):
        sparse = _is_sparse(tree, metric, home)
        for i in tree.order[tree.span[home, 0] : tree.span[home, 1]]:
            if stop[0]:
                return False
            count, mass, limit2 = 1, tree.mass[i], 0.0
            while not sparse:
                limit2 = touch2(metric, mass) if relaxed else inside2(metric, mass)
                covered, grown = weigh_ball(tree, i, limit2)
                if covered <= count:
                    break
                count, mass = covered, grown
            length[i], radius[i] = count, radius_of(metric, mass)
            if count > 1:
                _link_ball(tree, i, limit2, parent, joined)
    return True


@leaf
def _is_sparse(tree: Tree, metric: Metric, home: int) -> bool:
    """Say whether no disk of a leaf reaches any point. One walk then serves all its points."""
    low, high, box = tree.span[home, 0], tree.span[home, 1], tree.box
    heaviest = 0.0
    for at in range(low, high):
        heaviest = max(heaviest, tree.mass[tree.order[at]])
    limit2, node = touch2(metric, heaviest), 1
    while node:
        span2 = 0.0
        for axis in range(3):
            before = box[node, axis] - box[home, axis + 3]
            span2 += max(before, box[home, axis] - box[node, axis + 3], 0.0) ** 2
        if span2 < limit2:
            if node < tree.first_leaf:
                node *= 2
                continue
            for j in tree.order[tree.span[node, 0] : tree.span[node, 1]]:
                if nearest2(box, home, tree.xyz, j) < limit2:
                    for i in tree.order[low:high]:
                        if i != j and apart2(tree.xyz, i, j) < limit2:
                            return False
        node = skip(node)
    return True


@leaf
def _link_ball(tree: Tree, i: int, limit2: float, parent: Ints, joined: Flags) -> None:
    """Link i to all that it covers. A node that is `joined` already needs only one link."""
    node = 1
    while node:
        if nearest2(tree.box, node, tree.xyz, i) < limit2:
            low, high = tree.span[node, 0], tree.span[node, 1]
            whole = farthest2(tree.box, node, tree.xyz, i) < limit2
            if not whole and node < tree.first_leaf:
                node *= 2
                continue
            for at in range(low, low + 1 if whole and joined[node] else high):
                if whole or apart2(tree.xyz, i, tree.order[at]) < limit2:
                    link(parent, i, tree.order[at])
            joined[node] |= whole
        node = skip(node)


def swallowers(disks: Disks, found: Survey) -> Ints:
    """Return for each island the most central disk that can absorb all of it, or -1."""
    label, sizes = found.islands.label, found.islands.sizes
    centre = np.full(len(sizes), -1)
    if found.complete:
        alone = sizes == 1
        centre[alone] = found.islands.rows[found.islands.start[:-1][alone]]
        able = np.flatnonzero((found.length == sizes[label]) & (found.length > 1))
        home = label[able]
        off = np.zeros(len(able))
        for axis in disks.xyz.T:
            off += (axis[able] - np.bincount(label, axis)[home] / sizes[home]) ** 2
        ranked = able[np.lexsort((off, home))]
        islands, first = np.unique(label[ranked], return_index=True)
        centre[islands] = ranked[first]
    return centre


def useful_lengths(disks: Disks, tree: Tree, found: Survey, deadline: Deadline) -> Ints:
    """Return how many candidates of each chain can occur beside another disk of its island.

    A candidate that swallows its island is not among them. Nor is most of a runaway chain. Call
    a candidate *wild* if its radius R is more than twice the distance d to its nearest ring point,
    and *tame* otherwise. Whoever takes that point has its centre outside R, so reaches farther
    than R - d > R / 2; and it must not cover the wild centre, which makes it tame. So a wild
    candidate is impossible once R / 2 exceeds the reach of every tame candidate in the island.
    """
    if not found.complete:
        return found.length
    label = found.islands.label
    swallows = found.length == found.islands.sizes[label]
    useful = found.length - swallows
    long = np.flatnonzero(swallows & (found.length > SHORT_CHAIN))
    if len(long):
        tame, reach = useful.copy(), found.radius.copy()
        _find_tame(tree, disks.metric, long, found.length, tame, reach, deadline.flag)
        rows, starts = found.islands.rows, found.islands.start[:-1]
        limit = 2.01 * np.maximum.reduceat(reach[rows], starts) / disks.metric.scale
        with np.errstate(over="ignore"):
            below = limit**disks.metric.growth / np.minimum.reduceat(disks.mass[rows], starts)
        useful[long] = np.minimum(useful[long], np.maximum(tame[long], below[label[long]]))
    return useful


@leaf
def _find_tame(
    tree: Tree, metric: Metric, chains: Ints, length: Ints, tame: Ints, reach: Floats, stop: Flags
) -> None:
    """Bound the size and reach of each chain's last tame candidate, in strides."""
    for i in chains:
        if stop[0]:
            return
        tame[i], reach[i] = 0, 0.0
        count, mass, done = 1, tree.mass[i], 0.0
        # Once a candidate covers every point, it and the later ones leave room for no other disk.
        while count < length[i] and inside2(metric, mass) <= farthest2(tree.box, 1, tree.xyz, i):
            radius = radius_of(metric, mass)
            wild = 0.499 * radius > 1.1 * done
            done = 0.499 * radius if wild else 1.2 * done
            before = count
            count, mass = weigh_ball(tree, i, chord2(metric, done))
            if not wild and count > before:
                tame[i], reach[i] = count - 1, done
