"""Plan a map's tiles."""

from pathlib import Path

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.flow.jobs import job, load
from mcmd_geo.flow.plan import TILE_SIZE, save_plan
from mcmd_geo.tiles import plan_tiles

with job(snakemake.log[0]):
    instance, options = load(snakemake.input.instance), SolverOptions(**snakemake.params.solver)
    tiles = plan_tiles(instance, options, options.tile_size or TILE_SIZE)
    save_plan(tiles, options.time_limit - instance.seconds, Path(snakemake.output.tiles))
