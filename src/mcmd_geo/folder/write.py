"""Write a result folder so that a failure leaves the earlier result whole."""

import csv
import json
import logging
import signal
import threading
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from mcmd_geo import __version__
from mcmd_geo.config.maps import OutputOptions
from mcmd_geo.errors import InputError
from mcmd_geo.folder.csv_files import write_csv, write_lookups
from mcmd_geo.folder.features import disk_layer, point_layer
from mcmd_geo.folder.geofiles import Styles, write_geojson, write_geopackage, write_geoparquet
from mcmd_geo.folder.names import (
    ASSIGNMENT,
    DISKS,
    DISTRICT_PERIODS,
    DISTRICTS,
    GEOJSON,
    GEOPACKAGE,
    LEVELS,
    OWN_FILES,
    PARQUET,
    PERIODS,
    POINTS_PARQUET,
    SUMMARY,
    SWEEP_OF,
    SWEEP_PLOT,
    SWEEP_TABLE,
    sweep_note,
    wanted_files,
)
from mcmd_geo.model.result import MapResult
from mcmd_geo.runtime.atomic import flush, hidden_folder, in_turn
from mcmd_geo.runtime.progress import step

log = logging.getLogger(__name__)


def write_tables(result: MapResult, folder: Path, options: OutputOptions, styles: Styles) -> None:
    """Write those of the tables and GIS files that the options ask for."""
    shape, marked = options.disk_shape, options.excel_csv
    writers: dict[str, Callable[[Path], None]] = {
        ASSIGNMENT: partial(write_csv, result.points, marked=marked),
        DISKS: partial(write_csv, result.disks, marked=marked),
        GEOJSON: partial(write_geojson, result, shape),
        GEOPACKAGE: partial(write_geopackage, result, shape, styles),
        PARQUET: partial(write_geoparquet, disk_layer(result, shape)),
        POINTS_PARQUET: partial(write_geoparquet, point_layer(result)),
    }
    if result.districts is not None:
        table = result.districts.drop(columns="geometry", errors="ignore")
        writers[DISTRICTS] = partial(write_csv, table, marked=marked)
    for name, figures in (PERIODS, result.periods), (DISTRICT_PERIODS, result.district_periods):
        if figures is not None:
            writers[name] = partial(write_csv, figures, marked=marked)
    for name in wanted_files(options.files):
        if name in writers:
            with step(f"Writing {name}"):
                writers[name](folder / name)
    write_levels(result, folder, options)


def write_levels(result: MapResult, folder: Path, options: OutputOptions) -> None:
    """Write the table of zoom levels, if there are any and the options ask for it."""
    if result.levels and LEVELS in wanted_files(options.files):
        owners = getattr(result.levels, "owners", None) or [level.owner for level in result.levels]
        rows = {"id": np.arange(len(owners[0]))} | {f"disk_{k}": o for k, o in enumerate(owners, 1)}
        with step(f"Writing {LEVELS}"):
            write_lookups(result.points["id"], rows, folder / LEVELS, options.excel_csv)


def write_summary(result: MapResult, folder: Path, **more: Any) -> None:
    """Write the summary, last, since it lists the files beside it."""
    summary = asdict(result.summary)
    first = {"format_version": summary["format_version"], "made_by": f"mcmd-geo {__version__}"}
    files = sorted(path.name for path in folder.iterdir())
    content = first | summary | {"gap": result.summary.gap} | more | {"files": files}
    text = json.dumps(content, indent=2, ensure_ascii=False, allow_nan=False)
    (folder / SUMMARY).write_text(text + "\n", encoding="utf-8", errors="backslashreplace")


