"""Inputs too large for exhaustive search, on which independent methods must agree."""

import numpy as np
import pytest

from mcmd_geo import InputError, solve
from mcmd_geo.merge.paper import hard, islands, proper
from tests.samples import clustered


def counts(cases, **options):
    summaries = [solve(xy, radii, growth=p, **options).summary for xy, radii, p in cases]
    assert {summary.status for summary in summaries if summary.rule == "proper"} == {"optimal"}
    return [summary.disks if summary.rule == "proper" else None for summary in summaries]


def near_collapse(count):
    for seed in range(count):
        random = np.random.default_rng(seed)
        radii = random.uniform(15, 50) * random.choice([1, 1, 1, 2], 130)
        yield clustered(130, seed), radii, random.choice([1, 1, 1.2])


@pytest.mark.slow
def test_skipping_wild_candidates_changes_no_optimum(monkeypatch):
    monkeypatch.setattr(islands, "SHORT_CHAIN", 1)
    skipping = counts(near_collapse(60))
    monkeypatch.setattr(islands, "SHORT_CHAIN", 10**9)
    assert counts(near_collapse(60)) == skipping
    assert min(skipping) < 3 < 90 < max(skipping)


@pytest.mark.parametrize("solver", ["HiGHS", "CP-SAT", "cbc"])
def test_each_solver_agrees_with_the_dynamic_programme(solver):
    cases = [(clustered(90, seed), 48, 2) for seed in range(2)]
    assert counts(cases, method="ilp", solver=solver) == counts(cases)


def test_rising_caps_reach_the_same_optimum(monkeypatch):
    cases = [(clustered(120, seed), 95, 2) for seed in range(4)]
    direct = counts(cases)
    monkeypatch.setattr(proper, "MOST_FILTER_WORK", 0)
    monkeypatch.setattr(proper, "rising_caps", lambda most: sorted({3, min(6, most), most}))
    monkeypatch.setattr(hard, "QUICK_STATES", 0)
    assert counts(cases) == direct


def test_the_collinear_programme_agrees_with_the_general_method():
    for seed in range(25):
        random = np.random.default_rng(seed)
        along = np.cumsum(random.exponential(1, 150)).round(1)
        radii, growth = (
            random.uniform(0.1, 0.9) * random.choice([1, 2], 150),
            random.choice([1, 2, 3]),
        )
        line = np.column_stack([along, np.zeros(150)])
        # One far point off the line makes the input general, and adds one disk.
        general = counts([([*line, (0, 1e6)], [*radii, 1], growth)], time_limit=20)[0]
        collinear = counts([(line, radii, growth)], method="collinear")[0]
        assert collinear == (general and general - 1), seed


def test_a_line_on_which_every_chain_runs_away():
    along = np.random.default_rng(0).permutation(20_000)
    summary = solve(np.outer(along, [0.6, 0.8]), 40, method="collinear").summary
    assert (summary.disks, summary.status) == (1, "optimal")


def test_collinear_refuses_other_input():
    with pytest.raises(InputError, match="not on one line"):
        solve([(0, 0), (1, 1), (2, 2.1)], 1, method="collinear")


def test_textbook_refuses_what_would_exhaust_memory():
    with pytest.raises(InputError, match=r"GB for these 5,000 points"):
        solve(clustered(5000), 10, method="textbook")


def test_a_huge_exponent_neither_overflows_nor_grows():
    result = solve([(0, 0), (40, 0), (200, 5)], 50, growth=5000)
    assert result.disks["radius"].tolist() == pytest.approx([50, 50], rel=1e-3)
