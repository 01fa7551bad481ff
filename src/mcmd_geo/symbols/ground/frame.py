"""Which part of the map the picture shows."""

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.districts import drawn_districts
from mcmd_geo.model.outliers import outliers
from mcmd_geo.model.outlines import Floats, Shapes
from mcmd_geo.model.result import EARTH_RADIUS, PLANE, MapResult
from mcmd_geo.symbols.ground.footprints import Footprints
from mcmd_geo.symbols.ground.land import Bounds
from mcmd_geo.symbols.ground.view import View

_MARGIN = 0.03
_FLATTEST, _TALLEST = 0.5, 1.25
_SAMPLE = 20_000
_FARTHEST = 800_000.0  # Metres that disks may add to a frame in a CRS.


def anchors(result: MapResult) -> pd.DataFrame:
    """Return the places that a picture shows: the points, or only a spaced map's centres."""
    return result.disks if result.summary.traits.symbolic else result.points


def outlines_of(result: MapResult) -> Shapes:
    """Return the areas that a map is about: its boundary, and its districts."""
    boundary, table = result.backdrop.boundary, drawn_districts(result)
    own = [] if table is None else table["geometry"]
    return np.array([*[boundary] * (boundary is not None), *own], object)


def framed_anchors(result: MapResult, style: StyleOptions) -> NDArray[np.bool_]:
    """Mark the anchors that the frame must hold: all but a few far outliers."""
    places, plane = anchors(result), result.summary.crs == PLANE
    if style.frame == "all":
        return np.ones(len(places), dtype=bool)
    xy = places[["x", "y"] if plane else ["lon", "lat"]].to_numpy(float)
    if places is result.disks:
        # Few means few points, so each centre is repeated for its share of them.
        counts = places["count"].to_numpy()
        repeats = np.rint((counts - 1).clip(0) * min(1, _SAMPLE / max(counts.sum(), 1))).astype(int)
        xy = np.vstack([xy, np.repeat(xy, repeats, axis=0)])
    return ~outliers(*xy.T, plane=plane)[: len(places)]


def framed_points(result: MapResult, style: StyleOptions) -> NDArray[np.bool_]:
    """Mark the points that the frame holds, or whose disks it does."""
    framed = framed_anchors(result, style)
    return framed[result.disk_row] if result.summary.traits.symbolic else framed


def choose_frame(
    result: MapResult, view: View, disks: Footprints, framed: NDArray[np.bool_]
) -> Bounds:
    """Frame the anchors, their disks and the boundary, in proportions that suit a page."""
    points, spacing = view.place(anchors(result))[framed], result.summary.spacing or 0.0
    low, high = points.min(axis=0), points.max(axis=0)
    span = (high - low).max()
    if result.summary.traits.symbolic:
        rows = np.flatnonzero(framed)
        own = disks.radii[rows].max()
    else:
        rows, own = np.unique(result.disk_row[framed]), result.points["radius"].max()
    # A CRS folds over far from its middle, which would break the base map into stripes.
    limit = np.inf if view.transformer is None else 2 * EARTH_RADIUS if view.name else _FARTHEST
    around = 12 * max(disks.radii[rows].max(), spacing / 2)
    if span <= own and (around <= limit or span < 1e-4 * limit or view.name):
        # Points in one place have no extent, so their disk sets the scale.
        span = min(around, limit)
        low[0], high[0] = low[0] - span / 2, high[0] + span / 2
    # To show the whole of a collapsed disk may shrink all the points to a speck.
    rows = rows[disks.radii[rows] <= min(1.5 * span + 2 * own, np.inf if view.name else limit)]
    boxes = np.tile(disks.centres, 2) + np.outer(disks.radii, (-1, -1, 1, 1))
    for row, outline in disks.outlines.items():
        boxes[row] = outline.bounds
    low = np.vstack([low, boxes[rows, :2]]).min(axis=0)
    high = np.vstack([high, boxes[rows, 2:]]).max(axis=0)
    if len(outlines := outlines_of(result)) and view.transformer is not None:
        span = max(span, (high - low).max())
        parts = shapely.bounds(view.project_shapes(outlines))
        if result.districts is not None and len(parts):
            # Districts with no points are often the story, so they may cost more of the scale.
            whole = (
                np.minimum(low, parts[:, :2].min(axis=0)),
                np.maximum(high, parts[:, 2:].max(axis=0)),
            )
            low, high = whole if (whole[1] - whole[0]).max() <= 4 * span else (low, high)
        for part in parts:
            wider = np.minimum(low, part[:2]), np.maximum(high, part[2:])
            # A far island, or a county around a village's points, is not worth the scale.
            if (wider[1] - wider[0]).max() <= 1.7 * span:
                low, high = wider

    size = np.maximum(high - low, span * 0.3) + 2 * _MARGIN * max(span, (high - low).max())
    size = np.array([max(size[0], size[1] / _TALLEST), max(size[1], size[0] * _FLATTEST)])
    needed = low - 0.01 * span, high + 0.01 * span
    low, high = (low + high - size) / 2, (low + high + size) / 2
    if not len(outlines) and (roads := result.backdrop.layers.get("roads")):
        # Where the roads end, so does the base map: ground beyond would pass for empty land.
        west, south, east, north = shapely.total_bounds(roads)
        corners = view.project([west, west, east, east], [south, north, south, north])
        cut_low = np.fmax(low, np.fmin(corners.min(axis=0), needed[0]))
        cut_high = np.fmin(high, np.fmax(corners.max(axis=0), needed[1]))
        if (cut_high - cut_low >= 0.65 * size).all():
            low, high = cut_low, cut_high
    if view.world:
        globe = np.array(view.globe().bounds) * 1.01
        if size[0] > 1.6 * globe[2]:
            low, high = globe[:2], globe[2:]
        low, high = np.maximum(low, globe[:2]), np.minimum(high, globe[2:])
    return float(low[0]), float(low[1]), float(high[0]), float(high[1])


