"""Check an assignment against the paper's definitions.

This module shares no code with the solvers, on purpose: it has its own distances, its own growth
and another k-d tree, so that one slip cannot hide in both.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree

from mcmd_geo.errors import VerificationError

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
# So many are measured at a time, which fit in the processor's cache.
_PAIRS = 30_000


@dataclass(frozen=True)
class Checked:
    """What an assignment amounts to, disk by disk in the order of `selected`."""

    selected: Ints
    radius: Floats
    proper: Flags
    members: Ints  # All points, disk after disk, each disk's own first and then by distance.
    count: Ints


class Space:
    """Distances in the plane, or great circles on a sphere."""

    def __init__(self, xy: Floats, sphere: float) -> None:
        self._sphere = sphere
        # Lengths that differ by less than this share are equal.
        self.margin = 1e-9 if sphere else 1e-12
        self.positions = xy
        if sphere:
            lon, lat = np.deg2rad(xy[:, 0]), np.deg2rad(xy[:, 1])
            level = sphere * np.cos(lat)
            self.positions = np.c_[level * np.cos(lon), level * np.sin(lon), sphere * np.sin(lat)]

    def arc(self, chord: Floats) -> Floats:
        """Return the distances that straight lines of these lengths span."""
        diameter = 2 * self._sphere
        return diameter * np.arcsin(np.minimum(chord / diameter, 1)) if diameter else chord

    def distance(self, a: Ints, b: Ints) -> Floats:
        """Return the distances between pairs of points."""
        chords = np.empty(len(a))
        for low in range(0, len(a), _PAIRS):
            first, second = (self.positions.take(i[low : low + _PAIRS], axis=0) for i in (a, b))
            chords[low : low + _PAIRS] = np.sqrt(sum((first - second).T ** 2))
        return self.arc(chords)

    def nearest_other(self, points: Ints, within: float) -> tuple[Floats, Ints]:
        """Find each of the points' nearest neighbour among them; if too far, it is at infinity."""
        positions = self.positions.take(points, axis=0)
        near = np.flatnonzero(_may_be_near(positions, 1.01 * within))
        tree = kd_tree(positions[near])
        chord, found = np.full((len(points), 2), np.inf), np.full((len(points), 2), len(points))
        # Asking in the tree's own order keeps its nodes in the processor's cache. No chord is
        # longer than its arc, so the limit loses no neighbour.
        asked = near[tree.indices]
        chord[asked], nearest = tree.query(
            tree.data.take(tree.indices, axis=0),
            k=2,
            distance_upper_bound=1.01 * within,
            workers=2 if len(near) > _PAIRS else 1,
        )
        found[asked] = np.append(near, len(points))[nearest]
        other = np.where(found[:, 1] == np.arange(len(points)), found[:, 0], found[:, 1])
        gap = np.where(np.isinf(chord[:, 1]), np.inf, self.arc(chord[:, 1]))
        return gap, np.append(points, -1)[other]

    def count_within(self, centres: Ints, lengths: Floats, points: Ints) -> Ints:
        """Count those of the points that are within a length of each centre."""
        diameter = 2 * self._sphere
        chords = diameter * np.sin(lengths / diameter) if diameter else lengths
        tree = kd_tree(self.positions[points])
        return tree.query_ball_point(self.positions[centres], chords, return_length=True)


def _may_be_near(positions: Floats, length: float) -> Flags:
    """Mark each point that has another within a length, and perhaps a few more.

    Two such points share a strip in one of two staggered sets of strips, and are near along it.
    """
    x, y = (positions[:, axis] - positions[:, axis].min(initial=np.inf) for axis in (0, 1))
    extent = max(x.max(initial=0), y.max(initial=0))
    # Outside these limits there is nothing to save, or rounding could hide a pair.
    if not 1e-6 * extent < length < 0.01 * extent:
        return np.ones(len(positions), np.bool_)
    marked = np.zeros(len(positions), np.bool_)
    for shift in (0, 0.5):
        along = np.floor(x / (2.1 * length) + shift) * 2 * extent + y
        order = np.argsort(along)
        close = np.flatnonzero(np.diff(along[order]) <= 1.05 * length)
        marked[order[close]] = marked[order[close + 1]] = True
    return marked


def kd_tree(positions: Floats) -> cKDTree:
    """Index positions, in the way that is quickest to build."""
    return cKDTree(positions, balanced_tree=False, compact_nodes=False)


