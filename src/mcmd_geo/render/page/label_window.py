"""The part of a label map that a panel has room for at the solved scale."""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree

from mcmd_geo.model.outlines import Floats
from mcmd_geo.symbols.basemap import MapLayer, base_layers
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.ground.land import Bounds
from mcmd_geo.symbols.ground.view import stereographic
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.typography import labels

BEARINGS = (0, 45, 90, 135)


@dataclass(frozen=True)
class LabelWindow:
    """A square of the map. Lengths are points on paper, from the spot that the map turns about.

    Attributes
    ----------
    scale
        Points a map unit.
    size
        Of the type.
    anchors, texts
        One a disk.
    """

    scene: Scene
    frame: Bounds
    side: float
    scale: float
    size: float
    anchors: Floats
    points: Floats
    layers: list[MapLayer]
    texts: list[str]
    boxes: labels.Boxes


def turned(bearing: float, xy: Floats) -> Floats:
    """Turn the map so that a bearing, clockwise from north, points up."""
    cos, sin = np.cos(np.radians(bearing)), np.sin(np.radians(bearing))
    return xy @ np.array([[cos, sin], [-sin, cos]])


def choose_window(scene: Scene, side: float) -> LabelWindow:
    """Find the square of a side in points that shows the most labels whole."""
    result = scene.result
    solved = result.summary.labels or {}
    scale = 1 / (solved["scale"] * labels.METRES_PER_POINT)
    boxes = labels.measure(result.points["name"].tolist(), solved["size"])
    widths = np.bincount(result.disk_row, boxes.widths).astype(float)
    # Labels run to the right of their points, so the map turns about a spot left of the middle.
    lead = min(float(np.median(widths)) / 2, side / 4)
    frame = (lead - side / 2, -side / 2, lead + side / 2, side / 2)
    pivot = (
        _pivot(scene.disks.centres * scale, widths, boxes.height, scene.counts > 1, frame) / scale
    )
    if scene.view.name:
        # The picture's equal-area view of the sphere shortens distances, which could close a gap.
        lonlat = scene.view.unproject(*pivot)
        if not np.isfinite(lonlat).all():
            nearest = np.hypot(*(scene.disks.centres - pivot).T).argmin()
            lonlat = tuple(result.disks[["lon", "lat"]].iloc[nearest])
        scene, pivot = replace(scene, view=stereographic(*lonlat)), np.zeros(2)

    def to_paper(xy: Floats) -> Floats:
        return (xy - pivot) * scale

    west, south, east, north = (pivot + side / scale * np.array([[-1], [1]])).ravel()
    layers = base_layers(scene, (west, south, east, north), scale)
    return LabelWindow(
        scene=scene,
        frame=frame,
        side=side,
        scale=scale,
        size=solved["size"],
        anchors=to_paper(scene.view.place(result.disks)),
        points=to_paper(scene.view.place(result.points)),
        layers=[
            replace(layer, shapes=shapely.transform(layer.shapes, to_paper)) for layer in layers
        ],
        texts=labels.label_texts(result),
        boxes=boxes,
    )


def _pivot(
    anchors: Floats, widths: Floats, height: float, joined: NDArray[np.bool_], frame: Bounds
) -> Floats:
    side = frame[2] - frame[0]
    diagonals = np.column_stack([widths, np.full(len(widths), height)])
    tree = KDTree(anchors)

    def worth(spot: Floats) -> float:
        near = np.array(tree.query_ball_point(spot, side), np.intp)
        total = 0.0
        for bearing in BEARINGS:
            corners = turned(bearing, anchors[near] - spot)
            begun = within(frame, corners, -4)
            whole = begun & within(frame, corners + diagonals[near])
            # A cut label is a blemish, and joined ones are what the figure is about.
            total += whole.sum() * (1 + np.sqrt(joined[near][whole].sum()))
            total -= 0.3 * (begun & ~whole).sum()
        # A label too long for any panel should at least begin in one.
        return total + 3 * within(frame, anchors[near] - spot, -side / 5).any()

    spots = labels.busy_spots(anchors, 0.42 * side, 12)
    if joined.any():
        spots = np.r_[spots, labels.busy_spots(anchors[joined], 0.42 * side, 12)]
    return max(spots, key=worth)
