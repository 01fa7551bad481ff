"""Find the points near some places, among millions, without a tree of them all."""

from itertools import chain

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from mcmd_geo.model.outlines import Floats
from mcmd_geo.runtime.ordering import stable_order
from mcmd_geo.runtime.slices import row_by_row

Rows = NDArray[np.intp]

_SIDE = 2000.0  # Metres, so that the Earth is under 2**13 cubes wide.


class Cubes:
    """Points on Earth, sorted into cubes. One point of each cube stands for it in a tree."""

    def __init__(self, xyz: Floats) -> None:
        cube = row_by_row(lambda part: np.floor(part / _SIDE) @ (2.0**26, 2.0**13, 1), xyz)
        cube = cube.astype(np.int64)
        self._xyz, self._order = xyz, stable_order(cube)
        cube.sort()
        self._start = np.flatnonzero(np.concatenate([[True], cube[1:] != cube[:-1], [True]]))
        firsts = xyz[self._order[self._start[:-1]]]
        self._tree = KDTree(firsts, balanced_tree=False, compact_nodes=False)

    def within(self, places: Floats, reach: Floats) -> tuple[Rows, Rows]:
        """Pair the rows of `places` with the points within their reach."""
        own, cubes = pairs_within(self._tree, places, reach + 1.74 * _SIDE)
        counts = self._start[cubes + 1] - self._start[cubes]
        ranks = np.repeat(self._start[cubes + 1] - np.cumsum(counts), counts)
        own, points = np.repeat(own, counts), self._order[ranks + np.arange(len(ranks))]

        def holds(own: Rows, points: Rows) -> NDArray[np.bool_]:
            ways = places.take(own, axis=0) - self._xyz.take(points, axis=0)
            return sum(ways.T**2) <= reach[own] ** 2

        near = row_by_row(holds, own, points)
        return own[near], points[near]


def pairs_within(tree: KDTree, places: Floats, reach: Floats) -> tuple[Rows, Rows]:
    """Pair the rows of `places` with the tree's points within their reach."""
    found = tree.query_ball_point(places, reach, return_sorted=False) if len(places) else []
    own = np.repeat(np.arange(len(places)), np.fromiter(map(len, found), np.intp))
    return own, np.fromiter(chain.from_iterable(found), np.intp, len(own))
