"""What comes out of the solver of the paper's rule. Importing this compiles nothing."""

from collections import Counter
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

OPEN_PARTS = ""


class Why(IntEnum):
    """Why a point was left to the relaxed rule."""

    NOT = 0
    ASKED = 1
    IMPOSSIBLE = 2
    LATE = 3


class Answer(NamedTuple):
    """An assignment that meets the relaxed rule at least. Islands' answers join point by point."""

    owner: NDArray[np.int64]
    bounds: NDArray[np.int64]  # Summed over whole islands, an upper bound under their rule.
    why: NDArray[np.int64]  # Not 0 throughout the islands that were left to the relaxed rule.
    improper: NDArray[np.bool_]  # The selected disks that meet only the relaxed rule.
    stuck: NDArray[np.bool_]  # The points for which the proper rule gave no answer.
    settled: Counter[str]  # The parts by the solver that settled them, or by `OPEN_PARTS`.

    @classmethod
    def blank(cls, n: int) -> "Answer":
        """Return an answer to be filled in."""
        (bounds, why), (improper, stuck) = np.zeros((2, n), np.int64), np.zeros((2, n), np.bool_)
        return cls(np.full(n, -1), bounds, why, improper, stuck, Counter())

    def put(self, rows: NDArray[np.int64], part: "Answer") -> None:
        """Fill in the answer for some of the points."""
        for mine, theirs in zip(self[:-1], part._replace(owner=rows[part.owner])[:-1], strict=True):
            mine[rows] = theirs
        self.settled.update(part.settled)
