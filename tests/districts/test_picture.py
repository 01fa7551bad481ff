"""What a reader takes from a picture of districts."""

import re

import numpy as np
import pytest
from shapely import box

from mcmd_geo import merge_points
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.symbols.basemap import base_layers
from mcmd_geo.symbols.description import alt_text
from mcmd_geo.symbols.scene import build_scene
from mcmd_geo.symbols.shading import shade_breaks
from tests.districts.wards import at, spread, wards
from tests.render.pictures import colours_at, draw, in_utm, looks_like, printed


@pytest.fixture(scope="module")
def result():
    points = spread((30, 12, 5, 0, 9, 1))
    return merge_points(points, districts=wards(6), district_population="people", spacing=250)


def test_each_name_stands_with_its_own_figure_under_a_key_that_names_the_unit(result):
    picture = printed(result, shade_by="rate", noun="schools")
    rates = {"West": "300", "Middle": "60", "East": "17", "Empty": "0", "North": "18", "South": "2"}
    assert set(re.findall(rf"({'|'.join(rates)}) (\d+)", picture.words)) == set(rates.items())
    assert re.search("Schools per 10,000 people: lowest Empty 0 South 2 ", picture.words)
    assert re.search("highest West 300 Middle 60 ", picture.words)
    assert (picture.collisions, picture.strays) == ([], [])


def test_with_no_shades_a_name_has_its_total(result):
    words = printed(result, language="de").words
    assert all(label in words for label in ("West 30", "Empty 0", "für das ganze Gebiet"))


def test_the_districts_have_their_shades_and_the_empty_one_is_in_the_frame(result):
    style = {"shade_by": "count", "shade_breaks": [1, 20]}
    colours = build_scene(result, StyleOptions(**style)).symbols.shading.colours
    ax = draw(result, symbol_scale=0.05, **style)
    seen = colours_at(ax, in_utm([(11.035, 48.005), (11.055, 48.005), (11.0003, 48.005)]))
    assert [bool(looks_like(*pair, 0.01)) for pair in zip(seen, colours, strict=True)] == [True] * 3


def test_a_thin_density_is_given_for_a_larger_area():
    areas = wards(2).set_geometry([box(11, 48, 12, 49), box(12, 48, 13, 49)], crs=4326)
    result = merge_points(at([11.5, 11.6, 11.7, 12.5], 48.5), districts=areas)
    scene = build_scene(result, StyleOptions(shade_by="per_km2"))
    assert scene.symbols.shading.title == "Points per 10,000 km²"
    assert scene.districts.figure(0) == f"{3e4 / result.districts['km2'][0]:.1f}"


def test_a_district_across_the_antimeridian_is_drawn_in_one_piece():
    area = wards(1).set_geometry([box(179.9, -17, -179.9, -16.9)], crs=4326)
    scene = build_scene(merge_points(at([179.95, -179.95], -16.95), districts=area), StyleOptions())
    assert [
        len(layer.shapes)
        for layer in base_layers(scene, scene.frame, 0.02)
        if layer.width and len(layer.shapes)
    ] == [1, 1]


def test_a_tie_is_ranked_whole_and_a_figure_keeps_to_its_class():
    areas = wards(6, people=[10_001, 5, 5, 5, 5, 5])
    result = merge_points(spread((2,)), districts=areas, district_population="people")
    districts = build_scene(result, StyleOptions(shade_by="rate", shade_breaks=[2])).districts
    assert [rank.ties for rank in districts.ranking(3, highest=False)] == [5, 1]
    assert districts.figure(0) == "1.9998"


@pytest.mark.parametrize(
    ("values", "breaks"),
    [
        ([0] * 60 + [*range(1, 41)], [1, 10, 20, 30]),
        (np.arange(100) / 10, [2, 4, 6, 8]),
        ([3, 3], []),
        ([53, 79, 68], [60, 70]),
    ],
)
def test_classes_are_round_and_about_equal_and_zeros_have_their_own(values, breaks):
    assert shade_breaks(np.array(values, float)) == breaks


@pytest.mark.parametrize(
    ("lon", "lat", "words"),
    [
        ([-100, -101, -102, 10, 10.5], [55, 55, 55, 51, 51], ["Canada", "Germany", "per country"]),
        ([-120, -120.5, -121, -75.5, -75.6], [37, 37, 37, 39, 39], ["CA", "DE", "per code"]),
    ],
)
def test_codes_become_countries_only_where_the_points_lie_in_them(lon, lat, words):
    points = at(lon, lat, code=["CA", "CA", "CA", "DE", "DE"])
    result = merge_points(points, district_column="code", one_per_district=True)
    picture = printed(result)
    assert [word for word in words if word not in picture.words] == []
    assert words[-1] in result.explore().html


def test_a_lone_rate_is_rounded_in_the_key_and_is_neither_lowest_nor_highest():
    lone = merge_points(
        spread((5,)), districts=wards(1, people=[300]), district_population="people"
    )
    scene = build_scene(lone, StyleOptions(shade_by="rate"))
    assert scene.symbols.shading.labels == ("167",)
    assert "lowest" not in alt_text(scene)


def test_alt_text_gives_no_district_the_figure_of_one_category():
    points = spread((30, 12)).assign(kind=["a", "a", "b"] * 14)
    options = {"category": "kind", "category_mode": "separate", "one_per_district": True}
    scene = build_scene(merge_points(points, districts=wards(2), **options), StyleOptions())
    assert alt_text(scene).endswith("The largest circle stands for 20 points.")
