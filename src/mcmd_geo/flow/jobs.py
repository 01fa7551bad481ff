"""Inside a job: its log, and the work files that it shares with other jobs."""

import pickle
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from mcmd_geo.runtime.aside import allow_forks
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.runtime.reporting import collect_seldom, reporting

INCOMPLETE = ".incomplete"


@contextmanager
def job(log: str) -> Iterator[None]:
    """Log to a file and to the terminal, and end with a message if the work fails."""
    collect_seldom()
    allow_forks()
    with Path(log).open("w", encoding="utf-8") as file, reporting(file, sys.stderr) as outcome:
        yield
    if outcome.status:
        raise SystemExit(outcome.status)


def save(value: object, path: str | Path) -> None:
    """Write a work file, and a marker beside it if its download failed in part."""
    with atomic_path(Path(path)) as staged, staged.open("wb") as stream:
        pickle.dump(value, stream, pickle.HIGHEST_PROTOCOL)
    marker = Path(path).with_suffix(INCOMPLETE)
    if getattr(value, "incomplete", False):
        marker.touch()
    else:
        marker.unlink(missing_ok=True)


def load(path: str | Path) -> Any:
    """Read a work file that a job of this workflow wrote."""
    with Path(path).open("rb") as stream:
        return pickle.load(stream)
