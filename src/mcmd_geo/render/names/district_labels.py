"""Each district's name with its own figure: within its borders, or at the end of a leader."""

import re
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.patches import Circle
from shapely import Geometry

from mcmd_geo.model.outlines import Floats
from mcmd_geo.render.keys.ranking import rankings
from mcmd_geo.render.names.free_space import FreeSpace
from mcmd_geo.render.surface.canvas import Canvas, TextStyle
from mcmd_geo.render.surface.panel import Panel
from mcmd_geo.symbols.ground.places import MapName
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.theme import blend
from mcmd_geo.symbols.words.place_phrases import shortened

_LEADING = 1.04
_ROOM = 75.0  # The square ems of map for each label, at least.
_MOST_INK = 1.0
_INSIDE = 0.7  # The share of a label with no leader that lies in its own district, at least.
_PROBES = np.dstack(np.meshgrid(np.linspace(0, 1, 5), np.linspace(0.05, 0.95, 3))).reshape(-1, 2)
_TRIM = np.array([-0.3, 0.5])  # Letters do not reach the top and foot of their line.
_HEADINGS, _LEADERS = 48, np.arange(8.0, 200, 5)
_ELSEWHERE = 85.0  # The length of leader that it is worth to stay out of other districts.

Line = tuple[str, str]  # A part of the name, and a figure after it.


@dataclass(frozen=True)
class _Label:
    """A district on the page, and the ways to break its label, each with its size."""

    text: str
    area: Geometry
    middle: Floats
    forms: list[tuple[list[Line], Floats]]
    fill: str


def draw_district_labels(
    scene: Scene,
    panel: Panel,
    canvas: Canvas,
    space: FreeSpace,
    names: list[MapName],
    counted: Collection[int],
) -> set[str]:
    """Label the districts among some names, and return those that were labelled.

    Those in the ranking go first. If the districts are few, all get a leader where they need one.
    The `counted` disks already show their figure.
    """
    if (districts := scene.districts) is None or scene.separate:
        return set()
    rows = {name: row for row, name in enumerate(districts.names)}
    ranked = {r.row for end in rankings(scene, canvas).values() for r in end if r.ties == 1}
    own = [name for name in names if name.kind == "district" and name.shape.area]
    own = [name for name in own if name.text in rows]
    most = int(panel.width * panel.height / canvas.sizes.small**2 / _ROOM)
    few = len(own) <= most
    own.sort(key=lambda name: rows[name.text] not in ranked)
    # A district's only disk shows its total, which the label need not repeat.
    whole = districts.wholly_in(scene.result.disk_row, scene.result.selected)
    shown = {whole[row] for row in counted} if not scene.symbols.shading else set()
    labelled, waiting = set[str](), []
    for name in own[: 3 * most]:
        row = rows[name.text]
        disks = scene.disks.centres[whole == row] if row in shown else []
        label = _label(scene, panel, canvas, name, row, row in shown, next(iter(disks), name.xy))
        if len(labelled) < most and _set_inside(label, canvas, space, 0 if few else 1.2):
            labelled.add(name.text)
        elif few or row in ranked:
            waiting.append(_label(scene, panel, canvas, name, row, False, name.xy))
    areas = shapely.union_all([shapely.transform(name.shape, panel.on_page) for name in own if few])
    shapely.prepare(areas)
    # Those at the edge have the shortest way out, which others must not block.
    middle = np.reshape(space.box, (2, 2)).mean(axis=0)
    waiting.sort(key=lambda label: -np.hypot(*(label.middle - middle)) * few)
    return labelled | {each.text for each in waiting if _set_led(each, canvas, space, areas)}


def _faces(canvas: Canvas) -> tuple[TextStyle, TextStyle]:
    theme, size = canvas.theme, max(6.0, canvas.sizes.small - 0.5)
    return TextStyle(size, blend(theme.ink, theme.muted, 0.3)), TextStyle(
        size + 0.6, theme.ink, True
    )


def _width(canvas: Canvas, line: Line) -> float:
    plain, bold = _faces(canvas)
    return canvas.width(line[0], plain) + canvas.width(line[1], bold) + 0.3 * plain.size * all(line)


def _label(
    scene: Scene, panel: Panel, canvas: Canvas, name: MapName, row: int, bare: bool, xy: Floats
) -> _Label:
    assert scene.districts is not None
    plain, text = _faces(canvas)[0], name.text if len(name.text) <= 60 else shortened(name.text)
    figure, forms = "" if bare else scene.districts.figure(row), []
    word = max(canvas.width(word, plain) for word in re.split(r"(?<=-)| ", text)) + 0.1
    breaks = [[text], canvas.halves(text, plain)]
    breaks += [canvas.wrap(text, plain, max(ems * plain.size, word)) for ems in (11, 7)]
    for parts in dict.fromkeys(map(tuple, breaks)):
        above = [(part, "") for part in parts]
        for lines in (
            [*above, ("", figure)] if figure else above,
            [*above[:-1], (parts[-1], figure)],
        ):
            size = max(_width(canvas, line) for line in lines), _LEADING * plain.size * len(lines)
            forms += [(lines, np.array(size))] * bool(size[0] <= 15 * plain.size)
    area, shading = shapely.transform(name.shape, panel.on_page), scene.symbols.shading
    shapely.prepare(area)
    fill = shading.key[int(shading.index(scene.districts.values[row]))][1] if shading else ""
    return _Label(name.text, area, panel.on_page(xy), forms, fill or scene.theme.land)


