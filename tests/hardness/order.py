"""An order of a formula's variables in which no two clauses of one sign cross.

Two clauses cross when a pair (a, b) from one interleaves with a pair (c, d) from the other, that
is, when an odd number of a < c, b < c, a < d and b < d hold. So "no crossing" is a linear system
modulo 2, with one unknown for each pair of variables. The search places variables left to right,
and turns back as soon as the system has no solution, which is nearly always at once.

An equation is an integer: one bit for each unknown, and bit 0 for the constant.
"""

from collections.abc import Iterable
from itertools import combinations

from tests.hardness.formula import Formula, variable_count

System = dict[int, int]
"""Independent equations, by their highest bit."""


def variable_order(formula: Formula) -> list[int] | None:
    """Return the variables from left to right, or None if every order has a crossing."""
    pairs = {pair for clause in formula for pair in combinations(sorted(set(clause)), 2)}
    uncrossed = (
        _before(a, c) ^ _before(b, c) ^ _before(a, d) ^ _before(b, d)
        for (a, b), (c, d) in combinations(sorted(pairs), 2)
        if a * c > 0 and len({a, b, c, d}) == 4
    )
    return _arrange(list(range(1, variable_count(formula) + 1)), _extended({}, uncrossed))


def _arrange(variables: list[int], system: System | None) -> list[int] | None:
    if system is None:
        return None
    if not variables:
        return []
    for first in variables:
        rest = [other for other in variables if other != first]
        order = _arrange(rest, _extended(system, (_before(first, other) ^ 1 for other in rest)))
        if order is not None:
            return [first, *order]
    return None


def _before(literal: int, other: int) -> int:
    """Return the expression that is 1 when `literal`'s variable lies left of `other`'s."""
    low, high = sorted((abs(literal), abs(other)))
    return 1 << (high * (high - 1) // 2 + low) | (abs(literal) == high)


def _extended(system: System, equations: Iterable[int]) -> System | None:
    """Add equations by Gaussian elimination; return None if they lead to 1 = 0."""
    system = dict(system)
    for equation in equations:
        while equation.bit_length() in system:
            equation ^= system[equation.bit_length()]
        if equation == 1:
            return None
        if equation:
            system[equation.bit_length()] = equation
    return system
