"""The districts of a page: their shapes, their key, and what their figures are worked out from."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from mcmd_geo.model.districts import RATE_PER, drawn_districts
from mcmd_geo.model.outlines import Shapes
from mcmd_geo.symbols.colour_scale import size_column
from mcmd_geo.symbols.ground.view import View
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.shading import district_title
from mcmd_geo.web.level import key_content
from mcmd_geo.web.packing import Differences, Lines
from mcmd_geo.web.page_sheet import Sheet

_DETAIL = 60_000  # A border strays by at most the first view's side over this.
_FIGURES = ("rate", "per_km2", "population", "km2")


def district_content(scene: Scene, sheet: Sheet) -> dict[str, Any] | None:
    """Describe the districts row for row with the result's table, if they have polygons."""
    result, figures, shading = scene.result, scene.districts, scene.symbols.shading
    if figures is None or drawn_districts(result) is None:
        return None
    table, side = figures.table, float(np.ptp(sheet.frame, axis=0).max())
    parts, owner = _flat(np.asarray(table["geometry"]), sheet.projection.view)
    parts = shapely.simplify(parts, side / _DETAIL)
    kept = shapely.area(parts) > 0
    parts, owner = parts[kept], owner[kept]
    quantizer = replace(sheet.quantizer, digits=int(np.ceil(np.log10(_DETAIL / side))))
    # A district's name stands on its largest part, as deep inside as can be.
    by_size = np.argsort(-shapely.area(parts), kind="stable")
    named, largest = np.unique(owner[by_size], return_index=True)
    chief, anchors = parts[by_size[largest]], np.zeros((len(table), 3))
    reach = np.sqrt(shapely.area(chief) / np.pi)
    spokes = shapely.maximum_inscribed_circle(shapely.simplify(chief, reach / 20), reach / 10)
    middles = shapely.get_coordinates(shapely.get_point(spokes, 0)) - quantizer.origin
    anchors[named] = np.column_stack([middles, reach])
    columns = dict.fromkeys([figures.column, *(name for name in _FIGURES if name in table)])
    titles = {name: district_title(name, result, scene.style, scene.language) for name in columns}
    if shading and shading.factor != 1:
        titles[shading.column] = shading.title
    return {
        "name": Lines(scene.language.reworded(name) or name for name in figures.names),
        "shapes": quantizer.shapes(parts),
        "owner": owner,
        "x": Differences(anchors[:, 0], quantizer.step),
        "y": Differences(anchors[:, 1], quantizer.step),
        "reach": np.float32(anchors[:, 2]),
        "named": scene.style.place_names,
        "given": {
            name: table[name].to_numpy(float)
            for name in ("km2", "population", "disks")
            if name in table
        },
        "ratePer": (result.summary.districts or {}).get("rate_per") or RATE_PER,
        "column": figures.column,
        "figures": [
            {"column": name, "title": titles[name]}
            for name in columns
            if name not in ("count", size_column(result))
        ],
        "shading": shading
        and {
            "title": shading.title,
            "factor": shading.factor,
            "breaks": shading.breaks,
            "classes": key_content(shading.key),
        },
    }


def _flat(areas: Shapes, view: View) -> tuple[Shapes, np.ndarray]:
    """Return the polygons of some areas on the sheet, and the area that each belongs to."""
    if view.name:
        # On the sphere a polygon may be cut in two, or not be shown at all.
        pieces = [view.project_shapes([area] if area else []) for area in areas]
        areas = np.array([shapely.geometrycollections(list(own)) for own in pieces], object)
    else:
        areas = view.project_whole(list(areas))
    parts, owner = shapely.get_parts(areas, return_index=True)
    sound = (shapely.get_type_id(parts) == shapely.GeometryType.POLYGON) & np.isfinite(
        shapely.bounds(parts)
    ).all(axis=1)
    return parts[sound], owner[sound]
