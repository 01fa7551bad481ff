"""The part of a page's sheet that the map takes, its first view, and how close one can zoom."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import EARTH_RADIUS, PLANE, MapResult
from mcmd_geo.symbols.ground.frame import framed_points
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.typography.labels import busy_spots
from mcmd_geo.web.projection import LAP, PageProjection, choose_projection
from mcmd_geo.web.quantizer import Quantizer
from mcmd_geo.web.shown_levels import readable_scale

# MapLibre's world is this many times as wide as the map, which leaves room to pan and zoom out.
_WORLD_SIDES = 16
_WORLD_PIXELS = 512 * 2**24  # At MapLibre's closest zoom.
# At the closest zoom the smallest of the paper's disks has this radius in pixels.
_CLOSEST_RADIUS = 600
_OPENING_RADIUS = 340  # Pixels.


@dataclass(frozen=True)
class Sheet:
    """A result laid on a flat sheet.

    Attributes
    ----------
    positions
        Of the result's points.
    frame
        The lower left and upper right corner of the first view.
    content
        What the page's script needs to know of the sheet.
    """

    projection: PageProjection
    positions: Floats
    frame: Floats
    quantizer: Quantizer
    content: dict[str, Any]


def lay_out(scene: Scene, levels: list[MapResult]) -> Sheet:
    """Lay a picture's result on a sheet that suits its levels, given coarsest first."""
    result, projection = scene.result, choose_projection(scene)
    positions = projection.place(result.points)
    frame = _frame(scene, projection, positions)
    low, high = np.minimum(positions.min(0), frame[0]), np.maximum(positions.max(0), frame[1])
    side = float((high - low).max())
    closest = max(8 * readable_scale(levels[-1]), 64 * readable_scale(levels[0]))
    if not result.summary.traits.symbolic:
        smallest = min(side, *(float(level.points["radius"].min()) for level in levels))
        closest = max(_CLOSEST_RADIUS / smallest, 4 * readable_scale(levels[-1]))
    closest = min(closest, _WORLD_PIXELS / (_WORLD_SIDES * side))
    # Differences of positions must fit in 31 bits.
    digits = min(
        math.ceil(math.log10(max(closest, 1e5 / side))), math.floor(math.log10(2**31 / side))
    )
    quantizer = Quantizer((low + high) / 2, digits)
    content = {
        "kind": projection.kind,
        "unit": "" if result.summary.crs == PLANE else "m",
        "earth": EARTH_RADIUS,
        "lap": LAP if projection.kind == "mercator" else None,
        "latitude": math.radians(projection.view.unproject(0, 0)[1])
        if projection.kind == "stereographic"
        else None,
        "origin": quantizer.origin.tolist(),
        "span": _WORLD_SIDES * side,
        "closest": closest,
        "extent": (np.array([low, high]) - quantizer.origin).ravel().tolist(),
        "frame": (frame - quantizer.origin).ravel().tolist(),
        "opening": (_opening(result, positions) - quantizer.origin).tolist()
        if scene.traits.labelled
        else None,
    }
    return Sheet(projection, positions, frame, quantizer, content)


def _frame(scene: Scene, projection: PageProjection, positions: Floats) -> Floats:
    if projection.kind == "flat":
        return np.reshape(scene.frame, (2, 2))
    result = scene.result
    framed = positions[framed_points(result, scene.style)]
    if projection.kind == "mercator":
        # A few points near a pole would make the map many times as tall.
        usual = np.percentile(framed[:, 1], [1, 99], method="nearest")
        framed[:, 1] = framed[:, 1].clip(usual[0] - LAP / 12, usual[1] + LAP / 12)
    low, high = framed.min(axis=0), framed.max(axis=0)
    side = max((high - low).max(), 4 * (result.summary.spacing or result.points["radius"].max()))
    margin = 0.03 * side + min(result.disks["radius"].max(), side / 2) * (
        projection.kind != "mercator"
    )
    return np.array([low - margin, high + margin])


def _opening(result: MapResult, positions: Floats) -> Floats:
    """Return where a label map opens, if a screen cannot hold it all."""
    return busy_spots(positions[result.selected], _OPENING_RADIUS / readable_scale(result), 20)[0]
