"""An area's name and figure, set within its borders or at the end of a leader."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.patches import Circle
from shapely import Geometry

from mcmd_geo.model.outlines import Floats
from mcmd_geo.render.names.free_space import FreeSpace
from mcmd_geo.render.surface.canvas import Canvas, TextStyle
from mcmd_geo.symbols.theme import blend

_LEADING = 1.04
_WIDEST = 15  # Ems.
_MOST_INK = 1.0
_INSIDE = 0.73  # The share of a label with no leader that lies in its own area, at least.
_PROBES = np.dstack(np.meshgrid(np.linspace(0, 1, 5), np.linspace(0.05, 0.95, 3))).reshape(-1, 2)
_TRIM = np.array([-0.3, 0.5])  # Letters do not reach the top and foot of their line.
_HEADINGS, _LEADERS = 72, np.arange(8.0, 270, 5)
_ELSEWHERE = 170.0  # The length of leader that it is worth to stay out of other areas.

Line = tuple[str, str]  # A part of the name, and a figure after it.


class Lead(NamedTuple):
    """A place for a label outside its area, and how poor a place it is."""

    cost: float
    leader: Floats
    lines: list[Line]
    corner: Floats
    box: Floats


@dataclass(frozen=True)
class AreaLabel:
    """A label, and on the page the polygon that it names, its colour, and the place to be near."""

    canvas: Canvas
    size: float
    name: str
    figure: str
    area: Geometry
    fill: str
    middle: Floats

    def set_inside(self, space: FreeSpace, margin: float) -> bool:
        """Set it where it hides no disk and lies in its area, and keep a margin from later ones."""
        spots, options = _spots(self.area, 56), []
        for lines, box in self._forms:
            if box.prod() * _INSIDE > self.area.area:
                continue
            low = spots - box / 2
            low = low[space.ink(low + _TRIM, low + box - _TRIM) <= _MOST_INK]
            inside = _share(self.area, low, box)
            low, inside = low[inside >= _INSIDE], inside[inside >= _INSIDE]
            cost = np.hypot(*(low + box / 2 - self.middle).T) + 120 * (1 - inside) + 3 * len(lines)
            cost += 0.15 * space.ink(low - 2, low + box + 2)
            cost += 25 * (1 - _share(self.area, low - 2, box + 4))
            nearest = np.argsort(cost, kind="stable")[:200]
            for best in nearest[space.free(low[nearest], low[nearest] + box)][:1]:
                options.append((cost[best], lines, low[best], box, inside[best]))
        if options:
            _, lines, corner, box, share = min(options, key=lambda option: option[0])
            # The area's own colour would show as a blot where the label crosses its border.
            halo = self.fill if share == 1 else blend(self.fill, self.canvas.theme.halo, 0.6)
            self._write(space, lines, corner, box, halo, margin)
        return bool(options)

    def lead(self, space: FreeSpace, others: Geometry) -> Lead | None:
        """Find it a place at the end of a leader from its area, best outside the `others`."""
        spots = _spots(self.area.buffer(-2.5) or self.area, 7)
        spots = spots[space.ink(spots - 1.5, spots + 1.5) == 0]
        starts = spots[:: len(spots) // 5 + 1] if len(spots) else self.middle[None]
        turn = np.arange(_HEADINGS) * 2 * np.pi / _HEADINGS
        own, angle, length = (g.ravel() for g in np.meshgrid(range(len(starts)), turn, _LEADERS))
        heading = np.column_stack([np.cos(angle), np.sin(angle)])
        start, end = starts[own], starts[own] + heading * length[:, None]
        along = np.linspace(start, end, 60).reshape(-1, 2)
        crossed = space.ink(along - 0.3, along + 0.3).reshape(60, -1).mean(axis=0)
        options = []
        for lines, box in self._forms:
            # The leader meets the box at its side, or slides along its top or foot as it steepens.
            low = end + np.clip(heading * (2.5, 1.6), -1, 1) * (box / 2 + (1.2, 0.5)) - box / 2
            rows = np.flatnonzero(space.ink(low - 0.5, low + box + 0.5) <= _MOST_INK)
            cost = length[rows] * (1 + 12 * crossed[rows]) + 4 * len(lines)
            # In another area a label may be taken for that one's, and more so far from its own.
            astray = np.sqrt(_share(others, low[rows] - 1.5, box + 3))
            cost += (_ELSEWHERE + 3 * length[rows]) * astray
            order = np.argsort(cost, kind="stable")[:1500]
            order = order[space.free(low[rows[order]], low[rows[order]] + box)]
            leaders = shapely.linestrings(np.stack([start, end], axis=1)[rows[order]])
            for best in order[~space.touches(leaders)][:1]:
                leader = np.array([start[rows[best]], end[rows[best]]])
                options.append(Lead(cost[best], leader, lines, low[rows[best]], box))
        return min(options, key=lambda option: option.cost, default=None)

    def set_led(self, space: FreeSpace, lead: Lead) -> None:
        """Set it there, with its leader."""
        ink = self._faces[0].colour
        self.canvas.line(lead.leader, ink, 0.45)
        self.canvas.patch(Circle(tuple(lead.leader[0]), 0.9, facecolor=ink, linewidth=0))
        space.taken.append(shapely.LineString(lead.leader).buffer(1))
        self._write(space, lead.lines, lead.corner, lead.box, self.canvas.theme.halo, 1.5)

    @cached_property
    def _faces(self) -> tuple[TextStyle, TextStyle]:
        theme = self.canvas.theme
        plain = TextStyle(self.size, blend(theme.ink, theme.muted, 0.3))
        return plain, TextStyle(self.size + 0.6, theme.ink, bold=True)

    @cached_property
    def _forms(self) -> list[tuple[list[Line], Floats]]:
        """The ways to break the label, each with its width and height."""
        canvas, plain, forms = self.canvas, self._faces[0], []
        word = max(canvas.width(word, plain) for word in re.split(r"(?<=-)| ", self.name)) + 0.1
        breaks = [[self.name], canvas.halves(self.name, plain)]
        breaks += [canvas.wrap(self.name, plain, max(ems * self.size, word)) for ems in (11, 7)]
        for parts in dict.fromkeys(map(tuple, breaks)):
            above = [(part, "") for part in parts]
            below = [[*above, ("", self.figure)]] * bool(self.figure)
            for lines in (*below, [*above[:-1], (parts[-1], self.figure)]):
                width = max(map(self._width, lines))
                if width <= max(_WIDEST * self.size, word):
                    forms.append((lines, np.array([width, _LEADING * self.size * len(lines)])))
        return forms

    def _width(self, line: Line) -> float:
        return sum(map(self.canvas.width, line, self._faces)) + 0.3 * self.size * all(line)

    def _write(
        self,
        space: FreeSpace,
        lines: list[Line],
        corner: Floats,
        box: Floats,
        halo: str,
        margin: float,
    ) -> None:
        plain, bold = self._faces
        for i, line in enumerate(lines):
            width = self._width(line)
            x, y = corner[0] + (box[0] - width) / 2, corner[1] + self.size * (_LEADING * i + 0.83)
            self.canvas.text(x, y, line[0], plain, halo=halo)
            self.canvas.text(x + width, y, line[1], bold, "right", halo=halo)
        space.taken.append(shapely.box(*(corner - margin), *(corner + box + margin)))


def _spots(area: Geometry, steps: int) -> Floats:
    """Return a grid of places in an area."""
    west, south, east, north = area.bounds
    grid = np.meshgrid(np.linspace(west, east, steps), np.linspace(south, north, steps))
    spots = np.dstack(grid).reshape(-1, 2)
    shapely.prepare(area)
    return spots[shapely.contains_xy(area, *spots.T)]


def _share(area: Geometry, low: Floats, box: Floats) -> Floats:
    """Return how much of each box lies in an area."""
    probes = low[:, None] + _PROBES * box
    return shapely.contains_xy(area, probes[..., 0], probes[..., 1]).mean(axis=1)
