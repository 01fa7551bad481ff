from itertools import combinations

import pytest

from tests.render.pictures import draw, texts, words
from tests.render.results import make_result, town


@pytest.mark.parametrize("seed", range(3))
def test_no_two_texts_overlap_and_none_leaves_the_page(seed):
    result = town(150, seed, radius=90.0, growth=2.0)
    ax = draw(result, named_disks=14, inset=seed == 1, title="A long title " * 20)
    assert words(ax).count("Place number") >= 10
    # Less the leading, which the boxes of neighbouring lines share.
    boxes = [text.get_window_extent().padded(-0.5, -2.5) for text in texts(ax)]
    assert not [pair for pair in combinations(boxes, 2) if pair[0].overlaps(pair[1])]
    assert all(ax.figure.bbox.count_contains(box.corners()) == 4 for box in boxes)


def three_groups(radius, names=None):
    places = [(0, 0)] * 13 + [(100, 0)] * 11 + [(200, 0)] * 2
    owners = [0] * 13 + [13] * 11 + [24] * 2
    return make_result(places, owners, crs="plane", radius=radius, names=names)


def test_counts_stand_only_in_disks_with_room():
    assert {"13", "11"} <= {text.get_text() for text in texts(draw(three_groups(0.5)))}
    assert "11" not in {text.get_text() for text in texts(draw(three_groups(0.05)))}


def test_the_largest_disks_are_the_named_ones():
    names = ["Alder"] * 13 + ["Birch"] * 11 + ["Cedar"] * 2
    said = words(draw(three_groups(0.5, names), named_disks=2))
    assert "Alder and 12 more" in said
    assert "Birch and 10 more" in said
    assert "Cedar" not in said


def test_a_nameless_selected_point_borrows_a_members_name():
    names = ["", "", "Alder"] + [""] * 23
    assert "Alder and 12 more" in words(draw(three_groups(0.5, names)))


def test_an_endless_name_is_cut_short():
    said = words(draw(three_groups(0.5, ["W" * 5000] + [""] * 25)))
    assert "W… and 12 more" in said
    assert said.count("W") < 60
