"""The linear programme of a hard part, solved in rounds that each add cuts."""

import threading
from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints
from mcmd_geo.merge.paper.chains import Chains, spans
from mcmd_geo.merge.paper.lp.conflict_graph import Cliques, Graph, build_graph
from mcmd_geo.merge.paper.lp.cuts import find_cuts
from mcmd_geo.merge.paper.lp.primal_dual import add_up, charge, iterate, restrict

STEPS = 100
# A step is in proportion to its variable's size plus this much, so that 0 is not a trap.
LEAST_VALUE, LEAST_PRICE = 0.05, 0.1
# Steps leave out the candidates that lose more than this, and all but so many for each point.
MOST_LOSS, WIDTH = 0.2, 3
# A value below this is noise of the method.
TINY = 1e-3
IDLE_ROUNDS = 2
MOST_ITEMS = 8_000_000
# Prices are cut to 26 bits. Up to 2^27 of them then add up in a float with no rounding at all.
MOST_PRICE, PRICE_STEP = 2.0**10, 2.0**-16


# Graphs are large, so a thread keeps only the last that it used.
_last = threading.local()


def graph_of(chains: Chains, exclusive: bool = True) -> Graph:
    """Return the graph of the chains, built again unless this thread has just used it."""
    if getattr(_last, "chains", None) is not chains:
        _last.chains = _last.graph = None
        _last.graph, _last.chains = build_graph(chains, exclusive), chains
    graph: Graph = _last.graph
    return graph


class Programme(NamedTuple):
    """The rows, first the points' and then the cuts, and the latest guess at their solution."""

    rows: Cliques
    price: Floats  # By row. A cut's is never negative.
    idle: Ints  # By row: for how many rounds it has had no price.
    value: Floats  # By candidate.

    @classmethod
    def of(cls, graph: Graph) -> "Programme":
        """Return the programme with no cuts."""
        points = graph.points
        return cls(
            graph.takers, np.zeros(points), np.zeros(points, np.int64), np.zeros(len(graph.chain))
        )


class Appraisal(NamedTuple):
    """What some prices prove. No answer with candidate c has over `bound - loss[c]` disks."""

    bound: float
    gain: Floats  # By candidate: 1 less the prices of its rows.
    loss: Floats


def exact_prices(price: Floats) -> Floats:
    """Return nearby prices whose sums are free of rounding."""
    return (
        np.round(np.clip(np.nan_to_num(price), -MOST_PRICE, MOST_PRICE) / PRICE_STEP) * PRICE_STEP
    )


def row_costs(graph: Graph, rows: Cliques, price: Floats) -> Floats:
    """Return for each candidate the sum of the prices of the rows that it is in."""
    own = np.empty(len(graph.chain))
    charge(rows, price, own)
    total = np.cumsum(own)
    return total - (total - own)[graph.start[:-1]][graph.chain]


def appraise(graph: Graph, programme: Programme, live: Flags) -> Appraisal:
    """Return the bound of the prices, which holds however far from the best they are.

    An answer meets each point's row once and each cut at most once. Its count is therefore at
    most the sum of the prices plus the gains of its candidates, of which a chain has at most one.
    """
    price = exact_prices(programme.price)
    gain = np.where(live, 1 - row_costs(graph, programme.rows, price), -np.inf)
    best = np.maximum(np.maximum.reduceat(gain, graph.start[:-1]), 0)
    return Appraisal(float(price.sum() + best.sum()), gain, best[graph.chain] - gain)


def narrow(graph: Graph, programme: Programme, live: Flags) -> Programme:
    """Return the programme over fewer candidates."""
    onward = _onward(graph, live)
    rows = _restricted(programme.rows, np.where(onward < 0, -1, np.flatnonzero(live)[onward]))
    return programme._replace(rows=rows, value=programme.value * live)


