"""Every bound must hold wherever the deadline falls, so these tests drop it at each step."""

import itertools

import numpy as np
import pytest

from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import prepare
from mcmd_geo.merge.ilp.pool import SolverPool
from mcmd_geo.merge.paper import hard, proper, solver
from mcmd_geo.merge.paper.bounds import clique_heads
from mcmd_geo.merge.problem import Answer, Problem, Settings
from mcmd_geo.model import verify
from tests.exhaustive import Search, small_case
from tests.samples import clustered


def problem_of(xy, radii, growth):
    return Problem(np.array(xy, float), np.array(radii, float), np.arange(len(xy)), growth)


class Fuse:
    """Ends a deadline at the so-manyth look at any clock."""

    def __init__(self, monkeypatch):
        self.looks, self.root = 0, None
        left = Deadline.left.fget

        def looked_at(deadline):
            self.looks -= 1
            if self.looks == 0:
                self.root.cancel()
            return left(deadline)

        monkeypatch.setattr(Deadline, "left", property(looked_at))

    def run(self, problem, settings, pool, looks):
        self.looks, self.root = looks, Deadline(60)
        disks, order = prepare(problem)
        answer = Answer.blank(len(order))
        answer.put(order, solver.assign_sorted(disks, settings, pool, self.root))
        return answer, self.looks <= 0


@pytest.mark.parametrize("rule", ["auto", "proper", "relaxed"])
@pytest.mark.parametrize(
    "shape", ["light", "heavy", pytest.param("truncated", marks=pytest.mark.slow)]
)
def test_bound_holds_wherever_the_deadline_falls(monkeypatch, rule, shape):
    if shape != "light":
        monkeypatch.setattr(proper, "MOST_FILTER_WORK", 0)
        monkeypatch.setattr(proper, "rising_caps", lambda most: sorted({1, min(2, most), most}))
    if shape == "truncated":
        monkeypatch.setattr(proper, "MOST_ENTRIES", 8)
    monkeypatch.setattr(hard, "QUICK_STATES", 0)
    fuse, gaps = Fuse(monkeypatch), 0
    with SolverPool("HiGHS") as pool:
        for seed in range(10):
            case = small_case(seed, most=8)
            problem, search = problem_of(*case), Search(*case)
            optimum = {False: search.best() or 0, True: search.best(relaxed=True)}
            for looks in itertools.count(1, 1 if rule != "relaxed" else 7):
                answer, cut = fuse.run(problem, Settings(rule, "general", threads=1), pool, looks)
                checked = verify.check(
                    problem.xy, problem.radii, answer.owner, case[2], relaxed=answer.improper
                )
                bound = solver.upper_bound(problem, answer)
                relaxed = rule == "relaxed" or answer.improper.any()
                assert bound >= max(optimum[bool(relaxed)], len(checked.selected)), (seed, looks)
                gaps += bound > len(checked.selected)
                if not cut:
                    break
    assert gaps


def test_clique_bound_holds_under_the_relaxed_rule():
    for seed in range(150):
        case = small_case(seed, most=8)
        bound = clique_heads(prepare(problem_of(*case))[0]).sum()
        assert bound >= Search(*case).best(relaxed=True), seed


@pytest.mark.parametrize("radius", [30, 300, 3000])
def test_with_no_time_at_all_the_bound_still_beats_the_number_of_points(radius):
    xy = clustered(3000)
    problem = problem_of(xy, np.full(len(xy), radius), 2)
    answer = solver.assign(problem, Settings(seconds=0))
    disks = len(verify.check(xy, problem.radii, answer.owner, 2, relaxed=answer.improper).selected)
    assert disks <= solver.upper_bound(problem, answer) < len(xy)
