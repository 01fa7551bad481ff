"""Read and check the workflow's config, and hand each rule its own share of it."""

import sys
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from mcmd_geo.config.base import Options
from mcmd_geo.config.maps import Config, MapConfig
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.style import style_paths
from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.config.yaml_file import load_config
from mcmd_geo.errors import InputError
from mcmd_geo.flow.jobs import INCOMPLETE
from mcmd_geo.folder.names import (
    DISTRICT_PERIODS,
    DISTRICTS,
    LEVELS,
    PAGE,
    PERIODS,
    PICTURES,
    SUMMARY,
    SWEEP_PLOT,
    SWEEP_TABLE,
    TABLES,
    TILE_STYLE,
    TILES,
    wanted_files,
)
from mcmd_geo.folder.target import check_target
from mcmd_geo.stages.early_checks import check_drawing
from mcmd_geo.stages.preflight import check_options, input_files

DEFAULT_CONFIG = "config/config.yaml"
RESULT_FILES = (SUMMARY, *TABLES, *PICTURES, PAGE)
_SINCE_REVISION_2 = {*PageOptions.model_fields, "files", "excel_csv", "same_scale"}


def workflow_config(
    files: Sequence[Path],
    overrides: Mapping[str, Any],
    home: Path,
    revision: int = 1,
    as_module: bool = False,
) -> Config:
    """Return the checked config; `home` is the project's folder.

    Snakemake would merge `--configfile` over the default config. Here it replaces it. Snakemake
    also reads that file itself, and only as UTF-8, so `--config use=FILE` is a second way in.
    `revision` is that of the calling workflow, which may be an older copy than the package.
    `as_module`, its options are all in `overrides`, and other rules may yet make its input files.
    """
    overrides = dict(overrides)
    if "use" in overrides:
        files = [*files, Path(_located(str(overrides.pop("use")), [home]))]
    if not (files or as_module):
        files = [Path(_located(DEFAULT_CONFIG, [home]))]
    config = load_config(files, overrides)
    for entry in config.maps if revision < 2 else ():
        if ignored := sorted(entry.model_fields_set & _SINCE_REVISION_2):
            raise InputError(
                f"map {entry.name!r}: this project's workflow was copied from release 1.0, and "
                f"would ignore {ignored[0]}. Run `mcmd-geo init NEW_FOLDER`, and take the "
                "Snakefile and the folder workflow/ from there."
            )
    folders = [*(Path(file).parent for file in files[-1:]), home]
    maps = [_checked(entry, folders, as_module) for entry in config.maps]
    return config.model_copy(update={"maps": maps})


def _checked(entry: MapConfig, folders: list[Path], as_module: bool) -> MapConfig:
    locate = partial(_located, folders=folders)
    paths = {key: locate(path) for key, path in style_paths(entry).items()}
    entry = entry.model_copy(update=entry.located_paths(locate) | paths)
    try:
        if entry.file == "-":
            raise InputError("a workflow cannot read standard input. Save the points to a file.")
        check_options(entry, files_to_come=as_module)
        check_drawing(entry)
        check_target(Path("results", entry.name), input_files(entry))
    except InputError as error:
        raise InputError(f"map {entry.name!r}: {error}") from None
    return entry


def _located(path: str, folders: list[Path]) -> str:
    """Look for a file in the working folder, and then in the others."""
    given = Path(path).expanduser()
    return str(next((p for p in [given, *(f / given for f in folders)] if p.exists()), given))


def group_of(options: Options, model: type[Options]) -> dict[str, Any]:
    """Return one group of options as plain values, so that only their change reruns a rule."""
    return options.model_dump(mode="json", include=model.deciding_keys(options))


def result_files(entry: MapConfig) -> tuple[str, ...]:
    """Return the files that a map's folder holds when it is complete."""
    # Whether there are zoom levels depends on the points.
    wanted = [name for name in wanted_files(entry.files) if name != LEVELS]
    if not (entry.districts or entry.district_column):
        wanted = [name for name in wanted if name not in (DISTRICTS, DISTRICT_PERIODS)]
    if not entry.period_keys:
        wanted = [name for name in wanted if name not in (PERIODS, DISTRICT_PERIODS)]
    return (*wanted, *[TILES, TILE_STYLE] * entry.pmtiles, *[SWEEP_TABLE, SWEEP_PLOT] * entry.sweep)


def download_count(work: Path, entry: MapConfig, services: OsmOptions) -> int:
    """Return the count in a map's stamp `downloaded`, plus 1 if it must download again."""
    asked = entry.needs_network and services.refresh == "basemap"
    return _count(work / "downloaded") + (asked or (work / f"dataset{INCOMPLETE}").exists())


def drawing_count(work: Path, folder: Path, entry: MapConfig) -> int:
    """Return the count in a map's stamp `drawn`, plus 1 if some of its result files are missing.

    As a rule's parameter, this has the rule run again with nothing deleted, so a dry run is dry.
    """
    return _count(work / "drawn") + (not all((folder / n).exists() for n in result_files(entry)))


def _count(stamp: Path) -> int:
    return int(text) if stamp.is_file() and (text := stamp.read_text()).isdecimal() else 0


def forget_incomplete(folder: Path, stamp: Path) -> None:
    """Have a workflow of release 1.0 draw a map again if some of its files were deleted."""
    dry = {"-n", "--dry-run", "--dryrun"} & set(sys.argv)
    if not dry and not all((folder / name).exists() for name in RESULT_FILES):
        stamp.unlink(missing_ok=True)
