"""The flat sheet that a page draws on.

A page needs no tiles, so it is not tied to Web Mercator. A projected or plane result is shown in
the coordinates that it was solved in, as in the picture. One on the sphere takes a conformal
projection around the picture's centre, since the picture's own would skew a close view.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import EARTH_RADIUS
from mcmd_geo.symbols.ground.land import Bounds
from mcmd_geo.symbols.ground.view import View, mercator, stereographic
from mcmd_geo.symbols.scene import Scene

LAP = 2 * np.pi * EARTH_RADIUS
LAST_LATITUDE = 89.9  # Mercator never reaches a pole.
_FARTHEST = np.radians(150)  # Nor does the stereographic projection reach its antipode.
_ROUNDNESS = 0.005  # The share of its radius by which a disk may differ from the circle drawn.


@dataclass(frozen=True)
class PageProjection:
    """A view, and the kind of its projection; `flat` is the CRS that was solved in."""

    kind: Literal["flat", "stereographic", "mercator"]
    view: View

    def place(self, points: pd.DataFrame) -> Floats:
        """Return the positions of a result's points."""
        if self.kind == "mercator":
            points = points.assign(lat=points["lat"].clip(-LAST_LATITUDE, LAST_LATITUDE))
        return self.view.place(points)

    def cut(self, corners: Floats) -> Bounds:
        """Return the part of a box, given by two corners, that lies on the sheet."""
        if self.kind == "mercator":
            edge = np.array([LAP / 2, _northing(np.array(np.pi / 2))])
            corners = corners.clip(-edge, edge)
        west, south, east, north = corners.ravel().tolist()
        return west, south, east, north

    def circles(self, centres: Floats, radii: Floats) -> tuple[Floats, Floats, NDArray[np.bool_]]:
        """Return the middle and radius of the circle for each disk, and whether it is too rough."""
        angle = radii / EARTH_RADIUS
        if self.kind == "mercator":
            lat = _latitude(centres[:, 1])
            south, north = _northing(lat - angle), _northing(lat + angle)
            tall = (north - south) / 2
            wide = EARTH_RADIUS * np.arcsin(np.minimum(1, np.sin(angle) / np.cos(lat)))
            rough = (np.abs(wide - tall) > _ROUNDNESS * tall) | (angle > np.pi / 2 - np.abs(lat))
            middles = np.column_stack([centres[:, 0], (north + south) / 2])
            return middles, np.where(rough, np.maximum(tall, wide), tall), rough
        smooth = np.zeros(len(radii), bool)
        if self.kind == "flat":
            return centres, radii, smooth
        # The stereographic image of a circle is a circle, though not around the centre's image.
        away = 2 * np.arctan(np.hypot(*centres.T) / (2 * EARTH_RADIUS))
        angle = np.minimum(angle, _FARTHEST - away)
        near, far = (2 * EARTH_RADIUS * np.tan((away + side * angle) / 2) for side in (-1, 1))
        heading = np.arctan2(centres[:, 1], centres[:, 0])
        middles = np.column_stack([np.cos(heading), np.sin(heading)]) * ((far + near) / 2)[:, None]
        return middles, (far - near) / 2, smooth


def choose_projection(scene: Scene) -> PageProjection:
    """Choose the sheet that answers to a picture's view."""
    if not scene.view.name:
        return PageProjection("flat", scene.view)
    if scene.view.world:
        return PageProjection("mercator", mercator(scene.view.meridian))
    lon, lat = scene.view.unproject(0, 0)
    projection = PageProjection("stereographic", stereographic(lon, lat))
    # The picture may leave out a far outlier, but the page holds every point.
    near = np.hypot(*projection.place(scene.result.points).T).max() < 5 * EARTH_RADIUS
    return projection if near else PageProjection("mercator", mercator(lon))


def _latitude(northing: Floats) -> Floats:
    return np.arctan(np.sinh(northing / EARTH_RADIUS))


def _northing(lat: Floats) -> Floats:
    last = np.radians(LAST_LATITUDE)
    return EARTH_RADIUS * np.arcsinh(np.tan(np.clip(lat, -last, last)))
