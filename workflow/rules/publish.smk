"""From a verified result to its folder."""


rule render:
    """Write the tables, pictures and page, and move them into results/ all at once.

    Snakemake deletes a job's outputs before it starts. So this rule's only output is a stamp, and
    the earlier result stays whole until the new one is complete.
    """
    input:
        result=rules.assemble.output.result,
        peers=of_peers("work/{}/result.pickle"),
        sweep=sweep_files,
        look=look_files,
        settings=settings("render"),
    output:
        stamp="work/{map}/drawn",
    params:
        style=options(StyleOptions),
        peer_styles=peer_styles,
        page=options(PageOptions),
        output=options(OutputOptions),
        sweep=option("sweep"),
        recipe=lambda wildcards: freshness().recipe(MAPS[wildcards.map]),
        folder=lambda wildcards: str(root() / "results" / wildcards.map),
        code=stage_stamp("publish_map", "on_one_scale", "save_sweep"),
    resources:
        mem_mb=need("mem_mb"),
        runtime=need("minutes"),
    log:
        "logs/{map}/render.log",
    benchmark:
        "logs/{map}/render.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "{wildcards.map}: Writing the tables, pictures and page"
    script:
        "../scripts/render.py"


for name, paths in RESULTS.items():

    rule:
        """Name the files that `render` wrote. A rule with no command deletes nothing."""
        name: f"result_{name}"
        localrule: True
        input:
            f"work/{name}/drawn",
        output:
            [reported(path, name) if path.endswith(".png") else path for path in paths],


rule index:
    """Show all the maps on one page."""
    localrule: True
    input:
        summaries=expand("results/{map}/summary.json", map=MAPS),
        settings=index_settings,
    output:
        page=INDEX,
        table="results/index.csv",
    params:
        languages=[entry.language for entry in CONFIG.maps],
        code=stage_stamp("save_index"),
    log:
        "logs/index.log",
    benchmark:
        "logs/index.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "Writing the page of all maps"
    script:
        "../scripts/index.py"
