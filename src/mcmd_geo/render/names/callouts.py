"""Labels beside the largest disks, which say where each is and what it holds."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from mcmd_geo.model.outlines import Floats
from mcmd_geo.render.names.free_space import FreeSpace
from mcmd_geo.render.surface.canvas import Canvas, TextStyle
from mcmd_geo.render.surface.panel import Panel
from mcmd_geo.symbols.disk_names import DiskName
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.scene import Rows, Scene

# Distances from the rim.
_BESIDE, _LEADERS, _LONG_LEADERS = (1.0, 2.5), tuple(range(5, 66, 3)), tuple(range(5, 200, 5))
_HEADINGS = 72
_APART = 4.0  # Between named disks, in sizes of the type.
_FOREMOST = 3  # So many disks are named however close they stand.
_LARGE = 0.3  # The share of the largest radius that a named disk has at least.
_NEARLY = 0.65
_PLAINLY = 3.0
# The ink that a label may hide, with its leaders. The largest disk's takes what room it must.
_TRIES = ((2.5, _LEADERS),)
_FIRST_TRIES = ((12.0, _LEADERS), (12.0, _LONG_LEADERS), (np.inf, _LONG_LEADERS))
_LEADING = 1.1

Line = tuple[str, str]  # A part of the name, and a figure after it.


@dataclass(frozen=True)
class _Target:
    """A disk on the page, and the large ones near it that its label might be taken for."""

    centre: Floats
    rim: float
    rivals: Floats
    rival_rims: Floats


@dataclass(frozen=True)
class _Place:
    """Where a label could go. `side` is -1 left of its disk, 1 right of it, and else 0."""

    cost: float
    corner: Floats
    leader: Floats | None
    side: int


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

    The `counted` disks already show their figure.
    """
    centres, radii = scene.disks.centres, scene.disks.radii
    named, nameless = list[int](), 0.0
    least = 0 if scene.result.summary.one_per_district else _APART * canvas.sizes.label
    for row in largest_disks(scene, panel, rows, wanted).tolist():
        # Where the largest disks have no name, a label would make a small one pass for them.
        if radii[row] < _NEARLY * nameless:
            break
        apart = np.hypot(*(centres[named] - centres[row]).T) * panel.scale
        crowded = len(named) >= _FOREMOST and (apart < least).any()
        if len(named) == wanted or crowded:
            continue
        name = names[row]
        if any(names[other].text == name.text for other in named):
            continue
        label = name.text, "" if name.counted else scene.language.amount(scene.symbols.sizes[row])
        target = _target(scene, panel, rows, row)
        if name.text and any(
            _draw(canvas, space, target, label, row in counted, most, leaders)
            for most, leaders in (_TRIES if named else _FIRST_TRIES)
        ):
            named.append(row)
        elif not named:
            nameless = max(nameless, radii[row] * (not scene.giant[row]))
    return named


def largest_disks(scene: Scene, panel: Panel, rows: Rows, wanted: int) -> Rows:
    """Return the disks, of some given largest first, that may get one of so many labels."""
    centres, radii = scene.disks.centres, scene.disks.radii
    shown = rows[within(panel.frame, centres[rows]) & (radii[rows] > 0)]
    # Among many disks of one size, none is the largest.
    if not wanted or not len(shown) or (len(shown) > wanted and np.ptp(radii[shown]) == 0):
        return shown[:0]
    # A district's only disk is worth its name at any size.
    least = 0 if scene.result.summary.one_per_district else _LARGE * radii[shown[0]]
    return shown[radii[shown] >= least][: 2 * wanted + 2]


def _target(scene: Scene, panel: Panel, rows: Rows, row: int) -> _Target:
    centres, radii = scene.disks.centres, scene.disks.radii
    rim = radii[row] * panel.scale
    if row in scene.disks.outlines or scene.giant[row]:
        # Just clear of the count, since the true rim may be off the map.
        rim = min(rim, 10 + 4 * len(f"{scene.counts[row]:,}"))
    rivals = rows[(radii[rows] > 0.3 * radii[row]) & ~scene.giant[rows] & (rows != row)]
    rivals = rivals[np.argsort(np.hypot(*(centres[rivals] - centres[row]).T))[:30]]
    on_page = panel.on_page
    return _Target(
        on_page(centres[row]), rim, on_page(centres[rivals]), radii[rivals] * panel.scale
    )


