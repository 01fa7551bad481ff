"""Give each district a centre, and each point a centre of its own district."""

import numpy as np

from mcmd_geo.merge.compiled import Floats, Ints, leaf
from mcmd_geo.merge.spaced.grid import (
    Indices,
    Space,
    empty_grid,
    nearest_in_group,
    write_conflicts,
)

_MEDIAN_ROUNDS = 12


def pin_districts(space: Space, pins: Ints, order: Ints, district: Ints) -> tuple[Ints, Ints]:
    """Pin the first free place in `order` of each district that has no pin, smallest first.

    Returns all pins, and those that are crowded: their district had no free place.
    """
    sizes = np.bincount(district)
    turn = np.argsort(np.argsort(sizes, kind="stable"))
    order = order[~np.isin(district[order], district[pins])]
    order = order[np.argsort(turn[district[order]], kind="stable")]
    # Each of the given pins goes first, as if it were a district of one place.
    rows, opens = np.append(pins, order), np.flatnonzero(np.diff(district[order], prepend=-1))
    start = np.concatenate([np.arange(len(pins)), len(pins) + opens, [len(rows)]])
    chosen = np.full(len(start) - 1, -1)
    _first_free(*space, *empty_grid(space, len(chosen)), rows, start, chosen, np.empty(1, np.int32))
    chosen[: len(pins)] = pins
    crowded = rows[start[:-1][chosen < 0]]
    return np.sort(np.append(chosen[chosen >= 0], crowded)), np.sort(crowded)


def central_first(xyz: Floats, weight: Floats, district: Ints) -> Ints:
    """Order the places by their distance from their district's geometric median."""
    weight = np.where(np.bincount(district, weight)[district] > 0, weight, 1.0)
    pull, distance = weight, np.zeros(len(xyz))
    for _ in range(_MEDIAN_ROUNDS):
        total = np.bincount(district, pull)[district]
        offsets = [axis - np.bincount(district, pull * axis)[district] / total for axis in xyz.T]
        distance = np.linalg.norm(offsets, axis=0)
        usual = (np.bincount(district, distance) / np.bincount(district).clip(1))[district]
        pull = weight * (usual + 1e-150) / (distance + 1e-3 * usual + 1e-150)
    return np.argsort(distance, kind="stable")


def nearest_in_district(space: Space, centres: Ints, district: Ints) -> Ints:
    """Return each place's nearest centre of its own district, however far that is."""
    from scipy.spatial import KDTree

    owner = nearest_in_group(space, centres, np.arange(len(district)), district)[0]
    owner[centres] = centres
    if len(far := np.flatnonzero(owner < 0)):
        # A fourth coordinate puts every other district farther away than any point is.
        lifted = np.column_stack([space.xyz, district * 4 * np.ptp(space.xyz, axis=0).max()])
        owner[far] = centres[KDTree(lifted[centres]).query(lifted[far])[1]]
    return owner


@leaf
def _first_free(
    xyz: Floats,
    limit2: float,
    head: Indices,
    following: Indices,
    rows: Ints,
    start: Ints,
    chosen: Ints,
    found: Indices,
) -> None:
    for k in range(len(chosen)):
        for i in rows[start[k] : start[k + 1]]:
            # A constant 0 would have numba compile `write_conflicts` once more.
            end, bucket = write_conflicts(xyz, limit2, head, following, i, found, int(k < 0))
            if not end:
                chosen[k], following[i], head[bucket] = i, head[bucket], i
                break
