"""Monotone rectilinear layouts: variables on the x-axis, positive clauses above, negative below.

A variable is a run of columns. A clause is a horizontal segment, with a vertical leg down or up
to one column of each of its variables.
"""

from dataclasses import dataclass

from tests.hardness.formula import Formula
from tests.hardness.order import variable_order


class NoLayoutError(ValueError):
    """The formula cannot be drawn without a crossing."""


@dataclass(frozen=True)
class ClauseSegment:
    """A clause's literals and legs, left to right, and its level: negative below the axis."""

    literals: tuple[int, ...]
    columns: tuple[int, ...]
    level: int


@dataclass(frozen=True)
class Layout:
    """Each variable's columns, left to right, and the clauses. No leg uses a first column."""

    variables: dict[int, range]
    clauses: list[ClauseSegment]


def find_layout(formula: Formula) -> Layout:
    """Lay a formula out without crossings. Repeated literals and clauses count once.

    Raises
    ------
    ValueError
        If the formula is not monotone 3-SAT.
    NoLayoutError
        If no order of the variables avoids a crossing.
    """
    distinct = _distinct_clauses(formula)
    order = variable_order(distinct)
    if order is None:
        raise NoLayoutError(
            "The formula has no monotone rectilinear layout: in every order of its variables, "
            "two clauses of one sign cross."
        )
    place = {side * variable: k for k, variable in enumerate(order) for side in (1, -1)}
    clauses = [tuple(sorted(clause, key=place.__getitem__)) for clause in distinct]
    # Inner clauses first. A pair lies outside the triple with the same ends.
    clauses.sort(key=lambda clause: (place[clause[-1]] - place[clause[0]], -len(clause)))

    variables: dict[int, range] = {}
    column: dict[tuple[tuple[int, ...], int], int] = {}
    start = 0
    for variable in order:
        stop = start + 1
        for literal in (variable, -variable):
            for at, clause in enumerate(_leg_order(literal, clauses), start + 1):
                column[clause, literal] = at
                stop = max(stop, at + 1)
        variables[variable], start = range(start, stop), stop

    segments: list[ClauseSegment] = []
    for clause in clauses:
        side = 1 if clause[0] > 0 else -1
        legs = tuple(column[clause, literal] for literal in clause)
        inside = [side * s.level for s in segments if legs[0] < s.columns[0] < legs[-1]]
        segments.append(ClauseSegment(clause, legs, side * (1 + max([0, *inside]))))
    return Layout(variables, segments)


def _distinct_clauses(formula: Formula) -> list[tuple[int, ...]]:
    if not formula:
        raise ValueError("The formula has no clause.")
    clauses = [tuple(sorted(set(clause))) for clause in formula]
    for given, clause in zip(formula, clauses, strict=True):
        if not 1 <= len(clause) <= 3 or clause[0] * clause[-1] <= 0:
            raise ValueError(
                f"The clause {tuple(given)} must have one to three literals, "
                "all positive or all negative."
            )
    return list(dict.fromkeys(clauses))


def _leg_order(literal: int, inner_first: list[tuple[int, ...]]) -> list[tuple[int, ...]]:
    """Order the legs on one side of a variable as brackets: close, pass through, then open."""
    mine = [clause for clause in inner_first if literal in clause]
    closing = [clause for clause in mine if literal == clause[-1]]
    passing = [clause for clause in mine if literal in clause[1:-1]]
    opening = [clause for clause in mine if literal == clause[0] != clause[-1]]
    # A lone literal goes after the clauses that close here, so that none has to span it.
    return sorted(closing, key=lambda clause: len(clause) == 1) + passing + opening[::-1]