def check_not_open(folder: Path, names: Collection[str]) -> None:
    """Refuse to replace or remove a GeoPackage that SQLite has files beside.

    They hold edits that are not yet in it, and SQLite would write those into any new one.
    """
    if GEOPACKAGE not in {*names, *earlier_files(folder)}:
        return
    ahead, journal = (folder / f"{GEOPACKAGE}-{end}" for end in ("wal", "journal"))
    if ahead.exists() or (journal.exists() and journal.stat().st_size):
        raise InputError(
            f"{folder / GEOPACKAGE} is open in another program, or was not closed: "
            f"{(ahead if ahead.exists() else journal).name} may hold edits, so nothing was "
            "replaced. Give another --out. Or close it (after a crash, open it first), copy it "
            "elsewhere if you edited it, and run again."
        )


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """Yield an empty folder whose files, on success, replace the result in `folder`."""
    with hidden_folder(folder) as staged:
        yield staged
        with step("Saving to disk"):
            for path in staged.iterdir():
                flush(path)
        with in_turn(staged):
            _move_in(staged, folder)


def earlier_files(folder: Path) -> set[str]:
    """Return the files that the result now in a folder says are its own."""
    try:
        return {SUMMARY} | (set(json.loads((folder / SUMMARY).read_bytes())["files"]) & OWN_FILES)
    except (OSError, ValueError, KeyError, TypeError):
        return set()


def _move_in(staged: Path, folder: Path) -> None:
    """Everything is written and flushed first, so what remains is a few renames."""
    names = sorted((path.name for path in staged.iterdir()), key=lambda name: name == SUMMARY)
    earlier = earlier_files(folder)
    if SUMMARY in names:
        check_not_open(folder, names)
        if _is_other_sweep(folder, staged):
            earlier |= {SWEEP_TABLE} | ({SWEEP_PLOT} if (folder / SWEEP_PLOT).exists() else set())
    elif _is_other_sweep(staged, folder):
        log.warning("%s also holds a map of other points, which this sweep is not of.", folder)
    with _uninterrupted():
        for name in names:
            if (folder / name).exists() and not _is_ours(folder / name, earlier):
                _set_aside(folder / name)
        # Pictures of an earlier result would pass for pictures of this one.
        if SUMMARY in names and (stale := sorted(earlier - set(names))):
            log.info("Removing the earlier result's %s.", ", ".join(stale))
            for name in stale:
                (folder / name).unlink(missing_ok=True)
        for name in names:
            (staged / name).replace(folder / name)


def _is_ours(path: Path, earlier: set[str]) -> bool:
    """Know a result's files by its summary, and a lone sweep's by its table's header."""
    if path.name in (SWEEP_TABLE, SWEEP_PLOT) and (table := path.with_name(SWEEP_TABLE)).is_file():
        with table.open("rb") as stream:
            return stream.readline(100).startswith(
                (b"growth,radius,points,disks,", b"growth,spacing,radius,")
            )
    return path.name in earlier and path.is_file()


def _is_other_sweep(sweep: Path, result: Path) -> bool:
    """Tell whether one folder has a sweep, of other points than the other's result."""
    try:
        if not _is_ours(sweep / SWEEP_TABLE, set()):
            return False
        with (sweep / SWEEP_TABLE).open(encoding="utf-8", newline="") as stream:
            counts = {row.get("category"): int(row["points"]) for row in csv.DictReader(stream)}
        summary = json.loads((result / SUMMARY).read_bytes())
        if sum(counts.values()) != summary["points"]:
            return True
        plot = (sweep / SWEEP_PLOT).read_bytes()
        return SWEEP_OF.encode() in plot and sweep_note(summary["source"]).encode() not in plot
    except (OSError, ValueError, KeyError, TypeError, csv.Error):
        return False


def _set_aside(path: Path) -> None:
    names = (path.with_name(f"{path.stem}.kept-{k}{path.suffix}") for k in count(1))
    kept = path.rename(next(name for name in names if not name.exists()))
    log.warning("%s was not part of an earlier result, so it is kept as %s.", path, kept.name)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and a polite kill until the block is done."""
    caught: list[int] = []
    held = [signal.SIGINT, signal.SIGTERM] * (threading.current_thread() is threading.main_thread())
    before = [signal.signal(number, lambda got, _: caught.append(got)) for number in held]
    try:
        yield
    finally:
        for number, handler in zip(held, before, strict=True):
            signal.signal(number, handler)
        for got in caught:
            signal.raise_signal(got)