def _draw(
    canvas: Canvas,
    space: FreeSpace,
    target: _Target,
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
    wrapped = canvas.wrap(name, bold, 14 * size, most=len(name))
    breaks = [wrapped, [*wrapped, ""]]
    if len(wrapped) <= 2 and len(halves := canvas.halves(name, bold)) == 2:
        breaks = [halves, [*halves, ""], *breaks * (len(wrapped) == 1)]
    options = []
    # Right beside a disk that shows its figure, the name alone says it all.
    for end, lengths in (("" if counted else figure, _BESIDE), (figure, leaders)):
        for parts in filter(lambda parts: parts[-1] or end, breaks):
            lines = [*((part, "") for part in parts[:-1]), (parts[-1], end)]
            box = np.array([max(map(width, lines)), _LEADING * size * len(lines)])
            options.append((_best_place(space, target, box, lengths, most), lines, box))
    place, lines, box = min(options, key=lambda option: option[0].cost + 12 * len(option[1]))
    if not np.isfinite(place.cost):
        return False
    if place.leader is not None:
        canvas.line(place.leader, theme.halo + "aa", 1.4)
        canvas.line(place.leader, theme.ink, 0.55)
        space.taken.append(shapely.LineString(place.leader).buffer(1))
    for i, line in enumerate(lines):
        x = place.corner[0] + (box[0] - width(line)) * (1 - place.side) / 2
        y = place.corner[1] + size * (_LEADING * i + 0.85)
        canvas.text(x, y, line[0], bold, halo=theme.halo)
        canvas.text(x + width(line), y, line[1], plain, "right", halo=theme.halo)
    space.taken.append(shapely.box(*(place.corner - 2), *(place.corner + box + 2)))
    return True


def _best_place(
    space: FreeSpace, target: _Target, box: Floats, lengths: tuple[float, ...], most: float
) -> _Place:
    """Try a label all round a disk; it may hide at `most` so much ink."""
    turn, led = np.arange(_HEADINGS) * 2 * np.pi / _HEADINGS, lengths != _BESIDE
    angle, length = (grid.ravel() for grid in np.meshgrid(turn, lengths))
    heading = np.column_stack([np.cos(angle), np.sin(angle)])
    start = target.centre + heading * target.rim
    end = start + heading * length[:, None]
    # The leader meets the box at its side, or slides along its top or foot as it gets steep.
    pull = np.clip(heading * (2.5, 1.6), -1, 1)
    low = end + pull * (box / 2 + (1.2, 0)) - box / 2
    hidden = space.ink(low - (0.5, -0.8), low + box + (0.5, -0.5))
    cost = np.where(hidden <= most, 10 * hidden, np.inf) + 1.5 * length + 6 * np.abs(heading[:, 1])
    # With no leader, a label must be plainly nearer to its own disk than to any other.
    offsets = np.abs(target.rivals[:, None] - (low + box / 2)) - box / 2
    gaps = np.hypot(*np.maximum(offsets, 0).T) - target.rival_rims
    cost += (6 if led else 12) * np.maximum(5 - gaps, 0).sum(axis=1)
    if not led:
        own = np.hypot(*np.maximum(np.abs(target.centre - low - box / 2) - box / 2, 0).T)
        cost[gaps.min(axis=1, initial=np.inf) < own - target.rim + _PLAINLY] = np.inf
    else:
        along = np.linspace(start + 2.5 * heading, end, 16).reshape(-1, 2)
        cost += 7 * length * space.ink(along - 0.3, along + 0.3).reshape(16, -1).mean(axis=0)
    rows = np.argsort(cost, kind="stable")[: 150 if np.isfinite(most) else None]
    leaders = np.stack([start, end], axis=1)
    allowed = space.free(low[rows], low[rows] + box)
    allowed &= ~(space.touches(shapely.linestrings(leaders[rows])) & led)
    best = rows[allowed.argmax()]
    return _Place(
        cost[best] if allowed.any() else np.inf,
        low[best],
        leaders[best] if led else None,
        int(np.round(pull[best, 0])),
    )
