"""What each command does. Each imports only what it needs, after its flags have been checked."""

import logging
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mcmd_geo.cli.flags import as_config
from mcmd_geo.config.maps import MapOptions
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.solve import SweepOptions, growth_name
from mcmd_geo.config.validate import validated
from mcmd_geo.folder.names import wanted_files

if TYPE_CHECKING:
    from mcmd_geo.model.dataset import Dataset
    from mcmd_geo.model.result import MapResult

log = logging.getLogger(__name__)


def run_solve(values: dict[str, Any]) -> None:
    """Solve, and write the tables."""
    result, options, out = _solve({"basemap": ["false"]} | values)
    from mcmd_geo.stages.publish import save_tables

    save_tables(result, out, options)
    _conclude(result, out)


def run_map(values: dict[str, Any]) -> None:
    """Solve, and write the tables and the maps."""
    with ExitStack() as drawing:
        result, options, out = _solve(values, drawing)
        from mcmd_geo.stages.publish import publish_map

        publish_map(result, options, options, out, page=options)
    shown = out / "map.png" if "map.png" in wanted_files(options.files) else out
    _conclude(result, shown)


def run_sweep(values: dict[str, Any]) -> None:
    """Write a table and a plot of disks against spacing or radius."""
    ladder = {key: values.pop(key) for key in SweepOptions.model_fields if key in values}
    ladder = {key: ",".join(words).split(",") for key, words in ladder.items()}
    wanted = validated(SweepOptions, ladder, flags=True)
    dataset, options, out = _load({"basemap": ["false"]} | values)
    from mcmd_geo.stages.project import project
    from mcmd_geo.stages.sweep import save_sweep, sweep

    table = sweep(
        project(dataset, options.crs),
        options,
        wanted.beside(options),
        options,
        options.decimal_mark,
    )
    save_sweep(table, options, dataset.source, out)
    _say(table.assign(growth=table["growth"].map(growth_name)).to_string(index=False))


def run_verify(values: dict[str, Any]) -> None:
    """Check a stored result."""
    from mcmd_geo.folder.read import load_result

    summary = load_result(values["folder"]).summary
    how = f"{'at' if summary.traits.symbolic else 'under'} the {summary.kind}"
    when = f" over {len(summary.periods):,} periods" * (len(summary.periods) > 1)
    _say(
        f"Valid {how}: {summary.points:,} points{when} in {summary.disks:,} "
        f"disks. The solver stated an upper bound of {summary.upper_bound:,}."
    )


def run_init(values: dict[str, Any]) -> None:
    """Make a Snakemake project."""
    from mcmd_geo.cli.init import init_project

    init_project(Path(values["folder"]))
    _say(f"Made a project in {values['folder']}. Go there, and run: snakemake --cores 4")


def _load(values: dict[str, Any]) -> "tuple[Dataset, MapOptions, Path]":
    values = as_config(values)
    out = Path(values.pop("out"))
    services = {key: values.pop(key) for key in OsmOptions.model_fields if key in values}
    options, osm = (
        validated(MapOptions, values, flags=True),
        validated(OsmOptions, services, flags=True),
    )
    from mcmd_geo.folder.target import check_target
    from mcmd_geo.sources.load import load_dataset
    from mcmd_geo.stages.early_checks import check_drawing
    from mcmd_geo.stages.preflight import check_options, input_files

    check_options(options)
    check_drawing(options)
    check_target(out, input_files(options))
    return load_dataset(options, osm), options, out


def _solve(
    values: dict[str, Any], drawing: ExitStack | None = None
) -> "tuple[MapResult, MapOptions, Path]":
    """Solve. If a `drawing` is to follow, what it needs is prepared until it ends."""
    draws, model_file = drawing is not None, values.pop("write_model", None)
    dataset, options, out = _load(values)
    from mcmd_geo.merge.ilp.pool import solvers_kept

    if drawing:
        from mcmd_geo.stages.first_run import filling_caches

        drawing.enter_context(filling_caches())
    with solvers_kept(ready=draws):
        from mcmd_geo.folder.write import check_not_open
        from mcmd_geo.stages.early_checks import check_outputs
        from mcmd_geo.stages.pipeline import prepare, solve_instance

        check_not_open(out, ())
        instance = prepare(dataset, options, options.decimal_mark)
        check_outputs(instance, options, draws)
        return solve_instance(instance, options, model_file), options, out


def _conclude(result: "MapResult", path: Path) -> None:
    for words in result.summary.last_words:
        log.warning("%s", words)
    _say(f"{result.summary} ({result.summary.kind}): {path}")


def _say(text: str) -> None:
    sys.stdout.write(text + "\n")
