"""Zoom levels and statistics outlast saving."""

import json

import numpy as np
import pandas as pd
import pytest

from mcmd_geo import VerificationError, load_result, merge_points, save_map
from tests.samples import frame, town_table

STATISTICS = {"mean_columns": ["staff"], "sum_columns": ["reach"], "shares": ["cafe"]}


@pytest.fixture(scope="module")
def result():
    points = frame(town_table())
    return merge_points(points, spacing=400, category="kind", zoom_levels="auto", **STATISTICS)


def test_a_loaded_result_has_its_statistics_at_every_level(result, tmp_path):
    result.save(tmp_path)
    loaded = load_result(tmp_path)
    pd.testing.assert_frame_equal(loaded.levels[-2].disks, result.levels[-2].disks)
    assert "mean_staff" in loaded.disks
    assert loaded.explore(colour_by="mean_staff").html
    save_map(loaded, tmp_path / "again", pmtiles=True, files=["disks.csv"])
    assert (tmp_path / "again/disks.pmtiles").stat().st_size


def test_without_the_points_numbers_a_split_disk_has_no_statistic(result, tmp_path):
    result.save(tmp_path, files=["disks.csv", "zoom_levels.csv"])
    loaded = load_result(tmp_path)
    found, true = (each.levels[-1].disks["sum_reach"] for each in (loaded, result))
    assert found.isna().any()
    assert found.dropna().tolist() == true[found.notna()].tolist()
    assert loaded.explore().html


@pytest.mark.parametrize("level", [0, -1])
def test_a_nested_level_is_saved_and_opened(result, tmp_path, level):
    result.levels[level].save(tmp_path)
    loaded = load_result(tmp_path)
    assert loaded.summary.nested_level
    assert np.array_equal(loaded.owner, result.levels[level].owner)


def test_a_level_saved_by_release_1_1_opens_and_is_still_checked(result, tmp_path):
    result.levels[-1].save(tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text())
    del summary["nested_level"]
    (tmp_path / "summary.json").write_text(json.dumps(summary))
    assert load_result(tmp_path).summary.nested_level
    (tmp_path / "summary.json").write_text(json.dumps(summary | {"spacing": 400}))
    with pytest.raises(VerificationError, match="nearer than the spacing"):
        load_result(tmp_path)


def test_a_level_of_the_papers_rule_is_saved_and_opened(tmp_path):
    level = merge_points(frame(town_table()), 10, zoom_levels=[20]).levels[-1]
    level.save(tmp_path)
    assert np.array_equal(load_result(tmp_path).owner, level.owner)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"rule": "auto"}, "the paper's rule, because of rule"),
        ({"label_size": 9}, "the paper's rule, because of label_size"),
        ({"weight_column": "staff"}, "spaced, because of weight_column"),
        ({}, "spaced, which is the default"),
    ],
)
def test_the_log_names_the_key_that_chose_the_kind(caplog, options, said):
    caplog.set_level("INFO", "mcmd_geo")
    merge_points(frame(town_table(12)), **options)
    assert said in caplog.text


def test_a_level_that_release_1_1_saved_without_its_categories_is_drawn(result, tmp_path):
    result.levels[0].save(tmp_path, files=["disks.csv"])
    disks = pd.read_csv(tmp_path / "disks.csv", dtype=str)
    disks.drop(columns=["members", "category", "mix"]).to_csv(tmp_path / "disks.csv", index=False)
    assert load_result(tmp_path).disks["mix"].tolist() == disks["mix"].tolist()


def test_stored_levels_of_the_papers_rule_keep_their_statistics_and_districts(tmp_path):
    options = {"zoom_levels": [20], "mean_columns": ["staff"], "district_column": "kind"}
    result = merge_points(frame(town_table()), 10, **options)
    result.save(tmp_path)
    found, true = load_result(tmp_path).levels[-1], result.levels[-1]
    assert np.allclose(found.disks["mean_staff"], true.disks["mean_staff"], equal_nan=True)
    pd.testing.assert_frame_equal(found.districts, true.districts, check_dtype=False)


def test_a_pinned_result_that_was_stored_without_its_disks_is_saved_again(tmp_path):
    merge_points(frame(town_table())).save(tmp_path / "a", files=["assignment.csv"])
    load_result(tmp_path / "a").save(tmp_path / "b", files=["disks.csv"])
    assert load_result(tmp_path / "b").summary.pinned
