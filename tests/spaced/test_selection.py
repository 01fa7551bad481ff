"""The choice of centres, against exhaustive search and the best known answers."""

import numpy as np
import pandas as pd
import pytest

from mcmd_geo import merge_points, solve
from mcmd_geo.merge.problem import Problem, Settings
from mcmd_geo.merge.spaced import parts, selection, thinning
from mcmd_geo.model.result import EARTH_RADIUS
from mcmd_geo.model.verify_spaced import check_spacing
from tests.samples import clustered, frame
from tests.spaced.optimum import most_centres


def scattered(seed):
    """Return points and a spacing; every third case is a lattice, full of ties and stacks."""
    random = np.random.default_rng(seed)
    n = random.integers(2, 70)
    if seed % 3 == 0:
        return random.integers(-4, 4, (n, 2)).astype(float), float(random.choice([1, 2, 2.5]))
    return random.uniform(-5, 5, (n, 2)), random.uniform(1.5, 4)


def assign(xy, spacing, effort=1.0, seconds=60.0):
    problem = Problem(xy, np.ones(len(xy)), np.arange(len(xy)), 2.0)
    answer = selection.assign_spaced(problem, spacing, effort, Settings(seconds=seconds))
    return len(check_spacing(xy, answer.owner, spacing).selected), answer


@pytest.mark.parametrize("seed", range(60))
def test_small_cases_are_solved_and_proved(seed):
    xy, spacing = scattered(seed)
    summary = solve(xy, spacing=spacing).summary
    assert summary.disks == summary.upper_bound == most_centres(xy, spacing)


@pytest.mark.parametrize(("seed", "lat"), [(0, 0), (1, 60), (2, 86), (3, -86)])
def test_the_sphere_across_the_antimeridian_and_round_the_poles(seed, lat):
    random = np.random.default_rng(seed)
    wide = 180 if abs(lat) > 80 else 6
    lon = (random.uniform(-wide, wide, 50) + 360) % 360 - 180
    lonlat = np.c_[lon, lat + random.uniform(-4, 4, 50)]
    summary = solve(lonlat, spacing="250 km", crs="sphere").summary
    assert summary.disks == summary.upper_bound == most_centres(lonlat, 250e3, EARTH_RADIUS)
    assert solve(lonlat, spacing="30000 km", crs="sphere").summary.disks == 1


@pytest.mark.parametrize("way", ["no time", "little effort", "no reduction", "thinned"])
def test_no_bound_is_below_the_optimum_when_work_is_cut_short(way, monkeypatch):
    monkeypatch.setattr(parts, "EXACT_POINTS", 0)
    if way in ("no reduction", "little effort"):
        monkeypatch.setattr(
            selection, "undominated", lambda graph, _: (np.arange(graph.size), graph)
        )
    if way == "thinned":
        monkeypatch.setattr(selection, "CONFLICTS", 200)
        monkeypatch.setattr(thinning, "_FOR_EACH_POINT", 1)
    loose = 0
    for xy, spacing in map(scattered, range(60, 100)):
        effort = 1e-5 if way == "little effort" else 0.05
        count, answer = assign(xy, spacing, effort, 0 if way == "no time" else 60)
        assert count <= most_centres(xy, spacing) <= answer.bound
        assert answer.cut_short == (way == "no time")
        loose += count < answer.bound
    assert loose or way in ("no reduction", "little effort")


@pytest.mark.parametrize("small", [0, 50])
def test_the_ilp_takes_small_parts_and_those_that_the_search_leaves_open(small, monkeypatch):
    """Without any help, it must both find the optimum and prove it."""
    monkeypatch.setattr(selection, "undominated", lambda graph, _: (np.arange(graph.size), graph))
    monkeypatch.setattr(parts, "SMALL_POINTS", small)
    monkeypatch.setattr(parts, "part_bounds", lambda graph, part, *_: np.bincount(part))
    monkeypatch.setattr(parts, "anneal", lambda graph, start, *_: start)
    xy = np.vstack([np.random.default_rng(k).uniform(0, 9, (45, 2)) + 20 * k for k in range(3)])
    count, answer = assign(xy, 2.5, effort=5)
    assert count == answer.bound == most_centres(xy, 2.5)
    assert answer.settled["HiGHS through PuLP"] >= 3


