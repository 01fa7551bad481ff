"""The graph of conflicts, and the points that a best answer can do without."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from mcmd_geo.merge.compiled import Flags, Ints, leaf
from mcmd_geo.merge.spaced.grid import Indices

_ROUNDS, _PASSES = 30, 2


class Graph(NamedTuple):
    """Point i conflicts with the points `other[start[i]:start[i + 1]]`."""

    start: Ints
    other: Indices

    @property
    def size(self) -> int:
        """The number of points."""
        return len(self.start) - 1

    def take(self, rows: Ints) -> "Graph":
        """Return the conflicts among some of the points."""
        kept = self.matrix()[rows][:, rows]
        return Graph(kept.indptr.astype(np.int64), kept.indices.astype(np.int32))

    def block(self, low: int, high: int) -> "Graph":
        """Return a run of points that conflict with no others."""
        start = self.start[low : high + 1]
        return Graph(start - start[0], self.other[start[0] : start[-1]] - np.int32(low))

    def parts(self) -> Ints:
        """Return the number of each point's connected part."""
        from scipy.sparse.csgraph import connected_components

        return connected_components(self.matrix(), connection="strong")[1].astype(np.int64)

    def matrix(self) -> csr_array:
        """Return the conflicts as a sparse matrix."""
        ones = np.ones(len(self.other), np.bool_)
        return csr_array((ones, self.other, self.start.astype(np.int32)), (self.size, self.size))


def undominated(graph: Graph, stop: Flags) -> tuple[Ints, Graph]:
    """Drop dominated points again and again; return those that remain, and their graph.

    A point is dominated by a neighbour whose other conflicts are all its own too. Any answer can
    swap it for that neighbour, so the optimum stays, wherever the work stops.
    """
    rows = np.arange(graph.size)
    for _ in range(_ROUNDS):
        alive = np.ones(graph.size, np.bool_)
        _drop_dominated(*graph, np.diff(graph.start), alive, np.full(graph.size, -1), stop)
        rows, graph = rows[alive], graph.take(np.flatnonzero(alive))
        if np.count_nonzero(~alive) <= len(alive) // 200:
            break
    return rows, graph


@leaf
def _drop_dominated(
    start: Ints, other: Indices, degree: Ints, alive: Flags, mark: Ints, stop: Flags
) -> None:
    for _ in range(_PASSES):
        changed = False
        for v in range(len(alive)):
            if not alive[v] or stop[0]:
                continue
            mark[v] = v
            for e in range(start[v], start[v + 1]):
                mark[other[e]] = v
            for e in range(start[v], start[v + 1]):
                u = other[e]
                if not alive[u] or degree[u] > degree[v]:
                    continue
                # Lists run cell by cell, so a stranger is soonest met by trying both ends.
                low, high = start[u], start[u + 1] - 1
                while (
                    low <= high
                    and (mark[other[low]] == v or not alive[other[low]])
                    and (mark[other[high]] == v or not alive[other[high]])
                ):
                    low, high = low + 1, high - 1
                if low > high:
                    alive[v], changed = False, True
                    for f in range(start[v], start[v + 1]):
                        degree[other[f]] -= 1
                    break
        if not changed:
            return
