"""All the stages from points to a verified result, in one process."""

import logging
from pathlib import Path

from mcmd_geo.config.files import DecimalMark
from mcmd_geo.config.solve import SolveOptions, SolverOptions
from mcmd_geo.merge.deadline import clock
from mcmd_geo.merge.ilp.pool import solver_named
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.result import MapResult
from mcmd_geo.stages.assemble import assemble
from mcmd_geo.stages.project import project
from mcmd_geo.stages.radii import assign_radii
from mcmd_geo.stages.tiles import plan_tiles, solve_in_turn

log = logging.getLogger(__name__)


def prepare(dataset: Dataset, options: SolveOptions, mark: DecimalMark | None = None) -> Instance:
    """Project the points and give them radii."""
    solver_named(options.solver)
    return assign_radii(project(dataset, options.crs), options, options.time_limit, mark)


def solve_instance(
    instance: Instance, options: SolverOptions, model_file: str | Path | None = None
) -> MapResult:
    """Solve, assemble and verify; first save the integer programme, if it is asked for."""
    if model_file:
        from mcmd_geo.kinds.model_file import write_model

        write_model(instance, options, Path(model_file))
        log.info("Wrote %s.", model_file)
    end = clock() + options.time_limit - instance.seconds
    tiles = plan_tiles(instance, options, options.tile_size)
    return assemble(instance, tiles, solve_in_turn(tiles, options, end - clock()), options)
