"""Plan a map's tiles, and solve them."""

import time

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.merge.deadline import clock
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.kind import Solved, Tile
from mcmd_geo.runtime.progress import step
from mcmd_geo.stages.time_share import time_share


@step("Preparing the search")
def plan_tiles(instance: Instance, options: SolverOptions, size: float | None) -> list[Tile]:
    """Return the tiles of every piece; with no `size`, each piece is one tile."""
    return instance.kind.plan(instance, options, size)


def solve_tile(tile: Tile, options: SolverOptions, seconds: float) -> Solved:
    """Solve one tile within so many seconds."""
    began, started = time.time(), clock()
    return Solved(tile.solve(options, seconds), began, began + clock() - started)


def solve_in_turn(tiles: list[Tile], options: SolverOptions, seconds: float) -> list[Solved]:
    """Solve tiles in turn, light ones first, each leaving its spare time to the rest."""
    end, solved = clock() + seconds, {}
    waiting = sorted(range(len(tiles)), key=lambda k: tiles[k].weight)
    for done, k in enumerate(waiting):
        share = time_share(tiles[k].weight, [tiles[other].weight for other in waiting[done:]], 1)
        share = share if tiles[k].uses_all_its_time else 1.0
        solved[k] = solve_tile(tiles[k], options, share * (end - clock()))
    return [solved[k] for k in range(len(tiles))]
