"""Solve the parts that the reduction leaves open: small ones by the ILP, and others by a search.

All work is counted in steps. The clock only cuts it short.
"""

import logging
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Flags, Ints
from mcmd_geo.merge.deadline import Deadline, run_until
from mcmd_geo.merge.ilp.pool import SolverPool, solver_named
from mcmd_geo.merge.problem import Settings
from mcmd_geo.merge.spaced.annealing import anneal
from mcmd_geo.merge.spaced.clique_bound import part_bounds
from mcmd_geo.merge.spaced.clique_model import clique_model
from mcmd_geo.merge.spaced.graph import Graph

log = logging.getLogger(__name__)

# An effort of 1 buys so many steps of the search, and as many of the bound. On one core the
# two then take about half a second.
STEPS = 140_000_000
DEFAULT_EFFORT = 5.0
# The ILP takes parts of up to so many points at once, and larger ones that the search leaves open.
# The last two hold at the default effort, and grow with it.
SMALL_POINTS, EXACT_POINTS, ALL_EXACT_POINTS = 50, 120, 1500
SEARCH = "search"
_QUICK_STEPS, _MOST_STEPS = 400, 20_000  # For each conflict.
# Giving up a centre pays only where there are steps enough, for each conflict, to win it back.
_HEAT, _HEATED_FROM = 0.001, 3000
# Each bundle costs some milliseconds, however small it is.
_MOST_BUNDLES = 48
_STEPS_A_SECOND, _EXACT_POINTS_A_SECOND = 280e6, 1500


class Bundle(NamedTuple):
    """Open parts that are solved together, by work that was allotted before any tile was.

    Attributes
    ----------
    rows, graph, part
        The candidates, their conflicts, and the number of each one's part.
    certain
        If the candidates stand for whole cells, the conflicts on which a bound can rest.
    steps, effort
        The steps of the search and of the bound, and the effort of the whole map.
    exact
        The points that the ILP may take.
    """

    rows: Ints
    graph: Graph
    part: Ints
    certain: Graph | None
    steps: int
    effort: float
    exact: float

    @property
    def seconds(self) -> float:
        """A guess at its work."""
        if not self.steps:
            return self.graph.size / _EXACT_POINTS_A_SECOND
        return self.steps / _STEPS_A_SECOND


class Centres(NamedTuple):
    """Chosen candidates, a count that no answer exceeds, and the parts that each solver settled."""

    rows: Ints
    bound: int
    settled: Counter[str]
    cut_short: bool = False


def bundles_of(rows: Ints, graph: Graph, part: Ints, effort: float) -> list[Bundle]:
    """Share the effort among the parts of more than one candidate."""
    sizes, scale = np.bincount(part), max(effort / DEFAULT_EFFORT, 1)
    by_size = np.argsort(sizes, kind="stable")
    by_size = by_size[sizes[by_size] > 1]
    within = np.cumsum(sizes[by_size]) <= ALL_EXACT_POINTS * scale
    small = within & (sizes[by_size] <= min(SMALL_POINTS, EXACT_POINTS))
    # Parts are numbered as they lie, so a run of them makes a compact bundle.
    runs = [(False, run) for run in by_size[small, None]]
    if len(large := np.sort(by_size[~small])):
        runs += [(True, run) for run in np.array_split(large, min(len(large), _MOST_BUNDLES))]
    number = np.full(len(sizes), len(runs))
    for k, (_, run) in enumerate(runs):
        number[run] = k
    order = np.argsort(number[part], kind="stable")
    ends = np.cumsum(np.bincount(number[part], minlength=len(runs)))
    conflicts = np.diff(graph.start)[np.isin(part, large)].sum()
    spare = max(ALL_EXACT_POINTS * scale / max(min(len(large), _MOST_BUNDLES), 1), EXACT_POINTS)
    bundles, whole = [], graph.take(order[: ends[len(runs) - 1] if runs else 0])
    for (searched, _), low, high in zip(runs, np.append(0, ends), ends, strict=False):
        own, local = (
            whole.block(low, high),
            np.unique(part[order[low:high]], return_inverse=True)[1],
        )
        steps = steps_for(own, effort, len(own.other) / conflicts) if searched else 0
        bundles.append(Bundle(rows[order[low:high]], own, local, None, steps, effort, spare))
    return bundles


def steps_for(graph: Graph, effort: float, share: float = 1.0) -> int:
    """Return the steps that a graph gets, if it has this share of its map's conflicts."""
    return int(effort * min(STEPS * share, _MOST_STEPS * len(graph.other) / DEFAULT_EFFORT)) + 10**5


