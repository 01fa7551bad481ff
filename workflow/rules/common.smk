"""The checked config, and the functions that the rules share."""

import re
from pathlib import Path

from snakemake.exceptions import WorkflowError

from mcmd_geo.flow import (
    InputError,
    NAME_PATTERN,
    OsmOptions,
    OutputOptions,
    PageOptions,
    SizeOptions,
    SolverOptions,
    SourceOptions,
    StatisticOptions,
    StyleOptions,
    download_count,
    drawing_count,
    font_stamp,
    group_of,
    input_files,
    read_needs,
    result_files,
    stage_stamp,
    style_files,
    workflow_config,
)

try:
    CONFIG = workflow_config(
        workflow.config_settings.configfiles,
        workflow.config_settings.config,
        Path(workflow.basedir),
        revision=2,
    )
except InputError as error:
    raise WorkflowError(str(error)) from None

MAPS = {entry.name: entry for entry in CONFIG.maps}
RESULTS = {name: [f"results/{name}/{file}" for file in result_files(MAPS[name])] for name in MAPS}
FIRST = RESULTS[CONFIG.maps[0].name]
OVERVIEW = next((path for path in FIRST if path.endswith(".png")), FIRST[0]) if len(MAPS) == 1 else "results/index.html"

# `result` names files that `render` has just written, which Snakemake takes for a surprise.
logger.addFilter(lambda record: not re.search(r"of rule result\S* were not present", str(record.msg)))

# A higher count reruns `download` if it failed in part, and `render` if files are lost.
DOWNLOADS = {name: download_count(Path("work", name), MAPS[name], CONFIG.osm) for name in MAPS}
DRAWINGS = {name: drawing_count(Path("work", name), Path("results", name), MAPS[name]) for name in MAPS}

# Scripts read this, and unlike `params`, a change in it reruns nothing.
config["services"] = group_of(CONFIG.osm, OsmOptions)


wildcard_constraints:
    map=NAME_PATTERN,
    tile=r"\d+",


def options(model):
    """Give a rule one group of its map's options."""
    return lambda wildcards: group_of(MAPS[wildcards.map], model)


def option(key):
    return lambda wildcards: getattr(MAPS[wildcards.map], key)


def source_files(wildcards):
    return input_files(MAPS[wildcards.map])


def look_files(wildcards):
    return style_files(MAPS[wildcards.map])


def of_peers(pattern):
    """Give a rule one work file of each map that shares its map's scales."""
    return lambda wildcards: [pattern.format(peer.name) for peer in CONFIG.peers(MAPS[wildcards.map])]


def peer_styles(wildcards):
    return {peer.name: group_of(peer, StyleOptions) for peer in CONFIG.peers(MAPS[wildcards.map])}


def osm_options(wildcards):
    """Return the services' options that can change a map's data."""
    keys = ("downloads", "refresh") if MAPS[wildcards.map].needs_network else ()
    return {key: config["services"][key] for key in keys}


def planned(wildcards):
    """Return the needs of a map's tiles, once they are planned."""
    folder = Path(checkpoints.plan.get(map=wildcards.map).output.tiles)
    at_once = (workflow.remote_exec or workflow.non_local_exec) and workflow.resource_settings.nodes
    cores = at_once or workflow.resource_settings.cores or 1
    return read_needs(folder, cores, MAPS[wildcards.map].threads or cores)


def tile_need(key):
    return lambda wildcards: getattr(planned(wildcards)[int(wildcards.tile)], key)


def tile_answers(wildcards):
    return expand("work/{map}/answers/{tile}.pickle", map=wildcards.map, tile=range(len(planned(wildcards))))


def sweep_files(wildcards):
    return rules.sweep.output if MAPS[wildcards.map].sweep else []
