"""Make the sea, which OSM maps only as a coastline with the water on its right."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.config.box import Box

_BESIDE = 1e-8  # In degrees: a tenth of OSM's resolution.
_AGREEMENT = 0.9


def sea_in(box: Box, coast: Sequence[Geometry]) -> list[Geometry]:
    """Cut a box along the coast, and return the pieces that lie on the water's side."""
    frame = shapely.box(*box)
    joined = shapely.line_merge(shapely.multilinestrings(shapely.get_parts(coast)), directed=True)
    lines = shapely.get_parts(joined)
    shores = shapely.get_parts(shapely.clip_by_rect(lines, *box))
    if len(shores) == 0:
        return []
    cuts = shapely.union_all([frame.exterior, *lines, *_ends_to_edge(lines, frame)])
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(cuts)))
    faces = faces[shapely.contains(frame, shapely.point_on_surface(faces))]

    corners, shore = shapely.get_coordinates(shores, return_index=True)
    steps = np.diff(corners, axis=0)
    lengths = np.hypot(*steps.T)
    real = (shore[1:] == shore[:-1]) & (lengths > 0)
    middles, steps, lengths = (corners[:-1] + steps / 2)[real], steps[real], lengths[real]
    right = steps[:, ::-1] * (1, -1) / lengths[:, None] * _BESIDE

    def shore_length(probes: np.ndarray) -> np.ndarray:
        face, probe = shapely.STRtree(shapely.points(probes)).query(faces, predicate="contains")
        return np.bincount(face, lengths[probe], minlength=len(faces))

    # A broken coast leaves a piece on both sides of it. Missing sea is better than flooded land.
    wet, dry = shore_length(middles + right), shore_length(middles - right)
    return list(faces[wet > _AGREEMENT * (wet + dry)])


def _ends_to_edge(lines: np.ndarray, frame: Geometry) -> list[Geometry]:
    """Carry a coast that stops short, as it does in an extract, just past the nearest edge."""
    open_lines = lines[~shapely.is_closed(lines)]
    ends = np.concatenate([shapely.get_point(open_lines, 0), shapely.get_point(open_lines, -1)])
    outside = frame.buffer(_BESIDE, join_style="mitre").exterior
    return list(shapely.shortest_line(ends[shapely.contains(frame, ends)], outside))
