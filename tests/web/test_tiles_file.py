import json

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pytest
from pmtiles.tile import deserialize_header, tileid_to_zxy, zxy_to_tileid
from scipy.spatial import KDTree

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.kinds import with_levels
from mcmd_geo.web import tile_encoding, vector_tiles
from mcmd_geo.web.vector_tiles import save_tiles
from tests.labels.maps import at_degrees, in_town
from tests.web.browser import least_gap
from tests.web.town import city, city_points

WORLD = 2 * np.pi * 6_378_137


def style_of(folder):
    return json.loads((folder / "disks.style.json").read_text("utf-8"))


def zooms(folder):
    """Read every zoom back with GDAL."""
    path = folder / "disks.pmtiles"
    last = int(pyogrio.read_info(path)["dataset_metadata"]["ZOOM_LEVEL"])
    return [gpd.read_file(path, layer="disks", ZOOM_LEVEL=zoom) for zoom in range(last + 1)]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tiles")
    save_tiles(city(mean_columns=("price",)), StyleOptions(), folder)
    return folder


def test_each_zoom_holds_a_whole_level_that_suits_it(folder):
    result = city(mean_columns=("price",))
    levels = {len(level.disks): level for level in [*result.levels, result]}
    *tables, last = zooms(folder)
    own = [len(table) for table in tables].index(len(result.disks))
    assert len(tables[0]) == 1
    assert len(last) == len(result.levels[0].disks)
    assert len({len(table) for table in tables}) > 4
    for zoom, table in enumerate([*tables, last]):
        assert table["point_count"].sum() == len(result.points)
        total = table["mean_price"] @ table["point_count"]
        assert total == pytest.approx(city_points()[2]["price"].sum())
        pixels = table.get_coordinates().to_numpy() * 512 * 2**zoom / WORLD
        nearest = KDTree(pixels).query(pixels, 2)[0][:, 1].min()
        if table is not last:
            assert least_gap(np.column_stack([pixels, table["pixel_radius"]])) >= 0
        if zoom < own:
            assert nearest > 47.8
            continue
        assert table is last or 21.8 < nearest < 50
        disks = levels[len(table)].disks.set_index("id").loc[table["id"]]
        assert table["point_count"].tolist() == disks["count"].tolist()
        for column in ("radius", "mean_price"):
            assert table[column].tolist() == pytest.approx(disks[column].tolist())
    true = result.points.set_index("id").loc[last["id"], ["x", "y"]].to_numpy()
    assert last.to_crs(result.summary.crs).get_coordinates().to_numpy() == pytest.approx(
        true, abs=0.1
    )


def test_poles_seams_and_piles_lose_no_point_and_carry_superclusters_properties(tmp_path):
    lonlat = [(0, 90), (0, -90), (180, 10), (-180, -10), (0, 0), (-1e-7, 40), *[(90, 45)] * 1250]
    result = at_degrees(lonlat, [""] * len(lonlat), spacing=500_000, crs="sphere")
    save_tiles(with_levels(result), StyleOptions(), tmp_path)
    for table in zooms(tmp_path):
        assert table["point_count"].sum() == 1256
    assert sorted(table["point_count"]) == [1] * 6 + [1250]
    [pile] = table[table["cluster_id"].notna()].to_dict("records")
    assert (pile["cluster"], pile["point_count_abbreviated"]) == (True, "1.3k")
    assert table["cluster"].isna().sum() == 6


def test_a_cluster_splits_at_its_expansion_zoom_and_no_sooner(folder):
    tables = [table.set_index("id") for table in zooms(folder)]
    for zoom, table in enumerate(tables):
        counts = pd.DataFrame([each["point_count"].loc[table.index] for each in tables[zoom:]])
        smaller = counts.to_numpy() < table["point_count"].to_numpy()
        expected = np.where(smaller.any(axis=0), zoom + smaller.argmax(axis=0), np.nan)
        np.testing.assert_array_equal(table.get("expansion_zoom", np.nan), expected)
    assert tables[0]["expansion_zoom"].tolist() > [5]


@pytest.mark.parametrize(
    ("lons", "bounds", "centre"),
    [
        ([172, 178, -176, -170], [172, 190], -179),
        ([-20, 30], [-20, 30], 5),
        (range(-170, 180, 40), [-170, 150], -10),
        ([*range(-170, 180, 40), *[175] * 9], [30, 350], -170),
    ],
)
def test_tiles_open_on_their_points(lons, bounds, centre, tmp_path):
    lonlat = [(lon, -15) for lon in lons]
    result = at_degrees(lonlat, [""] * len(lonlat), spacing=300_000, crs="sphere")
    save_tiles(with_levels(result), StyleOptions(), tmp_path)
    style = style_of(tmp_path)
    header = deserialize_header((tmp_path / "disks.pmtiles").read_bytes())
    assert style["center"] == pytest.approx([centre, -15])
    assert style["metadata"]["bounds"][::2] == bounds
    assert header["center_lon_e7"] == centre * 10**7
    assert header["min_lon_e7"] < min(lons) * 10**7 < max(lons) * 10**7 < header["max_lon_e7"]


