"""A spaced map as an integer programme: at most one centre in each of some cliques."""

from collections.abc import Sequence

import numpy as np

from mcmd_geo.merge.ilp.model import Model, Rows
from mcmd_geo.merge.spaced.cliques import grow_cliques
from mcmd_geo.merge.spaced.graph import Graph

_ROUNDS = 6


def clique_model(graph: Graph, fixed: Sequence[int] = ()) -> Model:
    """Return the programme, whose variable i says that point i is a centre, as the `fixed` are.

    Every conflict lies within some row: in a maximal clique, or failing that in a row of its own.
    """
    n, rows, random = graph.size, Rows(), np.random.default_rng(0)
    open_conflicts, never = graph.matrix(), np.zeros(1, np.bool_)
    for _ in range(_ROUNDS):
        waiting = np.diff(open_conflicts.indptr)
        seeds = np.flatnonzero(waiting) if waiting.any() else np.arange(n)
        cliques, _ = grow_cliques(graph, seeds, (1 + waiting) * random.random(n), -1.0, 4, never)
        row = np.repeat(np.arange(len(cliques.sizes)), cliques.sizes)
        rows.add(np.ones(len(cliques.sizes)), (row, cliques.member, 1))
        held = cliques.matrix(n)
        open_conflicts = (open_conflicts > held.T @ held).tocsr()
        if not open_conflicts.nnz:
            break
    first, second = open_conflicts.nonzero()
    rows.add_pairs(first[first < second], second[first < second], 1, 1)
    rows.add(np.ones(len(fixed)), (np.arange(len(fixed)), fixed, 1), equal=True)
    return rows.maximise(np.ones(n))
