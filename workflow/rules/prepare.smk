"""From a source to points with radii."""


rule download:
    """Download or read the points and the base map. The replies are kept in downloads/."""
    localrule: True
    input:
        files=source_files,
        settings=settings("download"),
    output:
        dataset="work/{map}/dataset.pickle",
        record="work/{map}/inputs.json",
    params:
        source=options(SourceOptions),
        osm=osm_options,
        code=stage_stamp("load_dataset"),
    resources:
        osm_downloads=lambda wildcards: int(MAPS[wildcards.map].needs_network),
    log:
        "logs/{map}/download.log",
    benchmark:
        "logs/{map}/download.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "{wildcards.map}: Reading the points and the base map"
    script:
        "../scripts/download.py"


rule basemap:
    """Widen the base map of a map with `same_scale` to the frame of the largest of them."""
    localrule: True
    input:
        dataset=rules.download.output.dataset,
        peers=of_peers("work/{}/dataset.pickle"),
        settings=settings("basemap"),
    output:
        dataset="work/{map}/widened.pickle",
    params:
        source=options(SourceOptions),
        peers=peer_names,
        code=stage_stamp("widened"),
    resources:
        osm_downloads=lambda wildcards: int(MAPS[wildcards.map].needs_network),
    log:
        "logs/{map}/basemap.log",
    benchmark:
        "logs/{map}/basemap.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "{wildcards.map}: Widening the base map to the shared scale"
    script:
        "../scripts/basemap.py"


rule project:
    """Choose how distances are measured."""
    input:
        dataset=dataset_file,
        settings=settings("project"),
    output:
        instance="work/{map}/projected.pickle",
    params:
        crs=option("crs"),
        same_scale=option("same_scale"),
        code=stage_stamp("project"),
    resources:
        mem_mb=need("mem_mb"),
        runtime=need("minutes"),
    log:
        "logs/{map}/project.log",
    benchmark:
        "logs/{map}/project.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "{wildcards.map}: Choosing how distances are measured"
    script:
        "../scripts/project.py"


rule radii:
    """Choose the spacing, or give each point its radius."""
    input:
        instance=rules.project.output.instance,
        peers=of_peers("work/{}/projected.pickle"),
        settings=settings("radii"),
    output:
        instance="work/{map}/instance.pickle",
    params:
        radii=options(SizeOptions),
        peers=peer_names,
        kind_key=option("kind_key"),
        time_limit=option("time_limit"),
        decimal_mark=option("decimal_mark"),
        fonts=lambda wildcards: font_stamp(MAPS[wildcards.map]),
        code=stage_stamp("assign_radii"),
    resources:
        mem_mb=need("mem_mb"),
        runtime=need("minutes", solves=True),
    log:
        "logs/{map}/radii.log",
    benchmark:
        "logs/{map}/radii.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "{wildcards.map}: Sizing the points"
    script:
        "../scripts/radii.py"
