"""Deal whole islands to tiles, and solve one tile.

A tile owns the islands whose first point lies in its grid cells. No disk can grow out of an
island, so the answer does not depend on the tiles.
"""

import time
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.merge.deadline import clock, run_until
from mcmd_geo.merge.disks import prepare
from mcmd_geo.merge.paper.islands import survey
from mcmd_geo.merge.paper.solver import assign, choose_method
from mcmd_geo.merge.paper.tree import build_tree
from mcmd_geo.merge.paper.warm import warm_up
from mcmd_geo.merge.problem import Answer, Problem, Settings, default_threads
from mcmd_geo.merge.spaced.selection import DEFAULT_EFFORT, assign_spaced
from mcmd_geo.model.instance import Instance, Piece
from mcmd_geo.model.result import SPACED
from mcmd_geo.stages.time_share import time_share

# A workflow job costs over a second, so light cells are joined up to about that much work.
TILE_WEIGHT = 4_000_000
MOST_TILES = 256


@dataclass(frozen=True)
class Tile:
    """Some islands of one piece. `rows` are their points in it, and `weight` guesses the work."""

    piece: int
    rows: NDArray[np.int64]
    problem: Problem
    method: str
    weight: float
    hard: int = 0  # How many of its islands may need long work.
    spacing: float | None = None
    share: float = 1.0  # Of a spaced map's effort.


class Solved(NamedTuple):
    """A tile's answer, and when its solving began and ended."""

    answer: Answer
    began: float
    ended: float
    cut_short: bool = False


def settings_of(options: SolverOptions) -> Settings:
    """Return the solver's settings for these options."""
    threads = options.threads or default_threads()
    return Settings(options.rule, options.method, options.solver, options.time_limit, threads)


def plan_tiles(instance: Instance, options: SolverOptions, size: float | None) -> list[Tile]:
    """Return the tiles of every piece; with no `size`, each piece is one tile."""
    pieces, tiles = instance.pieces(), []
    if instance.spacing is not None:
        # Its steps are counted for a piece as a whole, so that no tile size changes the answer.
        return [
            Tile(
                k,
                np.arange(n),
                piece.problem,
                SPACED,
                n,
                2,
                instance.spacing,
                n / len(instance.points),
            )
            for k, piece in enumerate(pieces)
            if (n := len(piece.rows))
        ]
    warm_up()
    for number, piece in enumerate(pieces):
        n = len(piece.rows)
        if size is None:
            tiles.append(Tile(number, np.arange(n), piece.problem, options.method, n))
        else:
            tiles += _plan_piece(
                number, piece, options, size, 0.1 * options.time_limit / len(pieces)
            )
    return tiles


def _plan_piece(
    number: int, piece: Piece, options: SolverOptions, size: float, seconds: float
) -> list[Tile]:
    disks, order = prepare(piece.problem)
    # Settled here, since a tile can be collinear when the whole is not.
    method = choose_method(disks, settings_of(options))
    tree = build_tree(disks.xyz, disks.mass)
    found = run_until(seconds, lambda deadline: survey(disks, tree, True, deadline))
    islands = found.islands
    # Under `sum` the filter makes short work of long chains. Otherwise they are what costs.
    lengths = np.minimum(found.length, 8 if piece.problem.growth == 1 else 200)
    weight = np.bincount(islands.label, lengths**2.0)
    hard = (weight > TILE_WEIGHT / 10) & (piece.problem.growth > 1)
    # Past that size, the work on an island grows much faster than its chains do.
    weight = weight * np.where(hard, np.minimum(10 * weight / TILE_WEIGHT, 10), 1)

    tile_of = np.zeros(len(weight), np.int64)
    if method in ("general", "ilp"):
        cells = np.floor(disks.xyz[islands.rows[islands.start[:-1]]] / size)
        by_cell = np.lexsort(cells.T)
        cell = np.empty(len(weight), np.int64)
        cell[by_cell] = np.cumsum(np.append(0, np.diff(cells[by_cell], axis=0).any(axis=1)))
        target = max(TILE_WEIGHT, weight.sum() / MOST_TILES)
        tile_of = _join(np.bincount(cell, weight).astype(float), target)[cell]
    tiles = []
    for tile in range(tile_of.max() + 1):
        mine = tile_of == tile
        rows = np.sort(order[mine[islands.label]])
        problem = piece.problem.take(rows)
        tiles.append(Tile(number, rows, problem, method, weight[mine].sum(), int(hard[mine].sum())))
    return tiles


def _join(weights: NDArray[np.float64], target: float) -> NDArray[np.int64]:
    """Return each cell's tile: a heavy cell alone, and runs of light ones together."""
    heavy = weights >= target / 2
    run = np.cumsum(weights * ~heavy) // target
    return np.unique(np.where(heavy, -1 - np.arange(len(weights)), run), return_inverse=True)[1]


def effort_of(options: SolverOptions) -> float:
    """Return the effort of a spaced map's search: the time limit, if the user gave one."""
    return options.time_limit if "time_limit" in options.model_fields_set else DEFAULT_EFFORT


def solve_tile(tile: Tile, options: SolverOptions, seconds: float) -> Solved:
    """Solve one tile within so many seconds."""
    settings = replace(settings_of(options), method=tile.method, seconds=seconds)
    if tile.spacing is None:
        warm_up()
    began, started, cut_short = time.time(), clock(), False
    if tile.spacing is None:
        answer = assign(tile.problem, settings)
    else:
        answer, effort = Answer.blank(len(tile.rows)), tile.share * effort_of(options)
        answer.owner[:], answer.share[0], cut_short = assign_spaced(
            tile.problem, tile.spacing, effort, settings
        )
    return Solved(answer, began, began + clock() - started, cut_short)


def solve_in_turn(tiles: list[Tile], options: SolverOptions, seconds: float) -> list[Solved]:
    """Solve tiles in turn, light ones first, each leaving its spare time to the rest."""
    end, solved = clock() + seconds, {}
    waiting = sorted(range(len(tiles)), key=lambda k: (tiles[k].weight, tiles[k].problem.radii[0]))
    for done, k in enumerate(waiting):
        share = time_share(tiles[k].weight, [tiles[other].weight for other in waiting[done:]], 1)
        # Counted steps end by themselves, so the clock need not be shared out among them.
        share = share if tiles[k].spacing is None else 1.0
        solved[k] = solve_tile(tiles[k], options, share * (end - clock()))
    return [solved[k] for k in range(len(tiles))]
