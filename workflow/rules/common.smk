"""The checked config, and the functions that the rules share."""

import atexit
import gc
import re
import threading
from functools import cache
from pathlib import Path
from types import SimpleNamespace

from snakemake.exceptions import WorkflowError

from mcmd_geo.flow import start_warm_process

# First, so that it loads the libraries while the config is checked.
WARM_PROCESS = workflow.is_main_process and start_warm_process()

from mcmd_geo.flow import (
    Freshness,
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
    account_of_failures,
    font_stamp,
    group_of,
    input_files,
    job_needs,
    last_words,
    read_needs,
    result_files,
    stage_stamp,
    style_files,
    workflow_config,
)

# Spare Snakemake's objects the collector's last scan, which frees nothing that matters.
atexit.register(gc.freeze)

IS_MODULE = not workflow.modifier.is_main_snakefile()
try:
    CONFIG = workflow_config(
        [] if IS_MODULE else workflow.config_settings.configfiles,
        config if IS_MODULE else workflow.config_settings.config,
        Path(str(workflow.current_basedir)).parents[1],
        revision=3,
        as_module=IS_MODULE,
    )
except InputError as error:
    raise WorkflowError(str(error)) from None

# Scripts read these, and unlike `params`, a change in them reruns nothing.
config = config | {
    "services": group_of(CONFIG.osm, OsmOptions),
    "warm_process": WARM_PROCESS,
}

MAPS = {entry.name: entry for entry in CONFIG.maps}
RESULTS = {name: [f"results/{name}/{file}" for file in result_files(MAPS[name])] for name in MAPS}
FIRST = RESULTS[CONFIG.maps[0].name]
INDEX = "results/index.html"
OVERVIEW = next((path for path in FIRST if path.endswith(".png")), FIRST[0]) if len(MAPS) == 1 else INDEX

# `result` names files that `render` has just written, which Snakemake takes for a surprise.
logger.addFilter(lambda record: not re.search(r"of rule \S*result_\S* were not present", str(record.msg)))


wildcard_constraints:
    map=NAME_PATTERN,
    tile=r"\d+",


def options(model):
    """Give a rule one group of its map's options."""
    return lambda wildcards: group_of(MAPS[wildcards.map], model)


def option(key):
    return lambda wildcards: getattr(MAPS[wildcards.map], key)


def source_files(wildcards):
    return unprefixed(input_files(MAPS[wildcards.map]))


def look_files(wildcards):
    return unprefixed(style_files(MAPS[wildcards.map]))


def root():
    """Return the folder that holds work/ and results/, which a module's `prefix` moves."""
    return Path(rules.render.output.stamp).parents[2]


def unprefixed(paths):
    """Keep a module's `prefix` off the user's own files."""
    return [local(path) for path in paths]


def parameters(name):
    """Return the `params` of each rule that a map needs, but for those that follow from the rest."""
    entry, wildcards = MAPS[name], SimpleNamespace(map=name)
    needed = ["download", "project", "radii", "plan", "assemble", "render"]
    needed += ["basemap"] * bool(entry.same_scale) + ["sweep"] * entry.sweep
    return {
        each: {
            key: value(wildcards) if callable(value) else value
            for key, value in getattr(rules, each).params.items()
            if key not in ("recipe", "folder")
        }
        for each in needed
    }


@cache
def freshness():
    return Freshness(CONFIG, {name: parameters(name) for name in MAPS}, root(), workflow.dryrun)


@cache
def write_settings(name):
    if workflow.is_main_process:
        freshness().write_settings(MAPS[name])


def settings(rule):
    """Give a rule the file of its settings, which is newer than its output if it must run again."""

    def path(wildcards):
        write_settings(wildcards.map)
        return f"work/{wildcards.map}/settings/{rule}.json"

    return path


@cache
def write_index_settings():
    if workflow.is_main_process:
        freshness().write_index_settings()


def index_settings(wildcards):
    write_index_settings()
    return "work/index.json"


def peer_names(wildcards):
    return [peer.name for peer in CONFIG.peers(MAPS[wildcards.map])]


def dataset_file(wildcards):
    return (rules.basemap if MAPS[wildcards.map].same_scale else rules.download).output.dataset


def of_peers(pattern):
    """Give a rule one work file of each map that shares its map's scales."""
    return lambda wildcards: [pattern.format(name) for name in peer_names(wildcards)]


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


def need(key, solves=False):
    """Give a job its memory or its minutes, which double with each of Snakemake's `--retries`."""

    def amount(wildcards, input, attempt):
        seconds = MAPS[wildcards.map].time_limit * solves
        return getattr(job_needs(input.size_mb, seconds), key) * 2 ** (attempt - 1)

    return amount


def tile_answers(wildcards):
    return expand("work/{map}/answers/{tile}.pickle", map=wildcards.map, tile=range(len(planned(wildcards))))


def sweep_files(wildcards):
    return rules.sweep.output if MAPS[wildcards.map].sweep else []


def reported(picture, name):
    return report(picture, category="Sweeps" if picture.endswith("sweep.png") else "Maps", labels={"map": name})


def conclude():
    for words in last_words(freshness()):
        logger.warning(words)
    # Snakemake would wait a second for its scheduler's timers, which have nothing left to start.
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.cancel()
