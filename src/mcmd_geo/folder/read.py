"""Read a result folder back, and check it from the definitions."""

import json
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pydantic import TypeAdapter, ValidationError

from mcmd_geo.errors import InputError, VerificationError
from mcmd_geo.folder.audit import audit, audit_geofiles, audit_summary
from mcmd_geo.folder.csv_files import read_csv
from mcmd_geo.folder.names import ASSIGNMENT, DISKS, DISTRICTS, LEVELS, SUMMARY
from mcmd_geo.folder.stored_districts import with_stored_districts
from mcmd_geo.folder.stored_periods import TABLES, with_stored_periods, with_timeline
from mcmd_geo.folder.stored_values import with_values
from mcmd_geo.kinds import kind_of
from mcmd_geo.model.levels import NestedLevels, with_figures
from mcmd_geo.model.result import FORMAT_VERSION, MapResult, Summary
from mcmd_geo.runtime.progress import step

_TEXT = ["id", "name", "disk", "category", "members", "mix", "rule", "relaxed_because"]
_TEXT += ["district", "pinned", "period", "first_period", "last_period", "counted"]
_POINT_COLUMNS = ["id", "name", "lon", "lat", "x", "y", "radius", "disk"]


@step("Reading and verifying the result")
def load_result(folder: str | Path) -> MapResult:
    """Open a result folder, and verify it. The base map is not stored, so it is left out.

    Raises
    ------
    InputError
        If the folder holds no result.
    VerificationError
        If the result breaks the definitions, or its files disagree.
    """
    folder = Path(folder)
    for name in (SUMMARY, ASSIGNMENT):
        if not (folder / name).is_file():
            raise InputError(f"{folder} has no {name}. Give a folder that mcmd-geo wrote.")
    summary, listed = _read_summary(folder / SUMMARY)
    for name in listed:
        if name in (DISKS, DISTRICTS, LEVELS, *TABLES) and not (folder / name).is_file():
            raise VerificationError(f"{name} is missing from {folder}.")
    points = with_timeline(_read_table(folder / ASSIGNMENT, _TEXT, _POINT_COLUMNS), summary)
    stored = None
    if (folder / DISKS).is_file():
        stored = _read_table(folder / DISKS, _TEXT, ["id", "radius", "count", "rule"])
    result = audit(points, summary, stored)
    audit_geofiles(result, folder)
    result = with_values(result, folder)
    table = None
    if DISTRICTS in listed:
        table = _read_table(folder / DISTRICTS, ["district"], ["district"])
    result = with_stored_districts(result, table, folder)
    tables = {
        name: _read_table(folder / name, [key, "period"], [key, "period", "count"])
        for name, key in TABLES.items()
        if name in listed
    }
    result = with_stored_periods(result, tables, folder)

    # A user may have chosen not to write the levels.
    if not summary.zoom_levels or (listed and LEVELS not in listed):
        return result
    return _with_levels(result, folder / LEVELS)


def _with_levels(result: MapResult, path: Path) -> MapResult:
    summary, points = result.summary, result.points
    names = [f"disk_{k + 1}" for k in range(len(summary.zoom_levels))]
    table = _read_table(path, ["id", *names], ["id", *names])
    if not np.array_equal(table["id"], points["id"]):
        raise VerificationError(f"{LEVELS} and {ASSIGNMENT} list different points.")
    ids = pa.chunked_array([pa.array(points["id"])]).combine_chunks()
    owners = [np.asarray(pc.index_in(pa.array(table[name]), ids).fill_null(-1)) for name in names]
    result = kind_of(summary).rebuilt_levels(result, owners)
    if isinstance(result.levels, NestedLevels):  # Those make their own summaries and figures.
        return result
    for level in result.levels:
        audit_summary(level)
    return replace(result, levels=tuple(with_figures(level, result) for level in result.levels))


def _read_summary(path: Path) -> tuple[Summary, list[Any]]:
    try:
        content = dict(json.loads(path.read_bytes()))
        version = int(content["format_version"])
    except (ValueError, TypeError, KeyError):
        raise VerificationError(f"{path} is not a summary, or is damaged.") from None
    if version > FORMAT_VERSION:
        raise InputError(f"{path} has the newer format {version}. Upgrade mcmd-geo to read it.")
    # Release 1.1 saved a nested level as a spaced map with no mean move.
    content.setdefault(
        "nested_level", bool(content.get("spacing")) and content.get("mean_move", 0) is None
    )
    known = {field.name: content[field.name] for field in fields(Summary) if field.name in content}
    try:
        return TypeAdapter(Summary).validate_python(known), list(content.get("files") or [])
    except ValidationError as error:
        first = error.errors()[0]
        raise VerificationError(f"{path}: {first['loc'][0]}: {first['msg']}.") from None


def _read_table(path: Path, text: list[str], needed: list[str]) -> pd.DataFrame:
    try:
        table = read_csv(path, text)
    except ValueError as error:
        raise VerificationError(f"{path} is damaged: {str(error)[:200]}") from None
    if missing := [name for name in needed if name not in table]:
        raise VerificationError(f"{path} lacks the column {missing[0]}.")
    return table
