"""`index.csv`: one row for each map of a config."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from mcmd_geo.folder.csv_files import write_csv
from mcmd_geo.model.result import Summary
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.runtime.messages import one_line

_AS_STORED = {
    "status": "string",
    "points": "Int64",
    "disks": "Int64",
    "upper_bound": "Int64",
    "pinned": "Int64",
    "rule": "string",
    "spacing": "Float64",
    "radius": "Float64",
    "growth": "Float64",
    "weight_column": "string",
    "largest_disk": "Int64",
    "mean_move": "Float64",
    "crs": "string",
}
_COLUMNS = {"map": "string", "title": "string", **_AS_STORED, "dropped": "Int64"}


def write_comparison(
    stored: Mapping[Path, tuple[Summary, dict[str, Any]]], failed: Sequence[str], path: Path
) -> None:
    """Write the figures of some folders' summaries, and a bare row for each map that failed."""
    rows = [
        {key: getattr(summary, key) for key in _AS_STORED}
        | {"map": one_line(folder.name), "title": one_line(keys.get("title") or "")}
        | {"dropped": sum(summary.dropped.values())}
        for folder, (summary, keys) in stored.items()
    ]
    rows += [{"map": name, "status": "failed"} for name in failed]
    with atomic_path(path) as staged:
        write_csv(pd.DataFrame(rows, columns=list(_COLUMNS)).astype(_COLUMNS), staged)
