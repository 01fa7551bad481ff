"""Check a spaced map and its nested levels against their definitions.

Like `verify.py`, this shares no code with the solvers.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from mcmd_geo.errors import VerificationError
from mcmd_geo.model.verify import Floats, Ints, Space, check_owners, demand, kd_tree

Label = Callable[[int], str]
_NONE = np.empty(0, np.int64)


class CheckedSpacing(NamedTuple):
    """The selected points; all points, disk after disk and nearest first; and each one's move."""

    selected: Ints
    members: Ints
    distance: Floats


def check_spacing(
    xy: Floats,
    owner: Ints,
    spacing: float,
    *,
    sphere: float = 0.0,
    label: Label = str,
    nearest: bool = True,
    pins: Ints = _NONE,
    district: Ints | None = None,
    crowded: Ints = _NONE,
) -> CheckedSpacing:
    """Demand centres at least `spacing` apart and, if `nearest`, each point at its nearest one.

    The `pins` must be centres. With districts, a point's centre is the nearest of its own district,
    however far. A `crowded` centre may be near others, if its district has room for no other.
    """
    require, points = partial(demand, label), np.arange(len(xy))
    if not (np.isfinite(spacing) and spacing > 0):
        raise VerificationError(f"The spacing {spacing} is not a length above 0.")
    check_owners(xy, owner, label)
    require(owner[pins] == pins, "Point {} is pinned, but belongs to {}", pins, owner[pins])
    space, selected = Space(xy, sphere), points[owner == points]
    roomy = np.setdiff1d(selected, crowded)
    _check_apart(space, roomy, spacing, label)
    distance = space.distance(points, owner)
    members = _disk_by_disk(owner, selected, distance)
    positions = space.positions
    if district is not None:
        message = "Point {} belongs to {}, which is in another district"
        require(district[owner] == district, message, points, owner)
        positions = np.c_[positions, district * 3 * np.linalg.norm(np.ptp(positions, axis=0))]
    elif len(crowded):
        raise VerificationError("Only a map with districts can have crowded centres.")
    if not nearest:
        return CheckedSpacing(selected, members, distance)
    if district is None:
        message = "Point {} is a spacing or more from its centre {}"
        require(distance < spacing, message, points, owner)
    elif len(crowded):
        shut_in = points[np.isin(district, district[crowded])]
        gap = space.arc(kd_tree(space.positions[roomy]).query(space.positions[shut_in])[0])
        alone = np.bincount(district[selected])[district[shut_in]] == 1
        message = "The centre {} is called crowded, but its district has room at {}"
        require(alone & (gap < spacing), message, owner[shut_in], shut_in)
    # Nearer than half a spacing to one centre, a point is farther from every other.
    far = np.flatnonzero(distance > 0.49 * spacing)
    chord, found = kd_tree(positions[selected]).query(positions[far])
    require(
        distance[far] <= space.arc(chord) * (1 + 2 * space.margin),
        "Point {} belongs to {}, but the centre {} is nearer",
        *(far, owner[far], selected[found]),
    )
    return CheckedSpacing(selected, members, distance)


def _disk_by_disk(owner: Ints, selected: Ints, distance: Floats) -> Ints:
    """Order the points by their disk, then by their distance, a centre before its twins."""
    n, widest = len(owner), max(float(distance.max(initial=0)), 1e-200)
    # Whole numbers that hold the disk, the rough distance and the point sort quickest.
    steps, number = 2**62 // (n * len(selected) + 1) // 2, np.zeros(n, np.int64)
    number[selected] = np.arange(len(selected)) * 2 * steps
    key = number[owner]
    key += (distance / widest * steps).astype(np.int64)
    key *= n
    key += np.arange(n)
    key.sort()
    rough = key // n
    key -= rough * n
    level = np.concatenate([[False], rough[1:] == rough[:-1], [False]])
    tied = key[places := np.flatnonzero(level[:-1] | level[1:])]
    key[places] = tied[np.lexsort((owner[tied] != tied, distance[tied], owner[tied]))]
    return key


def check_overlap(
    xy: Floats, radii: Floats, centres_only: bool, *, sphere: float = 0.0, label: Label = str
) -> None:
    """Demand that no two disks overlap or, with `centres_only`, that none covers a centre."""
    if len(xy) < 2:
        return
    space, disks, slack = Space(xy, sphere), np.arange(len(xy)), 1 - 1e-8
    gap, other = space.nearest_other(disks, 2 * radii.max())
    demand(label, gap >= radii * slack, "Disk {} covers the centre of disk {}", disks, other)
    if centres_only or not len(wide := disks[2 * radii * slack > gap]):
        return
    # The larger of two disks that overlap has the other's centre within its own diameter.
    near = kd_tree(space.positions).query_ball_point(space.positions[wide], 2 * radii[wide])
    first, second = np.repeat(wide, [len(each) for each in near]), np.concatenate(near).astype(int)
    apart = space.distance(first, second) >= (radii[first] + radii[second]) * slack
    demand(label, apart | (first == second), "Disks {} and {} overlap", first, second)


def check_nesting(
    xy: Floats,
    owner: Ints,
    levels: Iterable[tuple[float, Ints]],
    *,
    sphere: float = 0.0,
    label: Label = str,
    crowded: Ints = _NONE,
) -> None:
    """Check levels, given finest first as a spacing and each point's centre, under a map's `owner`.

    Every point is in one disk of each level, so the counts add up. Each disk lies within one disk
    of the next coarser level, and centres are their level's spacing apart, but for the `crowded`.
    """
    space, points = Space(xy, sphere), np.arange(len(xy))
    finer, room = points, None
    for spacing, level in [*levels, (None, owner)]:
        check_owners(xy[:, :0], level, label)
        message = "Points {} and {} share a disk at one level, and are parted at a coarser one"
        demand(label, level.take(finer) == level, message, points, finer)
        finer, selected = level, np.flatnonzero(level == points)
        if spacing is None:
            break
        if len(crowded):
            selected = selected[~np.isin(selected, crowded)]
        if room is None or np.isnan(room[selected]).any():
            room = np.full(len(xy), np.nan)
            room[selected] = space.nearest_other(selected, np.inf)[0]
        # A centre that had this much room among more centres still has it.
        _check_apart(space, selected[room[selected] < spacing], spacing, label)


def _check_apart(space: Space, centres: Ints, spacing: float, label: Label) -> None:
    if len(centres) > 1:
        gap, other = space.nearest_other(centres, spacing)
        message = f"The centres {{}} and {{}} are nearer than the spacing {spacing:.12g}"
        demand(label, gap >= spacing * (1 - 2 * space.margin), message, centres, other)
