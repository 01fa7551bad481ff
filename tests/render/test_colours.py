import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.result import MapResult, Summary
from mcmd_geo.symbols.categories import category_colours
from mcmd_geo.symbols.colour_scale import colour_scale
from mcmd_geo.symbols.style_checks import check_style
from mcmd_geo.symbols.theme import THEMES
from mcmd_geo.symbols.words.language import load_language
from tests.render.pictures import colours_at, draw, looks_like, words
from tests.render.results import spaced

LIGHT = THEMES["light"]


def scale_of(column, values, **style):
    disks = pd.DataFrame({"count": 1, column: values})
    result = MapResult(disks, disks, None, Summary(9, 9, 9, "optimal", "spaced", 2, "plane"))
    return colour_scale(result, StyleOptions(colour_by=column, **style), LIGHT, load_language())


@settings(max_examples=60)
@given(st.lists(st.integers(1, 3_000_000) | st.integers(1, 30), min_size=1, max_size=9))
def test_counts_get_classes_of_distinct_colours_that_start_at_one(counts):
    scale = scale_of("count", counts)
    assert len(set(scale.colours)) == len(scale.labels) == len(scale.breaks) + 1 <= 7
    assert list(scale.breaks) == sorted({int(value) for value in scale.breaks})
    assert scale.index(max(counts)) == len(scale.breaks)
    assert not scale.breaks or scale.labels[0].split("–")[0] == "1"


def test_skewed_counts_break_on_a_log_scale_and_even_ones_in_even_steps():
    assert scale_of("count", [1, 1, 45]).labels == ("1", "2", "3–4", "5–9", "10–19", "20+")
    assert scale_of("count", [1, 60, 110]).breaks == (20, 40, 60, 80, 100)


def test_a_few_extremes_do_not_stretch_a_statistics_scale():
    scale = scale_of("mean_age", [*np.linspace(31, 59, 200), 900])
    assert scale.ticks == ("35", "40", "45", "50", "55")
    assert scale.title == "Average age"


def test_negative_classes_keep_their_signs_apart_from_the_range():
    assert scale_of("mean_x", [-5, 1], colour_breaks=[-4, -2]).labels[1] == "−4 … −2"


def test_years_have_no_separator_and_shares_are_percentages():
    assert "1960" in scale_of("mean_built", [1900, 2010]).ticks
    shares = scale_of("share_fast_food", [0, 1])
    assert (shares.title, shares.ticks[0]) == ("Share (fast food)", "20%")


@pytest.mark.parametrize(
    ("values", "centre", "middle"), [([-1, 9], None, 0), ([31, 40, 59], None, 39), ([1, 9], 2, 2)]
)
def test_a_diverging_scale_is_even_about_its_centre(values, centre, middle):
    scale = scale_of("mean_x", values, colour_scale="diverging", colour_centre=centre)
    assert np.add(scale.breaks, scale.breaks[::-1]) == pytest.approx(2 * middle)
    assert scale.colours == LIGHT.diverging


@pytest.mark.parametrize("values", [[np.nan, np.nan], [3.5, 3.5], [-np.inf, 2]])
def test_values_with_no_spread_get_one_class(values):
    assert scale_of("mean_x", values).colours == (LIGHT.disk,)


def test_disks_take_the_colour_of_their_statistic_which_has_its_own_key():
    places, columns = [(0, 0), (100, 0), (200, 60)], {"mean_age": [12, 70, np.nan]}
    result = spaced(places, [9, 4, 4], 90.0, 3.0, crs="plane", columns=columns)
    ax = draw(result, colour_by="MEAN_AGE", colour_breaks=[20, 40, 60], colour_title="Years")
    seen = colours_at(ax, np.add(places, (0, 5)))
    for colour, wanted in zip(seen, (LIGHT.counts[0], LIGHT.counts[-1], LIGHT.other), strict=True):
        assert looks_like(colour, wanted)
    assert "Years 20 40 60 no data" in words(ax)
    plain = colours_at(draw(result, colour_by="none"), np.add(places, (0, 5)))
    assert looks_like(plain, LIGHT.disk).all()


def test_an_unknown_statistic_is_refused_with_the_known_ones_and_the_flags():
    with pytest.raises(InputError, match=r"'age'. They have count, mean_age. .*--mean-columns"):
        check_style(StyleOptions(colour_by="age"), ["name", "count", "mean_age"])


def test_only_the_commonest_known_categories_get_a_colour():
    categories = [""] * 50 + [name for i, name in enumerate("abcdefghi") for _ in range(i + 1)]
    assert list(category_colours(pd.Series(categories), LIGHT)) == list("ihgfedc")


def test_numbers_stand_in_their_order_along_the_ramp():
    colours = category_colours(pd.Series(["10", "10", "9", "100+", "<9", "10"]), LIGHT)
    assert list(colours) == ["<9", "9", "10", "100+"]
    assert (colours["<9"], colours["100+"]) == (LIGHT.counts[0], LIGHT.counts[-1])
