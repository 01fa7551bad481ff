"""Sweep a map's points over spacings, or over radii and growths."""

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "sweep")
with flow.job(snakemake.log[0]):
    instance = flow.load(snakemake.input.instance)
    kind = flow.SizeOptions(**snakemake.params.kind)
    solver = flow.SolverOptions(**snakemake.params.solver)
    wanted = flow.SweepOptions(spacings="auto" if flow.is_spaced(instance.dataset, kind) else [])
    table = flow.sweep(instance, solver, wanted, kind, snakemake.params.decimal_mark)
    flow.save(table, snakemake.output.table)
