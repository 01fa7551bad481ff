"""Solve one tile."""

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.flow.jobs import job, load, save
from mcmd_geo.tiles import solve_tile

with job(snakemake.log[0]):
    tile = load(f"{snakemake.input.tiles}/{snakemake.wildcards.tile}.pickle")
    options = SolverOptions(**snakemake.params.solver | {"threads": snakemake.threads})
    save(solve_tile(tile, options, snakemake.resources.solve_ms / 1000), snakemake.output.answer)
