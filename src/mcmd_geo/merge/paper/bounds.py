"""An upper bound that holds under either rule and needs no solver.

Two points of which one lies in the other's own disk are never both selected. So if the points are
dealt into cliques of such pairs, no assignment selects more disks than there are cliques.
"""

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.disks import Disks, Metric, apart2, inside2
from mcmd_geo.merge.paper.tree import Tree, build_tree, farthest2, nearest2, skip

# Above this size a clique is tested by its bounding box alone, which keeps the work near linear.
PAIRWISE = 48


def clique_heads(disks: Disks) -> Flags:
    """Mark one point of each clique. No clique spans two islands."""
    n = len(disks.mass)
    tree = build_tree(disks.xyz, disks.mass)
    limit2 = np.empty(n)
    _own_limits(disks.metric, disks.mass, limit2)
    # Larger disks go first, as they see all their conflicts. Equal ones go by x: those that are
    # left lie to one side, where more of them conflict with each other.
    order = np.argsort(-disks.mass, kind="stable")
    heads = np.zeros(n, np.bool_)
    left = tree.span[:, 1] - tree.span[:, 0]
    _cover(
        tree,
        limit2,
        order,
        heads,
        left,
        np.zeros(n, np.bool_),
        np.empty(n, np.int64),
        np.empty((1, 6)),
    )
    return heads


@leaf
def _own_limits(metric: Metric, mass: Floats, limit2: Floats) -> None:
    for i in range(len(mass)):
        limit2[i] = inside2(metric, mass[i])


@leaf
def _cover(
    tree: Tree,
    limit2: Floats,
    order: Ints,
    heads: Flags,
    left: Ints,
    dealt: Flags,
    clique: Ints,
    box: Floats,
) -> None:
    for i in order:
        if dealt[i]:
            continue
        heads[i] = dealt[i] = True
        count = _list_undealt(tree, i, limit2[i], left, dealt, clique)
        for axis in range(3):
            box[0, axis], box[0, axis + 3] = np.inf, -np.inf
        if count <= 4 * PAIRWISE:
            _sort_by_distance(tree.xyz, i, clique, count)
        size = 0
        for at in range(count):
            j = clique[at]
            fits = farthest2(box, 0, tree.xyz, j) < limit2[j] if size else True
            if not fits and size <= PAIRWISE:
                fits = True
                for k in clique[:size]:
                    fits &= apart2(tree.xyz, j, k) < max(limit2[j], limit2[k])
            if fits:
                clique[size], dealt[j] = j, True
                size += 1
                for axis in range(3):
                    box[0, axis] = min(box[0, axis], tree.xyz[j, axis])
                    box[0, axis + 3] = max(box[0, axis + 3], tree.xyz[j, axis])


@leaf
def _list_undealt(tree: Tree, i: int, limit2: float, left: Ints, dealt: Flags, out: Ints) -> int:
    count, node = 0, 1
    while node:
        if left[node] and nearest2(tree.box, node, tree.xyz, i) < limit2:
            if node < tree.first_leaf:
                left[node] = left[2 * node] + left[2 * node + 1]
                node *= 2
                continue
            left[node] = 0
            for j in tree.order[tree.span[node, 0] : tree.span[node, 1]]:
                left[node] += not dealt[j]
                if not dealt[j] and apart2(tree.xyz, i, j) < limit2:
                    out[count] = j
                    count += 1
        node = skip(node)
    return count


@leaf
def _sort_by_distance(xyz: Floats, i: int, points: Ints, count: int) -> None:
    for at in range(1, count):
        j, to = points[at], at
        while to and (apart2(xyz, i, j), j) < (apart2(xyz, i, points[to - 1]), points[to - 1]):
            points[to] = points[to - 1]
            to -= 1
        points[to] = j
