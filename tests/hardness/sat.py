"""The reduction from planar monotone 3-SAT to MCMD (the paper's section 3.1).

A wire carries "true" when each gadget on it leaves its last m-disk to the next gadget.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from tests.hardness.formula import Formula
from tests.hardness.gadgets import (
    COPY_2,
    COPY_4,
    EAST,
    INPUT,
    M_RADIUS,
    NORTH,
    NOT,
    SOUTH,
    WEST,
    Gadget,
    disjunction,
    join,
)
from tests.hardness.instance import Instance
from tests.hardness.layout import ClauseSegment, Layout, find_layout

COLUMN_CELLS = 3  # Room for a 2-Copy and a 4-Copy.


@dataclass(frozen=True)
class FormulaInstance(Instance):
    """Disks that have a proper assignment exactly when a formula is satisfiable.

    Attributes
    ----------
    gadgets
        The gadgets, in place.
    inputs
        For each variable from the first, the rows of its Input's s-disk and m-disk.
    """

    gadgets: tuple[Gadget, ...]
    inputs: tuple[tuple[int, int], ...]

    @property
    def selected(self) -> int:
        """The number of disks that every proper assignment selects: one for each s-disk."""
        return sum(len(gadget.s_disks) for gadget in self.gadgets)

    def read_values(self, owner: NDArray[np.int64]) -> tuple[bool, ...]:
        """Read a proper assignment: a variable is true if its Input's m-disk is merged out."""
        return tuple(bool(owner[s_disk] != owner[m_disk]) for s_disk, m_disk in self.inputs)


def formula_instance(formula: Formula) -> FormulaInstance:
    """Build the disks of a formula such as `[(1, 2, 3), (-1, -3)]`.

    Raises
    ------
    ValueError
        If the formula is not monotone 3-SAT, or (as `NoLayoutError`) has no rectilinear layout.
    """
    layout = find_layout(formula)
    inputs = [INPUT.at(COLUMN_CELLS * run.start) for _, run in sorted(layout.variables.items())]
    gadgets = [*inputs, *_variable_gadgets(layout)]
    for clause in layout.clauses:
        gadgets += _clause_gadgets(clause)
    disks, row = join(gadgets)
    rows = tuple((row[gadget.s_disks[0].centre], row[gadget.shared["m1"]]) for gadget in inputs)
    return FormulaInstance(disks.xy, disks.radii, tuple(gadgets), rows)


def equal_radius_instance(formula: Formula, spread: float = 0.0) -> FormulaInstance:
    """Build the corollary's form, in which each s-disk is a stack of disks of the m-disks' radius.

    Parameters
    ----------
    formula
        As for `formula_instance`.
    spread
        The length of the segment along which a stack's centres lie; at 0 they coincide.
    """
    if not 0 <= spread <= M_RADIUS / 10:
        raise ValueError(f"spread must lie between 0 and {M_RADIUS / 10}, not {spread}.")
    whole = formula_instance(formula)
    counts = np.rint(whole.radii / M_RADIUS).astype(int)
    # Each disk keeps its row, so that `inputs` holds; the rest of each stack comes after.
    stacks = [
        centre + np.outer(np.linspace(0, spread, count)[1:], (1, 0))
        for centre, count in zip(whole.xy, counts, strict=True)
    ]
    xy = np.concatenate([whole.xy, *stacks])
    return replace(whole, xy=xy, radii=np.full(len(xy), M_RADIUS))


def _variable_gadgets(layout: Layout) -> Iterator[Gadget]:
    legs = {(column, clause.level > 0) for clause in layout.clauses for column in clause.columns}
    for run in layout.variables.values():
        for column in run[1:]:
            used = {
                "m2": column != run[-1],
                "m5": (column, True) in legs,
                "m6": (column, False) in legs,
            }
            cell = COLUMN_CELLS * column
            yield COPY_2.at(cell - 2)
            yield COPY_4.without([name for name in used if not used[name]]).at(cell)


def _clause_gadgets(clause: ClauseSegment) -> Iterator[Gadget]:
    outward = NORTH if clause.level > 0 else SOUTH
    height = 2 + 2 * abs(clause.level)
    feet = [COLUMN_CELLS * column for column in clause.columns]
    middle = feet[len(feet) // 2]
    arms = []
    for foot in feet:
        start, top = foot + outward, foot + height * outward
        if outward == SOUTH:
            yield NOT.at(start, outward)
            start += outward
        if foot == middle:
            yield from _wire(start, top, outward)
            arms.append(-outward)
            continue
        inward = EAST if foot < middle else WEST
        yield from _wire(start, top - outward, outward)
        turns_left = inward == outward * 1j
        yield COPY_4.without(["m2", "m6" if turns_left else "m5"]).at(top, outward)
        yield from _wire(top + inward, middle + height * outward, inward)
        arms.append(-inward)
    yield disjunction(arms).at(middle + height * outward)


def _wire(start: complex, stop: complex, heading: complex) -> Iterator[Gadget]:
    """Fill the cells from `start` up to, but not including, `stop` with 2-Copy gadgets."""
    for step in range(round(abs(stop - start))):
        yield COPY_2.at(start + step * heading, heading)
