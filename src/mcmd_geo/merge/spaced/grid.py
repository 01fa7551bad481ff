"""Find the points within a spacing of each other, through a hashed grid.

Cells are two spacings wide, so a point's neighbours lie in two cells along each axis. Points can
be added between queries, which a k-d tree does not allow.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.disks import PLANE_RIM, SPHERE_RIM
from mcmd_geo.runtime.ordering import stable_order
from mcmd_geo.runtime.slices import row_by_row

Indices = NDArray[np.int32]
_AHEAD = 64


class Space(NamedTuple):
    """Points with three coordinates; two conflict if their squared chord is below `limit2`."""

    xyz: Floats
    limit2: float

    def take(self, rows: Ints) -> "Space":
        """Return some of the points."""
        return Space(self.xyz.take(rows, axis=0), self.limit2)


def conflict_limit(spacing: float, sphere: float) -> float:
    """Return the squared chord below which two points are nearer than the spacing."""
    if not sphere:
        return (spacing * (1 - PLANE_RIM)) ** 2
    if spacing > math.pi * sphere:
        return (3 * sphere) ** 2
    return (2 * sphere * math.sin(spacing * (1 - SPHERE_RIM) / (2 * sphere))) ** 2


def sweep(space: Space, centres: Ints, candidates: Ints) -> Ints:
    """Return the centres, joined in turn by each candidate that conflicts with none so far."""
    rows, found = np.concatenate([centres, candidates]), np.empty(1, np.int32)
    head, following = empty_grid(space, len(rows))
    taken = np.zeros(len(rows), np.bool_)
    _sweep(*space, head, following, rows, len(centres), taken, found)
    return np.sort(rows[taken])


def nearest_centres(space: Space, centres: Ints, rows: Ints) -> Ints:
    """Return each row's nearest centre within the spacing, or -1; ties go to the first."""
    return nearest_in_group(space, centres, rows, np.zeros(len(space.xyz), np.int64))[0]


def nearest_in_group(space: Space, centres: Ints, rows: Ints, group: Ints) -> tuple[Ints, Flags]:
    """Do so among the centres of each row's own group, and mark all centres near any row."""
    seen = np.zeros(len(space.xyz), np.bool_)
    grid = filled_grid(space, centres)

    def nearest(some: Ints) -> Ints:
        owner, found = np.empty(len(some), np.int64), np.empty(len(centres) + 1, np.int32)
        _nearest(*space, *grid, some, group, owner, seen, found)
        return owner

    return row_by_row(nearest, rows), seen


def list_conflicts(space: Space, rows: Ints, room: int) -> tuple[Ints, Indices] | None:
    """List the points that conflict with each row, or return None if that needs more room."""
    start, found = np.zeros(len(rows) + 1, np.int64), np.empty(room + 1, np.int32)
    _list(*space, *filled_grid(space, np.arange(len(space.xyz))), rows, start, found)
    return None if start[-1] > room else (start, found[: start[-1]])


def cells_of(xyz: Floats, side: float, group: Ints | None = None) -> tuple[Ints, Ints]:
    """Return the points cell by cell of a plain grid, and where each cell starts.

    The points of one cell are all of one `group`.
    """
    key = np.zeros(len(xyz), np.int64) if group is None else group.astype(np.int64)
    index = np.empty(len(xyz))
    for axis in xyz.T:
        np.floor(np.divide(axis, side, out=index), out=index)
        if (low := index.min()) == (high := index.max()):
            continue
        index -= low
        if (key.max() + 1.0) * (high - low + 1) > 2**52:
            key[:], index[:] = (np.unique(each, return_inverse=True)[1] for each in (key, index))
        key *= int(index.max() + 1)
        np.add(key, index, out=key, dtype=np.int64, casting="unsafe")
    del index
    order = stable_order(key)
    key.sort()
    return order, np.flatnonzero(np.append(True, key[1:] != key[:-1]))


