"""The districts' figures, and the disks that add up to them."""

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from pyproj import Geod

from mcmd_geo import InputError, load_result, merge_points, read_points, solve
from tests.districts.wards import at, counts, said, spread, wards


def test_munichs_schools_give_the_known_figures(shared):
    result = merge_points(
        read_points(shared / "points/munich_schools_osm.csv.gz"),
        districts=shared / "munich/munich_districts_population.geojson",
        district_population="population",
    )
    table = result.districts.set_index("district")
    known = ["Ramersdorf-Perlach", "Au-Haidhausen", "Maxvorstadt", "Schwanthalerhöhe"]
    assert table.loc[known, "count"].tolist() == [37, 29, 23, 5]
    rates = table["rate"].sort_values().round(2).iloc[[0, -1]]
    assert rates.to_dict() == {"Laim": 1.40, "Altstadt-Lehel": 8.14}
    assert (len(table), table["population"].sum()) == (25, 1_603_776)


@pytest.mark.parametrize(("seed", "crs"), [*enumerate([4326, 25832, 3857, 31468])])
def test_the_counts_equal_a_spatial_join_and_the_disks_add_up_at_every_level(seed, crs):
    random = np.random.default_rng(seed)
    seeds = at(*random.uniform((11, 48), (11.2, 48.1), (40, 2)).T).to_crs(crs)
    cells = seeds.voronoi_polygons().clip(seeds.total_bounds).sample(34, random_state=seed)
    areas = gpd.GeoDataFrame({"name": [f"Ward {k}" for k in range(34)]}, geometry=cells.array)
    points = at(
        *random.normal((11.1, 48.05), 0.025, (400, 2)).T, staff=random.integers(9, size=400)
    )
    result = merge_points(points, districts=areas, weight_column="staff", zoom_levels="auto")

    joined = gpd.sjoin(points.to_crs(crs), areas, "left")["name"].fillna("")
    assert result.points["district"].tolist() == joined.tolist()
    table = result.districts.set_index("district")
    expected = points.groupby(joined)["staff"].agg(["size", "sum"])
    expected = expected.reindex(table.index, fill_value=0)
    assert np.array_equal(table[["count", "weight"]], expected)
    assert table.index.tolist() == [*areas["name"], ""]
    assert len(result.levels) > 2
    for level in (result, *result.levels):
        sums = level.disks.groupby("district")["weight"].agg(["size", "sum"])
        sums = sums.reindex(table.index, fill_value=0).to_numpy()
        assert (level.districts[["disks", "weight"]].to_numpy() == sums).all()


def test_the_table_has_every_figure_and_the_empty_districts():
    options = {"district_population": "people", "rate_per": 100, "mean_columns": ["staff"]}
    result = merge_points(spread(), districts=wards(), spacing=200, **options)
    table = result.districts
    assert " ".join(table) == "district count disks km2 per_km2 population rate mean_staff geometry"
    assert table["count"].tolist() == [30, 12, 5, 0]
    assert table["rate"].tolist() == pytest.approx([3, 0.6, 5 / 30, 0])
    assert table["mean_staff"].fillna(-1).tolist() == [1, 2, 3, -1]
    km2 = Geod(ellps="WGS84").geometry_area_perimeter(table.geometry[0])[0] / 1e6
    assert table["per_km2"][0] == pytest.approx(30 / km2, 1e-5)
    assert result.summary.hot_spots


def test_the_automatic_spacing_leaves_room_for_many_small_districts():
    xy = np.mgrid[:8, :8].reshape(2, -1).T * 1.0
    xy = np.vstack([xy, xy + 120])
    result = solve(xy, columns={"d": range(128)}, district_column="d", spacing="auto")
    assert result.summary.spacing == 1.5 < solve(xy, spacing="auto").summary.spacing


def test_a_rate_is_that_of_the_weight():
    options = {"district_population": "people", "weight_column": "staff"}
    table = merge_points(spread(), districts=wards(), **options).districts
    assert table["rate"].tolist() == [300, 120, 50, 0]


