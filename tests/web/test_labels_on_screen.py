import numpy as np
import pytest

from mcmd_geo.typography import labels
from tests.labels.maps import (
    at_degrees,
    helsinki_label_map,
    in_town,
    overlapping_pairs,
    random_label_map,
)

# The page's own drawing is called directly, as a frame without a GPU takes far longer.
TURN = """(step) => {
    const views = [];
    for (let bearing = 0; bearing < 360; bearing += step) {
        explorer.map.setBearing(bearing);
        explorer.draw({ add() {} });
        const boxes = [...document.querySelectorAll(".label span")].map((text) => {
            const { left, top, right, bottom } = text.getBoundingClientRect();
            return [left, top, right, bottom];
        });
        views.push(boxes);
    }
    return views;
}"""


def overlaps_while_turning(seen, step=5):
    views = seen.page.evaluate(TURN, step)
    assert min(map(len, views)) >= 2
    return sum(map(overlapping_pairs, views))


def far_north():
    rng = np.random.default_rng(0)
    lonlat = [*rng.uniform((-40, 50), (40, 75), (40, 2)), (-150, -40), (120, -30)]
    names = [f"Camp {i}" for i in range(len(lonlat))]
    return at_degrees(lonlat, names, crs="sphere", labels=True, label_scale=8_000_000)


@pytest.mark.parametrize(
    "make",
    [
        lambda: helsinki_label_map({"place": "city_block"}, label_scale=3500),
        lambda: random_label_map(5),
        far_north,
    ],
    ids=["embedded", "random", "sphere"],
)
@pytest.mark.slow
def test_labels_overlap_at_no_bearing_and_no_zoom(visit, make):
    seen = visit(make())
    for steps in (0, 0.4, -1):
        seen.zoom_by(steps)
        assert overlaps_while_turning(seen) == 0


def test_labels_keep_apart_as_the_map_turns_unless_larger_than_solved_for(visit):
    seen = visit(random_label_map(5))
    assert overlaps_while_turning(seen, 15) == 0
    seen.zoom_by(-1)
    assert overlaps_while_turning(seen, 15) == 0
    seen.page.add_style_tag(content=".label span { transform: scale(3) !important; }")
    assert overlaps_while_turning(seen, 15) > 0


def test_labels_stay_level_on_their_anchors_at_the_solved_size(visit):
    xy, names = [(0, 0), (4, 0), (150, 60)], ["Bakery", "Butcher", "Town hall"]
    seen = visit(in_town(xy, names, labels=True, label_scale=2000, label_size=12))
    seen.page.focus("#map canvas")
    seen.page.keyboard.press("Shift+ArrowRight")
    seen.settle()
    assert seen.text("#bearing-text") == "15°"
    texts = seen.page.locator(".label").all_inner_texts()
    assert sorted(texts) == sorted(labels.label_texts(seen.result))
    for text, (left, top, _, bottom) in zip(texts, seen.boxes(".label"), strict=True):
        assert [left, bottom] == pytest.approx(seen.where(text.split(" · ")[0]), abs=0.5)
        assert bottom - top == pytest.approx(seen.result.summary.labels["height"] * 4 / 3, abs=0.1)
    # In the embedded font, no label needs narrowing.
    assert seen.page.locator(".label span[style]").count() == 0

    left, top, right, bottom = seen.boxes(".label")[texts.index("Town hall")]
    seen.page.mouse.click(right - 3, (top + bottom) / 2)
    assert seen.members() == ["Town hall"]


@pytest.mark.slow
def test_a_wider_font_of_the_readers_is_narrowed_to_fit(visit):
    seen = visit(random_label_map(5))
    seen.page.add_style_tag(content=".label { letter-spacing: 2em; }")
    seen.zoom_by(-1.5)
    assert seen.page.locator(".label").count() == 0
    seen.page.click("#zoom-in")
    seen.settle()
    assert seen.page.locator(".label span[style]").count() > 0
    assert overlaps_while_turning(seen) == 0
