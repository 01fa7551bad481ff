"""Files of districts as users have them, and OSM's own."""

import geopandas as gpd
import pandas as pd
import pytest
import shapely

from mcmd_geo import InputError, load_result, merge_points, read_points
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.sources.antimeridian import cut_at_antimeridian
from mcmd_geo.symbols.words.captions import captions
from tests.districts.wards import at, box, counts, said, spread, wards
from tests.osm import town
from tests.osm.server import OsmServer
from tests.osm.test_boundaries import DATA

KNOWN = {"West": 30, "Middle": 12, "East": 5, "Empty": 0}
FIJI = {
    "jumping": (shapely.Polygon([(179, -17), (-179, -17), (-179, -16), (179, -16)]), 4326),
    "past 180": (shapely.box(179, -17, 181, -16), 4326),
    "cut": (shapely.box(179, -17, 180, -16) | shapely.box(-180, -17, -179, -16), 4326),
    "projected": (gpd.GeoSeries([shapely.box(179, -17, 181, -16)], crs=4326).to_crs(3460)[0], 3460),
}


@pytest.mark.parametrize("name", ["a.geojson", "a.gpkg", "a.shp", "a.fgb", "a.parquet"])
def test_a_file_in_any_format_and_crs(tmp_path, name):
    areas = wards().to_crs(25832)
    (areas.to_parquet if "parquet" in name else areas.to_file)(tmp_path / name)
    points = read_points(_saved(spread(), tmp_path), districts=tmp_path / name)
    assert counts(merge_points(points)) == KNOWN


def _saved(points, folder):
    points.to_file(folder / "points.geojson")
    return folder / "points.geojson"


def test_namesakes_stay_apart_and_parts_are_joined():
    areas = wards(
        name=["Ash", "Ash", "Elm", "Elm"], county=["N", "S", "N", "N"], people=[1, 2, 3, 3]
    )
    result = merge_points(spread(), districts=areas, district_population="people")
    assert counts(result) == {"Ash (N)": 30, "Ash (S)": 12, "Elm": 5}
    assert "different districts share a name (Ash)" in said(result)
    assert "count as one district (Elm)" in said(result)
    options = {"district_name": "name", "district_population": "people"}
    table = merge_points(spread(), districts=areas, **options).districts
    assert table[["district", "count", "population"]].to_numpy().tolist() == [
        ["Ash", 42, 3],
        ["Elm", 5, 3],
    ]


def test_districts_with_no_names_take_their_codes_or_their_rows():
    coded = wards().drop(columns="name").assign(people=[7, 80, 9, 5], code=["01", "02", "03", "04"])
    assert list(counts(merge_points(spread(), districts=coded))) == ["01", "02", "03", "04"]
    assert counts(merge_points(spread(), districts=coded[["geometry"]]))["row 2"] == 12


def test_invalid_polygons_are_repaired_and_other_shapes_left_out():
    areas = wards()
    bow = [(11.03, 48), (11.04, 48.01), (11.04, 48), (11.03, 48.01)]
    areas["geometry"] = [box(0), None, box(2).exterior, shapely.Polygon(bow)]
    result = merge_points(at([11.005, 11.031, 11.039], 48.005), districts=areas)
    assert counts(result) == {"West": 1, "Empty": 2}
    for words in (
        "invalid polygons of 1 of the districts (Empty)",
        "broken (row 2)",
        "area (row 3)",
    ):
        assert words in said(result)


@pytest.mark.filterwarnings("ignore:'crs' was not provided")
def test_a_file_that_cannot_serve_gets_a_way_out(tmp_path):
    wards().to_crs(25832).set_crs(None, allow_override=True).to_file(tmp_path / "bare.shp")
    wards().to_crs(25832).to_wkt().to_csv(tmp_path / "metres.csv")
    spread().to_file(tmp_path / "dots.geojson")
    wards().translate(5).to_file(tmp_path / "far.geojson")
    for layer in "ab":
        wards().to_file(tmp_path / "two.gpkg", layer=layer)
    for name, words, cure in (
        ("bare.shp", "bare.shp: it states no CRS. Name it with --district-crs", "EPSG:25832"),
        ("metres.csv", "no CRS that fits its coordinates.*--district-crs", "EPSG:25832"),
        ("dots.geojson", "districts need polygons, and it holds none", None),
        ("far.geojson", "no point lies in any district. They span longitude 16.000", None),
        ("two.gpkg", r"several layers \(a, b\). Choose with --district-layer", None),
    ):
        with pytest.raises(InputError, match=words):
            merge_points(spread(), districts=tmp_path / name)
        if cure:
            result = merge_points(spread(), districts=tmp_path / name, district_crs=cure)
            assert counts(result) == KNOWN
    assert counts(merge_points(spread(), districts=tmp_path / name, district_layer="b")) == KNOWN


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--districts osm", "need a district_level"),
        ("--district-level 9", "Give it with --districts osm"),
        ("--districts {wards} --district-column kind", "keep one"),
        ("--districts nowhere.gpkg", "nowhere.gpkg: no such file"),
        ("--one-per-district", "needs districts"),
        ("--one-per-district --district-column kind --radius 5", "is for a spaced map"),
        ("--rate-per 100", "rate_per needs district_population"),
        ("--districts {wards} --district-name nmae", "Did you mean name?"),
        ("--districts {wards} --shade-by rate", "A rate needs --district-population"),
        ("--district-column kind --shade-by count", "needs districts with polygons"),
    ],
)
def test_keys_that_do_not_fit_are_refused(cli, town, tmp_path, flags, words):
    wards().to_file(path := tmp_path / "wards.geojson")
    status, printed = cli("map", town, *flags.format(wards=path).split(), "--out", tmp_path / "out")
    assert (status, words in printed) == (2, True), printed