def test_under_the_papers_rule_the_disks_stay_and_the_table_is_exact():
    options = {"radius": 120, "growth": "area"}
    plain, result = (
        merge_points(spread(), **options),
        merge_points(spread(), districts=wards(), **options),
    )
    assert (plain.owner == result.owner).all()
    assert counts(result) == {"West": 30, "Middle": 12, "East": 5, "Empty": 0}
    assert result.districts["disks"].sum() == len(result.disks)
    assert (plain.districts, plain.summary.districts, "district" in plain.points) == (
        None,
        None,
        False,
    )


def test_a_column_gives_districts_with_one_disk_each():
    xy = [(0, 0), (1, 0), (2, 0), (90, 0), (91, 0), (50, 50)]
    columns = {"land": ["A", "A", "A", "B", "B", ""], "people": [30, 30, 30, 10, 10, 7]}
    options = {"district_column": "land", "district_population": "people", "rate_per": 10}
    result = solve(xy, columns=columns, one_per_district=True, **options)
    assert result.disks[["district", "count"]].to_numpy().tolist() == [["A", 3], ["B", 2], ["", 1]]
    assert result.districts["rate"].fillna(-1).tolist() == [1, 2, -1]
    assert "Points with no district in 'land': 1 (id 6)" in said(result)
    with pytest.raises(InputError, match=r"differs among the points of one district \(A\)"):
        solve(xy, columns=columns | {"people": [1, 2, 2, 3, 3, 4]}, **options)


@pytest.mark.parametrize("order", [[0, 1, 2], [2, 1, 0]])
def test_a_point_in_two_districts_goes_to_the_smaller_and_then_the_first_by_name(order):
    areas = wards(3)
    areas.loc[2, "geometry"] = shapely.box(11.002, 48.002, 11.004, 48.004)
    points = at([11.003, areas.bounds["maxx"][0], 11.0, 11.5], [48.003, 48.005, 48.005, 48.005])
    result = merge_points(points, districts=areas.iloc[order])
    assert result.points["district"].tolist() == ["East", "Middle", "West", ""]
    assert "where districts overlap: 2 (id 1, 2)" in said(result)
    assert "Points in no district: 1 (id 4)" in said(result)
    last = result.districts.iloc[-1]
    assert (last["district"], last["count"], last["geometry"]) == ("", 1, None)


@pytest.mark.parametrize("one_each", [False, True])
def test_points_in_no_district_share_no_disk_across_the_map(tmp_path, one_each):
    xy, columns = [(0, 0), (100, 0), (-1, 0), (101, 0), (101, 1)], {"d": ["A", "B", "", "", ""]}
    options = {"district_column": "d", "one_per_district": one_each, "zoom_levels": "auto"}
    result = solve(xy, columns=columns, spacing=5, **options)
    assert (len(result.disks), result.distances.max()) == (4, 1)
    for each in (result, *result.levels):
        each.save(tmp_path)
        assert load_result(tmp_path).districts["disks"].sum() == len(each.disks)


@pytest.mark.parametrize("mark", ",.")
def test_people_are_whole_so_a_mark_among_them_parts_thousands(mark):
    areas = wards(people=[f"1{mark}500", f"12{mark}000", "800", "7"])
    result = merge_points(spread(), districts=areas, district_population="people")
    assert result.districts["population"].tolist() == [1500, 12_000, 800, 7]


def test_a_district_with_no_people_has_no_rate():
    areas = wards(people=["1500", "0", "", "-3"])
    result = merge_points(spread(), districts=areas, district_population="people")
    assert pd.notna(result.districts["rate"]).tolist() == [True, False, False, False]
    assert "so no rate: 3 (Middle, East, Empty)" in said(result)


def test_a_districts_only_disk_takes_one_pin_and_refuses_two():
    options = {"districts": wards(), "one_per_district": True, "spacing": 1}
    assert {"1", "31"} < set(merge_points(spread(), pin=[1, 31], **options).disks["id"])
    with pytest.raises(InputError, match="the ids 1, 2 all lie in 'West'"):
        merge_points(spread(), pin=[1, 2], **options)
