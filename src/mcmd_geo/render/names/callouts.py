"""Labels beside the largest disks, which say where each is and what it holds."""

from collections.abc import Collection, Mapping

import numpy as np
import shapely

from mcmd_geo.render.names.free_space import FreeSpace
from mcmd_geo.render.names.leaders import (
    BESIDE,
    LEADERS,
    LONG_LEADERS,
    Target,
    best_place,
    draw_leader,
    target_of,
)
from mcmd_geo.render.surface.canvas import Canvas, TextStyle
from mcmd_geo.render.surface.panel import Panel
from mcmd_geo.symbols.disk_names import DiskName, own_labels
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.scene import Rows, Scene

_APART = 4.0  # Between named disks, in sizes of the type.
_FOREMOST = 3  # So many disks are named however close they stand.
_LARGE = 0.3  # The share of the largest radius that a named disk has at least.
_NEARLY = 0.65
# The ink that a label may hide, with its leaders. The largest disk's takes what room it must.
_TRIES = ((2.5, LEADERS),)
_FIRST_TRIES = ((12.0, LEADERS), (12.0, LONG_LEADERS), (np.inf, LONG_LEADERS))
_LEADING = 1.1

Line = tuple[str, str]  # A part of the name, and a figure after it.


def draw_callouts(
    scene: Scene,
    panel: Panel,
    canvas: Canvas,
    space: FreeSpace,
    names: Mapping[int, DiskName],
    rows: Rows,
    wanted: int,
    counted: Collection[int],
) -> list[int]:
    """Label the largest of some disks, given largest first; return those that were labelled.

    An editor's own choices go first. The `counted` disks already show their figure.
    """
    centres, radii = scene.disks.centres, scene.disks.radii
    named, nameless = list[int](), 0.0
    chosen = _draw_chosen(scene, panel, canvas, space, names, rows, counted)
    least = 0 if scene.result.summary.one_per_district else _APART * canvas.sizes.label
    for row in largest_disks(scene, panel, rows, wanted).tolist():
        # Where the largest disks have no name, a label would make a small one pass for them.
        if radii[row] < _NEARLY * nameless:
            break
        apart = np.hypot(*(centres[named] - centres[row]).T) * panel.scale
        crowded = len(named) >= _FOREMOST and (apart < least).any()
        if len(named) == wanted or crowded:
            continue
        if row in chosen:
            named.append(row)
            continue
        name = names[row]
        again = any(name.plain or names[other].text == name.text for other in named)
        if again and name.text:
            continue
        label = _label(scene, name, row)
        target = target_of(scene, panel, rows, row)
        worded = name.text or (scene.symbols.signed and row not in counted)
        if worded and any(
            _draw(canvas, space, target, label, row in counted, most, leaders)
            for most, leaders in (_TRIES if named else _FIRST_TRIES)
        ):
            named.append(row)
        elif not named:
            nameless = max(nameless, radii[row] * (not scene.giant[row]))
    return list(dict.fromkeys([*named, *chosen]))


def _draw_chosen(
    scene: Scene,
    panel: Panel,
    canvas: Canvas,
    space: FreeSpace,
    names: Mapping[int, DiskName],
    rows: Rows,
    counted: Collection[int],
) -> list[int]:
    """Label the disks that an editor has chosen; return those that were labelled."""
    named = []
    for row in chosen_disks(scene, panel, rows).tolist():
        target, label = target_of(scene, panel, rows, row), _label(scene, names[row], row)
        tries = (*_TRIES, *_FIRST_TRIES) if label[0] else ()
        if any(_draw(canvas, space, target, label, row in counted, *each) for each in tries):
            named.append(row)
    return named


def chosen_disks(scene: Scene, panel: Panel, rows: Rows) -> Rows:
    """Return the disks with a label of the editor's, and the largest of the highlighted ones."""
    shown = rows[within(panel.frame, scene.disks.centres[rows])]
    ringed = shown[scene.ringed[shown]][: max(scene.named_disks, len(scene.style.highlight))]
    return shown[np.isin(shown, [*own_labels(scene), *ringed])]


def _label(scene: Scene, name: DiskName, row: int) -> Line:
    return name.text, "" if name.counted else scene.symbols.figure(row)


def largest_disks(scene: Scene, panel: Panel, rows: Rows, wanted: int) -> Rows:
    """Return the disks, of some given largest first, that may get one of so many labels."""
    centres, radii = scene.disks.centres, scene.disks.radii
    shown = rows[within(panel.frame, centres[rows]) & (radii[rows] > 0)]
    # Among many disks of one size, none is the largest.
    if not wanted or not len(shown) or (len(shown) > wanted and np.ptp(radii[shown]) == 0):
        return shown[:0]
    if scene.whole:  # Each period labels the same disks, so that their figures compare.
        shown = shown[np.argsort(-scene.whole.disks.radii[shown], kind="stable")]
    # A district's only disk is worth its name at any size.
    least = 0 if scene.result.summary.one_per_district else _LARGE * radii[shown[0]]
    large = shown[radii[shown] >= least][: 2 * wanted + 2]
    if scene.symbols.signed:  # The largest gain and the largest loss come first, however small.
        ends = shown[np.sort(np.unique(scene.symbols.entries[shown], return_index=True)[1])]
        return np.r_[ends, large[~np.isin(large, ends)]]
    return large


def _draw(
    canvas: Canvas,
    space: FreeSpace,
    target: Target,
    label: Line,
    counted: bool,
    most: float,
    leaders: tuple[float, ...],
) -> bool:
    """Set a label where it hides least and touches no other words, if there is such a place."""
    theme, size, (name, figure) = canvas.theme, canvas.sizes.label, label
    bold, plain = TextStyle(size, theme.ink, bold=True), TextStyle(size, theme.ink)

    def width(line: Line) -> float:
        return canvas.width(line[0], bold) + canvas.width(line[1], plain) + 0.3 * size * all(line)

    # No line is cut off, since the last words may be those that make the label true.
    wrapped = canvas.wrap(name, bold, 14 * size, most=len(name)) or [""]
    breaks = [wrapped, [*wrapped, ""]]
    if len(wrapped) <= 2 and len(halves := canvas.halves(name, bold)) == 2:
        breaks = [halves, [*halves, ""], *breaks * (len(wrapped) == 1)]
    options = []
    # Right beside a disk that shows its figure, the name alone says it all.
    for end, lengths in (("" if counted else figure, BESIDE), (figure, leaders)):
        for parts in filter(lambda parts: parts[-1] or end, breaks):
            lines = [*((part, "") for part in parts[:-1]), (parts[-1], end)]
            box = np.array([max(map(width, lines)), _LEADING * size * len(lines)])
            options.append((best_place(space, target, box, lengths, most), lines, box))
    place, lines, box = min(options, key=lambda option: option[0].cost + 12 * len(option[1]))
    if not np.isfinite(place.cost):
        return False
    if place.leader is not None:
        draw_leader(canvas, space, place.leader)
    for i, line in enumerate(lines):
        x = place.corner[0] + (box[0] - width(line)) * (1 - place.side) / 2
        y = place.corner[1] + size * (_LEADING * i + 0.85)
        canvas.text(x, y, line[0], bold, halo=theme.halo)
        canvas.text(x + width(line), y, line[1], plain, "right", halo=theme.halo)
    space.taken.append(shapely.box(*(place.corner - 2), *(place.corner + box + 2)))
    return True
