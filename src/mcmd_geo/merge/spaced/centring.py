"""Move each centre to the member that its points are nearest to, keeping the count."""

import math

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.spaced.graph import Graph
from mcmd_geo.merge.spaced.grid import Indices, Space, nearest_centres, sweep

_PASSES = 8


def recentre(space: Space, graph: Graph, weight: Floats, centres: Ints, stop: Flags) -> Ints:
    """Return at least as many centres, under which the weighted mean move is no greater."""
    everyone = np.arange(graph.size)
    for _ in range(_PASSES):
        centres = sweep(space, centres, np.delete(everyone, centres))
        owner, moved = nearest_centres(space, centres, everyone), centres.copy()
        owner[centres] = centres
        near, members = np.zeros((2, graph.size + 1), np.int64)
        move_centres(*graph, space.xyz, weight, owner, moved, near, members)
        settled, centres = np.array_equal(moved, centres), np.sort(moved)
        if settled or stop[0]:
            break
    return centres


@leaf
def move_centres(
    start: Ints,
    other: Indices,
    xyz: Floats,
    weight: Floats,
    owner: Ints,
    centres: Ints,
    near: Ints,
    members: Ints,
) -> None:
    """Make one pass over the centres, in place. `near` and `members` are room to work in."""
    for k in range(len(centres)):
        for e in range(start[centres[k]], start[centres[k] + 1]):
            near[other[e]] += 1
    for k in range(len(centres)):
        centre, count = centres[k], 1
        members[0] = centre
        for e in range(start[centre], start[centre + 1]):
            near[other[e]] -= 1
            members[count] = other[e]
            count += owner[other[e]] == centre
        least = math.inf
        for at in range(count):
            v, cost = members[at], 0.0
            if near[v] == 0:
                for to in range(count):
                    u = members[to]
                    dx, dy, dz = xyz[u, 0] - xyz[v, 0], xyz[u, 1] - xyz[v, 1], xyz[u, 2] - xyz[v, 2]
                    cost += weight[u] * math.sqrt(dx * dx + dy * dy + dz * dz)
                if cost < least * (1 - 1e-9):
                    centres[k], least = v, cost
        for e in range(start[centres[k]], start[centres[k] + 1]):
            near[other[e]] += 1
