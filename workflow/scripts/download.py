"""Download or read a map's points."""

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "download")
with flow.job(snakemake.log[0]):
    source = flow.SourceOptions(**snakemake.params.source)
    osm = flow.OsmOptions(**snakemake.config["services"])
    flow.record_inputs(snakemake.input.files, snakemake.output.record)
    flow.save(flow.load_dataset(source, osm), snakemake.output.dataset)
