"""Sweep a map's points over spacings, or over radii and growths."""

from pathlib import Path

from mcmd_geo.flow import (
    SizeOptions,
    SolverOptions,
    StyleOptions,
    SweepOptions,
    is_spaced,
    job,
    load,
    save_sweep,
    sweep,
)

with job(snakemake.log[0]):
    instance = load(snakemake.input.instance)
    kind, solver = SizeOptions(**snakemake.params.kind), SolverOptions(**snakemake.params.solver)
    wanted = SweepOptions(spacings="auto" if is_spaced(instance.dataset, kind) else [])
    table = sweep(instance, solver, wanted, kind, snakemake.params.decimal_mark)
    style = StyleOptions(**snakemake.params.style)
    save_sweep(table, style, instance.dataset.source, Path(snakemake.output.table).parent)
