"""The input as the solvers see it: sorted disks, and how distance and growth are measured."""

import math
from typing import NamedTuple

import numpy as np

from mcmd_geo.errors import InputError
from mcmd_geo.merge.compiled import Floats, Ints, leaf
from mcmd_geo.merge.problem import Problem
from mcmd_geo.runtime.ordering import stable_order
from mcmd_geo.runtime.slices import SLICE

# A distance this close to a radius, in proportion, is on the rim. Rounding must not decide
# whether a grid point at sqrt(2) lies inside a disk of radius sqrt(1 + 1).
PLANE_RIM = 1e-12
SPHERE_RIM = 1e-9


class Metric(NamedTuple):
    """Growth and distance. A disk's mass is `(radius / scale) ** growth`, and masses add."""

    growth: float
    scale: float
    sphere: float  # Its radius, or 0 in the plane.
    rim: float


class Disks(NamedTuple):
    """Disks in the order that breaks ties.

    Centres have three coordinates, so that the squared chord orders neighbours on the sphere as
    in the plane. Names that end in 2 are such squared chords.
    """

    xyz: Floats
    mass: Floats
    metric: Metric

    def take(self, rows: Ints) -> "Disks":
        """Return some of the disks; ascending `rows` keep the order of ties."""
        return Disks(self.xyz[rows], self.mass[rows], self.metric)


def prepare(problem: Problem) -> tuple[Disks, Ints]:
    """Sort disks by (x, y, radius, rank), and return them with their rows in the problem."""
    xy, radii, rank = problem.xy, problem.radii, problem.rank
    growth, sphere = problem.growth, problem.sphere
    order = stable_order(xy[:, 0])
    xyz = np.zeros((len(xy), 3))
    for at in range(0, len(xy), SLICE):
        xyz[at : at + SLICE, :2] = xy.take(order[at : at + SLICE], axis=0)
    same = xyz[1:, 0] == xyz[:-1, 0]
    tied = np.flatnonzero(np.append(same, False) | np.append(False, same))
    rows = order[tied]
    order[tied] = rows[np.lexsort((rank[rows], radii[rows], xy[rows, 1], xy[rows, 0]))]
    xyz[tied, :2] = xy[order[tied]]
    if sphere:
        lon, lat = np.radians(xyz[:, :2]).T
        ring = sphere * np.cos(lat)
        xyz = np.column_stack([ring * np.cos(lon), ring * np.sin(lon), sphere * np.sin(lat)])

    low, high = float(radii.min()), float(radii.max())
    if growth * (math.log10(high) - math.log10(low)) > 560:
        raise InputError(
            f"Radii from {low:g} to {high:g} overflow at growth {growth:g}. Use a smaller growth."
        )
    # Where it is safe, the scale does not depend on the data, and so not on the tile either.
    scale = 1.0
    if growth * max(abs(math.log10(low)), abs(math.log10(high))) > 280:
        scale = math.sqrt(low) * math.sqrt(high)
    metric = Metric(float(growth), scale, float(sphere), SPHERE_RIM if sphere else PLANE_RIM)
    mass = (radii if low == high else radii[order]) / scale
    mass **= growth
    return Disks(xyz, mass, metric), order


def stack(disks: Disks) -> tuple[Disks, Ints, Ints]:
    """Join coincident disks; return the stacks, each one's first disk and each disk's stack.

    Under the proper rule a stack is never split: every chain meets its disks in one run and in
    the same order, so two takers would both need the first.
    """
    first, of_disk = runs_of(disks.xyz)
    xyz = disks.xyz.take(first, axis=0)
    return Disks(xyz, np.add.reduceat(disks.mass, first), disks.metric), first, of_disk


def runs_of(xyz: Floats) -> tuple[Ints, Ints]:
    """Return where each run of equal positions starts, and each position's run."""
    opens = np.arange(len(xyz)) == 0
    for axis in xyz.T:
        opens[1:] |= axis[1:] != axis[:-1]
    run = np.cumsum(opens)
    run -= 1
    return np.flatnonzero(opens), run


@leaf
def radius_of(metric: Metric, mass: float) -> float:
    """Return the radius of a disk of this mass."""
    if metric.growth == 1:
        return metric.scale * mass
    if metric.growth == 2:
        return metric.scale * math.sqrt(mass)
    return metric.scale * mass ** (1 / metric.growth)


@leaf
def chord2(metric: Metric, length: float) -> float:
    """Return the squared chord between two points that are `length` apart."""
    if metric.sphere == 0:
        return length * length
    if length > math.pi * metric.sphere:
        return math.inf
    return (2 * metric.sphere * math.sin(length / (2 * metric.sphere))) ** 2


@leaf
def inside2(metric: Metric, mass: float) -> float:
    """Return the squared chord below which a point is strictly inside a disk of this mass."""
    return chord2(metric, radius_of(metric, mass) * (1 - metric.rim))


@leaf
def touch2(metric: Metric, mass: float) -> float:
    """Return the squared chord below which a point is inside such a disk or on its rim."""
    return chord2(metric, radius_of(metric, mass) * (1 + metric.rim))


@leaf
def apart2(xyz: Floats, i: int, j: int) -> float:
    """Return the squared chord between two centres."""
    dx, dy, dz = xyz[i, 0] - xyz[j, 0], xyz[i, 1] - xyz[j, 1], xyz[i, 2] - xyz[j, 2]
    return dx * dx + dy * dy + dz * dz
