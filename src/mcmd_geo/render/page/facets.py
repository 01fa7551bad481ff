"""Where the maps go on a page: one, or one for each category or period on a common scale."""

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import shapely

from mcmd_geo.model.outlines import Floats
from mcmd_geo.render.keys.key import PADDING, corner_keys
from mcmd_geo.render.marks.disks import least_radius
from mcmd_geo.render.page.grid import GUTTER, HEADING, category_columns, period_columns
from mcmd_geo.render.surface.canvas import Block, Canvas
from mcmd_geo.symbols.categories import panel_categories
from mcmd_geo.symbols.ground.frame import clear_corner, outlines_of, resized
from mcmd_geo.symbols.ground.land import Bounds
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.typography.labels import METRES_PER_POINT

MOST_PANELS = 20
_INSET_SHARE, _LOCATOR_SHARE = 0.3, 0.14


@dataclass(frozen=True)
class Facets:
    """Where the maps go.

    Attributes
    ----------
    panels
        The category and the period of each panel; empty for a single map.
    frame, corner
        What each panel shows, and the place in it for an inset, in map coordinates.
    width
        Of one panel, on the page.
    least
        The radius on the page that no disk is drawn under.
    keys
        The parts of the key, each with its place, where a narrow page has them on the map.
    """

    panels: list[tuple[str | None, Scene | None]]
    columns: int
    frame: Bounds
    width: float
    least: float = 0.0
    corner: Bounds | None = None
    keys: tuple[tuple[Block, Bounds], ...] = ()

    @property
    def categories(self) -> list[str]:
        """The categories that get a panel."""
        return list(dict.fromkeys(name for name, _ in self.panels if name is not None))

    @property
    def scale(self) -> float:
        """Page units a map unit."""
        return self.width / (self.frame[2] - self.frame[0])

    @property
    def map_height(self) -> float:
        """The height of one panel."""
        return self.scale * (self.frame[3] - self.frame[1])

    @property
    def rows(self) -> int:
        """The number of rows of panels."""
        return math.ceil(len(self.panels) / self.columns) or 1

    @property
    def height(self) -> float:
        """The height of all panels with their headings."""
        return self.rows * (HEADING * bool(self.panels) + self.map_height + GUTTER) - GUTTER


