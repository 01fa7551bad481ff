"""Small maps in a corner: the densest area enlarged, or where on Earth a bare map lies."""

import numpy as np
import shapely
from matplotlib.patches import Circle, Rectangle
from shapely import Geometry

from mcmd_geo.render.keys.size_key import round_length
from mcmd_geo.render.marks.counts import draw_counts
from mcmd_geo.render.marks.disks import draw_disks, draw_members, visible
from mcmd_geo.render.surface.canvas import Canvas, TextStyle
from mcmd_geo.render.surface.panel import Panel, open_panel, paint
from mcmd_geo.symbols.basemap import base_layers, land_layers
from mcmd_geo.symbols.ground.frame import densest_square, within
from mcmd_geo.symbols.ground.land import Bounds
from mcmd_geo.symbols.ground.places import whereabouts
from mcmd_geo.symbols.ground.view import azimuthal
from mcmd_geo.symbols.scene import Scene

_ENLARGEMENT = 3
_LOCATOR_REACH = 800_000.0
_CAPTION = 13.0


def draw_inset(
    scene: Scene, main: Panel, canvas: Canvas, corner: Bounds, least: float
) -> list[Geometry]:
    """Enlarge the densest area into a corner; return what names must keep clear of."""
    theme = scene.theme
    side = (corner[2] - corner[0]) / _ENLARGEMENT
    area = densest_square(
        main.frame, scene.points, side, scene.symbols.sizes if scene.traits.symbolic else None
    )
    area = _around_largest(scene, area)
    panel = _open(main, canvas, corner, area)
    paint(panel, base_layers(scene, area, panel.scale))
    rows = visible(scene, panel, np.arange(len(scene.counts)))
    draw_disks(scene, panel, rows, least=min(1.0, least * _ENLARGEMENT))
    draw_members(scene, panel, rows, [*draw_counts(scene, panel, canvas, rows, []).values()])

    source, target = main.box_on_page(panel.frame), main.box_on_page(corner)
    for box in (source, target):
        _outline(canvas, box, theme.muted)
    link = shapely.shortest_line(shapely.box(*source), shapely.box(*target))
    canvas.line(shapely.get_coordinates(link), theme.muted, 0.5)
    left, top, right, _ = target
    bold = TextStyle(canvas.sizes.small, theme.ink, bold=True)
    caption = scene.language.say("densest_area", times=_ENLARGEMENT)
    if canvas.width(caption, bold) > panel.width - 8:
        caption = f"×{_ENLARGEMENT}"
    canvas.text(left + 4, top + 9.3, caption, bold)
    length = round_length(panel.width / 4 / panel.scale)
    start = right - 5 - length * panel.scale
    label = scene.language.length(length, scene.result.summary.crs)
    plain = TextStyle(canvas.sizes.small, theme.muted)
    fits = left + canvas.width(caption, bold) + canvas.width(label, plain) + 12 < start
    if fits and not scene.view.world:
        canvas.line([(start, top + 7), (right - 5, top + 7)], theme.ink, 0.9)
        canvas.text(start - 3, top + 9.3, label, plain, "right")
    return [shapely.box(*target), shapely.box(*source).exterior, link]


def draw_locator(scene: Scene, main: Panel, canvas: Canvas, corner: Bounds) -> list[Geometry]:
    """Mark the map's place among coasts and borders; return what names must keep clear of."""
    theme = scene.theme
    west, south, east, north = scene.frame
    lon, lat = scene.view.unproject((west + east) / 2, (south + north) / 2)
    area = (-_LOCATOR_REACH, -_LOCATOR_REACH, _LOCATOR_REACH, _LOCATOR_REACH)
    panel = _open(main, canvas, corner, area)
    paint(panel, land_layers(azimuthal(lon, lat), area, panel.scale, theme, np.array([[lon, lat]])))
    x, y = panel.on_page(np.zeros(2))
    canvas.patch(Circle((x, y), 2.6, facecolor=theme.ink, edgecolor=theme.paper, linewidth=0.7))
    box = main.box_on_page(corner)
    _outline(canvas, box, theme.boundary)
    names = whereabouts(lon, lat, (east - west) / 2, scene.language)
    face = TextStyle(canvas.sizes.small, theme.ink, bold=True)
    texts = [", ".join(names), *names[:1]] if names else [f"{lat:.1f}°, {lon:.1f}°"]
    text = next((t for t in texts if canvas.width(t, face) < panel.width - 4), texts[-1])
    canvas.text(x, box[1] + 9.3, canvas.wrap(text, face, panel.width - 3, 1)[0], face, "center")
    return [shapely.box(*box)]


def _around_largest(scene: Scene, area: Bounds) -> Bounds:
    """Nudge an area so that its edge does not cut its largest disk, if that can fit."""
    side = area[2] - area[0]
    centres, radii = scene.disks.centres, scene.disks.radii
    rows = np.flatnonzero(within(area, centres) & (radii < 0.2 * side))
    if not len(rows):
        return area
    row = rows[radii[rows].argmax()]
    reach = radii[row] + 0.08 * side
    x, y = np.clip(area[:2], centres[row] + reach - side, centres[row] - reach)
    return x, y, x + side, y + side


def _open(main: Panel, canvas: Canvas, corner: Bounds, area: Bounds) -> Panel:
    """Open a panel on `area` in a corner, below a strip for its caption."""
    left, top, right, bottom = main.box_on_page(corner)
    width, height = right - left, bottom - top - _CAPTION
    canvas.patch(Rectangle((left, top), width, _CAPTION, facecolor=canvas.theme.paper, linewidth=0))
    ax = canvas.panel(left, top + _CAPTION, width, height)
    trim = (area[3] - area[1]) * (1 - height / width) / 2
    frame = (area[0], area[1] + trim, area[2], area[3] - trim)
    ax.add_artist(
        Rectangle((0, 0), 1, 1, transform=ax.transAxes, color=canvas.theme.paper, zorder=0)
    )
    return open_panel(ax, frame, left, top + _CAPTION, width, canvas.zoom)


def _outline(canvas: Canvas, box: Bounds, colour: str) -> None:
    left, top, right, bottom = box
    size = (right - left, bottom - top)
    canvas.patch(Rectangle((left, top), *size, fill=False, edgecolor=colour, linewidth=0.6))
