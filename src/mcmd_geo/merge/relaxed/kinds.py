"""Tell which disks of a relaxed assignment are proper all the same."""

import numpy as np

from mcmd_geo.merge.compiled import Flags, Ints, leaf
from mcmd_geo.merge.disks import Disks, Metric, apart2, inside2, touch2
from mcmd_geo.merge.tree import Tree, build_tree, weigh_ball


def judge(disks: Disks, owner: Ints) -> tuple[bool, Flags]:
    """Say whether an assignment meets the relaxed rule, and mark the disks that are not proper."""
    n = len(owner)
    spans2 = ((disks.xyz - disks.xyz[owner]) ** 2).sum(axis=1)
    order = np.lexsort((owner != np.arange(n), spans2, owner))
    improper = np.zeros(n, np.bool_)
    centres = (owner == np.arange(n)).astype(float)
    valid = _judge(build_tree(disks.xyz, centres), disks, disks.metric, owner, order, improper)
    return valid, improper


@leaf
def _judge(
    tree: Tree, disks: Disks, metric: Metric, owner: Ints, order: Ints, improper: Flags
) -> bool:
    """In this tree each selected centre weighs 1, and every other point 0."""
    valid, mass, count, strictly_nearer = True, 0.0, 0, 0
    last2 = -1.0
    for at, p in enumerate(order):
        c = owner[p]
        span2 = apart2(disks.xyz, c, p)
        if p != c:
            valid &= span2 < touch2(metric, mass)
            improper[c] |= span2 >= inside2(metric, mass)
        if span2 > last2:
            strictly_nearer, last2 = count, span2
        mass, count = mass + disks.mass[p], count + 1
        if at + 1 == len(order) or owner[order[at + 1]] != c:
            improper[c] |= weigh_ball(tree, c, last2)[0] > strictly_nearer
            valid &= owner[c] == c and weigh_ball(tree, c, inside2(metric, mass))[1] == 1
            mass, count, last2 = 0.0, 0, -1.0
    return valid
