import numpy as np
import pytest
import shapely

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.model.result import EARTH_RADIUS
from mcmd_geo.symbols.scene import build_scene
from mcmd_geo.symbols.theme import THEMES
from tests.render.pictures import colours_at, draw, looks_like, words
from tests.render.results import make_result, town

LIGHT = THEMES["light"]
WORLD = [(-120, 40), (-60, -20), (0, 10), (60, 50), (120, -25), (170, 60), (-170, 0)]


def sphere(places, radius=10_000.0, **options):
    return make_result(places, crs="sphere", radius=radius, **options)


def seen_at(result, places, **style):
    view = build_scene(result, StyleOptions(**style)).view
    return colours_at(draw(result, **style), view.project(*np.transpose(places)))


def test_points_across_the_antimeridian_stay_neighbours():
    scene = build_scene(sphere([(179, -17), (-179, -17)]), StyleOptions())
    assert scene.points[1] - scene.points[0] == pytest.approx((212_700, 0), abs=500)


def test_land_lies_on_both_sides_of_the_antimeridian():
    result = sphere([(172, 63), (-168, 69)])
    seen = seen_at(result, [(178, 67), (-178, 67.5), (-178, 63.5)])
    assert looks_like(seen, LIGHT.sea, 0.02).tolist() == [False, False, True]


def test_a_polar_map_is_centred_on_the_pole():
    result = sphere([(0, -90), *[(lon, -60) for lon in range(-180, 180, 60)]])
    assert build_scene(result, StyleOptions()).points[0] == pytest.approx((0, 0), abs=1)
    seen = seen_at(result, [(80, -80), (-100, -84), (20, -63)])
    assert looks_like(seen, LIGHT.sea, 0.02).tolist() == [False, False, True]


def test_a_world_map_is_cut_where_the_points_leave_a_gap():
    assert build_scene(sphere(WORLD), StyleOptions()).view.meridian == 0
    pacific = build_scene(sphere([(100, 0), (170, 50), (-150, -40), (-70, 0)]), StyleOptions())
    assert pacific.view.world
    assert (np.diff(pacific.points[:, 0]) > 0).all()


@pytest.mark.parametrize("others", [WORLD, []], ids=["world", "azimuthal"])
@pytest.mark.parametrize("centre", [(0, 0), (179, 10), (30, 85), (0, -90)])
def test_a_vast_disk_has_its_true_area_at_the_cut_and_the_poles(centre, others):
    radii = np.array([2e6] + [1e3] * len(others))
    outline = build_scene(sphere([centre, *others], radii), StyleOptions()).disks.outlines[0]
    cap = 2 * np.pi * EARTH_RADIUS**2 * (1 - np.cos(2e6 / EARTH_RADIUS))
    assert outline.area == pytest.approx(cap, rel=0.005)


def test_a_vast_disk_at_the_cut_shows_at_both_edges():
    result = sphere([(179, 10), *WORLD[:5]], np.array([2e6] + [1e3] * 5))
    seen = seen_at(result, [(170, 10), (-170, 10), (-150, 10)])
    assert looks_like(seen, LIGHT.disk).tolist() == [True, True, False]


def test_a_disk_larger_than_the_globe_covers_it():
    scene = build_scene(sphere(WORLD, 1e7, owners=[0] * 7), StyleOptions())
    assert scene.disks.outlines[0].area == pytest.approx(scene.view.globe().area, rel=0.005)


def test_the_country_that_holds_the_points_stands_out():
    result = make_result([(7, 51), (13.4, 52.5), (11.5, 48.1), (9.5, 54.5)])
    places = np.array([(600e3, 5650e3), (840e3, 5500e3), (430e3, 6000e3)])
    home, abroad, sea = colours_at(draw(result), places)
    assert looks_like(home, LIGHT.land, 0.01)
    assert looks_like(abroad, LIGHT.abroad, 0.01)
    assert looks_like(sea, LIGHT.sea, 0.01)


def test_land_is_credited_and_gives_way_to_a_switch_or_a_base_map():
    places = [(7, 51), (13.4, 52.5)]
    assert "Natural Earth" in words(draw(make_result(places)))
    assert "Natural Earth" not in words(draw(make_result(places), land=False))
    own = Backdrop(layers={"water": [shapely.LineString(places)]})
    assert "Natural Earth" not in words(draw(make_result(places, backdrop=own)))


def test_a_town_with_no_base_map_gets_a_locator_in_place_of_coarse_coasts():
    assert not build_scene(town(), StyleOptions()).on_land
    assert "Munich, Germany" in words(draw(town(spread=0.005)))
