import numpy as np
import pytest

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.symbols.scene import build_scene
from mcmd_geo.symbols.theme import THEMES
from tests.render.pictures import colours_at, draw, looks_like, pixels, words
from tests.render.results import make_result

LIGHT = THEMES["light"]
ROW = [(0, 0), (3, 0), (0, 3), (100, 0), (200, 0)]


def colours_of(result, **style):
    return build_scene(result, StyleOptions(**style)).symbols.scale.colours


def row(radius=5.0, **options):
    return make_result(ROW, [0, 0, 0, 3, 4], crs="plane", radius=radius, **options)


@pytest.mark.parametrize("theme", THEMES)
def test_disks_have_their_true_radius_and_their_class_colour(theme):
    colours = colours_of(row(), theme=theme)
    seen = colours_at(draw(row(), theme=theme), [(0, -14.3), (104.4, 0), (0, -15.7), (105.7, 0)])
    assert looks_like(seen[0], colours[2])
    assert looks_like(seen[1], colours[0])
    assert looks_like(seen[2:], THEMES[theme].land).all()


def test_a_merged_point_is_a_dot_in_its_disk():
    result = make_result([(0, 0), (-8, 0), (200, 0)], [0, 0, 2], crs="plane", radius=10.0)
    dot, plain = colours_at(draw(result), [(-8, 0), (8, 0)])
    assert dot.sum() > plain.sum() + 0.3


def test_specks_are_enlarged_and_the_map_says_so():
    ax = draw(row(radius=0.001))
    assert not looks_like(colours_at(ax, [(100, 0)]), LIGHT.land, 0.2).any()
    assert "smallest circles are enlarged" in words(ax)
    assert "enlarged" not in words(draw(row()))


def test_a_pie_gives_each_category_its_share():
    ax = draw(row(categories=["fast_food", "fast_food", "pub", "fast_food", ""]))
    turn = np.linspace(0, 2 * np.pi, 90, endpoint=False)
    ring = colours_at(ax, 13 * np.column_stack([np.cos(turn), np.sin(turn)]))
    shares = [looks_like(ring, colour).mean() for colour in LIGHT.categories[:2]]
    assert shares == pytest.approx([2 / 3, 1 / 3], abs=0.04)
    assert looks_like(colours_at(ax, [(203, 0)]), LIGHT.other).all()
    assert "fast food pub unknown" in words(ax)


def test_a_collapsed_disk_is_a_tint_that_leaves_the_frame_to_the_points():
    result = make_result(ROW, [0] * 5, crs="plane", radius=150.0, collapsed=True)
    ax = draw(result)
    assert np.ptp(ax.get_xlim()) < 250
    assert colours_at(ax, [(150, 20)]).min() > 0.6
    assert "Collapsed: one circle has swallowed 5 of the 5 points" in words(ax)
    assert "radius of 750 and reaches beyond the map" in words(ax)


@pytest.mark.parametrize("crs", ["plane", "EPSG:32632", "sphere"])
@pytest.mark.parametrize("count", [1, 30])
def test_points_in_one_place_give_one_disk_of_a_modest_size(crs, count):
    ax = draw(make_result([(11.5, 48.1)] * count, [0] * count, crs=crs), land=False)
    (left, bottom), (right, top) = ax.bbox.get_points().astype(int)
    colour = LIGHT.disk
    assert 0.01 < looks_like(pixels(ax)[bottom:top, left:right], colour).mean() < 0.1


def test_members_too_many_for_their_disk_do_not_bleach_it():
    places = np.vstack([np.random.default_rng(0).normal(0, 0.6, (3000, 2)), (200, 0)])
    result = make_result(places, [0] * 3000 + [3000], crs="plane", radius=0.6, growth=6.0)
    ax = draw(result, frame="all")
    assert looks_like(colours_at(ax, [(0, 0)]), colours_of(result)[-1]).all()
    assert "Faint dots" not in words(ax)
