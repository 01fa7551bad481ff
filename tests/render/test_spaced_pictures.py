from dataclasses import replace

import numpy as np
import pytest
from matplotlib.patches import Circle
from scipy.spatial.distance import pdist

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.result import EARTH_RADIUS
from mcmd_geo.render.shared_scales import common_styles
from mcmd_geo.symbols.theme import THEMES
from tests.render.pictures import colours_at, draw, looks_like, printed, words
from tests.render.results import city, spaced

LIGHT = THEMES["light"]
ROW = [(0, 0), (100, 0), (200, 60)]


def key_circles(picture):
    """Return the radii of the key's circles, largest first."""
    return [own.radius for own in picture.ax.patches if isinstance(own, Circle) and not own.fill]


def test_the_keys_circles_have_the_size_of_disks_of_their_counts():
    picture = printed(spaced(ROW, [100, 20, 5], 90.0, 0.6, crs="plane"))
    assert "Points per circle 100 20 5" in picture.words
    assert key_circles(picture) == pytest.approx(picture.disks[1], rel=0.002)


def test_with_weights_the_key_shows_their_quantity_and_a_zero_is_a_ring():
    picture = printed(spaced(ROW, [4e6, 0, 2e5], 90.0, 0.003, weights=True, crs="plane"))
    assert "sized by pupils" in picture.words
    assert "Pupils per circle 4M 1M 200,000" in picture.words
    assert "hollow ring marks a total of zero" in picture.words
    assert key_circles(picture)[::2] == pytest.approx(picture.disks[1][:2], rel=0.002)
    assert picture.disks[1][2] > 1


@pytest.mark.parametrize("weights", [[0, 0, 0], [0.002, 0.001, 0], [7]])
def test_odd_weights_still_give_a_picture(weights):
    result = spaced(ROW[: len(weights)], weights, 90.0, 10.0, weights=True, crs="plane")
    picture = printed(result)
    assert len(picture.disks[1]) == len(weights)
    assert picture.collisions == picture.strays == []


def test_a_small_disk_within_a_large_one_lies_on_top():
    result = spaced([(0, 0), (5, 0), (200, 60)], [1, 100, 1], 4.0, 2.0, crs="plane", overlap=True)
    seen = colours_at(draw(result, named_disks=0), [(0, 0), (200, 60), (20, 0)])
    assert looks_like(seen, seen[1]).tolist() == [True, True, False]


def test_disks_that_touch_on_the_sphere_do_not_overlap_on_a_world_map():
    step = np.degrees(1e6 / EARTH_RADIUS)
    places = [(0, 55), (0, 55 + step), (-150, 0), (-80, 0), (70, -20), (140, 0)]
    result = spaced(places, [25, 25, 4, 4, 4, 4], 1e6, 1e5, crs="sphere")
    picture = printed(result)
    centres, radii = picture.disks
    assert pdist(centres[:2])[0] == pytest.approx(radii[:2].sum(), rel=0.002)
    assert key_circles(picture)[0] == pytest.approx(radii[0], rel=0.002)
    centres, radii = printed(result, symbol_scale=1).disks
    assert pdist(centres[:2])[0] < 0.9 * radii[:2].sum()


def test_a_far_disk_is_left_off_and_its_points_are_counted():
    result = spaced([*ROW, (1e6, 0)], [90, 90, 90, 2], 90.0, 1.0, crs="plane")
    assert "2 points lie outside the map" in words(draw(result))


def test_a_pie_is_divided_by_weight():
    result = spaced(ROW, [2, 1, 1], 90.0, 12.0, crs="plane", categories=["a", "b", "a", "a"])
    result = replace(
        result,
        points=result.points.assign(weight=[1, 3, 1, 1]),
        disks=result.disks.assign(weight=[4, 1, 1]),
        summary=replace(result.summary, weight_column="pupils"),
    )
    turn = np.linspace(0, 2 * np.pi, 80, endpoint=False)
    ring = colours_at(draw(result), 14 * np.column_stack([np.cos(turn), np.sin(turn)]))
    assert looks_like(ring, LIGHT.categories[1]).mean() == pytest.approx(0.75, abs=0.04)


@pytest.mark.parametrize("width", [None, "85mm"])
def test_maps_with_common_styles_share_their_size_scale_key_and_colours(width):
    results = [city(unit=25.0), city(1, peak=40, size=0.5, unit=25.0)]
    styles = [StyleOptions(picture_width=width), StyleOptions(title="Small")]

    def scales(pictures):
        return [picture.ax.bbox.width / np.ptp(picture.ax.get_xlim()) for picture in pictures]

    shared = common_styles(results, styles)
    pictures = list(map(printed, results, shared))
    alone = scales([printed(result, picture_width=width) for result in results])
    assert alone[1] > 1.5 * alone[0]
    assert scales(pictures) == pytest.approx([alone[0]] * 2, rel=0.15)
    assert scales(pictures)[0] == pytest.approx(scales(pictures)[1])
    assert key_circles(pictures[0]) == pytest.approx(key_circles(pictures[1]))
    assert pictures[0].figure.bbox.bounds == pictures[1].figure.bbox.bounds
    assert shared[0].colour_breaks == shared[1].colour_breaks != []
    assert shared[1].title == "Small"
    for picture in pictures:
        assert "outside" not in picture.words
        assert picture.warnings == []


def test_maps_with_common_styles_give_a_category_one_colour():
    results = [
        spaced(ROW, [1] * 3, 90.0, 5.0, crs="plane", categories=[*k]) for k in ("aab", "bbc")
    ]
    first, second = common_styles(results, [StyleOptions()] * 2)
    assert first.key_categories == second.key_categories == ["b", "a", "c"]
    ax = draw(results[0], key_categories=first.key_categories)
    assert looks_like(colours_at(ax, [(202, 60)]), LIGHT.categories[0]).all()
