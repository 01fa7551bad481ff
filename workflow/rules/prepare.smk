"""From a source to points with radii."""


rule download:
    """Download or read the points and the base map. The replies are kept in downloads/."""
    localrule: True
    input:
        source_files,
    output:
        dataset="work/{map}/dataset.pickle",
        stamp="work/{map}/downloaded",
    params:
        source=options(SourceOptions),
        osm=osm_options,
        run=lambda wildcards: DOWNLOADS[wildcards.map],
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


rule project:
    """Choose how distances are measured."""
    localrule: True
    input:
        dataset=rules.download.output.dataset,
    output:
        instance="work/{map}/projected.pickle",
    params:
        crs=option("crs"),
        code=stage_stamp("project"),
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
    localrule: True
    input:
        instance=rules.project.output.instance,
        peers=of_peers("work/{}/projected.pickle"),
    output:
        instance="work/{map}/instance.pickle",
    params:
        radii=options(SizeOptions),
        kind_key=option("kind_key"),
        time_limit=option("time_limit"),
        decimal_mark=option("decimal_mark"),
        fonts=lambda wildcards: font_stamp(MAPS[wildcards.map]),
        code=stage_stamp("assign_radii"),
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
