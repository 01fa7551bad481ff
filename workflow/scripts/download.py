"""Download or read a map's points."""

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.flow.jobs import job, save
from mcmd_geo.sources.load import load_dataset

with job(snakemake.log[0]):
    source, osm = SourceOptions(**snakemake.params.source), OsmOptions(**snakemake.params.osm)
    save(load_dataset(source, osm), snakemake.output.dataset)
