"""Join and verify a map's tiles."""

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "assemble")
with flow.job(snakemake.log[0]):
    solved = [flow.load(path) for path in snakemake.input.answers]
    tiles = [flow.load(f"{snakemake.input.tiles}/{number}.pickle") for number in range(len(solved))]
    params, instance = snakemake.params, flow.load(snakemake.input.instance)
    statistics = flow.StatisticOptions(**params.statistics)
    instance = flow.with_statistics(instance, statistics, params.decimal_mark)
    result = flow.assemble(instance, tiles, solved, flow.SolverOptions(**params.solver))
    flow.save(result, snakemake.output.result)
