import time

import numpy as np
import pytest

from mcmd_geo import solve
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import prepare
from mcmd_geo.merge.paper import hard, schedule, solver
from mcmd_geo.merge.paper.relaxed import work
from mcmd_geo.merge.paper.relaxed.construct import complete
from mcmd_geo.merge.paper.relaxed.kinds import judge
from mcmd_geo.merge.paper.relaxed.search import anneal
from mcmd_geo.merge.problem import Problem
from mcmd_geo.model import verify
from tests.samples import NO_ASSIGNMENT, clustered


@pytest.mark.parametrize("growth", [1, 1.5, 2, 3, 8])
def test_construction_and_search_keep_the_rule(growth):
    gained = 0
    for seed in range(16):
        random = np.random.default_rng(seed)
        xy = (clustered(150, seed) / 20).round() * 20
        radii = random.choice([20.0, 40, 60, 140][: 1 + seed % 4], 150) * growth**0.5 / 2
        disks, order = prepare(Problem(xy, radii, np.arange(150), growth))
        built, fixed = complete(disks, np.full(150, -1), patient=seed % 2 == 0)
        better = anneal(disks, built, fixed, 600, 0.3, 150, Deadline(60))
        first, second = (
            verify.check(xy[order], radii[order], owner, growth, relaxed=True)
            for owner in (built, better)
        )
        assert (second.proper | judge(disks, better)[1][second.selected]).all()
        assert len(second.selected) >= len(first.selected)
        gained += len(second.selected) - len(first.selected)
    assert gained > 10


def test_relaxed_is_never_below_proper():
    for seed in range(3):
        xy = clustered(200, seed)
        proper = solve(xy, 80, growth="area", rule="proper").summary
        relaxed = solve(xy, 80, growth="area", rule="relaxed", time_limit=1).summary
        assert proper.disks <= relaxed.disks <= relaxed.upper_bound


def test_a_relaxed_disk_may_grow_into_a_neighbouring_part():
    xy, radii = NO_ASSIGNMENT
    result = solve([*xy, (0, 8.7), (12, 8.7)], [*radii, 0.1, 0.1])
    assert result.summary.rule == "mixed"
    assert result.summary.disks == 3


def test_a_proper_answer_that_comes_late_is_kept_if_it_is_better(monkeypatch):
    xy = clustered(150)
    proper = solve(xy, 95, growth=2, rule="proper").summary.disks
    # The proper search gets no head start, and the relaxed one waits for it and finds nothing.
    first = []

    def run_later(tasks, *how):
        if first:
            schedule.run_tasks(tasks, *how)
        first[:] = [] if first else tasks

    def wait(task, deadline):
        time.sleep(0.01)
        task.exhausted = all(rival.done for rival in first)

    monkeypatch.setattr(hard, "QUICK_STATES", 0)
    monkeypatch.setattr(solver, "run_tasks", run_later)
    monkeypatch.setattr(work, "UNPRICED_POINTS", 150)
    monkeypatch.setattr(work.RelaxedTask, "step", wait)
    assert solve(xy, 95, growth=2, rule="relaxed", threads=2).summary.disks >= proper
    monkeypatch.setattr(work.RelaxedWork, "offer", lambda *_: None)
    assert solve(xy, 95, growth=2, rule="relaxed", threads=2).summary.disks < proper
