"""Plan a map's tiles."""

from pathlib import Path

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "solve")
with flow.job(snakemake.log[0]):
    instance = flow.load(snakemake.input.instance)
    options = flow.SolverOptions(**snakemake.params.solver)
    tiles = flow.plan_tiles(instance, options, options.tile_size or flow.TILE_SIZE)
    flow.save_plan(tiles, options.time_limit - instance.seconds, Path(snakemake.output.tiles))
