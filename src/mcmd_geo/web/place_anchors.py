"""The names that say where a page is: the picture's, over a wider area and for closer views."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from mcmd_geo.symbols.disk_names import DiskName, name_disks
from mcmd_geo.symbols.ground.places import LINES, MapName
from mcmd_geo.symbols.point_places import point_places
from mcmd_geo.symbols.scene import TOWNS_ACROSS, Scene
from mcmd_geo.symbols.theme import Theme, blend
from mcmd_geo.web.packing import Differences, Lines
from mcmd_geo.web.page_sheet import Sheet
from mcmd_geo.web.page_tables import PageTables

_MARGIN = 0.12  # Around the first view, in its sides.
_MOST_NAMES = 20_000
_MOST_STRETCHES = {"river": 30, "street": 6}
_LONGEST_STRETCH = 1 / 6
# How far a line may stray from a stretch that counts as straight, in the first view's sides.
_BEND = {"river": 1 / 200, "street": 1 / 600}
_FARTHER = (20_000, 100_000, 500_000)  # Metres.
_LANDMARKS = ("city", "town", "village", "district", "quarter")
_TITLED_DISKS = 20_000  # Of each level.

Anchor = tuple[str, str, float, float, float, float]  # Text, kind, x, y, extent and angle.


def place_content(scene: Scene, sheet: Sheet, tables: PageTables, blurred: bool) -> dict[str, Any]:
    """Return the names of places and of disks, and the credits of the shipped data on the page."""
    side = float(np.ptp(sheet.frame, axis=0).max())
    window = sheet.projection.cut(sheet.frame + _MARGIN * side * np.array([[-1], [1]]))
    # A page has no locator map to credit.
    style = scene.style.model_copy(update={"land": False})
    wide = replace(scene, view=sheet.projection.view, frame=window, style=style)
    names = wide.names_in(window, TOWNS_ACROSS)
    # Far from any town, the page still says which is the nearest.
    for margin in _FARTHER:
        if any(name.kind in _LANDMARKS for name in names):
            break
        far = sheet.projection.cut(sheet.frame + (side + margin) * np.array([[-1], [1]]))
        wide = replace(wide, frame=far)
        names = wide.names
    timeless = scene if tables.result is scene.result else replace(scene, result=tables.result)
    titles = _titles(timeless, tables, blurred)
    switched = scene.symbols.categories or scene.result.summary.periods
    return {
        "places": _places(names[:_MOST_NAMES], scene, sheet, side),
        "titles": Lines(title.text for title in titles),
        "plainTitles": np.array([title.plain for title in titles], np.uint8),
        "looseTitles": Lines([title.loose for title in titles] if switched else []),
        "whereabouts": _whereabouts(timeless, tables),
        "credits": wide.credits,
    }


def _places(names: list[MapName], scene: Scene, sheet: Sheet, side: float) -> dict[str, Any]:
    """Return the spots at which the script may write names, the most important first."""
    # A river has few stretches that can take its name, so it chooses first.
    names = sorted(names, key=lambda name: name.kind != "river")
    if scene.language.renamed:
        names = [replace(name, text=scene.language.reworded(name.text)) for name in names]
        names = [name for name in names if name.text]
    anchors = [anchor for name in names for anchor in _anchors(name, side)]
    kinds = _kinds(scene.theme)
    numbers = np.reshape([anchor[2:] for anchor in anchors], (-1, 4))
    x, y = (numbers[:, :2] - sheet.quantizer.origin).T
    step = max(sheet.quantizer.step, side / 2**18)
    return {
        "kinds": list(kinds.values()),
        "name": Lines(anchor[0] for anchor in anchors),
        "kind": np.array([list(kinds).index(anchor[1]) for anchor in anchors], int),
        "x": Differences(x, step),
        "y": Differences(y, step),
        "extent": np.float32(numbers[:, 2]),
        "angle": np.float32(numbers[:, 3]),
    }


def _titles(scene: Scene, tables: PageTables, blurred: bool) -> list[DiskName]:
    """Call the page's disks as the picture does."""
    titles, unnamed = [], DiskName()
    for level, added in zip(tables.levels, tables.tree.added, strict=True):
        own: dict[int, DiskName] = {}
        if not scene.traits.labelled and (
            level is scene.result or len(level.disks) <= _TITLED_DISKS
        ):
            rows = added[np.argsort(-level.disks["radius"].to_numpy(float)[added], kind="stable")]
            if tables.complete and not level.summary.weight_column:
                # The script has the points' own names.
                rows = rows[level.disks["count"].to_numpy()[rows] > 1]
            rows = rows[:_TITLED_DISKS]
            own = dict(zip(rows.tolist(), name_disks(scene, rows, level, blurred), strict=True))
        titles += [own.get(row, unnamed) for row in added.tolist()]
    return titles


def _whereabouts(scene: Scene, tables: PageTables) -> dict[str, Any] | None:
    """Return what the search says of where each point is."""
    if not tables.complete or not scene.traits.symbolic:
        return None
    texts, of_point = point_places(scene)
    return {"text": Lines(texts), "of": of_point[tables.rows]}


def _anchors(name: MapName, side: float) -> list[Anchor]:
    """Return a place's one spot, or the middles of a line's longest straight stretches."""
    if name.kind not in LINES:
        text = name.text.upper() if name.kind == "country" else name.text
        return [(text, name.kind, name.xy[0], name.xy[1], name.extent, np.nan)]
    straight = shapely.get_parts(shapely.line_merge(name.shape).simplify(_BEND[name.kind] * side))
    xy, part = shapely.get_coordinates(
        shapely.segmentize(straight, _LONGEST_STRETCH * side), return_index=True
    )
    joined = part[1:] == part[:-1]
    (x, y), (dx, dy) = (xy[1:] + xy[:-1])[joined].T / 2, np.diff(xy, axis=0)[joined].T
    half, angle = np.hypot(dx, dy) / 2, np.arctan2(dy, dx)
    longest = np.argsort(-half, kind="stable")[: _MOST_STRETCHES[name.kind]]
    return [(name.text, name.kind, x[i], y[i], half[i], angle[i]) for i in longest]


def _kinds(theme: Theme) -> dict[str, dict[str, Any]]:
    """Return each kind's type, and the `least` extent in pixels from which it is named."""
    dark, faint = blend(theme.muted, theme.ink, 0.45), blend(theme.muted, theme.land, 0.12)
    water = blend(blend(theme.water, theme.categories[0], 0.6), theme.ink, 0.3)
    looks = {
        "country": ("400", 11, faint, 22),
        "city": ("400", 13, dark, 2),
        "town": ("400", 13, dark, 2),
        "village": ("400", 12, theme.muted, 2),
        "district": ("400", 12, theme.muted, 8),
        "quarter": ("400", 12, theme.muted, 8),
        "river": ("italic 400", 12, water, 15),
        "street": ("400", 11, faint, 30),
    }
    keys = ("font", "size", "colour", "least")
    return {
        kind: dict(zip(keys, look, strict=True), landmark=kind in _LANDMARKS)
        for kind, look in looks.items()
    }
