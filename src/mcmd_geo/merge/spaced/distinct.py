"""The distinct positions of a problem's points, in an order that no row order changes."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Floats, Ints
from mcmd_geo.merge.disks import prepare, runs_of
from mcmd_geo.merge.problem import Problem


class Places(NamedTuple):
    """Each place's position, weight and first point, and each point's place."""

    xyz: Floats
    weight: Floats
    first: Ints
    of_point: Ints


def places_of(problem: Problem, centres: Ints | None = None, group: Ints | None = None) -> Places:
    """Sort the points, and join those that coincide and are of one `group`.

    A point's weight is its radius squared. A place's first point is its heaviest, unless one of
    the `centres` is there.
    """
    disks, order = prepare(replace(problem, radii=np.broadcast_to(1.0, len(problem.radii))))
    xyz, equal = disks.xyz, np.ptp(problem.radii) == 0
    del disks
    weight = (problem.radii if equal else problem.radii[order]) ** 2
    first, place = runs_of(xyz)
    if group is not None and (group[order] != group[order[first]][place]).any():
        key = place * (group.max() + 1) + group[order]
        _, first, place = np.unique(key, return_index=True, return_inverse=True)
    if not equal and (weight > weight[first][place]).any():
        heaviest = weight[first]
        np.maximum.at(heaviest, place, weight)
        rows = np.flatnonzero(weight == heaviest[place])
        first = rows[np.unique(place[rows], return_index=True)[1]]
    of_point = np.empty(len(order), np.int64)
    of_point[order] = place
    if len(first) < len(order) or group is not None:
        weight, order = np.bincount(place, weight).astype(float, copy=False), order[first]
        del place
        xyz = xyz.take(first, axis=0)
    places = Places(xyz, weight.astype(float, copy=False), order, of_point)
    if centres is not None:
        places.first[of_point[centres]] = centres
    return places
