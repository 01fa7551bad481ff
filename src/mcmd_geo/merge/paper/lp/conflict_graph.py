"""Which candidates of a hard part exclude each other, and what follows from that.

Whatever conflicts with a candidate also conflicts with the larger ones of its chain. So one number
describes a candidate's conflicts with a whole chain, and one candidate stands for the rest of its
chain in a row of the programme.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.disks import apart2
from mcmd_geo.merge.paper.chains import Chains

Offsets = NDArray[np.int16]
Items = NDArray[np.int32]

MOST_BYTES = 400e6


class Cliques(NamedTuple):
    """Row r lists `item[start[r]:start[r + 1]]`, each with the larger candidates of its chain."""

    start: Ints
    item: Items


class Graph(NamedTuple):
    """Chain j has the candidates `start[j]:start[j + 1]`, smallest first."""

    start: Ints
    chain: Ints  # By candidate.
    entry: Ints  # By candidate: its entry in the `Chains`.
    takers: Cliques  # For each point, the candidates that hold it.
    # Candidate c conflicts with those of chain j from `start[j] + clash[c, j]` on.
    clash: Offsets

    @property
    def points(self) -> int:
        """The number of points."""
        return len(self.takers.start) - 1


def fits_graph(chains: Chains) -> bool:
    """Say whether the graph of the live candidates is small enough to build."""
    counts = np.bincount(chains.centre[chains.live], minlength=1)
    size = 2 * (counts.sum() + len(chains.xyz)) * np.count_nonzero(counts)
    return bool(size <= MOST_BYTES and counts.max() < 2**15)


def build_graph(chains: Chains, exclusive: bool = True) -> Graph:
    """Return the graph of the live candidates. If `exclusive`, sharing a member is a conflict."""
    entry, centre = np.flatnonzero(chains.live), chains.centre
    centres, first, chain = np.unique(centre[entry], return_index=True, return_inverse=True)
    taker = np.searchsorted(entry, np.arange(len(centre)))
    held = np.flatnonzero((np.append(centre[entry], -1)[taker] == centre) & exclusive)
    held = held[np.argsort(chains.point[held], kind="stable")]
    row_start = np.searchsorted(chains.point[held], np.arange(len(chains.xyz) + 1))
    takers = Cliques(row_start, taker[held].astype(np.int32))
    clash = np.empty((len(entry), len(centres)), np.int16)
    graph = Graph(np.append(first, len(entry)), chain, entry, takers, clash)
    # For each point and chain, the first candidate that holds it, if any.
    holds = np.tile(np.diff(graph.start).astype(np.int16), (len(chains.xyz), 1))
    holder = chain[takers.item]
    holds[chains.point[held], holder] = takers.item - first[holder]
    _find_clashes(graph, chains, centres, holds, np.empty(len(centres)))
    return graph


@leaf
def _find_clashes(
    graph: Graph, chains: Chains, centres: Ints, holds: Offsets, spans2: Floats
) -> None:
    start = graph.start
    for i in range(len(centres)):
        last = graph.clash[start[i]]
        for j in range(len(centres)):
            spans2[j] = apart2(chains.xyz, centres[i], centres[j])
            low, high = start[j], start[j + 1]
            while low < high:
                middle = (low + high) >> 1
                if spans2[j] < chains.cover2[graph.entry[middle]]:
                    high = middle
                else:
                    low = middle + 1
            last[j] = low - start[j]
        member = chains.start[centres[i]]
        for c in range(start[i], start[i + 1]):
            row, cover2 = graph.clash[c], chains.cover2[graph.entry[c]]
            for j in range(len(centres)):
                row[j] = 0 if spans2[j] < cover2 else last[j]
            while member <= graph.entry[c]:
                shared = holds[chains.point[member]]
                for j in range(len(row)):
                    row[j] = min(row[j], shared[j])
                member += 1
            row[i], last = 0, row


def choose(graph: Graph, live: Flags, c: int) -> Flags:
    """Return the candidates that remain if c or a larger one of its chain is chosen."""
    candidates = np.arange(len(live))
    fits = candidates < (graph.start[:-1] + graph.clash[c])[graph.chain]
    return live & np.where(graph.chain == graph.chain[c], candidates >= c, fits)


def forbid(graph: Graph, live: Flags, c: int) -> Flags:
    """Return the candidates that remain if neither c nor a larger one of its chain is chosen."""
    return live & ((graph.chain != graph.chain[c]) | (np.arange(len(live)) < c))


def propagate(graph: Graph, live: Flags, stop: Flags) -> bool:
    """Drop each candidate that leaves some point no taker; say whether all points keep one.

    This is the filter again, but for every point of the part and not just the nearest few.
    """
    top = graph.start[1:].copy()
    low, high = np.empty((2, len(top)), np.int16)
    return _propagate(graph, live, top, low, high, stop)


@leaf
def _propagate(
    graph: Graph, live: Flags, top: Ints, low: Offsets, high: Offsets, stop: Flags
) -> bool:
    """Chain j has no live candidate from `top[j]` on."""
    start, takers, points = graph.start, graph.takers, len(graph.takers.start) - 1
    q, quiet = 0, 0
    while quiet < points and not stop[0]:
        # From `low` to `high`, a chain's candidates leave q out and fit beside no taker so far.
        at = takers.start[q]
        for j in range(len(top)):
            while top[j] > start[j] and not live[top[j] - 1]:
                top[j] -= 1
            end = top[j]
            if at < takers.start[q + 1] and takers.item[at] < start[j + 1]:
                end, at = min(end, takers.item[at]), at + 1
            low[j], high[j] = 0, end - start[j]
        taken = False
        for at in range(takers.start[q], takers.start[q + 1]):
            c = takers.item[at]
            end = top[graph.chain[c]]
            while c < end and not live[c]:
                c += 1
            if c < end:
                taken = True
                raise_to(low, graph.clash[c])
        if not taken:
            return False
        q, quiet = (q + 1) % points, quiet + 1
        for j in range(len(top)):
            for c in range(start[j] + low[j], start[j] + high[j]):
                if live[c]:
                    live[c], quiet = False, 0
    return True


@leaf
def raise_to(low: Offsets, clash: Offsets) -> None:
    """Keep, from `low` on, only the candidates that also conflict with one more."""
    for j in range(len(low)):
        low[j] = max(low[j], clash[j])
