"""A proved result is the same, point for point, however it was computed."""

import numpy as np
import pandas as pd
import pytest

from mcmd_geo import merge_points, solve
from mcmd_geo.kinds import tiling
from mcmd_geo.stages import tiles
from mcmd_geo.stages.time_share import time_share
from tests.samples import NO_ASSIGNMENT, clustered, frame, town_table


@pytest.fixture
def small_tiles(monkeypatch):
    monkeypatch.setattr(tiling, "TILE_WEIGHT", 4000)


@pytest.mark.usefixtures("small_tiles")
@pytest.mark.parametrize(("growth", "radius"), [("sum", 18), ("area", 75), (3, 95)])
def test_tile_size_threads_and_row_order_change_nothing(growth, radius):
    table = town_table(600)
    # A coarse grid makes ties and coincident points.
    table[["lon", "lat"]] = table[["lon", "lat"]].round(4)
    table = pd.concat([table, table[:40].assign(id=lambda t: t["id"] + "b")])
    answers = []
    for seed, (size, threads) in enumerate([(None, 1), (300, 2), (2000, 1), (1e6, 2)]):
        shuffled = frame(table.sample(frac=1, random_state=seed))
        result = merge_points(shuffled, radius, growth=growth, tile_size=size, threads=threads)
        assert result.summary.status == "optimal"
        answers.append(result.points.sort_values("id", ignore_index=True))
    assert 100 < answers[0]["disk"].nunique() < 600
    for answer in answers[1:]:
        pd.testing.assert_frame_equal(answer, answers[0], check_exact=True)


@pytest.mark.usefixtures("small_tiles")
@pytest.mark.parametrize("rule", ["auto", "relaxed"])
def test_relaxed_answers_too(monkeypatch, rule):
    monkeypatch.setattr(tiling, "TILE_WEIGHT", 60)
    xy = np.vstack([np.add(NO_ASSIGNMENT[0], (100 * k, 70 * (k % 2))) for k in range(3)])
    radii, order = np.tile(NO_ASSIGNMENT[1], 3), np.random.default_rng(0).permutation(15)
    whole = solve(xy, radii, rule=rule)
    tiled = solve(xy[order], radii[order], rule=rule, tile_size=50)
    assert whole.summary.status == tiled.summary.status == "optimal"
    assert order[tiled.owner].tolist() == whole.owner[order].tolist()


@pytest.mark.usefixtures("small_tiles")
def test_tiles_share_out_the_points(monkeypatch):
    planned, plan = [], tiles.plan_tiles
    monkeypatch.setattr(
        "mcmd_geo.stages.pipeline.plan_tiles", lambda *a: planned.extend(plan(*a)) or planned
    )
    solve(clustered(900), 60, growth="area", tile_size=1000)
    assert len(planned) > 2
    assert sorted(np.concatenate([tile.rows for tile in planned])) == list(range(900))


@pytest.mark.parametrize("at_once", [1, 2, 4])
def test_the_tiles_shares_fit_the_time_limit(at_once):
    random = np.random.default_rng(at_once)
    for _ in range(200):
        weights, slots = list(random.pareto(1, random.integers(1, 30))), np.zeros(at_once)
        for weight in weights:
            slots[slots.argmin()] += time_share(weight, weights, at_once)
        assert slots.max() <= 1.2
