import pytest

from mcmd_geo.render.page.facets import MOST_PANELS
from mcmd_geo.symbols.theme import THEMES
from tests.render.pictures import colours_at, draw, looks_like, words
from tests.render.results import make_result


def apart(categories):
    places = [(30 * i, 20 * (i % 2)) for i in range(len(categories))]
    return make_result(
        places, crs="plane", radius=4.0, categories=categories, category_mode="separate"
    )


def test_each_category_has_its_own_panel_on_one_scale():
    first = draw(apart(["pub", "bar", "bar"]))
    (second,) = first.child_axes
    shown = ([False, True, True], [True, False, False])
    for panel, expected, colour in zip(
        (first, second), shown, THEMES["light"].categories, strict=False
    ):
        seen = colours_at(panel, [(2, 0), (32, 20), (62, 0)])
        assert looks_like(seen, colour).tolist() == expected
    assert second.get_xlim() == first.get_xlim()
    assert second.bbox.size == pytest.approx(first.bbox.size)
    assert not first.bbox.overlaps(second.bbox)
    assert "Bar 2 of 3 Pub 1 of 3" in words(first)


def test_categories_beyond_the_last_panel_are_counted():
    said = words(draw(apart([f"kind {i}" for i in range(MOST_PANELS + 3)])))
    assert f"{MOST_PANELS} largest of {MOST_PANELS + 3} categories are shown" in said
    assert "the rest hold 3 points" in said


def test_panels_follow_the_order_of_the_key():
    result = apart(["pub", "bar", "bar", "cafe", "cafe", "cafe"])
    said = words(draw(result, key_categories=["pub", "absent", "bar"]))
    assert "Pub 1 of 6 Bar 2 of 6 Cafe 3 of 6" in said


def test_years_stand_in_their_order():
    said = words(draw(apart(["2021", "2021", "2021", "998", "2019", "2019"])))
    assert "998 1 of 6 2019 2 of 6 2021 3 of 6" in said
