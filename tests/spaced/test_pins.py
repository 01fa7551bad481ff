"""Pins and hot spots: against exhaustive search, in the files, and on the crowds."""

import json

import numpy as np
import pandas as pd
import pytest

from benchmarks.faithful import measures
from mcmd_geo import InputError, VerificationError, load_result, merge_points, read_points, solve
from mcmd_geo.kinds import tiling
from mcmd_geo.merge.spaced import parts
from mcmd_geo.model.result import EARTH_RADIUS
from mcmd_geo.model.verify_spaced import check_spacing
from tests.samples import frame
from tests.spaced.optimum import distances, most_centres
from tests.spaced.test_selection import scattered


def pins_of(result):
    return result.selected[result.disks["pinned"]]


def towns(count=6, each=300, seed=0):
    """Return round crowds that are a spacing of 1,000 wide, and their middles."""
    random = np.random.default_rng(seed)
    middles = np.c_[np.arange(count) * 4000.0, random.uniform(0, 3000, count)]
    return np.repeat(middles, each, 0) + random.normal(0, 300, (count * each, 2)), middles


@pytest.mark.parametrize("seed", range(36))
def test_counts_and_bounds_with_pins_equal_exhaustive_search(seed):
    xy, spacing = scattered(seed)
    random, sphere = np.random.default_rng(seed), EARTH_RADIUS * (seed % 4 == 1)
    if sphere:
        xy, spacing = np.c_[(xy[:, 0] * 9) % 360 - 180, xy[:, 1] + 80], spacing * 110e3
    own = [int(random.integers(len(xy)))]
    if (far := np.flatnonzero(distances(xy, sphere)[own[0]] >= spacing)).size:
        own.append(int(random.choice(far)))
    result = solve(
        xy,
        spacing=spacing,
        crs="sphere" if sphere else "auto",
        pin=[k + 1 for k in own],
        hot_spots=seed % 2 == 0,
        columns={"w": random.pareto(1, len(xy))},
        weight_column="w" if seed % 5 < 2 else None,
    )
    pins = pins_of(result)
    assert set(own) <= set(pins)
    assert seed % 2 == 0 or len(pins) == len(own)
    summary = result.summary
    assert summary.disks == summary.upper_bound == most_centres(xy, spacing, sphere, pins)


