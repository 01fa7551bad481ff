"""Write a map's result folder."""

from pathlib import Path

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "render")
with flow.job(snakemake.log[0]):
    name, params = snakemake.wildcards.map, snakemake.params
    result, style = flow.load(snakemake.input.result), flow.StyleOptions(**params.style)
    sweeping = flow.drawing_sweep(snakemake.input.sweep, style, result.summary.source)
    if peers := params.peer_styles:
        styles = [flow.StyleOptions(**each) for each in peers.values()]
        maps = flow.on_one_scale([flow.load(path) for path in snakemake.input.peers], styles)
        result, style = maps[list(peers).index(name)]
    output, page = flow.OutputOptions(**params.output), flow.PageOptions(**params.page)
    works = [Path(path).parent for path in [snakemake.input.result, *snakemake.input.peers]]
    made_from = flow.made_from(params.recipe, works)
    with sweeping as extras:
        flow.publish_map(result, style, output, Path(params.folder), extras, page, made_from)
    Path(snakemake.output.stamp).touch()
