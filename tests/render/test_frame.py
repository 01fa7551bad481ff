import numpy as np
import pytest
import shapely

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.symbols.ground.frame import clear_corner, densest_square, within
from mcmd_geo.symbols.scene import build_scene
from mcmd_geo.symbols.theme import THEMES
from tests.render.pictures import colours_at, draw, in_utm, looks_like, texts, words
from tests.render.results import make_result, town

LIGHT = THEMES["light"]
TOWN = np.random.default_rng(0).uniform((11.5, 48.1), (11.6, 48.15), (200, 2))


def test_a_few_far_points_are_left_off_and_counted():
    result = make_result([*TOWN, (30, -19), (0, 0)], crs="sphere")
    ax = draw(result)
    assert np.ptp(ax.get_xlim()) < 12_000
    assert "2 points lie outside the map" in words(ax)
    assert "outside" not in words(draw(result, frame="all"))


@pytest.mark.parametrize("seed", range(5))
def test_an_inset_hides_no_disk(seed):
    places = np.random.default_rng(seed).uniform(0, 100, (300, 2))
    frame, corner = clear_corner((0, 0, 100, 100), (30, 30), np.c_[places - 2, places + 2])
    assert shapely.box(*frame).covers(shapely.box(*corner) | shapely.box(0, 0, 100, 100))
    assert shapely.distance(shapely.box(*corner), shapely.points(places)).min() > 2


def test_an_empty_corner_costs_no_room():
    places = np.array([(5.0, 5), (5, 95), (95, 95)])
    frame, corner = clear_corner((0, 0, 100, 100), (30, 30), np.c_[places - 1, places + 1])
    assert frame == pytest.approx((0, 0, 100, 100))
    assert within(corner, np.array([(90, 10)])).all()


def test_the_densest_square_holds_the_cluster():
    random = np.random.default_rng(0)
    cluster = random.normal((70, 20), 1, (60, 2))
    places = np.vstack([random.uniform(0, 100, (300, 2)), cluster])
    assert within(densest_square((0, 0, 100, 100), places, 12), cluster).all()


def test_the_inset_is_three_times_the_scale():
    ax = draw(town(), inset=True)
    (inset,) = ax.child_axes
    ax.figure.canvas.draw()
    scales = [axes.bbox.width / np.ptp(axes.get_xlim()) for axes in (inset, ax)]
    assert scales[0] / scales[1] == pytest.approx(3, rel=0.01)


def test_the_scale_bar_is_as_long_as_it_says():
    ax = draw(make_result(TOWN), land=False)
    label = next(text.get_text() for text in texts(ax) if text.get_text().endswith(" km"))
    (bar,) = (
        line for line in ax.lines if len(set(line.get_xdata())) == 2 == len(line.get_xdata()) / 2
    )
    ends = (bar.get_transform() - ax.transData).transform(bar.get_xydata())
    assert np.ptp(ends[:, 0]) == pytest.approx(1000 * float(label.split()[0]), rel=0.002)


def test_base_map_layers_keep_their_holes_and_fade_beyond_the_boundary():
    lake = shapely.box(11.51, 48.11, 11.55, 48.14) - shapely.box(11.52, 48.12, 11.53, 48.13)
    boundary = shapely.Polygon([(11.49, 48.09), (11.49, 48.17), (11.62, 48.17), (11.56, 48.09)])
    layers = {"water": [lake], "green": [shapely.Point(11.5, 48.1)], "rail": [lake.boundary]}
    result = make_result([(11.5, 48.1), (11.6, 48.16)], backdrop=Backdrop(boundary, layers))
    places = in_utm([(11.54, 48.125), (11.525, 48.125), (11.61, 48.1)])
    seen = colours_at(draw(result), places)
    for colour, expected in zip(seen, (LIGHT.water, LIGHT.land, LIGHT.paper), strict=True):
        assert looks_like(colour, expected, 0.01)


def test_a_far_island_of_the_boundary_does_not_shrink_the_map():
    boundary = shapely.box(11.49, 48.09, 11.61, 48.16) | shapely.box(12.5, 48, 12.51, 48.01)
    assert np.ptp(draw(make_result(TOWN, backdrop=Backdrop(boundary))).get_xlim()) < 12_000


@pytest.mark.parametrize("radius", [2e4, 5e5, 5e7])
@pytest.mark.parametrize("places", [TOWN, TOWN[:1]], ids=["town", "one place"])
def test_vast_radii_leave_the_frame_where_the_crs_holds(places, radius):
    result = make_result(places, [0] * len(places), radius=radius)
    scene = build_scene(result, StyleOptions())
    assert np.ptp(np.reshape(scene.frame, (2, 2)), axis=0).max() < 2.5e6
    assert within(scene.frame, scene.points).all()
