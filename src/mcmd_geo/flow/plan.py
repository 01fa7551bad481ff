"""A map's tiles as files, and what each tile's job asks of its machine."""

from __future__ import annotations

import json
import math
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from mcmd_geo.flow.jobs import save
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.stages.time_share import time_share

if TYPE_CHECKING:
    from mcmd_geo.model.kind import Tile

PLAN = "plan.json"
TILE_SIZE = 5000.0
# A job may have to compile the solver, on a machine that has not run it before.
START_MINUTES = 4


class Needs(NamedTuple):
    """What a tile's job declares."""

    threads: int
    mem_mb: int
    minutes: int
    milliseconds: int  # Its share of the time limit.


def save_plan(tiles: list[Tile], seconds: float, folder: Path) -> None:
    """Write each tile, and last the list of them with the solving time that is left."""
    for number, tile in enumerate(tiles):
        save(tile, folder / f"{number}.pickle")
    sizes = [
        {"points": t.size, "weight": float(t.weight), "hard": t.hard, "shares": t.uses_all_its_time}
        for t in tiles
    ]
    with atomic_path(folder / PLAN) as staged:
        staged.write_text(json.dumps({"seconds": seconds, "tiles": sizes}, indent=1))


def read_needs(folder: Path, cores: int, most_threads: int) -> list[Needs]:
    """Return the needs of each planned tile, if the jobs have so many cores between them."""
    plan = json.loads((folder / PLAN).read_text())
    tiles, weights = plan["tiles"], [tile["weight"] for tile in plan["tiles"]]
    spare = max(1, cores // len(tiles))
    needs = []
    for tile in tiles:
        threads = max(1, min(tile["hard"], spare, most_threads))
        share = time_share(tile["weight"], weights, cores) if tile.get("shares", True) else 1.0
        seconds = max(0.0, plan["seconds"]) * share
        megabytes = 500 + tile["points"] // 1500 + (300 + 700 * threads if tile["hard"] else 500)
        minutes = START_MINUTES + math.ceil(1.2 * seconds / 60)
        needs.append(Needs(threads, megabytes, minutes, int(1000 * seconds)))
    return needs


def job_needs(megabytes: float, seconds: float = 0.0) -> Needs:
    """Return any other job's needs, from the size of its input and the time it may solve for."""
    minutes = START_MINUTES + math.ceil(megabytes / 10 + 1.2 * seconds / 60)
    return Needs(1, 1500 + math.ceil(10 * megabytes), minutes, int(1000 * seconds))
