"""Branch and cut: search a hard part under the guidance of its linear programme."""

import heapq
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints
from mcmd_geo.merge.deadline import Deadline, clock
from mcmd_geo.merge.paper.chains import Chains
from mcmd_geo.merge.paper.filtering import split_parts
from mcmd_geo.merge.paper.frontier import SOLVED, solve_small
from mcmd_geo.merge.paper.lp.conflict_graph import Graph, choose, forbid, propagate
from mcmd_geo.merge.paper.lp.relaxation import (
    TINY,
    Appraisal,
    Programme,
    add_cuts,
    appraise,
    at_least,
    graph_of,
    improve,
    narrow,
)
from mcmd_geo.merge.paper.schedule import Task, count_disks

STEP_SECONDS = 0.5
# A node is split once so many rounds have lowered its bound by less than 0.1, or by less than
# this share of its lead over the best answer.
ROOT_PATIENCE, PATIENCE, STALLED = 6, 2, 0.02
# The programme's values are rounded off at each node, and after so many rounds.
ROUNDING_ROUNDS = 8
ROUNDING_STATES = 5000
# The open nodes' own programmes may take this much. The others start again from the root's.
MOST_BYTES = 60e6
NEVER = Deadline(np.inf)


class _Node(NamedTuple):
    bound: float
    live: Flags
    programme: Programme


