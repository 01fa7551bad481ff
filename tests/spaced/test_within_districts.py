"""Disks that keep within districts, which are given here as a column of the instance."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from mcmd_geo import VerificationError, load_result
from mcmd_geo.config.solve import SolveOptions
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.verify_spaced import check_spacing
from mcmd_geo.stages.pipeline import prepare, solve_instance
from tests.spaced.optimum import distances, most_centres
from tests.spaced.test_selection import scattered


def within(xy, district, spacing, one_each=False):
    ids = np.arange(1, len(xy) + 1).astype(str)
    points = pd.DataFrame({"id": ids, "name": "", "x": xy[:, 0], "y": xy[:, 1]})
    options = SolveOptions(spacing=spacing, hot_spots=True, zoom_levels="auto")
    instance = prepare(Dataset(points, points[[]], None), options)
    instance = replace(
        instance,
        points=instance.points.assign(district=pd.array(district, str)),
        kind=replace(instance.kind, one_per_district=one_each),
    )
    return solve_instance(instance, options)


@pytest.mark.parametrize("seed", range(24))
def test_each_point_has_the_nearest_centre_of_its_own_district(seed):
    xy, spacing = scattered(seed)
    district = np.random.default_rng(seed).integers(0, 4, len(xy)) if seed % 2 else xy[:, 0] // 3
    result = within(xy, district.astype(str), spacing)
    centres = result.selected
    apart = np.where(district[:, None] == district[centres], distances(xy)[:, centres], np.inf)
    assert np.allclose(result.distances, apart.min(axis=1))
    assert all((district[level.owner] == district).all() for level in result.levels)
    if not result.summary.crowded:
        pins = centres[result.disks["pinned"]]
        assert (
            result.summary.disks == result.summary.upper_bound == most_centres(xy, spacing, 0, pins)
        )


def test_a_district_with_no_room_still_gets_its_disk(tmp_path):
    xy = np.array([(0, 0), (0, 0), (0.5, 0), (30, 0), (40, 0.0)])
    result = within(xy, ["a", "b", "b", "c", "c"], 5)
    assert result.disks["district"].tolist() == ["a", "b", "c", "c"]
    assert result.summary.unit_radius == 5
    assert "1 of the districts have no point that is a spacing" in result.summary.warnings[0]
    result.save(tmp_path)
    assert load_result(tmp_path).summary.crowded == result.summary.crowded


def test_one_disk_for_each_district_stands_in_its_middle():
    xy = np.array([(x, 0.0) for x in (0, 1, 2, 3, 400, 20, 21, 22)])
    result = within(xy, [*"aaaaabbb"], 1, one_each=True)
    assert result.disks[["x", "count"]].to_numpy().tolist() == [[2, 5], [21, 3]]


def test_the_verifier_holds_disks_to_their_districts():
    xy, district = np.array([(0, 0), (1, 0), (9, 0), (10, 0.0)]), np.array([0, 1, 1, 1])
    check_spacing(xy, np.array([0, 2, 2, 2]), 2, district=district)
    for owner, crowded, words in (
        ([0, 0, 2, 2], [], "in another district"),
        ([0, 1, 2, 2], [], "nearer than the spacing"),
        ([0, 1, 1, 1], [1], "its district has room"),
    ):
        with pytest.raises(VerificationError, match=words):
            check_spacing(xy, np.array(owner), 2, district=district, crowded=np.array(crowded, int))
