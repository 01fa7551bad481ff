"""The sentence that a reader takes from a disk's label must hold in the data."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely

import mcmd_geo
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.dataset import Backdrop, PlaceName
from mcmd_geo.render.keys.size_key import key_values
from mcmd_geo.symbols.disk_names import name_disks
from mcmd_geo.symbols.point_places import point_places
from mcmd_geo.symbols.scene import build_scene
from mcmd_geo.symbols.words.language import SHIPPED
from tests.render.pictures import printed
from tests.render.results import city, make_result, spaced

TOWNS = Path(__file__).parents[2] / "data" / "towns.csv.gz"
KILOMETRE = np.array([0.01346, 0.009])
PARIS, LYON, BRUSSELS, BERN = (2.35, 48.86), (4.84, 45.76), (4.35, 50.85), (7.45, 46.95)
FAR = [(-70.0, -33.0), (135.0, -25.0)]


def at(*places):
    """Return the degrees of places given in kilometres."""
    return np.array(places, float) * KILOMETRE + (11.5, 48.1)


def merged(places, owners, spacing, *names, **options):
    backdrop = Backdrop(names=names) if names else None
    figures = {"rule": "spaced", "spacing": spacing, "unit_radius": spacing / 20}
    return make_result(
        places, owners, radius=spacing / 20, growth=2.0, backdrop=backdrop, **figures, **options
    )


def labels(result, **style):
    scene = build_scene(result, StyleOptions(**style))
    return [name.text for name in name_disks(scene, np.arange(len(result.disks)))]


def ward(name, west, east):
    return PlaceName(name, "district", shapely.box(*at((west, -1), (east, 1)).ravel()))


def town(name, place, people, kind="city"):
    return PlaceName(name, kind, shapely.Point(at(place)[0]), people)


def in_wards(eastings, owners):
    places = at(*((east, 0) for east in eastings))
    return merged(places, owners, 1000.0, ward("Au", 0, 2), ward("Lehel", 2, 4))


@pytest.mark.parametrize(
    ("eastings", "owners", "label"),
    [
        ([1, 1.1, 3, 3.1], [0, 0, 2, 2], "Au"),
        ([1.8, 1.7, 1.6, 2.1, 3.5], [0, 0, 0, 0, 4], "Au and beyond"),
        ([1.5, 1.6, 1.7, 0.2], [0, 0, 0, 3], "Most of Au"),
        ([1.5, 1.6, 0.2, 0.3], [0, 0, 2, 2], "Part of Au"),
        ([1.9, 1.8, 2.1, 0.2, 0.3, 3.5], [0, 0, 0, 3, 3, 5], "Parts of Au and Lehel"),
        ([0.1, 0.2, -0.1, 1.8, 1.9], [0, 0, 0, 3, 3], "Part of Au and beyond"),
    ],
)
def test_a_district_stands_bare_only_beside_its_own_total(eastings, owners, label):
    assert labels(in_wards(eastings, owners))[0] == label


@pytest.mark.parametrize(
    ("language", "label"),
    [("de", "Au (teilweise)"), ("fr", "Au (en partie)"), ("es", "Parte de Au")],
)
def test_every_language_says_in_the_label_that_it_is_a_part(language, label):
    result = in_wards([1.5, 1.6, 0.2, 0.3], [0, 0, 2, 2])
    assert label in printed(result, language=language).words


@pytest.mark.parametrize(
    ("own", "others", "label"),
    [
        ([0, 2, 15], [], "Elm area"),
        ([0, 1, 2, 3], [8], "Most of Elm"),
        ([0, 2], [7, 8], "Part of Elm area"),
        ([0, 2], [10.5], "Part of Elm area"),  # The town may well reach so far.
        ([-10, -12], [8], "Cluster near Elm"),
    ],
)
def test_a_town_is_worded_by_how_much_of_it_the_disk_holds(own, others, label):
    places = at(*((east, 0) for east in [*own, 60, *others]))
    owners = [0] * len(own) + [len(own)] * (1 + len(others))
    result = merged(places, owners, 25_000.0, town("Elm", (0, 0), 1e6))  # It reaches 9 km.
    assert labels(result)[0] == label
    for language in SHIPPED:
        assert "Elm" in labels(result, language=language)[0] != "Elm"


def test_a_disk_with_no_place_at_it_is_told_by_the_way_from_one():
    result = merged(at((-4, 0), (-4, 0.1), (8, 8), (8, 8.1)), [0, 0, 2, 2], 500.0)
    result = replace(result, backdrop=Backdrop(names=(town("Elm", (0, 0), 1e6),)))
    assert labels(result)[0] == "4 km west of central Elm"
    assert "km nordöstlich von Elm" in labels(result, language="de")[1]
    assert printed(result).words.count(" of ") == 2  # In the title, and for the largest disk.
    assert labels(result, rename={"Elm": "Ulm"})[0] == "4 km west of central Ulm"


def test_a_village_that_belongs_to_another_disk_lends_no_name():
    places = at((0, 0), (0, 0.1), (1, 0), (1, 0.1), (12, 0))
    result = merged(places, [0, 0, 2, 2, 4], 1000.0, town("Ash", (0.8, 0), 300, "quarter"))
    assert labels(result)[:2] == ["", "Cluster near Ash"]


def test_a_town_across_the_border_lends_no_name():
    kehl, strasbourg = (7.9, 48.57), (7.75, 48.58)
    result = merged([kehl, kehl, strasbourg, (11, 50)], [0, 0, 0, 3], 40_000.0)
    assert "Strasbourg" not in labels(result)[0] != ""


@pytest.mark.parametrize(
    ("places", "owners", "label"),
    [
        ([PARIS, LYON], [0, 0], "France"),
        ([PARIS, LYON, BERN], [0, 0, 0], "France and beyond"),
        ([PARIS, (-1.5, 47.2), LYON, LYON], [0, 0, 2, 2], "Part of France around Paris"),
        ([PARIS, PARIS, BRUSSELS, LYON], [0, 0, 0, 3], "Parts of France and Belgium"),
    ],
)
def test_a_disk_too_wide_for_a_town_is_named_by_its_countries(places, owners, label):
    owners = [*owners, len(places), len(places) + 1]
    assert labels(merged([*places, *FAR], owners, 600_000.0, crs="sphere"))[0] == label


def test_the_worlds_largest_disks_stand_on_great_cities_and_are_named_for_them():
    towns = mcmd_geo.read_points(TOWNS, basemap=False)
    result = mcmd_geo.merge_points(towns, weight_column="population")
    rows = np.argsort(-result.disks["weight"].to_numpy())[:10]
    centres = result.points.iloc[result.selected[rows]]
    assert (centres["weight"] > 2e6).all()
    names = name_disks(build_scene(result, StyleOptions()), rows)
    others = result.disks["count"].iloc[rows] - 1
    assert [name.text for name in names] == [
        f"{name} and {count:,} others" for name, count in zip(centres["name"], others, strict=True)
    ]


def test_the_largest_disk_is_named_even_in_the_middle_of_a_crowd():
    grid = np.mgrid[-9:10, -9:10].reshape(2, -1).T
    middle = ~grid.any(axis=1)
    names = np.repeat(np.where(middle, "Hub", ""), 9 + 2 * middle).tolist()
    result = spaced(grid * 100.0, 9 + 2 * middle, 100.0, 15.0, crs="plane", names=names)
    assert "Hub and 10 others" in printed(result).words


def test_no_bare_place_name_touches_a_disk_that_shows_its_figure():
    picture = printed(city(), named_disks=0)
    said = pd.Series([text.get_text() for text in picture.texts])
    centres, radii = picture.disks
    figures = picture.boxes[said.str.isdigit()]
    figured = shapely.intersects_xy(figures[:, None], *centres.T).any(axis=0)
    bare = picture.boxes[said.str.startswith("Ward")]
    gaps = shapely.distance(bare[:, None], shapely.points(centres[figured])) - radii[figured]
    assert figured.sum() > 5
    assert gaps.min() > 6


def test_the_key_reaches_up_to_about_the_largest_disk():
    for largest in [*range(1, 300), 1091, 18_734, 2.15e8]:
        assert 0.79 * largest <= key_values(1, largest, True)[0] <= 1.001 * largest


def test_a_point_is_described_by_what_is_near_it_and_not_by_its_disk():
    edinburgh, heathrow, outback = (-3.19, 55.95), (-0.46, 51.47), (127.0, -24.0)
    result = merged([edinburgh, heathrow, outback, FAR[0]], [0, 0, 2, 3], 750_000.0, crs="sphere")
    texts, of_point = point_places(build_scene(result, StyleOptions()))
    assert [texts[row] for row in of_point[:3]] == ["Near Edinburgh", "Near London", "Australia"]
