"""A k-d tree that compiled loops can query, and that sums a ball's mass without listing it.

SciPy's tree does neither. Nodes are numbered as in a heap, so a walk needs no stack: `2 * node`
descends, and `skip` moves on.
"""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Floats, Ints, leaf
from mcmd_geo.merge.disks import apart2

LEAF_SIZE = 12


class Tree(NamedTuple):
    """Node k holds the points `order[span[k, 0]:span[k, 1]]`; leaves start at `first_leaf`."""

    xyz: Floats
    mass: Floats
    order: Ints
    span: Ints
    box: Floats  # The low corner, then the high corner.
    total: Floats  # The mass below each node.
    first_leaf: int


def build_tree(xyz: Floats, mass: Floats) -> Tree:
    """Index the points."""
    leaves = 1 << (max(len(xyz) - 1, 0) // LEAF_SIZE).bit_length()
    span = np.zeros((2 * leaves, 2), np.int64)
    span[1, 1] = len(xyz)
    box, total = np.zeros((2 * leaves, 6)), np.zeros(2 * leaves)
    tree = Tree(xyz, mass, np.arange(len(xyz)), span, box, total, leaves)
    _split(tree, xyz.copy())
    return tree


@leaf
def _split(tree: Tree, moved: Floats) -> None:
    for node in range(1, 2 * tree.first_leaf):
        low, high = tree.span[node, 0], tree.span[node, 1]
        widest, width = 0, -1.0
        for axis in range(3):
            least, most = np.inf, -np.inf
            for at in range(low, high):
                least, most = min(least, moved[at, axis]), max(most, moved[at, axis])
            tree.box[node, axis], tree.box[node, axis + 3] = least, most
            if most - least > width:
                widest, width = axis, most - least
        if node < tree.first_leaf:
            middle = (low + high) // 2
            _select(moved, tree.order, widest, low, high - 1, middle)
            tree.span[2 * node, 0], tree.span[2 * node, 1] = low, middle
            tree.span[2 * node + 1, 0], tree.span[2 * node + 1, 1] = middle, high
        else:
            for at in range(low, high):
                tree.total[node] += tree.mass[tree.order[at]]
    for node in range(tree.first_leaf - 1, 0, -1):
        tree.total[node] = tree.total[2 * node] + tree.total[2 * node + 1]


@leaf
def _select(moved: Floats, order: Ints, axis: int, low: int, high: int, middle: int) -> None:
    """Quickselect, with scattered pivots because the input comes sorted."""
    draw = 1
    while low < high:
        draw = draw * 48271 % 2147483647
        pivot = moved[low + draw % (high - low + 1), axis]
        left, right = low, high
        while left <= right:
            while moved[left, axis] < pivot:
                left += 1
            while moved[right, axis] > pivot:
                right -= 1
            if left <= right:
                order[left], order[right] = order[right], order[left]
                for k in range(3):
                    moved[left, k], moved[right, k] = moved[right, k], moved[left, k]
                left, right = left + 1, right - 1
        if middle <= right:
            high = right
        elif middle >= left:
            low = left
        else:
            return


@leaf
def skip(node: int) -> int:
    """Return the node that follows this one's subtree, or 0 at the end."""
    while node & 1:
        node >>= 1
    return node + 1 if node else 0


@leaf
def nearest2(box: Floats, node: int, xyz: Floats, i: int) -> float:
    """Return the squared chord from point i to the nearest spot of a box."""
    total = 0.0
    for axis in range(3):
        gap = max(box[node, axis] - xyz[i, axis], xyz[i, axis] - box[node, axis + 3], 0.0)
        total += gap * gap
    return total


@leaf
def farthest2(box: Floats, node: int, xyz: Floats, i: int) -> float:
    """Return the squared chord from point i to the farthest corner of a box."""
    total = 0.0
    for axis in range(3):
        gap = max(xyz[i, axis] - box[node, axis], box[node, axis + 3] - xyz[i, axis])
        total += gap * gap
    return total


@leaf
def weigh_ball(tree: Tree, i: int, limit2: float) -> tuple[int, float]:
    """Return the number and mass of the points nearer to i than the limit, i included."""
    count, mass, node = 0, 0.0, 1
    while node:
        if nearest2(tree.box, node, tree.xyz, i) < limit2:
            if farthest2(tree.box, node, tree.xyz, i) < limit2:
                count += tree.span[node, 1] - tree.span[node, 0]
                mass += tree.total[node]
            elif node < tree.first_leaf:
                node *= 2
                continue
            else:
                for at in range(tree.span[node, 0], tree.span[node, 1]):
                    if apart2(tree.xyz, i, tree.order[at]) < limit2:
                        count += 1
                        mass += tree.mass[tree.order[at]]
        node = skip(node)
    return count, mass


@leaf
def list_ball(tree: Tree, i: int, limit2: float, out: Ints) -> int:
    """Write the points nearer to i than the limit to `out` until it is full; return how many."""
    count, node = 0, 1
    while node:
        if nearest2(tree.box, node, tree.xyz, i) < limit2:
            if node < tree.first_leaf:
                node *= 2
                continue
            for at in range(tree.span[node, 0], tree.span[node, 1]):
                if apart2(tree.xyz, i, tree.order[at]) < limit2:
                    out[count] = tree.order[at]
                    count += 1
                    if count == len(out):
                        return count
        node = skip(node)
    return count


@leaf
def list_nearest(tree: Tree, i: int, limit2: float, points: Ints, spans2: Floats) -> None:
    """Fill `points` with those nearest to i, in order, ties by index.

    The limit must hold at least as many; a tight one saves time.
    """
    size = len(points)
    for at in range(size):
        points[at], spans2[at] = -1, limit2
    node = 1
    while node:
        if nearest2(tree.box, node, tree.xyz, i) <= spans2[0]:
            if node < tree.first_leaf:
                node *= 2
                continue
            for at in range(tree.span[node, 0], tree.span[node, 1]):
                j = tree.order[at]
                span2 = apart2(tree.xyz, i, j)
                if (span2, j) < (spans2[0], points[0]):
                    _sink(points, spans2, size, j, span2)
        node = skip(node)
    for last in range(size - 1, 0, -1):
        j, span2 = points[last], spans2[last]
        points[last], spans2[last] = points[0], spans2[0]
        _sink(points, spans2, last, j, span2)


@leaf
def _sink(points: Ints, spans2: Floats, size: int, j: int, span2: float) -> None:
    """Replace the top of a heap that keeps the farthest point on top."""
    at = 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        if child + 1 < size:
            child += (spans2[child + 1], points[child + 1]) > (spans2[child], points[child])
        if (spans2[child], points[child]) <= (span2, j):
            break
        points[at], spans2[at] = points[child], spans2[child]
        at = child
    points[at], spans2[at] = j, span2
