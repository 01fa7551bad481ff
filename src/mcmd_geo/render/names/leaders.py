"""Find room for words around a disk or a spot, beside it or at the end of a leader."""

from dataclasses import dataclass

import numpy as np
import shapely

from mcmd_geo.model.outlines import Floats
from mcmd_geo.render.names.free_space import FreeSpace
from mcmd_geo.render.surface.canvas import Canvas
from mcmd_geo.render.surface.panel import Panel
from mcmd_geo.symbols.corrections import RING
from mcmd_geo.symbols.scene import Rows, Scene

# Distances from the rim.
BESIDE, LEADERS, LONG_LEADERS = (1.0, 2.5), tuple(range(5, 66, 3)), tuple(range(5, 200, 5))
_HEADINGS = 72
_PLAINLY = 6.5  # How much nearer to its own disk a label with no leader is than to any other.


@dataclass(frozen=True)
class Target:
    """A disk on the page, and the large ones near it that its label might be taken for."""

    centre: Floats
    rim: float
    rivals: Floats
    rival_rims: Floats


@dataclass(frozen=True)
class Place:
    """Where a label could go. `side` is -1 left of its disk, 1 right of it, and else 0."""

    cost: float
    corner: Floats
    leader: Floats | None
    side: int


def target_of(scene: Scene, panel: Panel, rows: Rows, row: int) -> Target:
    """Return one of the disks that a panel shows as a target."""
    centres, radii = scene.disks.centres, scene.disks.radii
    rim = radii[row] * panel.scale + (RING + 0.7) * scene.ringed[row]
    if row in scene.disks.outlines or scene.giant[row]:
        # Just clear of the count, since the true rim may be off the map.
        rim = min(rim, 10 + 4 * len(f"{scene.counts[row]:,}"))
    rivals = rows[(radii[rows] > 0.3 * radii[row]) & ~scene.giant[rows] & (rows != row)]
    rivals = rivals[np.argsort(np.hypot(*(centres[rivals] - centres[row]).T))[:30]]
    on_page = panel.on_page
    return Target(on_page(centres[row]), rim, on_page(centres[rivals]), radii[rivals] * panel.scale)


def best_place(
    space: FreeSpace, target: Target, box: Floats, lengths: tuple[float, ...], most: float
) -> Place:
    """Try a label all round a disk; it may hide at `most` so much ink."""
    turn, led = np.arange(_HEADINGS) * 2 * np.pi / _HEADINGS, lengths != BESIDE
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
    return Place(
        cost[best] if allowed.any() else np.inf,
        low[best],
        leaders[best] if led else None,
        int(np.round(pull[best, 0])),
    )


def draw_leader(canvas: Canvas, space: FreeSpace, leader: Floats) -> None:
    """Draw a leader, which other words then keep clear of."""
    canvas.line(leader, canvas.theme.halo + "aa", 1.4)
    canvas.line(leader, canvas.theme.ink, 0.55)
    space.taken.append(shapely.LineString(leader).buffer(1))
