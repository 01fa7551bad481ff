"""The five gadgets of the paper's section 3.1, under its names for their disks.

The paper's text fixes only the order in which each s-disk meets its m-disks; the coordinates are
this project's. Positions are complex numbers, so that a product turns a gadget, and lengths are
whole m-disk radii, so that an s-disk can be cut into m-disks. A gadget fills one square cell
(4-Copy two) and takes its signal from the west. Shared m-disks lie midway along cell edges.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

import numpy as np

from tests.hardness.instance import Instance

M_RADIUS = 0.01
CELL = 50
EAST, NORTH, WEST, SOUTH = 1 + 0j, 1j, -1 + 0j, -1j
_EDGE = CELL // 2


@dataclass(frozen=True)
class SDisk:
    """A disk that is always selected, and the names of the m-disks in it, nearest first."""

    centre: complex
    radius: int
    holds: tuple[str, ...]


@dataclass(frozen=True)
class Gadget:
    """S-disks, and m-disks by name: those that it may share, and its own."""

    kind: str
    s_disks: tuple[SDisk, ...]
    shared: dict[str, complex]
    internal: dict[str, complex]

    @property
    def m_disks(self) -> dict[str, complex]:
        """All its m-disks."""
        return self.shared | self.internal

    def at(self, cell: complex, heading: complex = EAST) -> "Gadget":
        """Turn the gadget so that its east points to `heading`, and move it to a cell."""

        def moved(point: complex) -> complex:
            return point * heading + cell * CELL

        return Gadget(
            self.kind,
            tuple(replace(disk, centre=moved(disk.centre)) for disk in self.s_disks),
            {name: moved(point) for name, point in self.shared.items()},
            {name: moved(point) for name, point in self.internal.items()},
        )

    def without(self, unused: Collection[str]) -> "Gadget":
        """Remove shared m-disks that lead nowhere, and would so be forced to merge in."""
        s_disks = tuple(
            replace(disk, holds=tuple(name for name in disk.holds if name not in unused))
            for disk in self.s_disks
        )
        shared = {name: point for name, point in self.shared.items() if name not in unused}
        return replace(self, s_disks=s_disks, shared=shared)


INPUT = Gadget("Input", (SDisk(11, 17, ("m1",)),), {"m1": _EDGE}, {})
"""m1 is merged in or out, freely."""

COPY_2 = Gadget(
    "2-Copy",
    (SDisk(-11, 17, ("m4", "m1", "m3")), SDisk(11, 17, ("m4", "m2", "m3"))),
    {"m1": -_EDGE, "m2": _EDGE},
    {"m3": 11j, "m4": 0},
)
"""Exactly one of m1 and m2 is merged in: whoever takes m3 takes m4, which blocks the other."""

COPY_4 = Gadget(
    "4-Copy",
    (SDisk(-44, 35, ("m4", "m1", "m3")), SDisk(1 - 2j, 30, ("m4", "m6", "m2", "m5", "m3"))),
    {"m1": -_EDGE - CELL, "m2": _EDGE, "m5": _EDGE * NORTH, "m6": _EDGE * SOUTH},
    {"m3": -17 + 21j, "m4": -20},
)
"""Either m1 alone is merged in, or all of m2, m5 and m6 are."""

NOT = Gadget(
    "Not",
    (SDisk(-1, 30, ("m3", "m1", "m2", "m4")), SDisk(38j, 22, ("m3", "m4"))),
    {"m1": -_EDGE, "m2": _EDGE},
    {"m3": 22j, "m4": 15 + 24j},
)
"""m1 and m2 are both merged in or both merged out."""


def disjunction(arms: Iterable[complex] = (WEST, SOUTH, EAST)) -> Gadget:
    """Return a gadget that merges in at least one shared m-disk, with one toward each arm.

    A short clause has fewer arms. Removing only the m-disk, as from a 4-Copy, would leave an
    s-disk that takes m4 for nothing, and the clause would always hold.
    """
    named = {f"m{k}": arm for k, arm in enumerate(arms, 1)}
    s_disks = tuple(SDisk(17 * arm, 18, (name, "m4")) for name, arm in named.items())
    shared = {name: _EDGE * arm for name, arm in named.items()}
    return Gadget("Disjunction", s_disks, shared, {"m4": 0})


def join(gadgets: Iterable[Gadget]) -> tuple[Instance, dict[complex, int]]:
    """Return the gadgets' disks, a shared one once, and the row of the disk at each position."""
    radii: dict[complex, int] = {}
    for gadget in gadgets:
        radii |= {disk.centre: disk.radius for disk in gadget.s_disks}
        radii |= dict.fromkeys(gadget.m_disks.values(), 1)
    xy = np.array([(point.real, point.imag) for point in radii], float)
    instance = Instance(xy * M_RADIUS, np.array(list(radii.values())) * M_RADIUS)
    return instance, {point: row for row, point in enumerate(radii)}