@pytest.mark.parametrize("form", FIJI)
def test_a_polygon_across_the_antimeridian_is_a_district_or_a_boundary(tmp_path, form):
    shape, crs = FIJI[form]
    gpd.GeoDataFrame({"name": ["Isle"]}, geometry=[shape], crs=crs).to_file(
        path := tmp_path / "a.gpkg"
    )
    points = at([179.5, -179.5, 180, 0, 178], -16.5)
    result = merge_points(points, districts=path)
    assert counts(result) == {"Isle": 3, "": 2}
    assert result.districts["km2"][0] == pytest.approx(23_630, 2e-3)
    result.save(tmp_path / "out")
    assert load_result(tmp_path / "out").districts.geometry[0].area == pytest.approx(2, 1e-2)
    assert len(read_points(_saved(points, tmp_path), boundary=path)) == 3


def test_wide_polygons_stay_and_a_ring_round_a_pole_is_closed():
    antarctica = [(-180, -90), (-180, -70), (-60, -65), (60, -65), (180, -70), (180, -90)]
    wide = [shapely.box(-180, -20, 180, 20), shapely.box(-179, -60, 179, 80)]
    wide.append(shapely.Polygon(antarctica))
    ring = shapely.Polygon([(lon, 80) for lon in range(-170, 180, 20)])
    *same, cap = cut_at_antimeridian(pd.Series([*wide, ring]).to_numpy())
    assert shapely.equals(same, wide).all()
    assert cap.equals(shapely.box(-180, 80, 180, 90))


@pytest.mark.parametrize("origin", ["extract", "download"])
def test_osms_own_boundaries(cli, tmp_path, origin):
    flags = "--place Testville --tags amenity=school --districts osm --district-level 9"
    flags += f" --district-population population --downloads {tmp_path} --out {tmp_path}/out"
    with OsmServer() as server:
        server.serve_town()
        server.serve_data(DATA)
        urls = [
            word
            for key in ("overpass_url", "nominatim_url")
            for word in ("--" + key.replace("_", "-"), server.config()[key])
        ]
        file = [town.write_extract(tmp_path / "made.osm", DATA)] * (origin == "extract")
        status, printed = cli("solve", *file, *flags.split(), *urls)
        assert (status, bool(server.requests)) == (0, origin == "download"), printed
    result = load_result(tmp_path / "out")
    table = result.districts.set_index("district")
    assert (
        table["count"].to_dict()
        == (result.points["lon"] < 10.02)
        .map({True: "West", False: "East"})
        .value_counts()
        .reindex(table.index, fill_value=0)
        .to_dict()
    )
    assert table["population"].fillna(0).to_dict() == {"West": 12_500, "East": 0}
    assert "OpenStreetMap" in result.summary.districts["credit"]


def test_a_bbox_leaves_no_district_a_rate_of_points_that_it_dropped(tmp_path):
    points = read_points(_saved(spread(), tmp_path), bbox=[10.9, 47.9, 11.015, 48.1])
    result = merge_points(points, districts=wards(), district_population="people")
    table = result.districts.set_index("district")
    assert table["rate"].fillna(-1).to_dict() == {"West": 300, "Middle": -1}
    assert table["km2"]["Middle"] == pytest.approx(table["km2"]["West"] / 2)
    assert "outside the boundary or bbox: 2 (East, Empty)" in said(result)
    result.save(tmp_path / "map")
    notes = captions(load_result(tmp_path / "map"), StyleOptions()).notes
    assert "1 area is shown and counted only in part." in notes


def test_a_shape_with_an_infinite_corner_is_left_out_and_blames_no_crs():
    areas = wards()
    areas.loc[3, "geometry"] = shapely.Polygon([(11, 49), (float("inf"), 49), (11, 50)])
    assert "1 of 4 shapes, which are empty or broken" in said(
        merge_points(spread(), districts=areas)
    )