def solve_bundles(bundles: list[Bundle], settings: Settings) -> list[Centres]:
    """Solve each bundle on its own, so that its answer is the same in any company."""
    if not bundles:
        return []
    with SolverPool(solver_named(settings.solver)) as pool:
        answers = run_until(
            settings.seconds, lambda end: [_solve(each, settings, pool, end) for each in bundles]
        )
    for failure in sorted(pool.failures):
        log.warning("%s", failure)
    return answers


def _solve(bundle: Bundle, settings: Settings, pool: SolverPool, deadline: Deadline) -> Centres:
    graph, part, settled = bundle.graph, bundle.part, Counter[str]()
    chosen, bound = np.zeros(graph.size, np.bool_), np.bincount(part)
    if (cells := bundle.certain) is not None:
        steps = steps_for(cells, bundle.effort)
        chosen, bounds = _both(
            partial(_search, graph, chosen, bundle.steps, deadline),
            partial(part_bounds, cells, cells.parts(), steps, deadline.flag),
            settings.threads,
        )
        settled[SEARCH] = int(chosen.sum() == bounds.sum())
        return Centres(bundle.rows[chosen], int(bounds.sum()), settled, not deadline.left)
    if bundle.steps:
        _search_parts(bundle, chosen, bound, settings.threads, deadline)
        settled[SEARCH] = int((np.bincount(part, chosen) == bound).sum())
    settled += _solve_exactly(bundle, chosen, bound, pool, deadline)
    if not bundle.steps and (np.bincount(part, chosen) < bound).any():  # The solver gave up.
        backup = bundle._replace(steps=steps_for(graph, bundle.effort))
        _search_parts(backup, chosen, bound, settings.threads, deadline)
        settled[SEARCH] = int((np.bincount(part, chosen) == bound).sum())
    return Centres(bundle.rows[chosen], int(bound.sum()), settled, not deadline.left)


def _search_parts(
    bundle: Bundle, chosen: Flags, bound: Ints, threads: int, deadline: Deadline
) -> None:
    """Work on the parts that are not yet proved, briefly and then at length, in place."""
    graph, part = bundle.graph, bundle.part
    for quick in (True, False):
        open_rows = np.flatnonzero((np.bincount(part, chosen) < bound)[part])
        if not len(open_rows):
            break
        rest, start = graph.take(open_rows), chosen[open_rows]
        numbers, local = np.unique(part[open_rows], return_inverse=True)
        steps = min(bundle.steps, steps_for(rest, bundle.effort))
        if quick:
            steps = min(steps // 20, _QUICK_STEPS * len(rest.other) + 10**6)
        elif steps > DEFAULT_EFFORT * STEPS and deadline.left:
            log.info(
                "So far %s disks here, of at most %s.", f"{chosen.sum():,}", f"{bound.sum():,}"
            )
        after, bounds = _both(
            partial(_search, rest, start, steps, deadline),
            partial(part_bounds, rest, local, steps, deadline.flag),
            threads,
        )
        better = np.bincount(local, after) > np.bincount(local, start)
        chosen[open_rows] = np.where(better[local], after, start)
        bound[numbers] = np.minimum(bound[numbers], bounds)


def _solve_exactly(
    bundle: Bundle, chosen: Flags, bound: Ints, pool: SolverPool, deadline: Deadline
) -> Counter[str]:
    """Give the small open parts to the ILP solver, in place, and count those that it settles."""
    part, settled = bundle.part, Counter[str]()
    sizes, scale = np.bincount(part), max(bundle.effort / DEFAULT_EFFORT, 1)
    small = np.flatnonzero(
        (np.bincount(part, chosen) < bound) & (sizes <= EXACT_POINTS * scale**0.5)
    )
    small = small[np.argsort(sizes[small], kind="stable")]
    for number in small[np.cumsum(sizes[small]) <= bundle.exact * scale**0.5]:
        rows = np.flatnonzero(part == number)
        reply = pool.solve(clique_model(bundle.graph.take(rows)), deadline, scale, chosen[rows])
        if reply.chosen is not None and reply.chosen.sum() > chosen[rows].sum():
            chosen[rows] = reply.chosen
        if reply.at_most(bound[number]) >= chosen[rows].sum():
            bound[number] = reply.at_most(bound[number])
        settled[reply.solver] += int(chosen[rows].sum() == bound[number])
    return settled


def _search(graph: Graph, start: Flags, steps: int, deadline: Deadline) -> Flags:
    heat = _HEAT * (steps > _HEATED_FROM * len(graph.other))
    return anneal(graph, start, steps, heat, deadline.flag)


def _both(
    search: Callable[[], np.ndarray], bound: Callable[[], Ints], threads: int
) -> tuple[np.ndarray, Ints]:
    """Run the search and the bound, side by side if there are threads. Neither sees the other."""
    with ThreadPoolExecutor(min(threads, 2)) as pool:
        first, second = pool.submit(search), pool.submit(bound)
        return first.result(), second.result()
