"""Join and verify a map's tiles."""

from mcmd_geo.flow import (
    SolverOptions,
    StatisticOptions,
    assemble,
    job,
    load,
    save,
    with_statistics,
)

with job(snakemake.log[0]):
    solved = [load(path) for path in snakemake.input.answers]
    tiles = [load(f"{snakemake.input.tiles}/{number}.pickle") for number in range(len(solved))]
    params, instance = snakemake.params, load(snakemake.input.instance)
    instance = with_statistics(instance, StatisticOptions(**params.statistics), params.decimal_mark)
    save(assemble(instance, tiles, solved, SolverOptions(**params.solver)), snakemake.output.result)
