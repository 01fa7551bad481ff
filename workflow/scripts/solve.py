"""Solve one tile."""

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "solve")
with flow.job(snakemake.log[0]):
    tile = flow.load(f"{snakemake.input.tiles}/{snakemake.wildcards.tile}.pickle")
    options = flow.SolverOptions(**snakemake.params.solver | {"threads": snakemake.threads})
    solved = flow.solve_tile(tile, options, snakemake.resources.solve_ms / 1000)
    flow.save(solved, snakemake.output.answer)
