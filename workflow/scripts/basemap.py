"""Widen a map's base map to the frame of the largest map on its scale."""

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "download")
with flow.job(snakemake.log[0]):
    source = flow.SourceOptions(**snakemake.params.source)
    osm = flow.OsmOptions(**snakemake.config["services"])
    dataset, *peers = map(flow.load, [snakemake.input.dataset, *snakemake.input.peers])
    flow.save(flow.widened(dataset, peers, source, osm), snakemake.output.dataset)
