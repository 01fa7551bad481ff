"""Draw the maps of a page, bottom to top: base map, disks, counts, corners and names."""

import numpy as np
import shapely
from matplotlib.patches import Rectangle
from shapely import Geometry

from mcmd_geo.render.keys.key import PADDING
from mcmd_geo.render.marks.counts import draw_counts
from mcmd_geo.render.marks.disks import draw_disks, draw_members, visible
from mcmd_geo.render.marks.insets import draw_inset, draw_locator
from mcmd_geo.render.names.annotations import draw_annotations
from mcmd_geo.render.names.callouts import chosen_disks, draw_callouts, largest_disks
from mcmd_geo.render.names.district_labels import draw_district_labels
from mcmd_geo.render.names.free_space import survey
from mcmd_geo.render.names.lettering import draw_place_names
from mcmd_geo.render.page.facets import Facets
from mcmd_geo.render.page.grid import GUTTER, HEADING
from mcmd_geo.render.surface.canvas import Canvas, TextStyle
from mcmd_geo.render.surface.panel import Panel, open_panel, paint
from mcmd_geo.symbols.basemap import base_layers
from mcmd_geo.symbols.disk_names import name_disks
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.words.nouns import capitalised, category_label
from mcmd_geo.symbols.words.periods import period_name, period_total

_ROOM_A_CALLOUT = 11_000.0  # Square points of map.
_SELF_NAMED = 8
_BESIDE_DISTRICTS = ("street", "district")  # These names would compete with their labels.
_WIDTH_A_CALLOUT = 110.0  # On a map of periods, whose figures must stand out.
_NAMES_FROM = 190.0  # The width under which place names would bury one of several maps.


def draw_maps(whole: Scene, facets: Facets, canvas: Canvas, left: float, top: float) -> None:
    """Draw the maps from a top left corner; the first goes into the canvas's own Axes."""
    waiting = list(range(len(whole.corrections.notes)))
    layers = base_layers(whole, facets.frame, facets.scale)
    names = whole.names if facets.frame == whole.frame else whole.names_in(facets.frame)
    for i, (category, period) in enumerate(facets.panels or [(None, None)]):
        scene = period or whole
        if period and scene.symbols.shading:
            layers = base_layers(scene, facets.frame, facets.scale)
        x = left + i % facets.columns * (facets.width + GUTTER)
        y = top + i // facets.columns * (HEADING + facets.map_height + GUTTER)
        rows, wanted = np.arange(len(scene.counts)), _callouts(scene, facets)
        if category is not None:
            rows = np.flatnonzero(scene.result.disks["category"] == category)
        if facets.panels:
            _draw_heading(scene, canvas, category, x, y, facets.width)
            y += HEADING
        ax = (canvas.panel if i else canvas.move_axes)(x, y, facets.width, facets.map_height)
        panel = open_panel(ax, facets.frame, x, y, facets.width, canvas.zoom)
        paint(panel, layers)
        rows = visible(scene, panel, rows)
        draw_disks(scene, panel, rows, facets.least)
        corners = _draw_corners(scene, facets, panel, canvas)
        counts = draw_counts(scene, panel, canvas, rows, corners)
        draw_members(scene, panel, rows, [*counts.values()])
        space = survey(scene, panel, rows, facets.least, [*corners, *counts.values()])
        wanted = min(wanted, max(2, int(panel.width * panel.height / _ROOM_A_CALLOUT)))
        asked = np.union1d(largest_disks(scene, panel, rows, wanted), np.array([*counts], int))
        asked = np.union1d(asked, chosen_disks(scene, panel, rows))
        if not period or period is whole.periods[-1]:
            draw_annotations(scene, panel, canvas, space, rows, waiting)
        titles = dict(zip(asked.tolist(), name_disks(scene, asked), strict=True))
        named = draw_callouts(scene, panel, canvas, space, titles, rows, wanted, counts)
        labelled = draw_district_labels(scene, panel, canvas, space, names, counts)
        # Where the disks carry the districts' names, other names would pass for more of them.
        self_named = scene.result.summary.one_per_district and len(named) > _SELF_NAMED
        if (not facets.panels or panel.width >= _NAMES_FROM) and not self_named:
            used = {
                place for row in named if not titles[row].plain for place in titles[row].places
            } | labelled
            figured = {row: titles[row] for row in counts}
            own = scene.districts and scene.districts.places and category is None
            rest = [name for name in names if name.kind not in _BESIDE_DISTRICTS or not own]
            draw_place_names(scene, panel, canvas, space, rest, used, figured)
    canvas.remarks.extend(
        f"The picture has no room for the annotation {whole.corrections.notes[k].text!r}, or does "
        "not show its place. Shorten it, or make the picture wider."
        for k in waiting
    )


def _callouts(scene: Scene, facets: Facets) -> int:
    """Return how many disks of a map get a label: fewer among panels, and with periods."""
    wanted, width = scene.named_disks, facets.width
    if scene.result.summary.periods and scene.style.named_disks is None:
        wanted = min(wanted, int(width // _WIDTH_A_CALLOUT) if width >= _NAMES_FROM else 0)
        return min(wanted, 1 + int(width // 250)) if facets.panels else wanted
    return min(wanted, 1 + int(width // 170)) if facets.panels else wanted


def _draw_corners(scene: Scene, facets: Facets, panel: Panel, canvas: Canvas) -> list[Geometry]:
    """Draw the inset and the keys that lie on the map; return what words must keep clear of."""
    taken = []
    with canvas.layer("inset"):
        if facets.corner and scene.style.inset:
            taken += draw_inset(scene, panel, canvas, facets.corner, facets.least)
        elif facets.corner:
            taken += draw_locator(scene, panel, canvas, facets.corner)
    for block, room in facets.keys:
        left, top, right, bottom = panel.box_on_page(room)
        backing = Rectangle((left, top), right - left, bottom - top, linewidth=0, alpha=0.9)
        backing.set_facecolor(scene.theme.paper)
        with canvas.layer("key"):
            canvas.patch(backing)
            block.draw(left + PADDING, top + PADDING)
        taken.append(shapely.box(left, top, right, bottom))
    return taken


def _draw_heading(
    scene: Scene, canvas: Canvas, category: str | None, x: float, y: float, width: float
) -> None:
    language, sizes = scene.language, canvas.sizes
    summary = scene.result.summary
    words = [] if category is None else [capitalised(category_label(category, language))]
    if scene.symbols.signed:
        disks = scene.result.disks
        part = language.signed(disks["change"][disks["category"] == category].sum())
    elif summary.period:
        words.append(period_name(summary.period, summary, language))
        part = period_total(scene.result, scene.noun, language, category)
    else:
        count = summary.categories[category or ""]["points"]
        part = language.say("part_of", count=count, total=summary.points)
    bold = TextStyle(
        min(sizes.label + 1.5, 10) + 1.5 * bool(scene.whole and category is None),
        scene.theme.ink,
        bold=True,
    )
    for text, face, baseline in (
        (", ".join(words), bold, 9),
        (part, TextStyle(sizes.small, scene.theme.muted), 19),
    ):
        canvas.text(x, y + baseline, canvas.wrap(text, face, width, most=1)[0], face)
