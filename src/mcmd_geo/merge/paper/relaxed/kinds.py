"""Tell which disks of a relaxed assignment are proper all the same."""

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.disks import Disks, apart2, inside2, touch2
from mcmd_geo.merge.paper.tree import Tree, build_tree, list_nearest, weigh_ball


def judge(disks: Disks, owner: Ints) -> tuple[bool, Flags]:
    """Say whether an assignment meets the relaxed rule, and mark the disks that are not proper.

    Ties go by the solver's order, as they do when it proves that no proper assignment exists.
    """
    n = len(owner)
    spans2 = ((disks.xyz - disks.xyz[owner]) ** 2).sum(axis=1)
    order = np.lexsort((owner != np.arange(n), spans2, owner))
    improper = np.zeros(n, np.bool_)
    tree = build_tree(disks.xyz, (owner == np.arange(n)).astype(float))
    valid = _judge(tree, disks, owner, order, improper, np.empty(n, np.int64), spans2)
    return valid, improper


@leaf
def _judge(
    tree: Tree, disks: Disks, owner: Ints, order: Ints, improper: Flags, near: Ints, room: Floats
) -> bool:
    """In this tree each selected centre weighs 1, and every other point 0."""
    valid, mass, count = True, 0.0, 0
    for at, p in enumerate(order):
        c = owner[p]
        span2 = apart2(disks.xyz, c, p)
        if p != c:
            valid &= span2 < touch2(disks.metric, mass)
            improper[c] |= span2 >= inside2(disks.metric, mass)
        mass, count = mass + disks.mass[p], count + 1
        if at + 1 == len(order) or owner[order[at + 1]] != c:
            list_nearest(tree, c, 1.001 * span2 + 1e-300, near[:count], room[:count])
            for neighbour in near[:count]:
                improper[c] |= owner[neighbour] != c
            valid &= owner[c] == c and weigh_ball(tree, c, inside2(disks.metric, mass))[1] == 1
            mass, count = 0.0, 0
    return valid
