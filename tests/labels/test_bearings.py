import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.render.figure import draw_figure, save_pictures
from mcmd_geo.render.page.label_window import BEARINGS
from mcmd_geo.render.surface.export import own_settings
from tests.labels.maps import at_degrees, in_town, overlapping_pairs, random_label_map


def drawn(result):
    """Return each panel's labels with their boxes in points, and all words on the figure."""
    with own_settings():
        figure, _ = draw_figure(result, StyleOptions())
        figure.set_dpi(72)
        FigureCanvasAgg(figure).draw()
        panels = {}
        for text in figure.findobj(Text):
            if text.get_label() == "_label":
                boxes = panels.setdefault(text.axes, {})
                boxes[text.get_text()] = text.get_window_extent().extents
    ordered = sorted(panels, key=lambda ax: (-round(ax.bbox.y0, 4), ax.bbox.x0))
    return [panels[ax] for ax in ordered], " ".join(t.get_text() for t in figure.findobj(Text))


def test_each_panel_turns_the_map_by_its_bearing_at_the_solved_scale():
    result = in_town([(0, 0), (0, 100)], ["Here", "Hither"], labels=True, label_scale=4000)
    panels, words = drawn(result)
    for bearing, boxes in zip(np.radians(BEARINGS), panels, strict=True):
        north = np.array([-np.sin(bearing), np.cos(bearing)])
        on_paper = 100 / 4000 / 0.0254 * 72
        assert (boxes["Hither"] - boxes["Here"])[:2] == pytest.approx(on_paper * north, abs=0.1)
    assert "2 labels, and it is proved that" in words
    assert "part of the map" not in words


def test_a_map_too_large_for_a_panel_is_shown_in_part_with_its_labels_apart():
    panels, words = drawn(random_label_map(3))
    assert "part of the map" in words
    assert len(panels) == len(BEARINGS)
    for boxes in panels:
        assert len(boxes) >= 3
        assert any(" · " in text for text in boxes)
        assert overlapping_pairs(list(boxes.values())) == 0


def test_labels_on_the_sphere_stay_apart_across_the_antimeridian():
    lonlat = [(178 + 1.2 * (i % 4) - 360 * (i % 4 > 1), 60 + 0.6 * (i // 4)) for i in range(12)]
    names = [f"Isle {i}" for i in range(12)]
    panels, _ = drawn(at_degrees(lonlat, names, crs="sphere", labels=True, label_scale=5_000_000))
    for boxes in panels:
        assert len(boxes) == 12
        assert overlapping_pairs(list(boxes.values())) == 0


def test_every_format_is_written_with_names_as_text(tmp_path):
    result = in_town([(0, 0), (0, 90)], ["Cash $$ Store", "<b>&"], labels=True, label_scale=2000)
    paths = [tmp_path / f"bearings.{suffix}" for suffix in ("png", "svg", "pdf")]
    assert save_pictures(result, StyleOptions(dpi=40), paths) == []
    assert [path.read_bytes()[:4] for path in paths] == [b"\x89PNG", b"<?xm", b"%PDF"]
    assert ">Cash $$ Store<" in paths[1].read_text()
    assert ">&lt;b&gt;&amp;<" in paths[1].read_text()
