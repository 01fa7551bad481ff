"""From points with radii to a verified result."""


checkpoint plan:
    """Deal whole islands, or the open parts of a spaced map, to tiles."""
    input:
        instance=rules.radii.output.instance,
        settings=settings("plan"),
    output:
        tiles=directory("work/{map}/tiles"),
    params:
        solver=options(SolverOptions),
        code=stage_stamp("plan_tiles", "save_plan"),
    resources:
        mem_mb=need("mem_mb"),
        runtime=need("minutes"),
    log:
        "logs/{map}/plan.log",
    benchmark:
        "logs/{map}/plan.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "{wildcards.map}: Dealing the points to tiles"
    script:
        "../scripts/plan.py"


rule solve:
    """Solve one tile. These jobs share nothing but files, so any executor can spread them."""
    input:
        tiles=lambda wildcards: checkpoints.plan.get(map=wildcards.map).output.tiles,
    output:
        answer="work/{map}/answers/{tile}.pickle",
    params:
        solver=options(SolverOptions),
    threads: tile_need("threads")
    resources:
        mem_mb=tile_need("mem_mb"),
        runtime=tile_need("minutes"),
        solve_ms=tile_need("milliseconds"),
    log:
        "logs/{map}/solve-{tile}.log",
    benchmark:
        "logs/{map}/solve-{tile}.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "{wildcards.map}: Solving tile {wildcards.tile}"
    script:
        "../scripts/solve.py"


rule assemble:
    """Join the tiles' answers, and verify the whole."""
    input:
        instance=rules.radii.output.instance,
        tiles=rules.plan.output.tiles,
        answers=tile_answers,
        settings=settings("assemble"),
    output:
        result="work/{map}/result.pickle",
    params:
        solver=options(SolverOptions),
        statistics=options(StatisticOptions),
        decimal_mark=option("decimal_mark"),
        code=stage_stamp("assemble", "with_statistics"),
    resources:
        mem_mb=need("mem_mb"),
        runtime=need("minutes"),
    log:
        "logs/{map}/assemble.log",
    benchmark:
        "logs/{map}/assemble.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "{wildcards.map}: Joining the tiles and verifying the result"
    script:
        "../scripts/assemble.py"


rule sweep:
    """Solve at many spacings, or at many radii and growths."""
    input:
        instance=rules.project.output.instance,
        settings=settings("sweep"),
    output:
        table="work/{map}/sweep.pickle",
    params:
        solver=options(SolverOptions),
        kind=options(SizeOptions),
        decimal_mark=option("decimal_mark"),
        code=stage_stamp("sweep"),
    resources:
        mem_mb=need("mem_mb"),
        runtime=need("minutes", solves=True),
    log:
        "logs/{map}/sweep.log",
    benchmark:
        "logs/{map}/sweep.benchmark.tsv"
    conda:
        "../../environment.yml"
    message:
        "{wildcards.map}: Sweeping over sizes"
    script:
        "../scripts/sweep.py"
