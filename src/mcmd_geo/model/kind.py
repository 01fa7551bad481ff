"""What a kind of map must be able to do. The kinds themselves are in `kinds/`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from numpy.typing import NDArray

    from mcmd_geo.config.solve import SolverOptions
    from mcmd_geo.model.instance import Instance
    from mcmd_geo.model.result import MapResult, Summary
    from mcmd_geo.model.traits import Traits


@dataclass(frozen=True)
class Tile(ABC):
    """Work that shares nothing with the rest of its map.

    Attributes
    ----------
    piece, rows
        The number of its piece, and its points there.
    weight
        A guess at how much work it is.
    hard
        How many threads it can keep busy for long.
    """

    piece: int
    rows: NDArray[np.int64]
    weight: float
    hard: int

    uses_all_its_time: ClassVar[bool]
    """Whether it works until it is proved or stopped, so that tiles must divide the time."""

    @property
    def size(self) -> int:
        """The points that its job holds in memory."""
        return len(self.rows)

    @abstractmethod
    def solve(self, options: SolverOptions, seconds: float) -> Any:
        """Return the answer that its kind's `assemble` takes, within so many seconds."""


class Solved(NamedTuple):
    """A tile's answer, and when its solving began and ended."""

    answer: Any
    began: float
    ended: float


class Kind(ABC):
    """A kind of map, with the options that only it has."""

    traits: ClassVar[Traits]

    @abstractmethod
    def plan(self, instance: Instance, options: SolverOptions, size: float | None) -> list[Tile]:
        """Deal the work to tiles of this side; with none, each piece is one tile."""

    @abstractmethod
    def assemble(
        self,
        instance: Instance,
        answers: Sequence[tuple[Tile, Any]],
        options: SolverOptions,
        seconds: float,
    ) -> MapResult:
        """Join the tiles' answers, which took so many seconds, into a verified result."""

    @abstractmethod
    def write_model(self, instance: Instance, options: SolverOptions, path: Path) -> None:
        """Save the whole map's integer programme."""

    @abstractmethod
    def rebuilt(
        self, points: pd.DataFrame, owner: NDArray[np.int64], summary: Summary
    ) -> MapResult:
        """Verify a stored assignment and what the summary says of it, and return its result."""

    @abstractmethod
    def rebuilt_levels(self, result: MapResult, owners: list[NDArray[Any]]) -> MapResult:
        """Verify the stored assignments of a result's zoom levels, and add the levels to it."""

    @property
    @abstractmethod
    def scale(self) -> tuple[float | None, ...]:
        """The values that maps must have, and agree on, to be compared."""

    def on_one_scale(self, results: Sequence[MapResult]) -> Sequence[MapResult]:
        """Size the disks of maps with this `scale` alike."""
        return results

    def with_levels(self, result: MapResult) -> MapResult:
        """Add the zoom levels that need no solving."""
        return result
