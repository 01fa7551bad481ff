"""The reduction from Partition to RMCMD (the paper's section 3.2)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from tests.hardness.instance import Instance

FRAME = 4  # The paper's d1 to d4 come first, then one disk for each number.


def partition_instance(numbers: Sequence[int], slack: float = 0.25) -> Instance:
    """Build disks of which the relaxed rule keeps four if `numbers` split evenly, else one.

    Parameters
    ----------
    numbers
        Positive integers; they may repeat.
    slack
        The paper's e: how far d1 and d2 may outgrow an even split. The paper allows any e below
        1, but the halves of an odd total can miss by just 1/2, so the promise above holds only
        for e below 1/2. Larger values are accepted so that a test can show this.
    """
    if not numbers or any(number < 1 or number != int(number) for number in numbers):
        raise ValueError(f"Partition takes one or more positive integers, not {list(numbers)}.")
    if not 0 < slack < 1:
        raise ValueError(f"slack must lie between 0 and 1, not {slack}.")
    total = sum(numbers)
    width, height = 3 * total, 2.5 * total + slack
    xy = [(0, 0), (width, 0), (0, height), (width, height), *[(width / 2, 0)] * len(numbers)]
    radii = [2 * total, 2 * total, total, total, *numbers]
    return Instance(np.array(xy, float), np.array(radii, float))


def read_halves(numbers: Sequence[int], owner: NDArray[np.int64]) -> tuple[list[int], list[int]]:
    """Return the numbers that an assignment merges into d1, and those it merges into d2."""
    pairs = list(zip(numbers, owner[FRAME:], strict=True))
    return [n for n, disk in pairs if disk == 0], [n for n, disk in pairs if disk == 1]


def splits_evenly(numbers: Sequence[int]) -> bool:
    """Answer Partition itself, from the set of all subset sums."""
    sums = {0}
    for number in numbers:
        sums |= {reached + number for reached in sums}
    half, odd = divmod(sum(numbers), 2)
    return not odd and half in sums
