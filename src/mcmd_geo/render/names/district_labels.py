"""Choose the districts that are labelled, each with its own figure."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry

from mcmd_geo.render.keys.ranking import rankings
from mcmd_geo.render.names.area_label import AreaLabel, Lead
from mcmd_geo.render.names.free_space import FreeSpace
from mcmd_geo.render.surface.canvas import Canvas
from mcmd_geo.render.surface.panel import Panel
from mcmd_geo.symbols.ground.places import MapName
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.words.place_phrases import shortened

_ROOM = 110.0  # The square ems of map for each label, at least.
_EXCLAVE = 16.0  # The square ems from which a district's lesser part is named.
_LONGEST = 70  # Letters of a name that is set whole.


def draw_district_labels(
    scene: Scene,
    panel: Panel,
    canvas: Canvas,
    space: FreeSpace,
    names: list[MapName],
    counted: Collection[int],
) -> set[str]:
    """Label the districts among some names, and return those that were labelled.

    If they are few, all get a leader where they need one, and else only those in the ranking.
    The `counted` disks already show their figure.
    """
    if (districts := scene.districts) is None or scene.separate:
        return set()
    rows, small = {name: row for row, name in enumerate(districts.names)}, canvas.sizes.small
    ranked = {r.row for end in rankings(scene, canvas).values() for r in end if r.ties == 1}
    own = [n for n in names if n.kind == "district" and n.shape.area and n.text in rows]
    own = [name for name in own if scene.language.reworded(name.text)]
    own.sort(key=lambda name: rows[name.text] not in ranked)
    most = max(int(panel.width * panel.height / small**2 / _ROOM), len(ranked))
    few = len(own) <= most
    size = max(6.0, small + float(np.interp(len(own) / max(most, 1), (0.2, 0.4), (1.2, -0.5))))
    homes, shading = districts.regions.of_point[scene.result.selected], scene.symbols.shading
    # A district's only disk shows its total, which a label beside it need not repeat.
    shown = (
        set(homes[[*counted]]) if scene.result.summary.one_per_district and not shading else set()
    )

    def label(name: MapName, bare: bool = False) -> AreaLabel:
        row = rows[name.text]
        part = _chief_part(scene, name.shape, np.flatnonzero(homes == row))
        middle = shapely.get_coordinates(shapely.maximum_inscribed_circle(part))[0]
        middle = scene.disks.centres[homes == row][0] if bare else middle
        fill = shading and shading.key[int(shading.index(districts.values[row]))][1]
        return AreaLabel(
            *(canvas, size, _words(scene, name)),
            figure="" if bare else districts.figure(row),
            area=shapely.transform(part, panel.on_page),
            fill=fill or scene.theme.land,
            middle=panel.on_page(middle),
        )

    labelled, waiting = set[str](), dict[str, AreaLabel]()
    for name in own[: 3 * most]:
        row, margin = rows[name.text], 1.5 if few else 1.4 * size
        if len(labelled) + len(waiting) == most:
            break
        first = label(name)
        smaller = replace(first, size=max(6.0, 0.88 * size))
        if (
            (row in shown and _set_bare(label(name, True), space, scene, panel, homes != row))
            or first.set_inside(space, margin)
            or (few and smaller.set_inside(space, margin))
        ):
            labelled.add(name.text)
        elif few or row in ranked:
            waiting[name.text] = label(name)
    areas = {name.text: shapely.transform(name.shape, panel.on_page) for name in own if few}
    labelled |= _set_led(waiting, [*areas.values()], space)
    for name in (each for each in own if few and each.text in labelled):
        _label_exclaves(label(name), areas[name.text], space, scene)
    return labelled


def _set_led(labels: dict[str, AreaLabel], areas: list[Geometry], space: FreeSpace) -> set[str]:
    """Set labels with leaders. Those with a short way go first, so that none of them is blocked."""
    whole, done = shapely.union_all(areas * bool(labels)), set()
    others = {text: whole.difference(label.area) for text, label in labels.items()}
    shapely.prepare([*others.values()])
    leads = {text: best for text in labels if (best := labels[text].lead(space, others[text]))}
    for text in sorted(leads, key=lambda text: leads[text].cost):
        lead: Lead | None = leads[text]
        low, way = leads[text].corner[None], shapely.linestrings([leads[text].leader])
        if space.touches(way)[0] or not space.free(low, low + leads[text].box)[0]:
            lead = labels[text].lead(space, others[text])
        if lead:
            labels[text].set_led(space, lead)
            done.add(text)
    return done


def _set_bare(
    label: AreaLabel, space: FreeSpace, scene: Scene, panel: Panel, rivals: NDArray[np.bool_]
) -> bool:
    """Set a name with no figure, well clear of the disks whose figures are not its own."""
    reach = scene.disks.radii[rivals] * panel.scale + label.size
    centres = shapely.points(panel.on_page(scene.disks.centres[rivals]))
    room = replace(space, taken=[*shapely.buffer(centres, reach, quad_segs=4), *space.taken])
    if done := label.set_inside(room, 1.5):
        space.taken.append(room.taken[-1])
    return done


def _label_exclaves(chief: AreaLabel, area: Geometry, space: FreeSpace, scene: Scene) -> None:
    """Say whose the other parts of a district are, where they have the room."""
    text, size = scene.language.say("part_of_place", place=chief.name), max(6.0, 0.8 * chief.size)
    for part in shapely.get_parts(area):
        if part.area > _EXCLAVE * size**2 and not part.equals(chief.area):
            middle = shapely.get_coordinates(part.point_on_surface())[0]
            own = replace(chief, size=size, name=text, figure="", area=part, middle=middle)
            own.set_inside(space, 1.5)


def _chief_part(scene: Scene, shape: Geometry, disks: NDArray[np.intp]) -> Geometry:
    """Return the part of a district that holds most of its points, or else its largest."""
    parts = shapely.get_parts(shape)
    x, y = scene.disks.centres[disks].T
    held = shapely.intersects_xy(parts[:, None], x, y) @ scene.counts[disks]
    sizes = shapely.area(parts)
    return parts[np.lexsort((sizes, held * (sizes > 0)))[-1]]


def _words(scene: Scene, name: MapName) -> str:
    text = scene.language.reworded(name.text)
    return text if len(text) <= _LONGEST else shortened(text)