class BranchAndCut(Task):
    """Dive from the open node of the highest bound, until no node can beat the best answer.

    The work is one fixed series of rounds. The clock only decides where it pauses.
    """

    def __init__(self, rows: Ints, bound: int, chains: Chains, most_rounds: float) -> None:
        super().__init__(rows, bound)
        self._chains, self._most_rounds, self._rounds = chains, most_rounds, 0
        self._open: list[tuple[float, int, bytes, Programme | None]] = []
        self._bytes, self._deadline = 0, NEVER
        self._series = self._search()

    def step(self, deadline: Deadline) -> None:
        """Run rounds for a moment."""
        self._deadline, end = deadline, clock() + STEP_SECONDS
        while deadline.left and clock() < end and not self.done:
            self.exhausted = next(self._series, True) or self._rounds >= self._most_rounds
        if self.done:
            self._series.close()
            self._open.clear()

    @property
    def _graph(self) -> Graph:
        return graph_of(self._chains)

    @property
    def _goal(self) -> int:
        return max(0, count_disks(self.best)) + 1

    def _search(self) -> Generator[None, None, None]:
        live = np.ones(len(self._graph.chain), np.bool_)
        if (yield from self._propagate(live)) and live.mean() < 0.7:
            self._chains, live = self._only(live), live[live]
        programme = Programme.of(self._graph)
        root = yield from self._settle(_Node(self.bound, live, programme), None)
        if root is not None:
            appraisal = appraise(self._graph, root.programme, root.live)
            node: _Node | None = root
            while node is not None or self._open:
                node = self._reopen(root) if node is None else self._split(node)
                if node is not None:
                    node = yield from self._settle(node, appraisal)
        self.bound = count_disks(self.best)

    def _reopen(self, root: _Node) -> _Node:
        negated, _, packed, saved = heapq.heappop(self._open)
        self._bytes -= _size(saved)
        live = np.unpackbits(np.frombuffer(packed, np.uint8), count=len(root.live))
        return _Node(-negated, live.astype(np.bool_), saved or root.programme)

    def _settle(self, node: _Node, root: Appraisal | None) -> Generator[None, None, _Node | None]:
        """Lower a node's bound until it stalls. Return the node, unless it holds nothing better."""
        bound, live = node.bound, node.live.copy()
        if root is not None:
            live &= root.bound - root.loss >= self._goal
        if bound < self._goal or not (yield from self._propagate(live)):
            return None
        programme = narrow(self._graph, node.programme, live)
        appraisal, history, stalled = appraise(self._graph, programme, live), [], False
        patience = ROOT_PATIENCE if root is None else PATIENCE
        while not stalled:
            self._rounds += 1
            programme = add_cuts(
                self._graph, programme, appraisal.gain, self._rounds, self._graph.points
            )
            programme = improve(self._graph, programme, appraise(self._graph, programme, live))
            appraisal = appraise(self._graph, programme, live)
            history.append(appraisal.bound)
            bound = min(bound, appraisal.bound)
            stalled = _has_stalled(history, patience, self._goal)
            if bound >= self._goal and (stalled or len(history) % ROUNDING_ROUNDS == 0):
                self._round_off(live & (programme.value > TINY))
            highest = max(bound, -self._open[0][0] if self._open else 0)
            self.bound = max(min(self.bound, int(highest)), count_disks(self.best))
            yield
            if bound < self._goal:
                return None
            live &= appraisal.bound - appraisal.loss >= self._goal
            programme = programme._replace(value=programme.value * live)
            appraisal = appraisal._replace(gain=np.where(live, appraisal.gain, -np.inf))
        return _Node(bound, live, programme)

    def _propagate(self, live: Flags) -> Generator[None, None, bool]:
        """Propagate to the end, which is the same however often the clock interrupts."""
        while propagate(self._graph, live, self._deadline.flag):
            if self._deadline.left:
                return True
            yield
        return False

    def _only(self, live: Flags) -> Chains:
        allowed = np.zeros(len(self._chains.live), np.bool_)
        allowed[self._graph.entry[live]] = True
        return self._chains.keep(allowed)

    def _round_off(self, support: Flags) -> None:
        """Solve exactly over the few candidates that the programme uses."""
        if propagate(self._graph, support, NEVER.flag):
            chains = self._only(support)
            verdict, chosen = solve_small(chains, split_parts(chains), ROUNDING_STATES, NEVER)
            if (verdict == SOLVED).all():
                self.offer(chains.owners(chosen), True)

    def _split(self, node: _Node) -> _Node | None:
        """Return the child that chooses a candidate, and leave open the one that forbids it."""
        graph = self._graph
        for c in _by_promise(graph, node.programme.value, node.live):
            chosen = choose(graph, node.live, c)
            if not np.array_equal(chosen, node.live):
                break
        else:
            # No two candidates conflict, so either they are an answer or there is none.
            self._round_off(node.live.copy())
            return None
        saved = node.programme if self._bytes < MOST_BYTES else None
        self._bytes += _size(saved)
        packed = np.packbits(forbid(graph, node.live, c)).tobytes()
        heapq.heappush(self._open, (-node.bound, self._rounds, packed, saved))
        return node._replace(live=chosen)


def _has_stalled(history: list[float], patience: int, goal: int) -> bool:
    if len(history) <= patience:
        return False
    lowest = min(history)
    little = max(0.1, STALLED * (lowest - goal))
    # Far above its lowest, the bound shows that the prices are still on the move.
    calm = history[-1] < lowest + max(0.5, little) or len(history) > 5 * patience
    return calm and min(history[:-patience]) - lowest < little


def _by_promise(graph: Graph, value: Floats, live: Flags) -> Ints:
    """Order the live candidates: first the likely ones whose choice settles the most fractions."""
    y = at_least(graph.start, value)
    split = np.flatnonzero((value > 0.01) & (value < 0.99))
    tried = split[(y[split] > 0.02) & (y[split] < 0.98)]
    chain = graph.chain[split]
    clashes = graph.clash[np.ix_(tried, chain)] <= split - graph.start[chain]
    score = np.zeros(len(live))
    settled = (clashes * value[split]).sum(axis=1)
    score[tried] = settled * y[tried] ** 1.5 * (1 - y[tried]) ** 0.5
    candidates = np.flatnonzero(live)
    return candidates[np.argsort(-score[live], kind="stable")]


def _size(programme: Programme | None) -> int:
    return 0 if programme is None else programme.rows.item.nbytes + programme.value.nbytes
