import random
from itertools import combinations, permutations

import pytest
from shapely import MultiLineString

from tests.hardness.formula import PAPER_EXAMPLE, random_formula, variable_count
from tests.hardness.layout import NoLayoutError, find_layout


def assert_draws(formula):
    layout = find_layout(formula)
    assert sorted(layout.variables) == list(range(1, variable_count(formula) + 1))
    columns = [column for run in layout.variables.values() for column in run]
    assert columns == list(range(len(columns)))
    assert {frozenset(c.literals) for c in layout.clauses} == set(map(frozenset, formula))
    combs = []
    for clause in layout.clauses:
        for literal, column in zip(clause.literals, clause.columns, strict=True):
            assert column in layout.variables[abs(literal)][1:]
            assert literal * clause.level > 0
        foot = 0.1 if clause.level > 0 else -0.1  # Legs from both sides may share a column.
        lines = [[(x, foot), (x, clause.level)] for x in clause.columns]
        if len(clause.columns) > 1:
            lines.append([(x, clause.level) for x in clause.columns])
        combs.append(MultiLineString(lines))
    assert not any(first.intersects(second) for first, second in combinations(combs, 2))


def some_order_fits(formula):
    """Try every order: of two clauses on one side, one must lie in a gap of the other."""

    def in_a_gap(inner, outer):
        return any(
            all(low <= x <= high for x in inner)
            for low, high in zip([-1, *outer], [*outer, float("inf")], strict=True)
        )

    for place in permutations(range(variable_count(formula))):
        drawn = {(c[0] > 0, tuple(sorted(place[abs(k) - 1] for k in c))) for c in formula}
        rivals = [(a, b) for (up, a), (also_up, b) in combinations(drawn, 2) if up == also_up]
        if all(in_a_gap(a, b) or in_a_gap(b, a) for a, b in rivals):
            return True
    return False


def test_the_papers_example_keeps_its_order_and_nesting():
    layout = find_layout(PAPER_EXAMPLE)
    assert list(layout.variables) == [1, 2, 3, 4]
    levels = {clause.literals: clause.level for clause in layout.clauses}
    assert levels == {(1, 2, 3): 1, (1, 3, 4): 2, (-1, -2, -4): -1}


@pytest.mark.parametrize("variables", [3, 6, 12, 25])
def test_a_hidden_layout_is_found(variables):
    for seed in range(8):
        assert_draws(random_formula(variables, 2 * variables, seed))


def test_a_layout_is_found_exactly_when_some_order_fits():
    rng, outcomes = random.Random(0), set()
    for _ in range(60):
        signs = rng.choices((1, -1), k=rng.randint(4, 9))
        formula = [[s * k for k in rng.sample(range(1, 7), rng.randint(1, 3))] for s in signs]
        outcomes.add(fits := some_order_fits(formula))
        if fits:
            assert_draws(formula)
        else:
            with pytest.raises(NoLayoutError):
                find_layout(formula)
    assert outcomes == {True, False}


def test_a_planar_formula_may_have_no_layout():
    # The paper says that all have one. Here three clauses on one side share two variables.
    with pytest.raises(NoLayoutError, match="two clauses of one sign cross"):
        find_layout([(1, 2, 3), (1, 2, 4), (1, 2, 5)])


def test_repeats_count_once():
    assert find_layout([(1, 2, 3), (3, 2, 1), (-1, -1, -2)]) == find_layout([(1, 2, 3), (-1, -2)])


@pytest.mark.parametrize("clause", [(), (0,), (0, 1), (1, -2), (1, 2, 3, 4)])
def test_a_clause_that_is_not_monotone_3_sat_is_named(clause):
    with pytest.raises(ValueError, match="one to three literals") as caught:
        find_layout([(1, 2), clause])
    assert str(clause) in str(caught.value)