def test_categories_apart_have_their_own_pins():
    xy, kinds = scattered(4)[0], np.arange(len(scattered(4)[0])) % 2
    xy[1] = xy[0] + 0.01
    options = {"columns": {"k": kinds}, "category": "k", "category_mode": "separate"}
    result = solve(xy, spacing=3, pin=[1, 2], hot_spots=True, **options)
    pins = pins_of(result)
    assert {0, 1} <= set(pins)
    best = [most_centres(xy[kinds == k], 3, pins=pins[pins % 2 == k] // 2) for k in (0, 1)]
    assert [each["upper_bound"] for each in result.summary.categories.values()] == best


def test_disks_stand_on_the_crowds_at_every_level():
    xy, middles = towns()
    result = solve(xy, spacing=1000, hot_spots=True)
    largest = result.disks.nlargest(6, "count").sort_values("x")
    assert np.hypot(*(largest[["x", "y"]].to_numpy() - middles).T).max() < 150
    assert largest["pinned"].all()
    assert str(result.summary).endswith(f"proved optimal with {len(pins_of(result))} pinned")
    nested = solve(xy, spacing=16_000, hot_spots=True, zoom_levels="auto")
    level = next(each for each in nested.levels if each.summary.spacing == 2000)
    assert sorted(level.disks["count"])[-6:] == [300] * 6


def test_a_length_keeps_the_most_centres_and_says_what_it_splits():
    xy, _ = towns()
    points = frame(pd.DataFrame({"lon": xy[:, 0] / 111e3, "lat": xy[:, 1] / 111e3}))
    plain = merge_points(points, spacing=1000)
    assert "pinned" not in plain.disks
    assert plain.summary.split_hot_spots["of"] == 6
    assert (
        f"splits {plain.summary.split_hot_spots['split']} of its 6" in plain.summary.last_words[0]
    )
    assert "hot_spots: true" in plain.summary.last_words[0]
    assert not merge_points(points, spacing=1000, hot_spots=False).summary.last_words
    assert merge_points(points, spacing=1000, hot_spots=True).summary.disks < plain.summary.disks
    assert merge_points(points).summary.hot_spots
    assert not solve(xy, spacing="auto").summary.hot_spots


def test_the_worlds_heaviest_disks_stand_on_great_cities():
    result = merge_points(read_points("data/towns.csv.gz"), weight_column="population")
    largest = result.disks["weight"].nlargest(15).index
    own = result.points["weight"].iloc[result.selected[largest]].to_numpy()
    heaviest = result.points["weight"].groupby(result.disk_row).max()[largest].to_numpy()
    assert own.min() > 2e6
    assert np.median(own / heaviest) == 1


def test_of_coincident_points_the_pinned_or_the_heaviest_is_the_centre():
    options = {"spacing": 5, "columns": {"w": [1, 9, 3]}, "weight_column": "w"}
    assert solve([(0, 0)] * 3, **options).selected.tolist() == [1]
    result = solve([(0, 0)] * 3 + [(1, 0)], spacing=5, pin=[3], zoom_levels="auto")
    assert [each.owner[0] for each in (result, *result.levels)] == [2] * (1 + len(result.levels))


def test_tiles_row_order_and_threads_change_nothing(monkeypatch):
    monkeypatch.setattr(tiling, "_join", lambda weights, _: np.arange(len(weights)))
    monkeypatch.setattr(parts, "STEPS", 1_000_000)
    xy = towns(8, 260)[0] * 3  # Without hot spots, each town is an open part.
    order = np.random.default_rng(1).permutation(len(xy))
    first = solve(xy, spacing=400, pin=[1], threads=1)
    pin = [int(order.argmin()) + 1]
    second = solve(xy[order], spacing=400, pin=pin, threads=2, tile_size=10_000)
    assert first.summary.tiles == 1 < second.summary.tiles
    assert order[second.owner].tolist() == first.owner[order].tolist()
    assert first.summary.settled_by == second.summary.settled_by
    assert "settled by HiGHS through PuLP" in second.summary.work


@pytest.mark.parametrize(
    ("pin", "words"),
    [
        (["Alpha", "beta "], "'Alpha' .id 1. and 'Beta' .id 2. are 1 apart.*smaller spacing"),
        (["Alpah"], "no point has the id or the name 'Alpah'. Did you mean 'Alpha'"),
        ("Twin", "2 points are named 'Twin'. Give one of their ids: 3 .at 9, 0., 4"),
    ],
)
def test_bad_pins_are_refused(pin, words):
    names = {"name": ["Alpha", "Beta", "Twin", "Twin"]}
    with pytest.raises(InputError, match=words):
        solve([(0, 0), (1, 0), (9, 0), (20, 0)], spacing=2, pin=pin, columns=names)


def test_the_written_model_has_the_pins(tmp_path):
    import pulp

    line = [(0, 0), (2, 0), (4, 0), (9, 0), (10, 0)]
    result = solve(line, spacing=3, pin=[2], write_model=tmp_path / "model.mps")
    variables, problem = pulp.LpProblem.fromMPS(str(tmp_path / "model.mps"))
    assert sorted(variables) == ["c_2", "c_4", "c_5"]
    fixed = [row for row in problem.constraints() if row.sense == pulp.LpConstraintEQ]
    assert [[each.name for each in row.keys()] for row in fixed] == [["c_2"]]  # noqa: SIM118
    assert result.summary.disks == 2 == solve(line, spacing=3).summary.disks - 1


def test_the_verifier_checks_pins_also_in_a_stored_result(tmp_path):
    xy = np.array([(0.0, 0), (1, 0), (5, 0)])
    with pytest.raises(VerificationError, match="Point 1 is pinned, but belongs to 0"):
        check_spacing(xy, np.array([0, 0, 2]), 2, pins=np.array([1]))
    solve(xy, spacing=2, pin=[2]).save(tmp_path)
    assert load_result(tmp_path).disks["pinned"].tolist() == [True, False]
    summary = json.loads((tmp_path / "summary.json").read_text())
    for change, words in (({"pins": ["1"]}, "is pinned, but"), ({"pins": ["3"]}, "on the pins")):
        (tmp_path / "summary.json").write_text(json.dumps(summary | change))
        with pytest.raises(VerificationError, match=words):
            load_result(tmp_path)


@pytest.mark.parametrize(
    ("file", "spacing", "crs"),
    [
        ("munich_restaurants_osm", 750, "EPSG:32632"),
        ("vienna_cafes", 600, "EPSG:32633"),
        ("london_bus_stops", 2000, "EPSG:32630"),
    ],
)
def test_real_maps_are_true_to_their_peaks(shared, file, spacing, crs):
    points = frame(pd.read_csv(shared / "points" / f"{file}.csv.gz")).to_crs(crs)
    xy, status = points.get_coordinates().to_numpy(), set()

    def cluster(rows):
        result = solve(xy[rows], spacing=spacing, hot_spots=True)
        status.add(result.summary.status)
        return xy[rows][result.selected] / spacing, result.disk_row

    found = measures(xy / spacing, cluster, rounds=1)
    assert (found.on_peak >= 18, found.whole >= 19, found.astray <= 0.05) == (True, True, True)
    assert status == {"optimal"}
