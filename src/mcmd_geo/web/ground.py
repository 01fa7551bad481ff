"""The base map of a page: the picture's, as MapLibre layers on the sheet."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.render.basemap import Coat
from mcmd_geo.render.land import METRES_A_DEGREE, read_land
from mcmd_geo.render.scene import Scene
from mcmd_geo.render.view import Floats, Shapes
from mcmd_geo.web.grid import Grid
from mcmd_geo.web.sheet import Sheet

# Bottom to top, with the width of each layer's lines in pixels when the whole map is in view.
_LINE_WIDTHS = {"green": 0.6, "water": 1.8, "districts": 0.8, "roads": 1.3, "rail": 0.6}
_FILLED = {"green", "water"}
# In sides of the first view: how far the land reaches around it, and the finest detail kept.
_LAND_MARGIN = 2.0
_LAND_DETAIL = 1 / 8_000
_DETAIL = 1 / 60_000


def ground_colour(scene: Scene) -> str:
    """Return the colour under all layers."""
    return scene.theme.sea if scene.on_land else scene.theme.land


def base_layers(
    scene: Scene, sheet: Sheet, grid: Grid, frame: Floats, world: float
) -> list[dict[str, Any]]:
    """Return the layers, bottom to top, for a first view in a world that is so wide."""
    side = float(np.ptp(frame, axis=0).max())
    window = (*(grid.origin - 0.49 * world), *(grid.origin + 0.49 * world))
    layers = []
    for coat in _coats(scene, sheet, frame, shapely.box(*window)):
        shapes = shapely.simplify(coat.shapes, _DETAIL * side, preserve_topology=False)
        shapes = shapely.clip_by_rect(shapes, *window)
        geometries = [grid.geojson(shape) for shape in shapes if not shape.is_empty]
        if geometries:
            layers.append(
                {"colour": coat.colour, "width": coat.width, "opacity": coat.alpha}
                | {"geometries": geometries}
            )
    return layers


def _coats(scene: Scene, sheet: Sheet, frame: Floats, window: Geometry) -> list[Coat]:
    if sheet.view.transformer is None:
        return []
    theme, backdrop = scene.theme, scene.result.backdrop
    coats = _land_coats(scene, sheet, frame) if scene.on_land else []
    for name, width in _LINE_WIDTHS.items():
        shapes, colour = sheet.draw(backdrop.layers.get(name, [])), getattr(theme, name)
        filled = (shapely.get_dimensions(shapes) == 2) & (name in _FILLED)
        coats += [Coat(shapes[filled], colour), Coat(_edges(shapes[~filled]), colour, width)]
    if backdrop.boundary is not None:
        parts = shapely.make_valid(sheet.draw([backdrop.boundary]), method="structure")
        inside = shapely.union_all(parts)
        coats.append(Coat(np.array([window - inside]), theme.paper, alpha=0.72))
        coats.append(Coat(_edges([inside]), theme.boundary, 0.9))
    return coats


def _land_coats(scene: Scene, sheet: Sheet, frame: Floats) -> list[Coat]:
    side = float(np.ptp(frame, axis=0).max())
    west, south, east, north = (frame + _LAND_MARGIN * side * np.array([[-1], [1]])).ravel()
    bounds = sheet.view.lonlat_bounds((west, south, east, north))
    land, theme = read_land(bounds, _LAND_DETAIL * side / METRES_A_DEGREE), scene.theme
    return [
        Coat(sheet.draw(land.countries), theme.land),
        Coat(sheet.draw(land.lakes), theme.sea),
        Coat(sheet.draw(land.borders), theme.boundary, 0.5),
    ]


def _edges(shapes: Sequence[Geometry] | Shapes) -> Shapes:
    parts = shapely.get_parts(np.array(shapes, dtype=object))
    return np.where(shapely.get_dimensions(parts) == 2, shapely.boundary(parts), parts)
