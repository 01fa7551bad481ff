"""Give a map its spacing, or its points their radii."""

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "radii")
with flow.job(snakemake.log[0]):
    params, instance = snakemake.params, flow.load(snakemake.input.instance)
    options = flow.SizeOptions(**params.radii)
    peers = [flow.load(path) for path in snakemake.input.peers]
    mark, key = params.decimal_mark, params.kind_key
    instance = flow.assign_radii(instance, options, params.time_limit, mark, peers, key)
    flow.save(instance, snakemake.output.instance)
