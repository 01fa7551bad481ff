"""Monotone 3-SAT formulas: a brute-force answer, the paper's example and random planar ones."""

import random
from collections.abc import Sequence
from itertools import combinations, product

Clause = Sequence[int]
"""One to three literals of one sign: 2 is the second variable, and -2 its negation."""

Formula = Sequence[Clause]

PAPER_EXAMPLE: Formula = ((1, 2, 3), (1, 3, 4), (-1, -2, -4))


def variable_count(formula: Formula) -> int:
    """Return the highest variable named."""
    return max(abs(literal) for clause in formula for literal in clause)


def satisfies(formula: Formula, values: Sequence[bool]) -> bool:
    """Say whether every clause holds when variable k has `values[k - 1]`."""
    return all(any(values[abs(k) - 1] == (k > 0) for k in clause) for clause in formula)


def models(formula: Formula) -> list[tuple[bool, ...]]:
    """Return every satisfying truth assignment, by trying them all."""
    rows = product((False, True), repeat=variable_count(formula))
    return [values for values in rows if satisfies(formula, values)]


def random_formula(variables: int, clauses: int, seed: int) -> Formula:
    """Return a formula that has a rectilinear layout, with its variables shuffled to hide it.

    It has fewer than `clauses` clauses only if no more fit. Short clauses are needed for it ever
    to be unsatisfiable: with three variables in each, four-colour the variables so that those of
    a clause differ, and make two of the colours true.
    """
    rng = random.Random(seed)
    weights = {1: 0.15, 2: 1.0, 3: 3 / variables}
    pool = [
        (rng.expovariate(weight), sign, places)
        for size, weight in weights.items()
        for places in combinations(range(variables), size)
        for sign in (1, -1)
    ]
    kept: list[tuple[int, tuple[int, ...]]] = []
    for _, sign, places in sorted(pool):
        if len(kept) == clauses:
            break
        if not any(side == sign and _interleave(places, other) for side, other in kept):
            kept.append((sign, places))
    names = rng.sample(range(1, variables + 1), variables)
    return [tuple(sign * names[place] for place in places) for sign, places in kept]


def _interleave(first: Sequence[int], second: Sequence[int]) -> bool:
    pairs = product(combinations(first, 2), combinations(second, 2))
    return any(a < c < b < d or c < a < d < b for (a, b), (c, d) in pairs)
