"""A label map at several bearings, with its labels at their true size and the solved scale."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import shapely
from matplotlib.collections import EllipseCollection, LineCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle
from matplotlib.patheffects import Stroke

from mcmd_geo import labels
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.render import land
from mcmd_geo.render.basemap import paint
from mcmd_geo.render.captions import length_text
from mcmd_geo.render.export import check_suffix, own_settings, save_figure
from mcmd_geo.render.figure import fill_figure
from mcmd_geo.render.frame import within
from mcmd_geo.render.key import round_length
from mcmd_geo.render.panel import Panel, open_panel
from mcmd_geo.render.pen import Block, Pen, Type, stack
from mcmd_geo.render.scene import Scene, build_scene
from mcmd_geo.render.sheet import lay_out_header
from mcmd_geo.render.window import BEARINGS, Window, choose_window, turned
from mcmd_geo.result import MapResult

_COLUMNS = 2
_GUTTER = 10.0
_HEADING = 17.0


def save_bearings(result: MapResult, style: StyleOptions, paths: Sequence[Path]) -> list[str]:
    """Write the figure to each path, as PNG, SVG or PDF by its suffix, and return any warnings."""
    for path in paths:
        check_suffix(path)
    with own_settings():
        figure, warnings = draw_bearings(result, style)
        for path in paths:
            save_figure(figure, path, style.dpi, labels.map_captions(result, style).title)
    return warnings


def draw_bearings(result: MapResult, style: StyleOptions) -> tuple[Figure, list[str]]:
    """Return the figure and its warnings; call it within `own_settings`."""
    if not result.summary.labels:
        raise InputError("Only a label map has bearings. Solve with --labels or `labels: true`.")
    figure = Figure()
    pen = fill_figure(figure, style, partial(_lay_out, build_scene(result, style)))
    return figure, pen.warnings


def _lay_out(scene: Scene, pen: Pen, width: float) -> Block:
    window = choose_window(scene, (width - _GUTTER * (_COLUMNS - 1)) / _COLUMNS)
    result, small = scene.result, Type(7.5, scene.theme.muted)
    words = labels.map_captions(result, scene.style, land.CREDIT * scene.on_land)
    notes = [words.method, "Circles show how far each label reaches; open dots are joined points."]
    if not all(within(window.frame, turned(b, window.points)).all() for b in BEARINGS):
        across = length_text(float(f"{window.side / window.scale:.2g}"), result.summary.crs)
        notes.append(f"The panels show a busy part of the map, {across} across.")
    pitch = np.array([window.side + _GUTTER, window.side + _GUTTER + _HEADING])

    def draw(x: float, y: float) -> None:
        for i, bearing in enumerate(BEARINGS):
            left, top = pitch * (i % _COLUMNS, i // _COLUMNS) + (x, y + _HEADING)
            ax = (pen.panel if i else pen.move_axes)(left, top, window.side, window.side)
            panel = open_panel(ax, window.frame, left, top, window.side)
            _draw_map(window, panel, pen, bearing)
            _draw_furniture(window, panel, pen, bearing)

    height = pitch[1] * -(-len(BEARINGS) // _COLUMNS) - _GUTTER
    return stack(
        [
            (0, lay_out_header(pen, words.title, words.line, width)),
            (5, pen.paragraph(words.warning, Type(10, scene.theme.warning, bold=True), width)),
            (10, Block(width, height, draw)),
            (8, pen.paragraph(" ".join(notes), small, width)),
            (3, pen.paragraph(words.credit, small, width)),
        ]
    )


def _draw_map(window: Window, panel: Panel, pen: Pen, bearing: float) -> None:
    result, theme, ax = window.scene.result, window.scene.theme, panel.ax
    turn, accent = partial(turned, bearing), theme.counts[2]
    paint(panel, [replace(c, shapes=shapely.transform(c.shapes, turn)) for c in window.coats])
    anchors, points = turn(window.anchors), turn(window.points)
    reach = result.disks["radius"].to_numpy(float) * window.scale
    shown = within(panel.frame, anchors, reach)
    across = 2 * reach[shown]
    sweeps = EllipseCollection(across, across, 0, units="xy", offsets=anchors[shown])
    sweeps.set(facecolor=to_rgba(accent, 0.035), edgecolor=to_rgba(accent, 0.3), linewidth=0.4)
    sweeps.set_offset_transform(ax.transData)
    ax.add_collection(sweeps, autolim=False)
    joined = shown[result.disk_row] & (result.points["disk"] != result.points["id"]).to_numpy()
    ties = np.stack([anchors[result.disk_row[joined]], points[joined]], axis=1)
    ax.add_collection(LineCollection(list(ties), color=accent, linewidth=0.5), autolim=False)
    for xy, area, fill, rim in (
        (points[joined], 7, theme.land, accent),
        (anchors[shown], 16, accent, theme.land),
    ):
        ax.scatter(xy[:, 0], xy[:, 1], area, color=fill, edgecolor=rim, linewidth=0.6, zorder=3)

    fonts = window.boxes.fonts
    halo = Stroke(linewidth=1.5 * labels.PADDING * window.size, foreground=theme.land)
    for row in np.flatnonzero(within(panel.frame, anchors)):
        x, y = anchors[row] + (labels.PADDING * window.size, window.boxes.baseline)
        # No more of a collapsed label is set than could reach across the panel.
        text = window.texts[row][: int(10 * window.side / window.size)]
        pen.missing.update(set(text) & set(fonts.missing))
        write = partial(ax.text, x, y, labels.drawable(text, fonts), parse_math=False, clip_on=True)
        font = fonts.properties(window.size)
        # The halo is apart from the text, which a path effect would turn into outlines in SVG.
        write(fontproperties=font, path_effects=[halo], zorder=2.5)
        write(fontproperties=font, color=theme.ink, zorder=4, label="_label")


def _draw_furniture(window: Window, panel: Panel, pen: Pen, bearing: float) -> None:
    theme, left, top, side = pen.theme, panel.left, panel.top, window.side
    pen.patch(Rectangle((left, top), side, side, fill=False, color=theme.rail, linewidth=0.5))
    pen.text(
        left + 16,
        top - 5,
        f"Turned {bearing}°" if bearing else "North up",
        Type(10, theme.ink, bold=True),
    )
    needle = turned(bearing, np.array([[0, 6], [3.4, -5], [0, -2.6], [-3.4, -5]])) * (1, -1)
    pen.patch(Polygon(needle + np.array([left + 6, top - 8.5]), color=theme.ink, linewidth=0))
    if bearing == BEARINGS[_COLUMNS - 1]:
        length = round_length(side / 4 / window.scale)
        start, end = left + side - length * window.scale, left + side
        pen.line([(start, top - 9), (start, top - 5), (end, top - 5), (end, top - 9)], theme.ink)
        text = length_text(length, window.scene.result.summary.crs)
        pen.text(start - 4, top - 5, text, Type(7.5, theme.muted), "right")
