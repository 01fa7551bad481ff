"""The groups that a spaced map's disks keep within: districts, and patches of points in none."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.districts import NOWHERE
from mcmd_geo.model.result import districts_of, in_space

_CELL = 1.5  # In spacings. Points in cells that touch are of one patch.


def enclosures(points: pd.DataFrame, crs: str, spacing: float) -> NDArray[np.int64] | None:
    """Return a number for each point's district, if there are any.

    Points in no district get one for each patch of them. As one district they could share a disk
    across the whole map, since the districts' own centres leave them little room.
    """
    district = districts_of(points)
    if district is None or not (strays := (points["district"] == NOWHERE).to_numpy()).any():
        return district
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    corners = np.floor(in_space(points[strays], crs) / (_CELL * spacing))
    cells, cell = np.unique(corners, axis=0, return_inverse=True)
    pairs = KDTree(cells).query_pairs(1, np.inf, output_type="ndarray")
    touching = coo_array((np.ones(len(pairs)), tuple(pairs.T)), (len(cells),) * 2)
    patch = connected_components(touching, directed=False)[1][cell.ravel()]
    # The empty name sorts first, so the first patch keeps its number.
    district[strays] = np.where(patch > 0, district.max() + patch, 0)
    return district
