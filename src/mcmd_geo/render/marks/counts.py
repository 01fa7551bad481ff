"""Counts or totals inside the disks that have room for them."""

import numpy as np
import shapely
from matplotlib.patches import Circle
from shapely import Geometry

from mcmd_geo.render.surface.canvas import Canvas, TextStyle
from mcmd_geo.render.surface.panel import Panel
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.scene import Rows, Scene
from mcmd_geo.symbols.theme import text_colour_on

_SMALLEST_TYPE = 6.0
_MOST_COUNTS, _MOST_MISFITS = 60, 2
_DIGIT_HEIGHT = 0.64  # As a share of the type's size.


def draw_counts(
    scene: Scene, panel: Panel, canvas: Canvas, rows: Rows, taken: list[Geometry]
) -> dict[int, Geometry]:
    """Write each figure that fits its disk and touches nothing; return their boxes by row."""
    disks, shown = scene.disks, rows
    if not (scene.result.summary.weight_column or scene.symbols.signed):
        rows = rows[scene.counts[rows] > 1]
    rows = rows[within(panel.frame, disks.centres[rows])]
    rows = rows[disks.radii[rows] * panel.scale > _SMALLEST_TYPE / 2]
    if len(rows) > _MOST_COUNTS:  # More would make a table of the map.
        rows = rows[disks.radii[rows] > disks.radii[rows[_MOST_COUNTS]]]
    fills = scene.symbols.fills[rows]
    page, boxes = shapely.box(*panel.box_on_page(panel.frame)), dict[int, Geometry]()
    misfits = 0
    for row, fill in zip(rows, fills.tolist(), strict=True):
        text = scene.symbols.figure(row)
        half = np.array([canvas.width(text, TextStyle(1, fill, bold=True)), _DIGIT_HEIGHT]) / 2
        room = disks.radii[row] * panel.scale
        if scene.symbols.pies:
            room *= 0.62  # The count takes the middle, and leaves a ring for the mix.
        # Figures stop at one size of disk: a short one in a smaller disk would make it stand out.
        misfits += 0.88 * room < _SMALLEST_TYPE * np.hypot(*half)
        if misfits > _MOST_MISFITS:
            break
        if not scene.giant[row] and len(shown) <= 20_000:
            # Smaller disks lie on top; a count may just graze one.
            above = shown[np.argmax(shown == row) + 1 :]
            apart = np.hypot(*(disks.centres[above] - disks.centres[row]).T) - disks.radii[above]
            room = min(room, 1.25 * apart.min(initial=np.inf) * panel.scale)
        size = min(0.88 * room / np.hypot(*half), max(_SMALLEST_TYPE, 3.6 + 0.42 * room), 13)
        x, y = centre = panel.on_page(disks.centres[row])
        reach = np.array([half[0], 0.5]) * size + 0.3
        box = shapely.box(*(centre - reach), *(centre + reach))
        if size < _SMALLEST_TYPE or not page.contains(box):
            continue
        if shapely.intersects(box, [*boxes.values(), *taken]).any():
            continue
        if scene.symbols.pies or scene.giant[row]:
            fill = scene.theme.paper
            canvas.patch(Circle((x, y), size * np.hypot(*half) / 0.88, facecolor=fill, linewidth=0))
        face = TextStyle(round(size, 1), text_colour_on(fill), bold=True)
        canvas.text(x, y + half[1] * size, text, face, "center")
        boxes[int(row)] = box
    return boxes
