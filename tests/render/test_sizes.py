"""The layout at any size, judged from the extents of what is drawn."""

import geopandas as gpd
import pandas as pd
import pytest
from matplotlib.image import imread
from pydantic import ValidationError

import mcmd_geo
from mcmd_geo.api.backdrops import with_backdrop
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.render.figure import save_pictures
from mcmd_geo.render.surface.canvas import Canvas
from mcmd_geo.symbols.style_checks import check_style
from tests.render.pictures import printed
from tests.render.results import city, town

SIZES = {
    "column": {"picture_width": "85 mm", "language": "de"},
    "page": {},
    "poster": {"picture_width": "594 mm", "picture_height": "841 mm", "language": "fr"},
}
CREDITED = {"source": {"credit": "© OpenStreetMap contributors", "retrieved": "2025-09-30"}}


def assert_fit_to_print(picture, size):
    assert picture.collisions == []
    assert picture.strays == []
    assert picture.warnings == []
    assert min(text.get_fontsize() for text in picture.texts) >= 6
    if size == "column":
        assert picture.ax.get_position().size.prod() >= 2 / 3


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize(
    ("result", "style"),
    [
        (city(**CREDITED), {"named_disks": 12}),
        (town(150, radius=90.0, growth=2.0), {"title": "A long title " * 20}),
        (town(60, **CREDITED), {"inset": True}),
    ],
    ids=["spaced", "long title", "inset"],
)
def test_no_two_texts_collide_and_none_leaves_the_picture(result, style, size):
    assert_fit_to_print(printed(result, **style, **SIZES[size]), size)


@pytest.fixture(
    scope="module",
    params=[("munich_restaurants_osm", 1000), ("germany_schools", 5e4), ("world_airports", 1.5e6)],
    ids=lambda param: param[0],
)
def real(request, shared):
    name, spacing = request.param
    table = pd.read_csv(shared / "points" / f"{name}.csv.gz")
    table = table[:: len(table) // 3000 + 1]
    points = gpd.GeoDataFrame(geometry=gpd.points_from_xy(table["lon"], table["lat"]), crs=4326)
    result = mcmd_geo.merge_points(points, spacing=spacing, time_limit=1)
    if not name.startswith("munich"):
        return result
    districts = {"districts": shared / "munich/munich_stadtbezirke.geojson"}
    return with_backdrop(result, districts, shared / "munich/munich_boundary.geojson")


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.slow
def test_the_same_holds_on_real_data(real, size):
    picture = printed(real, **SIZES[size])
    assert len(picture.texts) > 15
    assert_fit_to_print(picture, size)


@pytest.mark.parametrize(("width", "height"), [(1080, 1920), (1080, 1080), (1200, 675)])
def test_pixels_give_exactly_that_picture(tmp_path, width, height):
    style = StyleOptions(picture_width=f"{width}px", picture_height=f"{height} px", dpi=230)
    assert save_pictures(city(), style, [tmp_path / "map.png"]) == []
    assert imread(tmp_path / "map.png").shape[:2] == (height, width)
    picture = printed(city(), style)
    assert picture.collisions == picture.strays == []
    assert picture.ax.bbox.count_contains(picture.disks[0]) == len(city().disks)


def test_a_height_that_the_words_cannot_fit_is_passed_with_a_warning():
    picture = printed(city(), picture_width="60mm", picture_height="50mm", notes="Long. " * 120)
    assert "--picture-height" in picture.warnings[0]
    assert picture.strays == []


def test_a_poster_has_larger_type():
    page, poster = (printed(city(), picture_width=width).texts[-1] for width in (9, 30))
    assert poster.get_fontsize() > 1.7 * page.get_fontsize()


@pytest.mark.parametrize(
    ("given", "inches"), [(7, 7), ("7", 7), ("127 mm", 5), ("12,7cm", 5), ("1100px", 5)]
)
def test_sizes_are_kept_as_inches_and_survive_a_dump(given, inches):
    style = StyleOptions(picture_width=given, title=False)
    assert style.picture_width == pytest.approx(inches)
    assert StyleOptions(**style.model_dump(mode="json")) == style


@pytest.mark.parametrize(
    ("given", "complaint"),
    [(85, "a bare number is inches"), ("200px", "pixels count at dpi"), ("wide", "such as 85 mm")],
)
def test_a_bad_size_is_refused(given, complaint):
    with pytest.raises(ValidationError, match=complaint):
        StyleOptions(picture_width=given)


def test_a_sliver_of_a_picture_is_refused():
    with pytest.raises(InputError, match="no room for a map"):
        check_style(StyleOptions(picture_width=20, picture_height=2))


def test_texts_do_collide_and_stray_when_they_are_measured_too_narrow(monkeypatch):
    monkeypatch.setattr(Canvas, "width", lambda self, text, face: 0.1 * face.size * len(text))
    picture = printed(city(), subtitle="Wide words " * 12, **SIZES["column"])
    assert picture.collisions
    assert picture.strays
