"""The real text boxes, as matplotlib sets them, turned through every degree."""

from collections import Counter

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from mcmd_geo.render.surface.export import own_settings
from mcmd_geo.typography import labels
from mcmd_geo.typography.fonts import choose_fonts
from tests.labels.maps import helsinki_label_map, overlapping_pairs, random_label_map


@pytest.fixture(scope="module", params=["hotel", "artwork", 0, 1])
def result(request):
    if isinstance(request.param, int):
        return random_label_map(request.param)
    return helsinki_label_map({"tourism": request.param})


def text_boxes(texts, size):
    """Return the box of each text in points, from the start of its baseline."""
    fonts = choose_fonts([*texts, "□"])
    with own_settings():
        figure = Figure(dpi=720)
        renderer = FigureCanvasAgg(figure).get_renderer()
        font = fonts.properties(size)
        placed = [
            figure.text(0, 0, fonts.drawable(t), fontproperties=font, parse_math=False)
            for t in texts
        ]
        return np.array([text.get_window_extent(renderer).extents for text in placed]) / 10


def bearings_with_overlaps(result, table, texts):
    solved = result.summary.labels
    anchors = table[["x", "y"]].to_numpy() @ [1, 1j] * 72 / 0.0254 / solved["scale"]
    boxes = text_boxes(texts, solved["size"])
    found = 0
    for bearing in range(360):
        turned = anchors * np.exp(1j * np.radians(bearing))
        corners = np.column_stack([turned.real, turned.imag] * 2)
        found += overlapping_pairs(corners + boxes) > 0
    return found


def test_no_two_labels_overlap_at_any_bearing(result):
    assert 1 < len(result.disks) < len(result.points)
    assert bearings_with_overlaps(result, result.disks, labels.label_texts(result)) == 0


def test_labels_overlap_when_merging_is_switched_off(result):
    assert bearings_with_overlaps(result, result.points, result.points["name"].tolist()) > 0


def test_no_name_is_lost(result):
    shown = [name for text in labels.label_texts(result) for name in text.split(labels.SEPARATOR)]
    assert Counter(shown) == Counter(" ".join(name.split()) for name in result.points["name"])
