from dataclasses import replace

import numpy as np
import pytest
import shapely

from mcmd_geo.model.dataset import Backdrop, PlaceName
from tests.render.pictures import draw, printed, texts, words
from tests.render.results import city, make_result, spaced

PLACES = [(11.4, 48.1), (11.5, 48.1), (11.6, 48.15)]


def three_groups(radius, names=None):
    places = [(0, 0)] * 13 + [(100, 0)] * 11 + [(200, 0)] * 2
    owners = [0] * 13 + [13] * 11 + [24] * 2
    return make_result(places, owners, crs="plane", radius=radius, names=names)


def named(*names):
    return Backdrop(layers={"water": [shapely.LineString(PLACES)]}, names=names)


def bold(picture):
    """Return the names of the disks."""
    on_map = shapely.box(*picture.ax.bbox.extents).contains(picture.boxes)
    own = (text for text, shown in zip(picture.texts, on_map, strict=True) if shown)
    strong = (text.get_text() for text in own if "Semibold" in text.get_fontfamily()[0])
    return [text for text in strong if not text[0].isdigit()]


def test_counts_stand_only_in_disks_with_room():
    assert {"13", "11"} <= {text.get_text() for text in texts(draw(three_groups(0.5)))}
    assert "11" not in {text.get_text() for text in texts(draw(three_groups(0.05)))}


def test_the_largest_disks_are_called_by_where_they_are_and_what_they_hold():
    villages = [
        PlaceName(name, "village", shapely.Point(place), 900)
        for name, place in zip(["Alder", "Birch", "Cedar"], PLACES, strict=True)
    ]
    members = ["Some member"] * 375
    result = spaced(PLACES, [212, 150, 13], 900.0, 4.0, backdrop=named(*villages), names=members)
    picture = printed(result, named_disks=2)
    assert "Alder area 212 Birch area 150" in picture.words
    assert " ".join(bold(picture)) == "Alder area Birch area"
    assert "Cedar" in picture.words
    assert "member" not in picture.words


def test_largest_means_by_drawn_size():
    places, names = [(0, 0)] * 3 + [(100, 0), (200, 50)], ["Small"] * 3 + ["Large", "Tiny"]
    radii = np.array([1, 1, 1, 9, 0.5])
    result = make_result(places, [0, 0, 0, 3, 4], crs="plane", radius=radii, names=names)
    assert bold(printed(result, named_disks=1)) == ["Large"]


def test_a_heavy_member_names_its_disk_and_the_others_are_counted():
    result = make_result([(0, 0), (1, 0), (90, 40)], [0, 0, 2], crs="plane", radius=2.0)
    result = replace(
        result,
        points=result.points.assign(name=["Light", "Heavy", ""], weight=[10, 90, 1]),
        disks=result.disks.assign(weight=[100, 1]),
        summary=replace(result.summary, weight_column="pupils"),
    )
    assert bold(printed(result)) == ["Heavy and 1 other"]


def test_a_city_lends_its_name_only_to_its_centre_or_its_surroundings():
    town = named(PlaceName("Elmstadt", "city", shapely.Point(PLACES[1]), 1e6))
    close = spaced(PLACES, [9, 8, 7], 900.0, 40.0, backdrop=town)
    far = spaced([(9, 48), PLACES[1]], [9, 8], 90_000.0, 2000.0, backdrop=town)
    assert " ".join(bold(printed(close))) == "Part of central Elmstadt"
    assert "Elmstadt area" in " ".join(bold(printed(far)))


def test_a_small_disk_is_not_labelled_in_place_of_large_nameless_ones():
    result = make_result([(0, 0)] * 2 + [(99, 9)], [0, 0, 2], crs="plane", radius=1.0)
    alone = replace(result, points=result.points.assign(name=["", "", "Alone"]))
    assert bold(printed(alone)) == []


def test_an_endless_name_is_cut_short():
    said = words(
        draw(make_result([(0, 0), (9, 9)], crs="plane", radius=0.1, names=["W" * 5000, ""]))
    )
    assert "W…" in said
    assert said.count("W") < 60


@pytest.mark.parametrize("width", ["85mm", None])
def test_place_names_keep_off_the_disks(width):
    picture = printed(city(), named_disks=0, picture_width=width)
    names = [text.get_text().startswith("Ward") for text in picture.texts]
    centres, radii = picture.disks
    assert sum(names) >= (3 if width else 15)
    assert (shapely.distance(picture.boxes[names, None], shapely.points(centres)) > radii).all()


def test_a_river_is_named_along_its_course_and_names_can_be_turned_off():
    (river,) = (text for text in printed(city()).texts if text.get_text() == "Amber")
    assert river.get_rotation() % 180 > 3
    assert "Ward" not in printed(city(), place_names=False).words


def test_a_country_gets_its_cities_from_the_shipped_list_with_their_credit():
    result = make_result([(7, 51), (13.4, 53.5), (11, 47.8)])
    said = printed(result, language="fr").words
    assert all(name in said for name in ("Berlin", "Hambourg", "Munich", "GeoNames (CC BY 4.0)"))
    assert "GeoNames" not in printed(city()).words


def test_the_world_gets_its_countries():
    result = make_result([(-120, 40), (0, 10), (120, -25), (170, 60)], crs="sphere")
    said = printed(result, language="es", named_disks=0).words
    assert {"AUSTRALIA", "CHINA", "RUSIA"} <= set(said.split())