def test_a_dense_input_is_thinned_and_its_bound_stays_near(monkeypatch):
    xy = np.random.default_rng(0).uniform(0, 8, (30_000, 2))
    listed, real = [], thinning.list_conflicts

    def noted(*arguments):
        listed.append(arguments[2])
        return real(*arguments)

    monkeypatch.setattr(thinning, "list_conflicts", noted)
    count, answer = assign(xy, 1.0, effort=0.5)
    assert max(listed) < 2e6  # There are 40 million conflicts.
    swept = selection.first_answer(Problem(xy, np.ones(len(xy)), np.arange(len(xy))), 1.0)
    assert len(set(swept)) <= count < answer.bound < 1.6 * count


def test_the_map_depends_on_neither_row_order_nor_threads_nor_tiles(monkeypatch):
    monkeypatch.setattr(parts, "STEPS", 3_000_000)
    xy = clustered(3000, spread=900)
    order = np.random.default_rng(1).permutation(len(xy))
    first = solve(xy, spacing=900, threads=1)
    second = solve(xy[order], spacing=900, threads=2, tile_size=2000)
    assert first.summary.status == "feasible"
    assert order[second.owner].tolist() == first.owner[order].tolist()
    assert second.summary.upper_bound == first.summary.upper_bound


def test_a_given_time_limit_buys_steps_and_a_cut_is_reported(monkeypatch):
    asked = []
    real = parts.anneal
    monkeypatch.setattr(parts, "STEPS", 500_000)
    monkeypatch.setattr(parts, "anneal", lambda *a: asked.append(a[2]) or real(*a))
    xy = clustered(3000, spread=900)
    assert not solve(xy, spacing=900).summary.cut_short
    usual = max(asked)
    solve(xy, spacing=900, time_limit=60)
    assert max(asked) > 8 * usual
    summary = solve(xy, spacing=900, time_limit=1e-9).summary
    assert summary.cut_short
    assert "ended the search early" in summary.warnings[0]


def test_among_equal_counts_points_move_least():
    line = [(0, 0), (1, 0), (2, 0), (3, 0), (4, 0)]
    assert solve(line, spacing=10).selected.tolist() == [2]
    weights = {"w": [9, 1, 1, 1, 1]}
    assert solve(line, spacing=10, columns=weights, weight_column="w").selected.tolist() == [0]


def test_a_first_answer_is_valid_at_any_size_of_coordinates():
    for scale, shift in ((1e-30, 0), (1, -1e9), (1e60, 0)):
        xy = clustered(500) * scale + shift
        problem = Problem(xy, np.ones(500), np.arange(500))
        owner = selection.first_answer(problem, 200 * scale)
        assert 20 < len(check_spacing(xy, owner, 200 * scale).selected) < 500


def test_ties_go_to_the_western_centre():
    assert solve([(2, 0), (1, 0), (0, 0)], spacing=2).owner.tolist() == [0, 2, 2]


@pytest.mark.parametrize("row", range(6))
@pytest.mark.slow
def test_the_default_is_near_the_best_known(shared, row):
    known = pd.read_csv(shared / "spacing.csv").iloc[row]
    points = frame(pd.read_csv(shared / known["file"]))
    summary = merge_points(points, spacing=float(known["spacing"]), crs=known["crs"]).summary
    assert 0.97 * known["disks"] <= summary.disks <= known["upper_bound"]
    assert known["disks"] <= summary.upper_bound <= 1.03 * known["upper_bound"]
