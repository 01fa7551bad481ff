"""Have a map made again unless this config and input made it.

Snakemake judges a file by its time and by its own records. So it would accept a result that
something else wrote, and it sees no change of options once `.snakemake/` is gone. Here a result's
summary holds a hash of what it was made from, and each rule reads a file of its settings, which is
written only when the rule must run again.
"""

import atexit
import csv
import hashlib
import io
import json
import os
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from mcmd_geo.config.maps import Config, MapConfig
from mcmd_geo.flow.jobs import INCOMPLETE
from mcmd_geo.flow.setup import result_files
from mcmd_geo.folder.names import SUMMARY
from mcmd_geo.stages.preflight import input_files
from mcmd_geo.symbols.style_checks import style_files

INPUTS = "inputs.json"
Settings = Mapping[str, Mapping[str, Any]]
"""A map's parameters, by the rule that has them."""


@dataclass(frozen=True)
class Freshness:
    """Judges the maps of a config; `root` holds `work/` and `results/`.

    After a `dry` run, the settings files are put back as they were.
    """

    config: Config
    settings: Mapping[str, Settings]
    root: Path
    dry: bool = False

    def recipe(self, entry: MapConfig) -> str:
        """Return a hash of all that decides a map but for the points' files."""
        maps = self.config.peers(entry) or [entry]
        looks = [_content(path) for each in maps for path in style_files(each)]
        return _hash([entry.name, looks, [self.settings[each.name] for each in maps]])

    def is_made(self, entry: MapConfig, complete: bool = False) -> bool:
        """Tell whether a map's result has all its files, and was made from this config and input.

        With `complete`, it must not lack a base map whose download failed.
        """
        folder = self.root / "results" / entry.name
        if not all((folder / name).exists() for name in result_files(entry)):
            return False
        inputs = [self._inputs(each) for each in self.config.peers(entry) or [entry]]
        wanted = _hash([self.recipe(entry), inputs])
        stated = _read(folder / SUMMARY).get("made_from")
        return bool(stated == wanted or (not complete and stated == wanted + INCOMPLETE))

    def write_settings(self, entry: MapConfig) -> None:
        """Bring the settings files of a map's rules up to date."""
        work, current = self.root / "work" / entry.name, self.is_made(entry, complete=True)
        # With no work files, none is out of date, and a current result needs none.
        unused = not any(work.glob("*.pickle"))
        due = {"render": not current, "download": self._must_download(entry, work)}
        due["basemap"] = (work / f"widened{INCOMPLETE}").exists()
        for rule, values in self.settings[entry.name].items():
            path = work / "settings" / f"{rule}.json"
            self._settle(path, values, due.get(rule, False), known_good=unused or rule == "render")

    def write_index_settings(self) -> None:
        """Do the same for the index, which is due unless it lists just this config's maps."""
        names, listed = [entry.name for entry in self.config.maps], []
        with suppress(OSError, ValueError, KeyError, csv.Error):
            rows = csv.DictReader(io.StringIO((self.root / "results/index.csv").read_text("utf-8")))
            listed = [row["status"] != "failed" and row["map"] for row in rows]
        due = listed != names
        self._settle(self.root / "work/index.json", {"maps": names}, due, known_good=True)

    def _settle(self, path: Path, values: Mapping[str, Any], due: bool, known_good: bool) -> None:
        """Write settings that are new or `due`; date them back if their rule's output is good."""
        if self.dry:
            _undo_at_exit(path.absolute())  # By then, Snakemake has left the working folder.
        settings = json.loads(json.dumps(values, default=str))
        if due or _read(path).get("settings") != settings:
            # Snakemake overlooks a newer file whose content is the same.
            content = {"due_since": time.time_ns() * due, "settings": settings}
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(content, indent=1, sort_keys=True))
        if known_good and not due:
            os.utime(path, (1, 1))

    def _must_download(self, entry: MapConfig, work: Path) -> bool:
        if entry.needs_network and self.config.osm.refresh == "basemap":
            return True
        read = _read(work / INPUTS)
        changed = bool(read) and _contents(read) != self._inputs(entry)
        return changed or (work / f"dataset{INCOMPLETE}").exists()

    def _inputs(self, entry: MapConfig) -> list[str]:
        known = _read(self.root / "work" / entry.name / INPUTS)
        return _contents(_described(input_files(entry), known))


def record_inputs(paths: Sequence[str], record: str | Path) -> None:
    """Note what a job's input files hold, just before it reads them."""
    Path(record).write_text(json.dumps(_described(paths, {}), indent=1))


def made_from(recipe: str, works: Sequence[str | Path]) -> str:
    """Return the hash for a result's summary, from its own work folder and then its peers'."""
    own, *peers = map(Path, works)
    inputs = [_contents(_read(work / INPUTS)) for work in peers or [own]]
    return _hash([recipe, inputs]) + INCOMPLETE * any(own.glob(f"*{INCOMPLETE}"))


def _undo_at_exit(path: Path) -> None:
    if not path.exists():
        atexit.register(path.unlink, missing_ok=True)
        return
    stat = path.stat()
    atexit.register(os.utime, path, ns=(stat.st_atime_ns, stat.st_mtime_ns))
    atexit.register(path.write_bytes, path.read_bytes())


def _described(paths: Sequence[str], known: Mapping[str, Any]) -> dict[str, Any]:
    """Give each file its state and hash. One whose state is `known` need not be read."""
    described = {}
    for given in map(Path, paths):
        for path in sorted(given.rglob("*")) if given.is_dir() else [given]:
            if path.is_file():
                stat, key = path.stat(), str(path.absolute())
                state = [stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns]
                same = known.get(key, {}).get("state") == state
                described[key] = known[key] if same else {"state": state, "sha256": _content(key)}
    return described


def _contents(described: Mapping[str, Any]) -> list[str]:
    return [file["sha256"] for file in described.values()]


def _content(path: str) -> str:
    stat = Path(path).stat()
    return _file_hash(path, stat.st_size, stat.st_ctime_ns)


@cache
def _file_hash(path: str, *_state: int) -> str:
    with Path(path).open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _hash(values: object) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True, default=str).encode()).hexdigest()[:32]


def _read(path: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError):
        if isinstance(values := json.loads(path.read_bytes()), dict):
            return values
    return {}
