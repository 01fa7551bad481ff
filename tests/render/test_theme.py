import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.colors import to_rgba_array

from mcmd_geo.render.theme import THEMES, category_colours, count_classes, text_colour_on

LIGHT = THEMES["light"]
# Weights of red, green and blue light: normal sight, and roughly with no red or no green cones.
EYES = [(0.2126, 0.7152, 0.0722), (0.11, 0.81, 0.08), (0.29, 0.65, 0.06)]


def luminance(colours, eye=EYES[0]):
    return to_rgba_array(colours)[:, :3] ** 2.2 @ eye


@pytest.mark.parametrize("eye", EYES)
@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_more_members_always_stand_out_more_from_the_ground(theme, eye):
    contrast = np.abs(luminance(theme.counts, eye) ** 0.45 - luminance([theme.land], eye) ** 0.45)
    assert contrast[0] > 0.15
    assert (np.diff(contrast) > 0.04).all()


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_counts_are_legible_on_every_class(theme):
    for colour in theme.counts:
        dark, light = sorted(luminance([colour, text_colour_on(colour)]))
        assert (light + 0.05) / (dark + 0.05) > 3.8


@given(st.integers(1, 3_000_000))
def test_classes_run_from_one_to_the_largest_count_in_distinct_colours(largest):
    classes = count_classes(largest, LIGHT)
    assert classes.labels[0] == "1"
    assert classes.labels[-1].endswith(f"{largest:,}")
    assert classes.index(classes.breaks).tolist() == list(range(len(classes.breaks)))
    assert classes.index(largest) == len(set(classes.colours)) - 1


def test_classes_break_at_round_numbers():
    assert count_classes(45, LIGHT).labels == ("1", "2", "3–4", "5–9", "10–19", "20–45")


def test_only_the_commonest_known_categories_get_a_colour():
    categories = [""] * 50 + [name for i, name in enumerate("abcdefghi") for _ in range(i + 1)]
    assert list(category_colours(categories, LIGHT)) == list("ihgfedc")
