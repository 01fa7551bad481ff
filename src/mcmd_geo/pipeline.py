"""All the stages from points to a verified result, in one process."""

import logging
import time

from mcmd_geo.assemble import assemble
from mcmd_geo.config.files import DecimalMark
from mcmd_geo.config.solve import SolveOptions, SolverOptions
from mcmd_geo.dataset import Dataset
from mcmd_geo.instance import Instance
from mcmd_geo.merge.ilp.pool import solver_named
from mcmd_geo.merge.warm import warm_up
from mcmd_geo.projection import project
from mcmd_geo.radii import assign_radii
from mcmd_geo.result import MapResult
from mcmd_geo.tiles import plan_tiles, solve_in_turn

log = logging.getLogger(__name__)


def prepare(dataset: Dataset, options: SolveOptions, mark: DecimalMark | None = None) -> Instance:
    """Project the points and give them radii."""
    solver_named(options.solver)
    return assign_radii(project(dataset, options.crs), options, options.time_limit, mark)


def solve_instance(instance: Instance, options: SolverOptions) -> MapResult:
    """Solve, assemble and verify."""
    warm_up()
    log.info("Solving, for up to %g s.", options.time_limit)
    end = time.monotonic() + options.time_limit - instance.seconds
    tiles = plan_tiles(instance, options, options.tile_size)
    return assemble(instance, tiles, solve_in_turn(tiles, options, end - time.monotonic()), options)
