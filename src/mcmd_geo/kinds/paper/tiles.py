"""Tiles of whole islands. No disk can grow out of an island."""

from dataclasses import dataclass, replace

import numpy as np

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.kinds import tiling
from mcmd_geo.merge.deadline import run_until
from mcmd_geo.merge.disks import prepare
from mcmd_geo.merge.paper.answer import Answer
from mcmd_geo.merge.paper.islands import survey
from mcmd_geo.merge.paper.solver import assign, choose_method
from mcmd_geo.merge.paper.tree import build_tree
from mcmd_geo.merge.paper.warm import warm_up
from mcmd_geo.merge.problem import Problem
from mcmd_geo.model.instance import Piece
from mcmd_geo.model.kind import Tile


@dataclass(frozen=True)
class Islands(Tile):
    """Some islands of one piece."""

    problem: Problem
    method: str

    uses_all_its_time = True

    def solve(self, options: SolverOptions, seconds: float) -> Answer:
        """Return the best answer found within the time."""
        warm_up()
        settings = replace(tiling.settings_of(options), method=self.method, seconds=seconds)
        return assign(self.problem, settings)


def plan_islands(pieces: list[Piece], options: SolverOptions, size: float | None) -> list[Tile]:
    """Return the tiles of every piece."""
    warm_up()
    if size is None:
        return [_whole(*pair, options.method) for pair in enumerate(pieces)]
    seconds = 0.1 * options.time_limit / len(pieces)
    return [
        tile for pair in enumerate(pieces) for tile in _plan_piece(*pair, options, size, seconds)
    ]


def _whole(number: int, piece: Piece, method: str) -> Tile:
    n, radius = len(piece.rows), float(piece.problem.radii[0])
    # Of two zoom levels, that with the smaller radius is the quicker.
    return Islands(number, np.arange(n), n + radius / (1 + radius), 0, piece.problem, method)


def _plan_piece(
    number: int, piece: Piece, options: SolverOptions, size: float, seconds: float
) -> list[Tile]:
    disks, order = prepare(piece.problem)
    # Settled here, since a tile can be collinear when the whole is not.
    method = choose_method(disks, tiling.settings_of(options))
    tree = build_tree(disks.xyz, disks.mass)
    found = run_until(seconds, lambda deadline: survey(disks, tree, True, deadline))
    islands = found.islands
    # Under `sum` the filter makes short work of long chains. Otherwise they are what costs.
    lengths = np.minimum(found.length, 8 if piece.problem.growth == 1 else 200)
    weight = np.bincount(islands.label, lengths**2.0)
    hard = (weight > tiling.TILE_WEIGHT / 10) & (piece.problem.growth > 1)
    # Past that size, the work on an island grows much faster than its chains do.
    weight = weight * np.where(hard, np.minimum(10 * weight / tiling.TILE_WEIGHT, 10), 1)

    tile_of = np.zeros(len(weight), np.int64)
    if method in ("general", "ilp"):
        join = method != "ilp" or options.tile_size is None
        tile_of = tiling.deal(disks.xyz[islands.rows[islands.start[:-1]]], weight, size, join)
    tiles: list[Tile] = []
    for tile in range(tile_of.max() + 1):
        mine = tile_of == tile
        rows = np.sort(order[mine[islands.label]])
        work = weight[mine].sum(), int(hard[mine].sum())
        tiles.append(Islands(number, rows, *work, piece.problem.take(rows), method))
    return tiles
