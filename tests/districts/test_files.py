"""Districts in a result folder, and in the workflow's inputs."""

import shutil
import sqlite3
from contextlib import closing

import geopandas as gpd
import pandas as pd
import pytest
from geopandas.testing import assert_geodataframe_equal

from mcmd_geo import VerificationError, flow, load_result, merge_points
from mcmd_geo.config.maps import MapConfig
from tests.districts.wards import at, spread, wards


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    points = pd.concat([spread(), at([11.05], 48.005, staff=[1])], ignore_index=True)
    areas = wards(name=["=West", "007", "East", "Empty"])
    result = merge_points(points, districts=areas, district_population="people", zoom_levels="auto")
    result.save(folder := tmp_path_factory.mktemp("districts"))
    return result, folder


def test_the_table_and_the_polygons_come_back(saved):
    result, folder = saved
    loaded = load_result(folder)
    assert_geodataframe_equal(loaded.districts, result.districts)
    assert loaded.levels[0].districts["disks"].tolist() == [30, 12, 5, 0, 1]
    assert gpd.read_file(folder / "disks.gpkg", layer="districts")["count"].sum() == 48
    assert '\n"\'=West",30,' in (folder / "districts.csv").read_text()
    with closing(sqlite3.connect(folder / "disks.gpkg")) as database:
        assert ("districts",) in database.execute("SELECT f_table_name FROM layer_styles")


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("districts.csv", '"East",5,', '"East",6,', "wrong count for 'East'"),
        ("districts.csv", ",2000,60", ",2000,61", "wrong rate for '007'"),
        ("districts.csv", '"East"', '"Other"', "does not list the districts"),
        ("summary.json", '"outside": 1', '"outside": 0', "0 points in no district"),
        ("summary.json", '"outside": 1', '"outside": 1, "one_per_district": true', "one disk"),
    ],
)
def test_verify_finds_a_false_figure(saved, tmp_path, name, old, new, words):
    folder = shutil.copytree(saved[1], tmp_path / "copy")
    (folder / name).write_text((folder / name).read_text().replace(old, new))
    with pytest.raises(VerificationError, match=words):
        load_result(folder)


def test_verify_holds_the_points_to_the_polygons(saved, tmp_path):
    path = shutil.copytree(saved[1], tmp_path / "copy") / "disks.gpkg"
    layer = gpd.read_file(path, layer="districts")
    layer.set_geometry(layer.translate(0.005)).to_file(path, layer="districts")
    with pytest.raises(VerificationError, match="does not lie in"):
        load_result(path.parent)


def test_a_change_reruns_only_the_rules_that_it_bears_on():
    base = {"name": "a", "file": "a.csv", "districts": "wards.gpkg"}
    groups = flow.SourceOptions, flow.SizeOptions, flow.StatisticOptions, flow.StyleOptions
    changes = {"districts": "b.gpkg", "one_per_district": True, "district_population": "people"}
    for place, change in enumerate((changes | {"shade_by": "count"}).items()):
        before, after = MapConfig(**base), MapConfig(**base | dict([change]))
        differ = [flow.group_of(before, group) != flow.group_of(after, group) for group in groups]
        assert differ == [k == place for k in range(4)]
    assert flow.input_files(before) == ["a.csv", "wards.gpkg"]
    assert "districts.csv" in flow.result_files(before)
    assert "districts.csv" not in flow.result_files(MapConfig(name="a", file="a.csv"))


def test_the_geopackage_alone_brings_the_districts_back(tmp_path):
    result = merge_points(spread(), districts=wards(), district_population="people")
    result.save(tmp_path, files=["disks.gpkg"])
    found = load_result(tmp_path).districts
    assert found["rate"].tolist() == result.districts["rate"].tolist()
    assert found.geometry.notna().all()