def resized(frame: Bounds, width: float, height: float) -> Bounds:
    """Return a frame of another size about the same middle."""
    x, y = (frame[0] + frame[2]) / 2, (frame[1] + frame[3]) / 2
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def within(frame: Bounds, xy: Floats, reach: Floats | float = 0.0) -> NDArray[np.bool_]:
    """Mark the places that lie in a frame, or within `reach` of it."""
    x, y = xy.T
    west, south, east, north = frame
    return (x + reach >= west) & (x - reach <= east) & (y + reach >= south) & (y - reach <= north)


def clear_corner(
    frame: Bounds, size: tuple[float, float], boxes: Floats, low: bool = False
) -> tuple[Bounds, Bounds]:
    """Find room of a size in a corner that hides none of some boxes: at the foot if `low` and free.

    Returns the frame, grown as little in height as that takes, and the room.
    """
    west, south, east, north = frame
    (width, height), gap = size, 0.008 * (east - west)
    boxes = boxes[(boxes[:, 3] > south) & (boxes[:, 1] < north)]
    above, below = [], []
    for left in (west, east - width):
        column = boxes[(boxes[:, 2] > left - gap) & (boxes[:, 0] < left + width + gap)]
        top = max(north, min(north + height / 4, column[:, 3].max(initial=-np.inf)) + height + gap)
        foot = min(south, max(south - height / 4, column[:, 1].min(initial=np.inf)) - height - gap)
        above.append(((west, south, east, top), (left, top - height, left + width, top)))
        below.append(((west, foot, east, north), (left, foot, left + width, foot + height)))
    choices = below + above if low else above + below
    # A later corner must save a good part of the height to be worth it.
    costs = [own[3] - own[1] + 0.2 * height * i for i, (own, _) in enumerate(choices)]
    return choices[int(np.argmin(costs))]


def densest_square(
    frame: Bounds, points: Floats, side: float, weights: Floats | None = None
) -> Bounds:
    """Return the square of a given side that holds the most points."""
    steps = 8
    cell = side / steps
    xs, ys = (np.arange(frame[i], frame[i + 2] + cell, cell) for i in (0, 1))
    counts = np.histogram2d(points[:, 0], points[:, 1], bins=(xs, ys), weights=weights)[0]
    windows = np.lib.stride_tricks.sliding_window_view(counts, (steps, steps))
    # The slight dome centres the square on a cluster that is smaller than it.
    dome = 1 + 0.6 * np.outer(np.hanning(steps), np.hanning(steps))
    held = np.einsum("xyij,ij->xy", windows, dome)
    i, j = np.unravel_index(held.argmax(), held.shape)
    return float(xs[i]), float(ys[j]), float(xs[i] + side), float(ys[j] + side)
