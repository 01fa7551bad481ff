"""Project a map's points."""

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "project")
with flow.job(snakemake.log[0]):
    instance = flow.project(flow.load(snakemake.input.dataset), snakemake.params.crs)
    flow.save(instance, snakemake.output.instance)
