"""The base map of a page: the picture's, over a wider area and in more detail."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.model.districts import drawn_districts
from mcmd_geo.model.outlines import Floats
from mcmd_geo.symbols.basemap import MapLayer, base_layers
from mcmd_geo.symbols.ground.frame import framed_points
from mcmd_geo.symbols.ground.land import Bounds
from mcmd_geo.symbols.ground.view import wrap
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.web.projection import LAP, PageProjection
from mcmd_geo.web.quantizer import Quantizer

_MARGIN = 2.0  # Around the first view, in its sides.
# The detail is that of a picture so many points wide. Natural Earth has little more to give.
_DETAIL, _LAND_DETAIL = 6000, 900
# From such a picture's line widths to pixels in the first view.
_THINNING, _LAND_THINNING = 0.6, 1.3
_THINNEST = 0.6


def ground(
    scene: Scene, projection: PageProjection, quantizer: Quantizer, frame: Floats, span: float = 0
) -> dict[str, Any]:
    """Return the colour under all, the shapes, and the layers that paint them, bottom to top.

    `span` is the side of the whole sheet, which is left blank where the base map has ended.
    """
    side = float(np.ptp(frame, axis=0).max())
    window = projection.cut(frame + _MARGIN * side * np.array([[-1], [1]]))
    detail, thinning = (_LAND_DETAIL, _LAND_THINNING) if scene.on_land else (_DETAIL, _THINNING)
    layers = base_layers(replace(scene, view=projection.view), window, detail / side)
    colour = layers[0].colour
    outlined = scene.result.backdrop.boundary or drawn_districts(scene.result) is not None
    if outlined and not scene.on_land:
        colour = scene.theme.paper
    layers = _with_one_shade([layer for layer in layers if len(layer.shapes) or layer.role])
    # A coast is both filled and stroked, but stored once. The districts are stored on their own.
    plain = [layer.shapes for layer in layers if not layer.role]
    shapes = {id(each): shapely.clip_by_rect(each, *window) for each in plain}
    if (known := _coverage(scene, projection, window)) is not None:
        reach = max(0.45 * span, 2 * _MARGIN * side)
        around = np.array([quantizer.origin - reach, quantizer.origin + reach])
        if projection.kind == "mercator":
            around[:, 0] = -LAP / 2, LAP / 2
        blank = np.array([shapely.box(*around.ravel()) - known])
        layers.append(MapLayer(blank, scene.theme.paper))
        shapes[id(blank)] = blank
    # A base map is not as exact as the points.
    coarser = replace(quantizer, digits=int(np.ceil(np.log10(10 * detail / side))))
    return {
        "colour": colour,
        "shapes": [coarser.shapes(each) for each in shapes.values()],
        "layers": [
            {
                "id": layer.role or f"layer-{index}",
                "shapes": None if layer.role else list(shapes).index(id(layer.shapes)),
                "colour": layer.colour,
                "width": layer.width and max(_THINNEST, thinning * layer.width),
                "widening": 1.5 if scene.on_land else 5,
                "opacity": layer.alpha,
            }
            for index, layer in enumerate(layers)
        ],
    }


def _with_one_shade(layers: list[MapLayer]) -> list[MapLayer]:
    """Leave one layer for the districts' areas, shaded or not, which the script colours."""
    if not (own := [index for index, layer in enumerate(layers) if layer.role]):
        return layers
    area = MapLayer(layers[own[0]].shapes, layers[own[0]].colour, role="shades")
    return [*layers[: own[0]], area, *(each for each in layers[own[0] :] if each.role != "shades")]


def _coverage(scene: Scene, projection: PageProjection, window: Bounds) -> Geometry | None:
    """Return where the base map ends, if the ground beyond would pass for land or for sea."""
    whole, layers = shapely.box(*window), scene.result.backdrop.layers
    if scene.on_land:
        return whole
    if not layers.get("water") or scene.view.transformer is None:
        return None
    # A base map is cut along meridians and parallels, around all but the farthest points.
    framed = scene.result.points[framed_points(scene.result, scene.style)]
    corners = shapely.bounds([shape for shapes in layers.values() for shape in shapes])
    lonlat = np.vstack([corners.reshape(-1, 2), framed[["lon", "lat"]].to_numpy(float)])
    middle = lonlat[-1, 0]
    lonlat[:, 0] = middle + wrap(lonlat[:, 0] - middle)
    box = shapely.box(*np.nanmin(lonlat, axis=0), *np.nanmax(lonlat, axis=0))
    if not _runs_along(layers["water"], box):
        return None
    cut = projection.view.project_whole([box.segmentize(box.length / 200)])[0]
    if not (np.isfinite(cut.bounds).all() and cut.is_valid):
        return whole
    return whole & cut


def _runs_along(water: list[Geometry], box: Geometry) -> bool:
    """Say whether some water follows the edge of a box, and so was cut off there."""
    edge, areas = box.exterior.buffer(1e-4 * box.length), np.array(water, object)
    areas = areas[(shapely.area(areas) > 0) & shapely.intersects(areas, edge)]
    along = shapely.intersection(shapely.boundary(areas), edge)
    return bool(shapely.length(along).sum() > 0.03 * box.length)