def demand(label: Callable[[int], str], holds: Flags | np.bool_, message: str, *rows: Ints) -> None:
    """Raise `VerificationError` for the first case that fails, and name its rows."""
    if not holds.all():
        first, others = int(np.argmin(holds)), int((~holds).sum()) - 1
        text = message.format(*(label(int(row[first])) for row in rows))
        raise VerificationError(text + (f" ({others:,} more like it)." if others else "."))


def claim(holds: object, stated: str) -> None:
    """Raise `VerificationError` unless what a summary states holds."""
    if not holds:
        raise VerificationError(f"summary.json wrongly states {stated}.")


def check_owners(xy: Floats, owner: Ints, label: Callable[[int], str]) -> None:
    """Demand that each point has a position, and belongs to a selected point."""
    points, require = np.arange(len(xy)), partial(demand, label)
    if not np.isfinite(xy).all():
        require(np.isfinite(xy).all(axis=1), "Point {} has no position", points)
    require((owner >= 0) & (owner < len(points)), "Point {} belongs to no disk", points)
    require(
        owner.take(owner) == owner,
        "Point {} is merged into {}, which is not selected",
        points,
        owner,
    )


def check(
    xy: Floats,
    radii: Floats,
    owner: Ints,
    growth: float,
    *,
    sphere: float = 0.0,
    relaxed: Flags | bool = False,
    label: Callable[[int], str] = str,
) -> Checked:
    """Raise `VerificationError` unless the assignment is valid.

    Parameters
    ----------
    xy, radii
        Centres and radii; longitudes and latitudes if `sphere` gives a sphere's radius.
    owner
        For each point, the row of its selected disk.
    growth
        The exponent p.
    relaxed
        Which points' disks need to meet only the relaxed rule.
    label
        Names a row in messages.
    """
    require = partial(demand, label)
    points = np.arange(len(radii))
    if not (np.isfinite(growth) and growth >= 1):
        raise VerificationError(f"The growth {growth} is not a number of at least 1.")
    require(np.isfinite(radii) & (radii > 0), "Point {} has no positive radius", points)
    check_owners(xy, owner, label)

    space, selected = Space(xy, sphere), points[owner == points]
    merged = points[owner != points]
    distance = np.zeros(len(points))
    distance[merged] = space.distance(merged, owner[merged])
    members = np.concatenate([selected, merged[np.argsort(distance[merged], kind="stable")]])
    members = members[np.argsort(owner[members], kind="stable")]
    centre, distance = owner[members], distance[members]
    count = np.bincount(owner)[selected]
    last = np.cumsum(count) - 1
    grown = _grown_radii(radii[members], centre, growth)
    before = np.where(members == centre, np.inf, np.roll(grown, 1))
    may_relax = np.broadcast_to(relaxed, len(points))

    reached = distance <= before * (1 + space.margin)
    require(
        reached, "Point {} is out of reach of disk {}, as grown by nearer members", members, centre
    )
    inside = distance < before * (1 - space.margin)
    require(
        inside | may_relax[centre], "Point {} is on the rim of disk {}, not inside", members, centre
    )

    # Any order among equidistant neighbours is fine, so only strictly nearer points count.
    nearer = distance[last] * (1 - space.margin)
    own = np.add.reduceat((distance <= np.repeat(nearer, count)) * 1, last - count + 1)
    skips = np.zeros(len(selected), np.bool_)
    if (wide := nearer > 0).any():
        # Another centre that near lies inside the disk, which the last test refuses.
        skips[wide] = 1 + space.count_within(selected[wide], nearer[wide], merged) > own[wide]
    message = "Disk {} holds point {} but not all the points that are nearer"
    require(~skips | may_relax[selected], message, selected, members[last])

    if len(selected) > 1:
        gap, other = space.nearest_other(selected, grown.max())
        apart = gap >= grown[last] * (1 - space.margin)
        require(apart, "Disk {} covers the centre of disk {}", selected, other)
    proper = ~skips & np.logical_and.reduceat(inside, last - count + 1)
    return Checked(selected, grown[last], proper, members, count)


def _grown_radii(radii: Floats, group: Ints, growth: float) -> Floats:
    """Return the running p-norm within each run of `group`, by doubling strides."""
    grown, stride = radii.copy(), 1
    rows = np.flatnonzero(group[1:] == group[:-1]) + 1
    while len(rows):
        a, b = grown[rows], grown[rows - stride]
        if growth in (1, 2):
            grown[rows] = a + b if growth == 1 else np.hypot(a, b)
        else:
            large, small = np.maximum(a, b), np.minimum(a, b)
            grown[rows] = large * (1 + (small / large) ** growth) ** (1 / growth)
        stride *= 2
        rows = rows[(rows >= stride) & (group[rows] == group[np.maximum(rows - stride, 0)])]
    return grown