def test_every_kind_of_value_comes_back_from_many_batches(tmp_path, monkeypatch):
    monkeypatch.setattr(tile_encoding, "_BATCH", 40)
    rng = np.random.default_rng(3)
    numbers = [0, -1, 127, 128, -(2.0**40), 2.0**53, 1e300, 0.1, -2.5, np.nan]
    table = pd.DataFrame({f"n{k}": rng.choice(numbers, 500) for k in range(130)})
    table["text"] = rng.choice(np.array(["東京", "<b>", "x" * 20_000, None]), 500)
    table["id"] = np.arange(500)
    x, y = rng.uniform(0.3, 0.6, (2, 500))
    found = []
    for tile in tile_encoding.encode_tiles(table.assign(x=x, y=y), 3, "disks"):
        path = tmp_path / "{}-{}-{}.pbf".format(*tileid_to_zxy(tile.number))
        path.write_bytes(tile.data)
        found.append(gpd.read_file(path))
    found = pd.concat(found).sort_values("id", ignore_index=True)
    pd.testing.assert_frame_equal(found[list(table)], table, check_dtype=False, rtol=1e-15)
    places = found.get_coordinates().to_numpy() / WORLD * [1, -1] + 0.5
    assert places == pytest.approx(np.column_stack([x, y]), abs=1 / 8 / 8192)


def test_tiles_are_numbered_as_the_reader_numbers_them():
    for zoom in (0, 1, 5, 22):
        x, y = np.random.default_rng(zoom).integers(2**zoom, size=(2, 50))
        expected = [zxy_to_tileid(zoom, int(a), int(b)) for a, b in zip(x, y, strict=True)]
        assert tile_encoding.tile_numbers(zoom, x, y).tolist() == expected


def test_a_map_of_periods_and_districts_counts_one_period_and_names_only_true_districts(tmp_path):
    xy, names, columns = city_points(200)
    year, side = np.resize([2015, 2025, 2015], 200), np.where(xy[:, 0] < 0, "West", "East")
    columns |= {"year": year, "side": side}
    keys = {"period_column": "year", "district_column": "side", "weight_column": "seats"}
    result = with_levels(in_town(xy, names, columns, spacing=400, **keys))
    save_tiles(result, StyleOptions(), tmp_path)
    now = pd.DataFrame(columns, index=names)[year == 2025]
    tables = zooms(tmp_path)
    for table in tables:
        assert set(table["period"]) == {"2025"}
        assert (table["point_count"].sum(), table["point_count"].all()) == (len(now), True)
        assert table["weight"].sum() == now["seats"].sum()
        single = table[table["point_count"] == 1]
        assert single["weight"].tolist() == now["seats"][single["name"]].tolist()
        if len(table) > 20:
            by_district = table.groupby("district")["weight"].sum()
            assert by_district.to_dict() == now.groupby("side")["seats"].sum().to_dict()
    assert tables[0]["district"].isna().all()
    assert tables[0]["weight_abbreviated"].tolist() == [f"{now['seats'].sum() / 1000:.1f}k"]
    assert all("2025" in key["title"] for key in style_of(tmp_path)["metadata"]["keys"])


def test_a_period_is_coloured_by_its_own_points_and_may_have_none(tmp_path):
    xy, names, _ = city_points(90)
    columns = {"opened": [2000] * 90, "closed": [2010, 2010, 2020] * 30, "kind": list("aab") * 30}
    keys = {"start_column": "opened", "end_column": "closed", "category": "kind", "spacing": 400}
    for year, count in ((2015, 30), (2025, 0)):
        result = with_levels(in_town(xy, names, columns, periods=[2005, year], **keys))
        save_tiles(result, StyleOptions(), tmp_path)
        entries = style_of(tmp_path)["metadata"]["keys"][0]["entries"]
        labels = {entry["colour"]: entry["label"] for entry in entries}
        for table in zooms(tmp_path):
            assert table["point_count"].sum() == count
            assert {labels[colour] for colour in table["colour"]} <= {"b"}


def test_tiles_that_are_coloured_by_change_hide_no_loss(tmp_path):
    xy, names, _ = city_points(90)
    result = in_town(
        xy, names, {"year": [2015, 2015, 2025] * 30}, spacing=400, period_column="year"
    )
    save_tiles(with_levels(result), StyleOptions(colour_by="change"), tmp_path)
    for table in zooms(tmp_path):
        assert (table["point_count"].sum(), table["change"].sum()) == (30, -30)


def test_far_out_separate_categories_mix_and_the_key_says_so(tmp_path):
    result = city(category="kind", category_mode="separate")
    save_tiles(result, StyleOptions(), tmp_path)
    far = gpd.read_file(tmp_path / "disks.pmtiles", ZOOM_LEVEL=0)
    first, *_, last = style_of(tmp_path)["metadata"]["keys"]
    assert far["colour"].tolist() == [first["entries"][0]["colour"]]
    assert (first["colour_title"], last["colour_title"]) == ("Largest category", "")


def test_only_the_zoom_with_one_disk_for_each_district_says_so(tmp_path):
    xy, names, _ = city_points(200)
    columns = {"side": np.where(xy[:, 0] < 0, "West", "East")}
    result = in_town(xy, names, columns, district_column="side", one_per_district=True)
    save_tiles(with_levels(result), StyleOptions(), tmp_path)
    keys = style_of(tmp_path)["metadata"]["keys"]
    [zoom] = [zoom for zoom, key in enumerate(keys) if "per circle" not in key["title"]]
    table = gpd.read_file(tmp_path / "disks.pmtiles", ZOOM_LEVEL=zoom).set_index("district")
    assert table["point_count"].to_dict() == pd.Series(columns["side"]).value_counts().to_dict()


def test_long_work_shows_its_progress(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(vector_tiles, "REPORT_SECONDS", 0)
    with caplog.at_level("INFO", "mcmd_geo"):
        save_tiles(city(mean_columns=("price",)), StyleOptions(), tmp_path)
    assert caplog.messages[-1].startswith("Writing the tiles: 100%")
