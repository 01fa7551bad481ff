import numpy as np
import pytest

from mcmd_geo import NoProperAssignmentError, solve, verify
from tests.samples import NO_ASSIGNMENT, TWO_ASSIGNMENTS


@pytest.mark.parametrize("method", ["auto", "ilp", "textbook"])
def test_of_two_proper_assignments_the_one_with_four_disks_wins(method):
    xy, radii = map(np.array, TWO_ASSIGNMENTS)
    assert verify.check(xy, radii * 1.0, np.zeros(5, int), 1).count.tolist() == [5]
    assert solve(xy, radii, method=method).owner.tolist() == [0, 1, 1, 3, 4]


@pytest.mark.parametrize("method", ["auto", "ilp", "textbook", "collinear"])
def test_five_disks_with_no_proper_assignment(method):
    with pytest.raises(NoProperAssignmentError, match="points 1, 2, 3, 4, 5") as caught:
        solve(*NO_ASSIGNMENT, rule="proper", method=method)
    assert caught.value.proved


def test_auto_relaxes_only_the_disk_that_needs_it():
    xy, radii = NO_ASSIGNMENT
    result = solve([*xy, (100, 5), (101, 5)], [*radii, 2, 2])
    assert (result.summary.rule, result.summary.disks, result.summary.status) == (
        "mixed",
        3,
        "optimal",
    )
    assert sorted(result.disks["relaxed_because"]) == ["", "", "no proper assignment exists"]


@pytest.mark.parametrize("method", ["auto", "textbook"])
def test_a_point_on_the_rim_is_neither_covered_nor_absorbed(method):
    grid = [(x * 0.1, y * 0.1) for x in range(3) for y in range(3)]
    assert solve(grid, 0.1, method=method).summary.disks == 9
