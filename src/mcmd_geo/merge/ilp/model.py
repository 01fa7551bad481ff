"""A binary programme as arrays, cheap to build and to send to a solver process."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True)
class Model:
    """Maximise `gain @ x` over binary x. Row r has the terms `start[r]:start[r + 1]`."""

    gain: NDArray[np.int64]
    start: NDArray[np.int64]
    column: NDArray[np.int64]
    factor: NDArray[np.float64]
    limit: NDArray[np.float64]  # Each row's sum is at most this,
    equal: NDArray[np.bool_]  # or exactly this.


@dataclass(frozen=True)
class Reply:
    """What a solver found. `bound` is -1 if it proved that there is no solution."""

    chosen: NDArray[np.bool_] | None = None
    bound: float = np.inf
    finished: bool = False  # It stopped by itself, not because time ran out.
    solver: str = ""

    def at_most(self, known: int) -> int:
        """Return the lower of this bound and a known one, allowing for the solver's tolerance."""
        return int(min(known, np.floor(self.bound + 1e-4)))


@dataclass
class Rows:
    """Collects the rows of a model in blocks."""

    _terms: list[tuple[NDArray[np.generic], ...]] = field(default_factory=list)
    _limits: list[NDArray[np.float64]] = field(default_factory=list)
    _equal: list[NDArray[np.bool_]] = field(default_factory=list)
    _count: int = 0

    def add(
        self, limit: ArrayLike, *terms: tuple[ArrayLike, ArrayLike, ArrayLike], equal: bool = False
    ) -> None:
        """Add one row for each limit. A term is (rows within this block, columns, factors)."""
        limits = np.atleast_1d(np.asarray(limit, float))
        for term in terms:
            row, column, factor = (part.ravel() for part in np.broadcast_arrays(*term))
            self._terms.append((row + self._count, column, factor))
        self._limits.append(limits)
        self._equal.append(np.full(len(limits), equal))
        self._count += len(limits)

    def add_pairs(self, first: ArrayLike, second: ArrayLike, factor: int, limit: int) -> None:
        """Add `x[first] + factor * x[second] <= limit` for each pair."""
        row = np.arange(np.size(first))
        self.add(np.full(len(row), limit), (row, first, 1), (row, second, factor))

    def maximise(self, gain: ArrayLike) -> Model:
        """Return the model, with the terms of one variable in one row added up."""
        gains = np.asarray(gain, np.int64)
        row, column, factor = (np.concatenate(parts) for parts in zip(*self._terms, strict=True))
        cells, cell = np.unique((row * len(gains) + column).astype(np.int64), return_inverse=True)
        factor = np.bincount(cell, factor)
        row, column = np.divmod(cells[factor != 0], len(gains))
        start = np.searchsorted(row, np.arange(self._count + 1))
        limit, equal = np.concatenate(self._limits), np.concatenate(self._equal)
        return Model(gains, start, column, factor[factor != 0], limit, equal)
