"""How much weight lies around each point."""

import math
from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Floats, Ints, leaf
from mcmd_geo.merge.spaced.grid import Indices, Space, cells_of, filled_grid, write_conflicts
from mcmd_geo.runtime.ordering import stable_order
from mcmd_geo.runtime.slices import each_slice

# Summing over cells, so many to a spacing, keeps the work linear.
FINENESS = 12
# A point that is 16 times as heavy as another counts as twice as dense, so that a disk stands on
# a city and not on a village between two.
_OWN_WEIGHT = 0.25


class Density(NamedTuple):
    """For each point: its density, and about how many points lie within half a spacing."""

    value: Floats
    crowd: Floats


def density_of(
    space: Space, weight: Floats, group: Ints | None = None, fineness: float = FINENESS
) -> Density:
    """Add up w·(1 - (2d)²) over the points of the same group at d < 1/2, in spacings."""
    order, start = cells_of(space.xyz, math.sqrt(space.limit2) / fineness, group)
    start = np.append(start, len(order))
    cells = np.zeros((len(start) - 1, 3))
    sums = np.zeros((len(cells), 2))
    _sum_cells(space.xyz, weight, order, start, cells, sums)
    own = np.zeros(len(cells), np.int64) if group is None else group[order[start[:-1]]]
    near, found = Space(cells, space.limit2 / 4), Density(*np.empty((2, len(order))))
    grid = filled_grid(near, np.arange(len(cells)))

    def around(some: slice) -> None:
        room, span = np.empty(len(cells) + 1, np.int32), (some.start, some.stop)
        _sum_around(*near, *grid, sums, own, space.xyz, start, order, *found, room, *span)

    list(each_slice(around, len(cells)))
    return found


def densest_first(density: Floats, own_weight: Floats) -> Ints:
    """Return the points in the order in which they are offered as centres."""
    return stable_order(-density * own_weight**_OWN_WEIGHT)


@leaf
def _sum_cells(
    xyz: Floats, weight: Floats, order: Ints, start: Ints, cells: Floats, sums: Floats
) -> None:
    """Find each cell's centre of weight, and its weight and count."""
    for c in range(len(cells)):
        low, total = order[start[c]], 0.0
        for k in range(start[c], start[c + 1]):
            total += weight[order[k]]
        for axis in range(3):
            shift = 0.0
            for k in range(start[c], start[c + 1]):
                i = order[k]
                shift += weight[i] / total * (xyz[i, axis] - xyz[low, axis]) if total else 0.0
            cells[c, axis] = xyz[low, axis] + shift
        sums[c, 0], sums[c, 1] = total, start[c + 1] - start[c]


@leaf
def _sum_around(
    cells: Floats,
    reach2: float,
    head: Indices,
    following: Indices,
    sums: Floats,
    group: Ints,
    xyz: Floats,
    start: Ints,
    order: Ints,
    value: Floats,
    crowd: Floats,
    found: Indices,
    first: int,
    end: int,
) -> None:
    """Sum the cells around each cell. Their moments then give the sum at each of its points."""
    unit = 1 / math.sqrt(reach2)
    for c in range(first, end):
        total, count, x, y, z, spread = sums[c, 0], sums[c, 1], 0.0, 0.0, 0.0, 0.0
        # A constant 0 would have numba compile `write_conflicts` once more.
        for at in range(write_conflicts(cells, reach2, head, following, c, found, int(c < 0))[0]):
            j = found[at]
            if group[j] == group[c]:
                dx, dy = (cells[j, 0] - cells[c, 0]) * unit, (cells[j, 1] - cells[c, 1]) * unit
                dz, w = (cells[j, 2] - cells[c, 2]) * unit, sums[j, 0]
                total, count = total + w, count + sums[j, 1]
                x, y, z = x + w * dx, y + w * dy, z + w * dz
                spread += w * (dx * dx + dy * dy + dz * dz)
        for k in range(start[c], start[c + 1]):
            i = order[k]
            dx, dy = (xyz[i, 0] - cells[c, 0]) * unit, (xyz[i, 1] - cells[c, 1]) * unit
            dz = (xyz[i, 2] - cells[c, 2]) * unit
            lost = spread - 2 * (x * dx + y * dy + z * dz) + total * (dx * dx + dy * dy + dz * dz)
            value[i], crowd[i] = total - lost, count
