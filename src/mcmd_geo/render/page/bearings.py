"""A label map at several bearings, with its labels at their true size and the solved scale."""

from dataclasses import replace
from functools import partial

import numpy as np
import shapely
from matplotlib.collections import EllipseCollection, LineCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import Polygon, Rectangle
from matplotlib.patheffects import Stroke

from mcmd_geo.render.keys.size_key import round_length
from mcmd_geo.render.page.label_window import BEARINGS, LabelWindow, choose_window, turned
from mcmd_geo.render.page.layout import lay_out_page
from mcmd_geo.render.surface.canvas import Block, Canvas, TextStyle
from mcmd_geo.render.surface.panel import Panel, open_panel, paint
from mcmd_geo.symbols.ground import land
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.words.captions import captions
from mcmd_geo.typography import labels

_COLUMNS = 2
_GUTTER = 10.0
_HEADING = 17.0


def lay_out_bearings(scene: Scene, canvas: Canvas, width: float) -> Block:
    """Lay out the picture of a label map."""
    window = choose_window(scene, (width - _GUTTER * (_COLUMNS - 1)) / _COLUMNS)
    language, remarks = scene.language, [scene.language.say("label_reach")]
    if not all(within(window.frame, turned(b, window.points)).all() for b in BEARINGS):
        across = float(f"{window.side / window.scale:.2g}")
        length = language.length(across, scene.result.summary.crs)
        remarks.append(language.say("label_window", length=length))
    words = captions(scene.result, scene.style, [land.CREDIT] * scene.on_land, remarks)
    pitch = np.array([window.side + _GUTTER, window.side + _GUTTER + _HEADING])

    def draw(x: float, y: float) -> None:
        for i, bearing in enumerate(BEARINGS):
            left, top = pitch * (i % _COLUMNS, i // _COLUMNS) + (x, y + _HEADING)
            ax = (canvas.panel if i else canvas.move_axes)(left, top, window.side, window.side)
            panel = open_panel(ax, window.frame, left, top, window.side)
            _draw_map(window, panel, canvas, bearing)
            _draw_furniture(window, panel, canvas, bearing)

    height = pitch[1] * -(-len(BEARINGS) // _COLUMNS) - _GUTTER
    return lay_out_page(canvas, words, [Block(width, height, draw)], width)


def _draw_map(window: LabelWindow, panel: Panel, canvas: Canvas, bearing: float) -> None:
    result, theme, ax = window.scene.result, window.scene.theme, panel.ax
    turn, accent = partial(turned, bearing), theme.disk
    paint(panel, [replace(c, shapes=shapely.transform(c.shapes, turn)) for c in window.layers])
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
        canvas.missing.update(set(text) & set(fonts.missing))
        write = partial(ax.text, x, y, fonts.drawable(text), parse_math=False, clip_on=True)
        font = fonts.properties(window.size)
        # The halo is apart from the text, which a path effect would turn into outlines in SVG.
        write(fontproperties=font, path_effects=[halo], zorder=2.5)
        write(fontproperties=font, color=theme.ink, zorder=4, label="_label")


def _draw_furniture(window: LabelWindow, panel: Panel, canvas: Canvas, bearing: float) -> None:
    theme, left, top, side = canvas.theme, panel.left, panel.top, window.side
    canvas.patch(Rectangle((left, top), side, side, fill=False, color=theme.rail, linewidth=0.5))
    language, bold = window.scene.language, TextStyle(canvas.sizes.label + 1, theme.ink, bold=True)
    heading = language.say("turned" if bearing else "north_up", degrees=bearing)
    canvas.text(left + 16, top - 5, canvas.wrap(heading, bold, side - 16, 1)[0], bold)
    needle = turned(bearing, np.array([[0, 6], [3.4, -5], [0, -2.6], [-3.4, -5]])) * (1, -1)
    canvas.patch(Polygon(needle + np.array([left + 6, top - 8.5]), color=theme.ink, linewidth=0))
    if bearing == 0 and canvas.width(heading, bold) + 48 < 0.75 * side:
        length = round_length(side / 4 / window.scale)
        start, end = left + side - length * window.scale, left + side
        canvas.line([(start, top - 9), (start, top - 5), (end, top - 5), (end, top - 9)], theme.ink)
        text = language.length(length, window.scene.result.summary.crs)
        canvas.text(start - 4, top - 5, text, TextStyle(canvas.sizes.small, theme.muted), "right")