def _spots(area: Geometry, steps: int) -> Floats:
    """Return a grid of places in the largest part of an area."""
    west, south, east, north = max(shapely.get_parts(area), key=shapely.area).bounds
    grid = np.meshgrid(np.linspace(west, east, steps), np.linspace(south, north, steps))
    spots = np.dstack(grid).reshape(-1, 2)
    return spots[shapely.contains_xy(area, *spots.T)]


def _set_inside(label: _Label, canvas: Canvas, space: FreeSpace, apart: float) -> bool:
    """Set a label where it hides no disk and lies mostly in its district, `apart` ems from more."""
    spots, options = _spots(label.area, 56), []
    for lines, box in label.forms:
        if box.prod() * _INSIDE > label.area.area:
            continue
        low = spots - box / 2
        low = low[space.ink(low + _TRIM, low + box - _TRIM) <= _MOST_INK]
        probes = low[:, None] + _PROBES * box
        inside = shapely.contains_xy(label.area, probes[..., 0], probes[..., 1]).mean(axis=1)
        low, inside = low[inside >= _INSIDE], inside[inside >= _INSIDE]
        cost = np.hypot(*(low + box / 2 - label.middle).T) + 120 * (1 - inside) + 3 * len(lines)
        cost += 0.15 * space.ink(low - 2, low + box + 2)
        nearest = np.argsort(cost, kind="stable")[:200]
        for best in nearest[space.free(low[nearest], low[nearest] + box)][:1]:
            options.append((cost[best], lines, low[best], box))
    if options:
        _, lines, corner, box = min(options, key=lambda option: option[0])
        _write(canvas, space, lines, corner, box, label.fill, 1.5 + apart * canvas.sizes.small)
    return bool(options)


def _set_led(label: _Label, canvas: Canvas, space: FreeSpace, areas: Geometry) -> bool:
    """Set a label at the end of a leader that starts in its district, best outside all others."""
    spots = _spots(label.area.buffer(-2.5) or label.area, 7)
    spots = spots[space.ink(spots - 1.5, spots + 1.5) == 0] if len(spots) else spots
    starts = spots[:: len(spots) // 8 + 1] if len(spots) else label.middle[None]
    turn = np.arange(_HEADINGS) * 2 * np.pi / _HEADINGS
    own, angle, length = (g.ravel() for g in np.meshgrid(range(len(starts)), turn, _LEADERS))
    heading = np.column_stack([np.cos(angle), np.sin(angle)])
    start, end = starts[own], starts[own] + heading * length[:, None]
    along = np.linspace(start, end, 40).reshape(-1, 2)
    crossed = space.ink(along - 0.3, along + 0.3).reshape(40, -1).mean(axis=0)
    options = []

    def others(xy: Floats) -> Floats:
        return shapely.contains_xy(areas, *xy.T) & ~shapely.contains_xy(label.area, *xy.T)

    for lines, box in label.forms:
        # The leader meets the box at its side, or slides along its top or foot as it gets steep.
        low = end + np.clip(heading * (2.5, 1.6), -1, 1) * (box / 2 + (1.2, 0.5)) - box / 2
        rows = np.flatnonzero(space.ink(low - 0.5, low + box + 0.5) <= _MOST_INK)
        rows = rows[space.free(low[rows], low[rows] + box)]
        cost = length[rows] * (1 + 4 * crossed[rows]) + 4 * len(lines)
        # In another district a label may be taken for that one's.
        for corner in _PROBES[::2]:
            cost += _ELSEWHERE * 2 / len(_PROBES) * others(low[rows] - 2 + corner * (box + 4))
        order = np.argsort(cost, kind="stable")[:600]
        leaders = shapely.linestrings(np.stack([start, end], axis=1)[rows[order]])
        for best in order[~space.touches(leaders)][:1]:
            options.append((cost[best], lines, rows[best], low[rows[best]], box))
    if not options:
        return False
    _, lines, best, corner, box = min(options, key=lambda option: option[0])
    ink = _faces(canvas)[0].colour
    canvas.line([start[best], end[best]], ink, 0.45)
    canvas.patch(Circle(tuple(start[best]), 0.9, facecolor=ink, linewidth=0))
    space.taken.append(shapely.LineString([start[best], end[best]]).buffer(1))
    _write(canvas, space, lines, corner, box, canvas.theme.halo, 1.5)
    return True


def _write(
    canvas: Canvas,
    space: FreeSpace,
    lines: list[Line],
    corner: Floats,
    box: Floats,
    halo: str,
    margin: float,
) -> None:
    plain, bold = _faces(canvas)
    for i, line in enumerate(lines):
        width = _width(canvas, line)
        x, y = corner[0] + (box[0] - width) / 2, corner[1] + plain.size * (_LEADING * i + 0.83)
        canvas.text(x, y, line[0], plain, halo=halo)
        canvas.text(x + width, y, line[1], bold, "right", halo=halo)
    space.taken.append(shapely.box(*(corner - margin), *(corner + box + margin)))
