"""Keep in place what a user has already drawn in the Axes that a map goes into."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import Collection
from matplotlib.path import Path
from matplotlib.transforms import Bbox, Transform
from numpy.typing import ArrayLike

from mcmd_geo.model.outlines import Floats
from mcmd_geo.symbols.ground.view import View
from mcmd_geo.symbols.scene import Scene


class _Projection(Transform):
    """From longitude and latitude to a view."""

    input_dims = output_dims = 2

    def __init__(self, view: View) -> None:
        super().__init__()
        self._view = view

    def transform_non_affine(self, values: ArrayLike) -> Floats:
        return self._view.project(*np.asarray(values, float).T)

    def transform_path_non_affine(self, path: Path) -> Path:
        return Path(self.transform_non_affine(path.vertices), path.codes)


def keep_own_layers(ax: Axes, scene: Scene) -> list[str]:
    """Project what was drawn in degrees as the map will be, and return any warning."""
    held, crs = ax.dataLim, scene.result.summary.crs
    if not ax.has_data() or not np.isfinite(held.extents).all() or scene.view.transformer is None:
        return []
    target = "its own projection" if scene.view.name else crs
    if np.abs(held.intervalx).max() > 360.001 or np.abs(held.intervaly).max() > 90.001:
        if held.overlaps(Bbox.from_extents(*scene.frame)):
            return []
        return [
            f"The map is drawn in {target}, and what the Axes holds lies outside it. Draw that in "
            "longitude and latitude, or give its CRS to merge_points as crs."
        ]
    projected = _Projection(scene.view) + ax.transData
    for artist in (*ax.collections, *ax.patches, *ax.lines, *ax.texts, *ax.images):
        if isinstance(artist, Collection) and artist.get_offset_transform() is ax.transData:
            artist.set_offset_transform(projected)
        # A patch's `get_transform` starts from its own shape, and not from the data.
        elif getattr(artist, "get_data_transform", artist.get_transform)() is ax.transData:
            artist.set_transform(projected)
    ax.set(xlabel="", ylabel="")
    return [
        f"The Axes held longitude and latitude, which are now projected to {target}, as the map "
        "is. Draw any further layer before the map" + f", or in {crs}" * (not scene.view.name) + "."
    ]
