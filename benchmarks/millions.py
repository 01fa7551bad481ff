"""Whole runs on millions of seeded points."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from benchmarks import inputs
from benchmarks.measure import MCMD_GEO, Command, Cost, run, time_commands
from benchmarks.table import Row, Table, duration, size, times
from benchmarks.turnaround import dot_map

MILLION = 1_000_000


def millions() -> Iterator[Row]:
    """Compare a million points with the geopandas script, and ten million with a million."""
    lonlat = inputs.to_degrees(inputs.clustered(10 * MILLION, 25_000, 4000)).round(6)
    points = pd.DataFrame(lonlat, columns=["lon", "lat"])
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def mapped(count: int, suffix: str, *flags: str) -> Command:
            path = folder / f"{count}.{suffix}"
            getattr(points[:count], f"to_{suffix}")(path, index=False)
            return [MCMD_GEO, "map", path, "--out", folder / f"{count}-{suffix}", *flags]

        run(mapped(5000, "csv"))  # Compiles the loops, and fills the cache of fonts.
        ours, plain = time_commands(
            mapped(MILLION, "csv"), dot_map(folder / f"{MILLION}.csv", folder), rounds=1
        )
        yield _row("A million points, every default file", ours, "The geopandas script", plain)
        files = ("--files", "map.png", "disks.csv")
        ten, one = time_commands(
            *(mapped(count, "parquet", *files) for count in (10 * MILLION, MILLION)), rounds=1
        )
        yield _row(
            "Ten million, from Parquet to `map.png` and the CSV tables", ten, "A million", one
        )


def _row(work: str, cost: Cost, against: str, other: Cost) -> Row:
    return (
        f"{work}: {duration(cost.seconds)}, {size(cost.memory)}",
        f"{against}: {duration(other.seconds)}, {size(other.memory)}",
        times(cost.seconds / other.seconds),
    )


TABLE = Table(("Work", "Against", "Ratio"), {"millions": millions})
