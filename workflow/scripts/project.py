"""Project a map's points."""

from mcmd_geo.flow.jobs import job, load, save
from mcmd_geo.projection import project

with job(snakemake.log[0]):
    save(project(load(snakemake.input.dataset), snakemake.params.crs), snakemake.output.instance)
