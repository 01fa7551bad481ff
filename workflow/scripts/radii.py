"""Give a map its spacing, or its points their radii."""

from mcmd_geo.flow import SizeOptions, assign_radii, job, load, save

with job(snakemake.log[0]):
    params, instance = snakemake.params, load(snakemake.input.instance)
    options = SizeOptions(**params.radii)
    peers = [load(path) for path in snakemake.input.peers]
    mark, key = params.decimal_mark, params.kind_key
    instance = assign_radii(instance, options, params.time_limit, mark, peers, key)
    save(instance, snakemake.output.instance)
