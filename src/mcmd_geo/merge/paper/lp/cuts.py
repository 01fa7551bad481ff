"""Find cliques of conflicting candidates whose values add up to more than 1."""

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.paper.lp.conflict_graph import Cliques, Graph, Items, Offsets, raise_to

LEAST_EXCESS = 0.02
MOST_ITEMS = 1_000_000


def find_cuts(
    graph: Graph, value: Floats, support: Ints, others: Ints, most: int, room: int
) -> Cliques:
    """Grow a clique from each candidate with a value, and return those that the values break.

    Candidates are tried in the order given. The `others`, which have no value, only strengthen a
    clique that is already broken. There are at most `most` cuts, with `room` items in all.
    """
    room = max(0, min(room, MOST_ITEMS))
    cuts = Cliques(np.zeros(most + 1, np.int64), np.empty(room, np.int32))
    limits, used = np.empty((2, len(graph.start) - 1), np.int16), np.zeros(len(value), np.bool_)
    ranked = np.append(support, others)
    order = np.column_stack([graph.chain[ranked], ranked - graph.start[graph.chain[ranked]]])
    count = _grow(graph, value, order.astype(np.int32), support, limits, used, cuts)
    return Cliques(cuts.start[: count + 1], cuts.item[: cuts.start[count]])


@leaf
def _grow(
    graph: Graph,
    value: Floats,
    order: Items,
    seeds: Ints,
    limits: Offsets,
    used: Flags,
    cuts: Cliques,
) -> int:
    # Chain j may join from `allowed[j]` on, and has joined from `joined[j]` on.
    start, allowed, joined, count = graph.start, limits[0], limits[1], 0
    for seed in seeds:
        if count + 1 == len(cuts.start) or cuts.start[count] + len(allowed) > len(cuts.item):
            break
        if used[seed]:
            continue
        for j in range(len(allowed)):
            allowed[j], joined[j] = graph.clash[seed, j], start[j + 1] - start[j]
        joined[graph.chain[seed]] = seed - start[graph.chain[seed]]
        _extend(graph, order[: len(seeds)], allowed, joined)
        total = 0.0
        for at in range(len(seeds)):
            if order[at, 1] >= joined[order[at, 0]]:
                total += value[seeds[at]]
        if total > 1 + LEAST_EXCESS:
            _extend(graph, order[len(seeds) :], allowed, joined)
            at = cuts.start[count]
            for j in range(len(joined)):
                if allowed[j] < joined[j]:
                    joined[j] = allowed[j]
                    raise_to(allowed, graph.clash[start[j] + joined[j]])
                if start[j] + joined[j] < start[j + 1]:
                    cuts.item[at], at = start[j] + joined[j], at + 1
                    used[start[j] + joined[j]] = True
            count += 1
            cuts.start[count] = at
    return count


@leaf
def _extend(graph: Graph, order: Items, allowed: Offsets, joined: Offsets) -> None:
    for at in range(len(order)):
        j, t = order[at, 0], order[at, 1]
        if allowed[j] <= t < joined[j]:
            joined[j] = t
            raise_to(allowed, graph.clash[graph.start[j] + t])
