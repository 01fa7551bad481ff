"""Bound the relaxed rule by prices on the points and on cliques of disks that cover each other.

The argument is that of the proper rule's programme. It sees what a clique cover cannot: a disk in
a crowd must take many points, and so grows over its neighbours.
"""

import numpy as np

from mcmd_geo.merge.compiled import Floats, Ints
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import Disks
from mcmd_geo.merge.paper.lp.conflict_graph import Graph, fits_graph
from mcmd_geo.merge.paper.lp.primal_dual import add_up
from mcmd_geo.merge.paper.lp.relaxation import (
    Programme,
    add_cuts,
    at_least,
    exact_prices,
    graph_of,
    row_costs,
)
from mcmd_geo.merge.paper.relaxed.slots import Demand, Slots, build_slots, demand
from mcmd_geo.merge.paper.schedule import Task

MOST_SLOTS = 3_000_000
STEPS = 25
# The bound is smoothed for the optimiser, less with each round.
FIRST_HEAT, LAST_HEAT, COOLING = 0.05, 0.005, 0.03
# A round moves no price further than this, and leaves out the disks that then could hardly gain.
MOST_MOVE, MOST_LOSS, LOSS_PER_MEMBER = 0.1, 0.5, 0.02
# The work ends when the bound has not fallen for so many rounds, and for as long as it fell.
PATIENCE = 40


class PriceBound(Task):
    """Lowers the bound of another task, whose points have relaxed chains of these lengths."""

    def __init__(self, target: Task, disks: Disks, length: Ints) -> None:
        super().__init__(target.rows, target.bound)
        self._target, self._disks, self._length = target, disks, length
        self._slots: Slots | None = None
        self._programme: Programme | None = None
        self._rounds, self._last_fall = 0, 0
        self.exhausted = bool(length.sum() > MOST_SLOTS)

    @property
    def done(self) -> bool:
        """Whether the target is proved, or its bound has stopped falling."""
        return self.exhausted or self._target.gap <= 0

    def priority(self) -> tuple[bool, float]:
        """Take turns with the target."""
        return True, self.spent / max(1, self._target.gap)

    def step(self, deadline: Deadline) -> None:
        """List the slots, or run one round."""
        if self._slots is None:
            slots = build_slots(self._disks, self._length, deadline)
            if deadline.left:
                self._slots, self.exhausted = slots, not fits_graph(slots.chains)
            return
        slots, graph = self._slots, graph_of(self._slots.chains, exclusive=False)
        programme = self._programme or Programme.of(graph)._replace(
            price=np.full(graph.points, 0.5)
        )
        heat = max(LAST_HEAT, FIRST_HEAT / (1 + COOLING * self._rounds))
        bound, gain = appraise_slots(slots, graph, programme)
        self._rounds += 1
        if bound < self._target.bound:
            self._target.bound, self._last_fall = int(bound), self._rounds
        self.exhausted = self._rounds > max(self._last_fall + PATIENCE, 2 * self._last_fall)
        programme = add_cuts(graph, programme, gain, self._rounds, 4 + graph.points // 4)
        self._programme = _improve(
            slots, graph, programme, _ends(slots, graph, gain), heat, deadline
        )


def appraise_slots(slots: Slots, graph: Graph, programme: Programme) -> tuple[float, Floats]:
    """Return the bound of the prices, which is free of rounding, and each candidate's gain."""
    price = exact_prices(programme.price)
    cost = row_costs(graph, programme.rows, price)
    gain = demand(slots, slots.chains.start[1:], price[: graph.points], cost, LAST_HEAT).gain
    best = np.maximum(np.maximum.reduceat(gain, graph.start[:-1]), 0)
    return float(price.sum() + best.sum()), gain


def _ends(slots: Slots, graph: Graph, gain: Floats) -> Ints:
    """Return the entry at which each chain is past its promising candidates."""
    first, size = graph.start[:-1], graph.entry - slots.chains.start[graph.chain] + 1
    loss = np.maximum(np.maximum.reduceat(gain, first), 0)[graph.chain] - gain
    promising = np.where(loss < MOST_LOSS + LOSS_PER_MEMBER * size, np.arange(len(gain)), 0)
    last = np.maximum(np.maximum.reduceat(promising, first), first)
    return np.append(graph.entry, len(slots.reach))[np.minimum(last + 2, graph.start[1:])]


def _improve(
    slots: Slots, graph: Graph, programme: Programme, ends: Ints, heat: float, deadline: Deadline
) -> Programme:
    """Lower the smoothed bound by a few quasi-Newton steps."""
    from scipy.optimize import Bounds, minimize

    rows, points = programme.rows, graph.points

    def demand_at(price: Floats) -> Demand:
        return demand(slots, ends, price[:points], row_costs(graph, rows, price), heat)

    def bound_and_slope(price: Floats) -> tuple[float, Floats]:
        found, total = demand_at(price), np.empty(len(price))
        add_up(rows, at_least(graph.start, found.value), total)
        total[:points] = found.taken
        return price.sum() + found.profit.sum(), 1 - total

    def stop_if_late(_: Floats) -> None:
        if not deadline.left:
            raise StopIteration

    low = programme.price - MOST_MOVE
    low[points:] = np.maximum(low[points:], 0)
    price = minimize(
        bound_and_slope,
        programme.price,
        jac=True,
        method="L-BFGS-B",
        bounds=Bounds(low, programme.price + MOST_MOVE),
        callback=stop_if_late,
        options={"maxfun": STEPS},
    ).x
    price = np.maximum(price, low)
    return programme._replace(price=price, value=demand_at(price).value)
