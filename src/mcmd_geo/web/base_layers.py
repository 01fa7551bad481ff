"""The base map of a page: the picture's, over a wider area and in more detail."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from mcmd_geo.model.outlines import Floats
from mcmd_geo.symbols.basemap import base_layers
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.web.projection import PageProjection
from mcmd_geo.web.quantizer import Quantizer

_MARGIN = 2.0  # Around the first view, in its sides.
# The detail is that of a picture so many points wide. Natural Earth has little more to give.
_DETAIL, _LAND_DETAIL = 6000, 900
# From such a picture's line widths to pixels in the first view.
_THINNING, _LAND_THINNING = 0.6, 1.3
_THINNEST = 0.6


def ground(
    scene: Scene, projection: PageProjection, quantizer: Quantizer, frame: Floats
) -> dict[str, Any]:
    """Return the colour under all, the shapes, and the layers that paint them, bottom to top."""
    side = float(np.ptp(frame, axis=0).max())
    window = projection.cut(frame + _MARGIN * side * np.array([[-1], [1]]))
    detail, thinning = (_LAND_DETAIL, _LAND_THINNING) if scene.on_land else (_DETAIL, _THINNING)
    layers = base_layers(replace(scene, view=projection.view), window, detail / side)
    # A coast is both filled and stroked, but stored once.
    shapes = {id(layer.shapes): layer.shapes for layer in layers if len(layer.shapes)}
    colour = layers[0].colour
    if projection.kind == "mercator" or (scene.result.backdrop.boundary and not scene.on_land):
        colour = scene.theme.paper
    # A base map is not as exact as the points.
    coarser = replace(quantizer, digits=int(np.ceil(np.log10(10 * detail / side))))
    return {
        "colour": colour,
        "shapes": [coarser.shapes(shapely.clip_by_rect(each, *window)) for each in shapes.values()],
        "layers": [
            {
                "shapes": list(shapes).index(id(layer.shapes)),
                "colour": layer.colour,
                "width": layer.width and max(_THINNEST, thinning * layer.width),
                "widening": 1.5 if scene.on_land else 5,
                "opacity": layer.alpha,
            }
            for layer in layers
            if len(layer.shapes)
        ],
    }
