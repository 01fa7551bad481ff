"""The linear programmes' bounds and search, against exhaustive search on crowded points."""

import random
from functools import cache

import numpy as np
import pytest

from mcmd_geo import solve
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import prepare
from mcmd_geo.merge.paper import hard
from mcmd_geo.merge.paper.bounds import clique_heads
from mcmd_geo.merge.paper.chains import build_chains
from mcmd_geo.merge.paper.ilp import runs
from mcmd_geo.merge.paper.islands import survey
from mcmd_geo.merge.paper.lp import branching, conflict_graph, relaxation
from mcmd_geo.merge.paper.relaxed.prices import PriceBound
from mcmd_geo.merge.paper.schedule import Task, count_disks
from mcmd_geo.merge.paper.tree import build_tree
from mcmd_geo.merge.problem import Problem
from mcmd_geo.model import verify
from tests.exhaustive import Search, small_case
from tests.samples import clustered

NEVER = Deadline(np.inf)


def crowd(seed, n, side):
    """Return distinct grid points, with radii that reach several neighbours."""
    draw = random.Random(seed)
    xy = [divmod(cell, side) for cell in draw.sample(range(side * side), n)]
    sizes = draw.choice([[5], [6], [4, 5, 7]])
    return xy, [draw.choice(sizes) for _ in xy], draw.choice([2, 3, 4, 8])


def disks_of(xy, radii, growth):
    problem = Problem(np.array(xy, float), np.array(radii, float), np.arange(len(xy)), growth)
    return prepare(problem)


def lengths(disks, relaxed):
    return survey(disks, build_tree(disks.xyz, disks.mass), relaxed, NEVER).length


@cache
def proper_cases():
    """Return crowds with all their candidates, unfiltered, and their optima."""
    # Some of the small cases have no answer. The solver joins coincident points beforehand.
    small = [case for case in map(small_case, range(40)) if len(set(case[0])) == len(case[0])]
    cases = []
    for case in [crowd(seed, 18, 21) for seed in range(30)] + small:
        disks, order = disks_of(*case)
        length = lengths(disks, False)
        chains = build_chains(disks, length, length, NEVER)
        cases.append((case, order, chains, Search(*case).best() or -1))
    return cases


def bounds_by_round(chains, most_cuts):
    graph = conflict_graph.build_graph(chains)
    live, programme = np.ones(len(graph.chain), bool), relaxation.Programme.of(graph)
    for seed in range(8):
        gain = relaxation.appraise(graph, programme, live).gain
        programme = relaxation.add_cuts(graph, programme, gain, seed, most_cuts)
        programme = relaxation.improve(
            graph, programme, relaxation.appraise(graph, programme, live)
        )
        yield relaxation.appraise(graph, programme, live).bound


def test_every_round_bounds_the_optimum_and_cuts_are_needed():
    closed_by_cuts = 0
    for case, _, chains, optimum in proper_cases():
        plain, cut = min(bounds_by_round(chains, 0)), min(bounds_by_round(chains, 50))
        assert optimum < 0 or min(plain, cut) >= optimum, case
        closed_by_cuts += int(plain) > int(cut) == optimum
    assert closed_by_cuts >= 6


@pytest.mark.parametrize("scale", [1e-9, 1, 1e300])
def test_any_prices_bound_the_optimum_without_rounding(scale):
    for seed, (case, _, chains, optimum) in enumerate(proper_cases()):
        graph = conflict_graph.build_graph(chains)
        price = 0.3 + scale * np.random.default_rng(seed).normal(size=graph.points)
        programme = relaxation.Programme.of(graph)._replace(price=price)
        bound = relaxation.appraise(graph, programme, np.ones(len(graph.chain), bool)).bound
        assert optimum < 0 or bound >= optimum, case
        assert (bound / relaxation.PRICE_STEP).is_integer()


@pytest.mark.parametrize("steps", [100, 2], ids=["converged", "far from converged"])
def test_branch_and_cut_finds_the_optimum_or_that_there_is_none(monkeypatch, steps):
    monkeypatch.setattr(relaxation, "STEPS", steps)
    monkeypatch.setattr(branching, "STEP_SECONDS", 1e-4)
    monkeypatch.setattr(branching, "MOST_BYTES", 1e4)
    for (xy, radii, growth), order, chains, optimum in proper_cases():
        search = branching.BranchAndCut(order, len(order), chains, np.inf)
        while not search.done:
            search.step(NEVER)
            assert count_disks(search.best) <= optimum <= search.bound
        assert search.bound == count_disks(search.best) == optimum
        if optimum > 0:
            centres = np.array(xy, float)[order]
            verify.check(centres, np.array(radii, float)[order], search.best, growth)
    assert {optimum > 0 for *_, optimum in proper_cases()} == {True, False}


def test_pauses_row_order_and_threads_do_not_change_a_proved_answer(monkeypatch):
    xy, options = clustered(260, 1), {"growth": 3, "rule": "proper"}
    monkeypatch.setattr(hard, "QUICK_STATES", 0)
    first = solve(xy, 130, threads=1, **options)
    monkeypatch.setattr(branching, "STEP_SECONDS", 1e-4)
    second = solve(xy[::-1], 130, threads=3, **options)
    assert first.summary.status == second.summary.status == "optimal"
    ours, theirs = (each.disks[["x", "y"]].to_numpy()[each.disk_row] for each in (first, second))
    assert np.array_equal(ours, theirs[::-1])


def test_a_part_too_large_for_its_graph_is_capped_and_then_goes_to_an_ilp_solver(monkeypatch):
    xy = clustered(120, 2)
    optimum = solve(xy, 110, growth=3, rule="proper").summary.disks
    monkeypatch.setattr(hard, "QUICK_STATES", 0)
    monkeypatch.setattr(hard, "FIRST_CAP", 2)
    monkeypatch.setattr(hard, "fits_graph", lambda chains: chains.size[chains.live].max() <= 12)
    finished = solve(xy, 110, growth=3, rule="proper").summary
    assert finished.disks == finished.upper_bound == optimum
    monkeypatch.setattr(runs, "MOST_VARIABLES", 0)
    capped = solve(xy, 110, growth=3, rule="proper").summary
    assert capped.disks <= optimum < capped.upper_bound


class Unanswered(Task):
    def step(self, deadline):
        raise NotImplementedError


def test_prices_bound_the_relaxed_optimum_and_beat_the_cover():
    better = 0
    for seed in range(16):
        case = *crowd(seed, 8, 12)[:2], 1 + seed % 3 / 4
        disks = disks_of(*case)[0]
        target = Unanswered(np.arange(8), 8)
        bound = PriceBound(target, disks, lengths(disks, True))
        for _ in range(12):
            bound.step(NEVER)
        assert target.bound >= Search(*case).best(relaxed=True), case
        better += target.bound < clique_heads(disks).sum()
    assert better >= 4
