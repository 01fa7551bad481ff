"""The search for a spaced map's centres, as tiles."""

from dataclasses import dataclass, replace

import numpy as np

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.kinds.tiling import settings_of
from mcmd_geo.merge.problem import Problem
from mcmd_geo.merge.spaced import selection
from mcmd_geo.model.instance import Piece
from mcmd_geo.model.kind import Tile


@dataclass(frozen=True)
class Search(Tile):
    """A whole piece, with the effort that it may take."""

    problem: Problem
    spacing: float
    effort: float

    uses_all_its_time = False

    def solve(self, options: SolverOptions, seconds: float) -> selection.Spaced:
        """Return the best centres that the effort finds."""
        settings = replace(settings_of(options), seconds=seconds)
        return selection.assign_spaced(self.problem, self.spacing, self.effort, settings)


def plan_search(
    pieces: list[Piece], spacing: float, options: SolverOptions, maps: int = 1
) -> list[Tile]:
    """Return a tile for each piece. The effort is a time limit that was given, for all `maps`."""
    given = "time_limit" in options.model_fields_set
    effort = (options.time_limit if given else selection.DEFAULT_EFFORT) / maps
    sizes = [len(piece.rows) for piece in pieces]
    return [
        Search(number, np.arange(n), n, 2, piece.problem, spacing, n / sum(sizes) * effort)
        for number, (piece, n) in enumerate(zip(pieces, sizes, strict=True))
    ]
