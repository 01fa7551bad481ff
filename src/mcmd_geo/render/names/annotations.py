"""An author's own words on the map, each at the end of a leader."""

import numpy as np
import shapely
from matplotlib.patches import Circle

from mcmd_geo.render.names.free_space import FreeSpace
from mcmd_geo.render.names.leaders import Target, best_place, draw_leader, target_of
from mcmd_geo.render.surface.canvas import Canvas, TextStyle
from mcmd_geo.render.surface.panel import Panel
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.scene import Rows, Scene

_SPOT = 1.8  # The radius of the mark at a position.
_LEADING = 1.15
_WIDTHS = (18, 13, 9, 6)  # In ems.
_NEAR, _FAR = tuple(range(12, 100, 4)), tuple(range(12, 300, 6))
# The lengths of leader, and the ink that the words may hide.
_TRIES = ((_NEAR, 0.5), (_NEAR, 25.0), (_FAR, 0.5), (_FAR, 25.0), (_FAR, np.inf))


def draw_annotations(
    scene: Scene, panel: Panel, canvas: Canvas, space: FreeSpace, rows: Rows, waiting: list[int]
) -> None:
    """Set those of the `waiting` notes that are about this panel, and take them off that list."""
    ids = scene.result.disks["id"].iloc[rows].to_numpy() if waiting else rows
    for k in list(waiting):
        note, disk = scene.corrections.notes[k], scene.corrections.noted[k]
        own = rows[ids == disk] if disk else rows[:0]
        if (disk and not len(own)) or not within(panel.frame, note.xy[None])[0]:
            continue
        target = Target(panel.on_page(note.xy), _SPOT, np.empty((0, 2)), np.empty(0))
        if disk:
            target = target_of(scene, panel, rows, int(own[0]))
        if any(_draw(canvas, space, target, note.text, *each) for each in _TRIES):
            waiting.remove(k)
            if not disk:
                x, y = target.centre
                ink, halo = canvas.theme.ink, canvas.theme.halo
                canvas.patch(Circle((x, y), _SPOT, facecolor=ink, edgecolor=halo, linewidth=0.6))
                space.taken.append(shapely.Point(x, y).buffer(_SPOT + 1))


def _draw(
    canvas: Canvas,
    space: FreeSpace,
    target: Target,
    text: str,
    lengths: tuple[float, ...],
    most: float,
) -> bool:
    theme, size, options = canvas.theme, canvas.sizes.label + 0.5, []
    face = TextStyle(size, theme.ink, family=theme.italic_font)
    for ems in _WIDTHS:
        lines = canvas.wrap(text, face, ems * size, most=len(text))
        box = np.array([max(canvas.width(t, face) for t in lines), _LEADING * size * len(lines)])
        options.append((best_place(space, target, box + 2, lengths, most), lines, box))
    place, lines, box = min(options, key=lambda option: option[0].cost + 8 * len(option[1]))
    if not np.isfinite(place.cost) or place.leader is None:
        return False
    draw_leader(canvas, space, place.leader)
    x, y = place.corner + 1
    align = ("right", "center", "left")[place.side + 1]
    for i, line in enumerate(lines):
        baseline = y + size * (_LEADING * i + 0.85)
        canvas.text(x + box[0] * (1 - place.side) / 2, baseline, line, face, align, theme.halo)
    space.taken.append(shapely.box(*(place.corner - 2), *(place.corner + box + 4)))
    return True
