import random
from itertools import product

import numpy as np
import pytest

from tests.hardness.answers import solve
from tests.hardness.enumeration import distances
from tests.hardness.partition import FRAME, partition_instance, read_halves, splits_evenly


def random_numbers(seed):
    rng = random.Random(seed)
    numbers = [rng.randint(1, 30) for _ in range(rng.randint(3, 8))]
    numbers[0] += sum(numbers) % 2  # An odd total would settle the question at once.
    return numbers


RANDOM = [random_numbers(seed) for seed in range(12)]


def frame_can_survive(instance):
    """Share the numbers between d1 and d2 in every way, and test for centre-disjointness."""
    apart = distances(instance)[:FRAME, :FRAME] + np.diag([np.inf] * FRAME)
    numbers = instance.radii[FRAME:]
    for sides in product((0, 1), repeat=len(numbers)):
        grown = instance.radii[:FRAME] + np.bincount(sides, numbers, FRAME)
        if (apart >= grown).all():
            return True
    return False


def assert_decides(numbers, method):
    result = solve(partition_instance(numbers), "relaxed", method)
    even = splits_evenly(numbers)
    assert (result.summary.disks, result.summary.status) == (4 if even else 1, "optimal")
    if even:
        left, right = read_halves(numbers, result.owner)
        assert 2 * sum(left) == 2 * sum(right) == sum(numbers)


def test_by_the_definitions_four_disks_survive_just_an_even_split():
    lists = [*RANDOM, *product(range(1, 6), repeat=3)]
    survives = [frame_can_survive(partition_instance(numbers)) for numbers in lists]
    assert survives == [splits_evenly(numbers) for numbers in lists]
    assert set(survives[: len(RANDOM)]) == {True, False}


@pytest.mark.parametrize("method", ["auto", "ilp"])
@pytest.mark.parametrize("numbers", [[1], [7, 7], [1, 2], [2, 2, 2], *RANDOM], ids=str)
def test_solver_decides_partition(numbers, method):
    assert_decides(numbers, method)


@pytest.mark.parametrize(("slack", "disks"), [(0.49, 1), (0.5, 4), (0.99, 4)])
def test_the_papers_range_for_e_lets_an_odd_total_through(slack, disks):
    instance = partition_instance([1, 2], slack)
    assert frame_can_survive(instance) == (disks == 4)
    assert solve(instance, "relaxed").summary.disks == disks


@pytest.mark.parametrize("numbers", [[], [0, 1], [-2, 2], [1.5, 1.5]], ids=str)
def test_only_positive_integers_are_taken(numbers):
    with pytest.raises(ValueError, match="positive integers"):
        partition_instance(numbers)