def empty_grid(space: Space, room: int) -> tuple[Indices, Indices]:
    """Return each bucket's first point, and each point's successor in its bucket."""
    return np.full(16 << (room // 8).bit_length(), -1, np.int32), np.empty(len(space.xyz), np.int32)


def filled_grid(space: Space, rows: Ints) -> tuple[Indices, Indices]:
    """Return a grid of these points, as `write_conflicts` reads it."""
    head, following = empty_grid(space, len(rows))
    taken, found = np.empty(len(rows), np.bool_), np.empty(1, np.int32)
    _sweep(*space, head, following, rows, len(rows), taken, found)
    return head, following


@leaf
def write_conflicts(
    xyz: Floats, limit2: float, head: Indices, following: Indices, i: int, out: Indices, at: int
) -> tuple[int, int]:
    """Write i's conflicts to `out` from `at` on; return where they end, and i's own bucket."""
    # u, v and w count half cells, which tells on which side the other cell lies.
    scale, x, y, z = 0.999 / math.sqrt(limit2), xyz[i, 0], xyz[i, 1], xyz[i, 2]
    u, v, w, own = math.floor(scale * x), math.floor(scale * y), math.floor(scale * z + 1), 0
    # The plane z = 0 halves its cells, so that its points have no neighbours above or below them.
    for corner in range(8 if z else 4):
        a = (u >> 1) + (corner & 1) * (2 * (u & 1) - 1)
        b = (v >> 1) + (corner >> 1 & 1) * (2 * (v & 1) - 1)
        c = (w >> 1) + (corner >> 2) * (2 * (w & 1) - 1)
        # The cells of one query differ in parity, so no two of them share a bucket.
        block = (a >> 1) * 73856093 + (b >> 1) + (c >> 1) * 19349663
        bucket = (8 * block + (a & 1) + 2 * (b & 1) + 4 * (c & 1)) & (len(head) - 1)
        own = own if corner else bucket
        if at == len(out):
            break
        j = head[bucket]
        while j >= 0 and at < len(out):
            dx, dy, dz = xyz[j, 0] - x, xyz[j, 1] - y, xyz[j, 2] - z
            out[at] = j
            at += (dx * dx + dy * dy + dz * dz < limit2) & (j != i)
            j = following[j]
    return at, own


@leaf
def _sweep(
    xyz: Floats,
    limit2: float,
    head: Indices,
    following: Indices,
    rows: Ints,
    sure: int,
    taken: Flags,
    found: Indices,
) -> None:
    """Add the first `sure` rows to the grid, and then each other that has no conflict in it."""
    for k in range(len(rows)):
        if k % _AHEAD == 0:
            # Reading many positions at once waits for the memory only once.
            for ahead in range(k, min(k + _AHEAD, len(rows))):
                taken[ahead] = xyz[rows[ahead], 0] < xyz[rows[ahead], 2]
        i, full = rows[k], int(k < sure)
        end, bucket = write_conflicts(xyz, limit2, head, following, i, found, full)
        taken[k] = end == full
        if taken[k]:
            following[i], head[bucket] = head[bucket], i


@leaf
def _nearest(
    xyz: Floats,
    limit2: float,
    head: Indices,
    following: Indices,
    rows: Ints,
    group: Ints,
    owner: Ints,
    seen: Flags,
    found: Indices,
) -> None:
    for k in range(len(rows)):
        i, best, least = rows[k], -1, limit2
        # A constant 0 would have numba compile `write_conflicts` once more.
        for at in range(write_conflicts(xyz, limit2, head, following, i, found, int(k < 0))[0]):
            j = found[at]
            seen[j] = True
            dx, dy, dz = xyz[j, 0] - xyz[i, 0], xyz[j, 1] - xyz[i, 1], xyz[j, 2] - xyz[i, 2]
            span2 = dx * dx + dy * dy + dz * dz
            if group[j] == group[i] and (span2 < least or (span2 == least and j < best)):
                best, least = j, span2
        owner[k] = best


@leaf
def _list(
    xyz: Floats,
    limit2: float,
    head: Indices,
    following: Indices,
    rows: Ints,
    start: Ints,
    found: Indices,
) -> None:
    for k in range(len(rows)):
        start[k + 1] = write_conflicts(xyz, limit2, head, following, rows[k], found, start[k])[0]