def add_cuts(graph: Graph, programme: Programme, gain: Floats, seed: int, most: int) -> Programme:
    """Replace the cuts that lie idle with some that the values break."""
    rows, price, idle, value = programme
    idle = np.where(price == 0, idle + 1, 0)
    idle[: graph.points] = 0
    kept = np.flatnonzero(idle < IDLE_ROUNDS)
    low, high = rows.start[kept], rows.start[kept + 1]
    # Chance in the order lets each round find other cliques.
    support = np.flatnonzero(value > TINY)
    luck = 1 + np.random.default_rng(seed).random(len(support))
    support = support[np.argsort(-value[support] * luck, kind="stable")]
    others = np.flatnonzero((value <= TINY) & (gain > -np.inf))
    others = others[np.argsort(-gain[others], kind="stable")[: WIDTH * graph.points]]
    cuts = find_cuts(graph, value, support, others, most, MOST_ITEMS - int((high - low).sum()))
    start = np.append(0, np.cumsum(np.append(high - low, np.diff(cuts.start))))
    rows = Cliques(start, np.append(rows.item[spans(low, high)], cuts.item))
    new = np.zeros(len(cuts.start) - 1, np.int64)
    return Programme(rows, np.append(price[kept], new), np.append(idle[kept], new), value)


def improve(graph: Graph, programme: Programme, appraisal: Appraisal) -> Programme:
    """Bring values and prices nearer to the optimum, working on the promising candidates alone."""
    active = _promising(graph, programme.value, appraisal)
    work = np.flatnonzero(active)
    rows = _restricted(programme.rows, _onward(graph, active))
    start = np.append(np.flatnonzero(np.diff(graph.chain[work], prepend=-1)), len(work))
    y = at_least(start, programme.value[work])
    primal, dual = np.tile(y, (6, 1)), np.tile(programme.price, (5, 1))
    # Pock and Chambolle's step sizes converge under any weights on the variables and the rows.
    weight, row_weight = y + LEAST_VALUE, np.abs(programme.price) + LEAST_PRICE
    add_up(rows, weight, dual[2])
    charge(rows, row_weight, primal[2])
    dual[2] = row_weight / np.maximum(dual[2], 0.5)
    primal[2] = weight / np.maximum(primal[2], LEAST_PRICE)
    iterate(start, rows, graph.points, primal, dual, np.empty(len(work), np.int64), STEPS)
    larger = np.append(primal[0, 1:], 0)
    larger[start[1:] - 1] = 0
    value = np.zeros(len(active))
    value[work] = primal[0] - larger
    return programme._replace(price=dual[0].copy(), value=value)


def at_least(start: Ints, value: Floats) -> Floats:
    """Return for each candidate the sum of its value and those of the larger ones of its chain."""
    rest = np.append(np.cumsum(value[::-1])[::-1], 0)
    return np.maximum(rest[:-1] - np.repeat(rest[start[1:]], np.diff(start)), 0)


def _promising(graph: Graph, value: Floats, appraisal: Appraisal) -> Flags:
    """Mark the candidates with a value, those that nearly gain, and each chain's smallest."""
    live = np.flatnonzero(appraisal.gain > -np.inf)
    near = np.flatnonzero((appraisal.gain > -MOST_LOSS) & (value == 0))
    active = np.zeros(len(value), np.bool_)
    active[live] = (value[live] > 0) | (np.diff(graph.chain[live], prepend=-1) > 0)
    active[near[np.argsort(appraisal.loss[near], kind="stable")[: WIDTH * graph.points]]] = True
    return active


def _onward(graph: Graph, kept: Flags) -> Ints:
    """Return each candidate's next in its chain that is kept, counted among those; or -1."""
    onward: Ints = np.cumsum(kept) - kept
    return np.where(np.append(graph.chain[kept], -1)[onward] == graph.chain, onward, -1)


def _restricted(rows: Cliques, onward: Ints) -> Cliques:
    out = Cliques(np.zeros_like(rows.start), np.empty(len(rows.item) + 1, np.int32))
    restrict(rows, onward, out)
    return Cliques(out.start, out.item[: out.start[-1]].copy())