def plan_facets(scene: Scene, canvas: Canvas, width: float, height: float | None = None) -> Facets:
    """Fit the maps to a width, and to a height if there is one."""
    own = _roomy_frame(scene) if scene.style.inset and not scene.panelled else scene.frame
    west, south, east, north = own
    aspect, periods = (north - south) / (east - west), len(scene.periods)
    categories, columns = [], 1
    if scene.separate:
        most = max(1, MOST_PANELS // max(periods, 1))
        categories = panel_categories(scene.result, scene.style.key_categories, most)
        columns = category_columns(
            len(categories), aspect, width, height / width if height else 0.9
        )
    if periods:
        columns = period_columns(periods, aspect, width, height, len(categories) > 1)
    names: list[str | None] = [*categories] or [None]
    pairs = product(names, scene.periods or [None])
    plain = Facets(
        list(pairs) if scene.panelled else [],
        columns,
        own,
        (width - GUTTER * (columns - 1)) / columns,
    )
    scale, tall = plain.scale, None
    if height is not None:
        tall = max(plain.map_height + (height - plain.height) / plain.rows, 20)
        scale = min(scale, tall / (north - south))
    if scene.style.map_scale:
        scale = 1 / (scene.style.map_scale * METRES_PER_POINT * canvas.zoom)
    # Where the key or an inset finds no free corner, the map must shrink to keep its height.
    for _ in range(12):
        frame = resized(own, plain.width / scale, _frame_height(scene, plain, scale, tall))
        facets = _furnished(scene, canvas, replace(plain, frame=frame))
        if tall is None or facets.map_height <= tall + 0.01:
            break
        if (north - south) * scale < tall - 0.01:
            # There is room to spare, which may all be needed at one end.
            least = resized(own, plain.width / scale, _frame_height(scene, plain, scale, None))
            snug = replace(plain, frame=least)
            if (snug := _furnished(scene, canvas, snug)).map_height <= tall:
                facets = _padded(snug, tall)
                break
        if scene.style.map_scale:
            break
        scale *= 0.95
    return _cornered(facets)


def _cornered(facets: Facets) -> Facets:
    """Push the inset and the keys back to the top or foot, where the frame grew past them."""
    _, south, _, north = facets.frame
    rooms = [room for _, room in facets.keys] + [facets.corner] * (facets.corner is not None)
    boxes = np.array(rooms, float).reshape(-1, 4)
    for i in np.argsort(-np.abs(boxes[:, 1] + boxes[:, 3] - south - north)):
        left, low, right, high = boxes[i]
        column = boxes[(boxes[:, 0] < right) & (boxes[:, 2] > left)]
        gap = 0.008 * (facets.frame[2] - facets.frame[0])
        if low + high > south + north:
            shift = (column[column[:, 1] >= high, 1] - gap).min(initial=north) - high
        else:
            shift = (column[column[:, 3] <= low, 3] + gap).max(initial=south) - low
        boxes[i, 1::2] += shift
    placed: list[Bounds] = [(a, b, c, d) for a, b, c, d in boxes.tolist()]
    keys = tuple((block, room) for (block, _), room in zip(facets.keys, placed, strict=False))
    return replace(facets, keys=keys, corner=facets.corner and placed[-1])


def _roomy_frame(scene: Scene) -> Bounds:
    """Widen the frame on one side, if the inset would otherwise add much to its height."""
    west, south, east, north = scene.frame
    side, boxes = _INSET_SHARE * min(east - west, 1.5 * (north - south)), _occupied(scene)

    def cost(frame: Bounds) -> float:
        grown = clear_corner(frame, (side, side), boxes, low=True)[0]
        # Growing sideways costs more, since it shrinks the scale.
        return (grown[3] - grown[1]) * (grown[2] - grown[0]) ** 1.3

    steps = np.linspace(0, 0.5 * side, 6)
    left = [(west - step, south, east, north) for step in steps]
    return min(left + [(west, south, east + step, north) for step in steps], key=cost)


def _frame_height(scene: Scene, plain: Facets, scale: float, tall: float | None) -> float:
    if tall is not None:
        return tall / scale
    own = plain.frame[3] - plain.frame[1]
    if not scene.style.map_scale:
        return own
    return float(np.clip(own, 0.5 * plain.width / scale, 1.6 * plain.width / scale))


def _padded(facets: Facets, tall: float) -> Facets:
    west, _, east, _ = facets.frame
    return replace(facets, frame=resized(facets.frame, east - west, tall / facets.scale))


def _furnished(scene: Scene, canvas: Canvas, facets: Facets) -> Facets:
    """Find corners for an inset and a narrow page's key; the frame grows in height if it must."""
    frame, scale, summary = facets.frame, facets.scale, scene.result.summary
    disks = max((own["disks"] for own in summary.categories.values()), default=summary.disks)
    radii = scene.disks.radii[scene.disks.radii > 0]
    least = least_radius(radii.min(initial=np.inf) * scale, disks, facets.width * facets.map_height)
    if scene.panelled:
        return replace(facets, least=least)
    boxes, corner, keys = _occupied(scene), None, []
    if scene.style.inset or scene.located:
        share = _INSET_SHARE if scene.style.inset else _LOCATOR_SHARE
        own = np.ptp(np.reshape(scene.frame, (2, 2)), axis=0) * scale
        side = min(
            facets.width, 1.5 * facets.map_height, *(own * (1, 1.5) if scene.style.inset else ())
        )
        side = max(share * side, 48) / scale
        frame, corner = clear_corner(frame, (side, side), boxes, low=True)
        boxes = np.vstack([boxes, corner])
    if canvas.sizes.narrow:
        for i, block in enumerate(corner_keys(scene, canvas, facets.width, scale, least)):
            size = (block.width + 2 * PADDING) / scale, (block.height + 2 * PADDING) / scale
            frame, room = clear_corner(frame, size, boxes, low=i > 0 or scene.view.world)
            boxes = np.vstack([boxes, room])
            keys.append((block, room))
    return replace(facets, frame=frame, least=least, corner=corner, keys=tuple(keys))


def _occupied(scene: Scene) -> Floats:
    """Return the boxes that nothing in a corner may hide."""
    disks, areas = scene.disks, outlines_of(scene.result)
    # A giant disk is only a tint, so an inset may lie on it, though not on its members.
    solid = ~scene.giant
    outline = scene.view.project_shapes(areas) if len(areas) else None
    outline = shapely.segmentize(outline, (scene.frame[2] - scene.frame[0]) / 50)
    places = np.vstack([disks.centres[solid], scene.points, shapely.get_coordinates(outline)])
    reach = np.pad(disks.radii[solid], (0, len(places) - solid.sum()))
    return np.tile(places, 2) + np.outer(reach, (-1, -1, 1, 1))
