"""Write the page that shows all the maps, and the table that compares them."""

from pathlib import Path

import mcmd_geo.flow as flow

flow.hand_over(snakemake, "index")
with flow.job(snakemake.log[0]):
    folders = [Path(path).parent for path in snakemake.input.summaries]
    flow.save_index(folders, Path(snakemake.output.page), snakemake.params.languages)
