"""The names of towns, districts, rivers and streets, set where they hide no disk."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree

from mcmd_geo.model.outlines import Floats
from mcmd_geo.render.names.free_space import FreeSpace
from mcmd_geo.render.surface.canvas import Canvas, TextStyle
from mcmd_geo.render.surface.panel import Panel
from mcmd_geo.symbols.disk_names import DiskName
from mcmd_geo.symbols.ground.places import LINES, MapName
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.theme import blend

# The square ems of map for each name of a group, and the ems between two of them. Places beyond
# the data, where there is most room, must not take over.
_ROOM = {"country": 300.0, "place": 170.0, "beyond": 900.0, "river": 900.0, "street": 500.0}
_APART = {"country": 4.0, "place": 5.0, "beyond": 12.0, "river": 0.0, "street": 6.0}
_TRIES = {"country": 1.5, "place": 1.5, "beyond": 1.5, "river": 4, "street": 12}  # For each name.
_FROM_FIGURES = 2.6  # The ems between a bare name and a disk that shows its figure.
_NO_INK = 0.4
_LEADING = 1.1
_MARGIN = np.array([0.8, -0.4])  # Letters do not reach the top and foot of their line.
_STEPS = np.dstack(np.meshgrid(*[np.linspace(-1, 1, 33)] * 2)).reshape(-1, 2)


def draw_place_names(
    scene: Scene,
    panel: Panel,
    canvas: Canvas,
    space: FreeSpace,
    names: list[MapName],
    used: set[str],
    figured: Mapping[int, DiskName],
) -> None:
    """Set the most important names that find room and are not `used`, spread over the map.

    A bare name beside one of the `figured` disks would claim its figure. So a place that gives its
    name to such a disk is set in that disk's words, and all others keep their distance.
    """
    em, said, rows = canvas.sizes.small, set(used), list(figured)
    middles = panel.on_page(scene.disks.centres[rows])
    rims = np.where(scene.giant[rows], em, scene.disks.radii[rows] * panel.scale)
    margins = shapely.buffer(shapely.points(middles), rims + _FROM_FIGURES * em, quad_segs=4)
    worded = {own.places: i for i, own in reversed([*enumerate(figured.values())]) if not own.plain}
    spots = panel.on_page(np.reshape([name.xy for name in names], (-1, 2)))
    groups = [name.kind if name.kind in _ROOM else "place" for name in names]
    for i in np.flatnonzero(_beyond(scene, panel, names, em)):
        groups[i] = "beyond" if groups[i] == "place" else groups[i]
    claimed: dict[str, list[Floats]] = {group: [] for group in _ROOM}
    drawn = Counter[str]()
    area = panel.width * panel.height / em**2
    # A river has few stretches that can take its name, so it chooses first.
    for i in np.argsort([group != "river" for group in groups], kind="stable"):
        name, group, others = names[i], groups[i], claimed[groups[i]]
        # On a world map the countries say where, and towns would only crowd it.
        most = max(2, round(area / _ROOM[group])) * (not scene.view.world or group == "country")
        if drawn[group] >= most or len(others) >= _TRIES[group] * most:
            continue
        apart = np.hypot(*(np.reshape(others, (-1, 2)) - spots[i]).T)
        if not _suits(name, panel, em, scene.bare) or (apart < _APART[group] * em).any():
            continue
        # A place that finds no room still keeps its lesser neighbours from standing in for it.
        others.append(np.full(2, np.inf) if name.kind in LINES else spots[i])
        draw = _draw_along if name.kind in LINES else _draw_level
        face = _face(scene, canvas, "village" if group == "beyond" else name.kind)
        if name.text in said:
            continue
        shown = replace(name, text=scene.language.reworded(name.text))
        avoided = [] if name.kind == "river" else list(margins)
        own = worded.get((name.text,))
        if own is not None and name.kind not in (*LINES, "country") and not name.shape.area:
            text, xy = figured[rows[own]].text, scene.disks.centres[rows[own]]
            shown = replace(name, text=text, xy=xy, extent=2 * rims[own] / panel.scale)
            del avoided[own]
        room = replace(space, taken=[*avoided, *space.taken])
        if shown.text and draw(shown, face, panel, canvas, room):
            space.taken.append(room.taken[-1])
            drawn[group] += 1
            said.add(name.text)


def _beyond(scene: Scene, panel: Panel, names: list[MapName], em: float) -> NDArray[np.bool_]:
    """Mark the names that lie outside the boundary or, with none, far from every disk."""
    xy, boundary = np.reshape([name.xy for name in names], (-1, 2)), scene.result.backdrop.boundary
    if boundary is not None and names:
        inside = shapely.multipolygons(scene.view.project_shapes([boundary]))
        return ~shapely.intersects_xy(inside, *xy.T)
    return (KDTree(scene.disks.centres).query(xy)[0] * panel.scale > 3 * em) & scene.on_land


def _suits(name: MapName, panel: Panel, em: float, bare: bool) -> bool:
    """Say whether a name belongs at a scale: not a speck's, nor a city's among its streets."""
    extent = name.extent * panel.scale
    if name.kind in (*LINES, "country"):
        return extent > (1.5 if name.kind == "country" else 2.5) * em
    if name.kind in ("district", "quarter") and extent < 0.6 * em:
        return False
    return bare or extent < 0.3 * max(panel.width, panel.height) or bool(name.shape.area)


def _face(scene: Scene, canvas: Canvas, kind: str) -> TextStyle:
    theme, sizes = scene.theme, canvas.sizes
    small = max(6.0, sizes.small - 0.7)
    if kind == "river":
        colour = blend(blend(theme.water, "#2f7fb8", 0.6), theme.ink, 0.3)
        return TextStyle(sizes.small, colour, family=theme.italic_font)
    if kind in ("country", "street"):
        return TextStyle(small, blend(theme.muted, theme.land, 0.12))
    if kind in ("city", "town"):
        return TextStyle(sizes.small + 0.4, blend(theme.muted, theme.ink, 0.45))
    return TextStyle(sizes.small, theme.muted)


def _draw_level(
    name: MapName, face: TextStyle, panel: Panel, canvas: Canvas, space: FreeSpace
) -> bool:
    """Set a name within its area, or next to its place, on one line or two."""
    text = name.text.upper() if name.kind == "country" else name.text
    spot, extent = panel.on_page(name.xy), name.extent * panel.scale
    area, options = shapely.transform(name.shape, panel.on_page), []
    shapely.prepare(area)
    for lines in dict.fromkeys([(text,), tuple(canvas.halves(text, face))]):
        box = np.array(
            [max(canvas.width(t, face) for t in lines), _LEADING * face.size * len(lines)]
        )
        if box[0] > 14 * face.size or (name.shape.area and box[0] > 3 * extent):
            continue
        if name.shape.area:
            middles = spot + _STEPS * 1.2 * extent
            middles = middles[shapely.contains_xy(area, *middles.T)]
        else:
            slack = 0.5 * extent if name.kind == "country" else np.clip(extent / 2 + 4, 7, 14)
            middles = spot + _STEPS * (box / 2 * (name.kind != "country") + slack)
        low = middles - box / 2
        ink = space.ink(low - _MARGIN, low + box + _MARGIN)
        low, ink = low[ink < _NO_INK], ink[ink < _NO_INK]
        # A name that has room to breathe reads better than one squeezed between two disks.
        cost = np.hypot(*((low + box / 2 - spot) * (0.7, 1)).T) + 6 * len(lines) + 20 * ink
        cost += 0.3 * space.ink(low - 2, low + box + 2)
        if name.shape.area:
            for corner in ((0, 0), (0, 1), (1, 0), (1, 1)):
                cost += 8 * ~shapely.contains_xy(area, *(low + box * corner).T)
        nearest = np.argsort(cost, kind="stable")[:120]
        for best in nearest[space.free(low[nearest], low[nearest] + box)][:1]:
            options.append((cost[best], lines, low[best], box))
    if not options:
        return False
    _, lines, corner, box = min(options, key=lambda option: option[0])
    for i, line in enumerate(lines):
        y = corner[1] + face.size * (_LEADING * i + 0.83)
        canvas.text(corner[0] + box[0] / 2, y, line, face, "center", halo=canvas.theme.halo)
    space.taken.append(shapely.box(*(corner - (4, 2.5)), *(corner + box + (4, 2.5))))
    return True


def _draw_along(
    name: MapName, face: TextStyle, panel: Panel, canvas: Canvas, space: FreeSpace
) -> bool:
    """Set a name on the straightest free stretch of its street, or beside that of its river."""
    width, half = canvas.width(name.text, face), 0.45 * face.size
    parts = shapely.get_parts(shapely.transform(name.shape, panel.on_page))
    lines = parts[shapely.get_type_id(parts) == shapely.GeometryType.LINESTRING]
    lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines)))
    stretches = [
        shapely.line_interpolate_point(line, start + np.linspace(0, width, 12))
        for line in lines
        for start in np.arange(0, line.length - width, max(4, line.length / 80))
    ]
    if not stretches:
        return False
    xy = shapely.get_coordinates(stretches).reshape(-1, 12, 2)
    along = xy[:, -1] - xy[:, 0]
    along *= np.where(along[:, :1] < 0, -1, 1) / np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    up, middle = along[:, ::-1] * (1, -1), xy.mean(axis=1)
    bend = np.abs(np.einsum("ijk,ik->ij", xy - middle[:, None], up)).max(axis=1)
    if name.kind == "river":
        middle = np.vstack([middle + side * up * (half + 1.5 + bend[:, None]) for side in (1, -1)])
        along, up, bend = np.tile(along, (2, 1)), np.tile(up, (2, 1)), np.tile(bend, 2)
    steps = np.linspace(-0.5, 0.5, int(width / half) + 2)[:, None, None] * width
    spots = (middle + steps * along).reshape(-1, 2)
    ink = space.ink(spots - half, spots + half).reshape(len(steps), -1).sum(axis=0)
    reach = np.abs(along) * width / 2 + np.abs(up) * 0.7 * face.size
    good = (ink < _NO_INK) & (bend < half) & space.free(middle - reach, middle + reach)
    if not good.any():
        return False
    centre = np.reshape(space.box, (2, 2)).mean(axis=0)
    cost = bend + 2 * np.abs(along[:, 1]) + 8 * np.hypot(*(middle - centre).T) / panel.width
    best = np.flatnonzero(good)[cost[good].argmin()]
    x, y = middle[best] - up[best] * 0.28 * face.size
    angle = -np.degrees(np.arctan2(*along[best, ::-1]))
    canvas.text(x, y, name.text, face, "center", canvas.theme.halo, angle)
    space.taken.append(shapely.box(*(middle - reach - 1)[best], *(middle + reach + 1)[best]))
    return True
