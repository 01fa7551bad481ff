"""What periods add to the time and memory of a whole map."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import inputs
from benchmarks.measure import MCMD_GEO, time_commands
from benchmarks.table import Row, Table, duration

POINTS, MONTHS = 200_000, 24
_WAYS = {
    "a column of times": ("--period-column", "time", "--period-unit", "month"),
    "start and end": ("--start-column", "time", "--end-column", "end", "--period-unit", "month"),
}


def periods() -> Iterator[Row]:
    """Write the tables, pictures and page of seeded points, with and without 24 months."""
    random, (lon, lat) = np.random.default_rng(0), inputs.to_degrees(inputs.clustered(POINTS)).T
    first, stop = np.datetime64("2023-01", "s"), (np.datetime64("2023-01") + MONTHS).astype("M8[s]")
    time = first + random.integers(0, (stop - first).astype(int), POINTS)
    end = time + 86_400 * random.integers(31, 700, POINTS)
    table = pd.DataFrame({"lon": lon, "lat": lat, "time": time, "end": end})
    with tempfile.TemporaryDirectory() as name:
        path = Path(name, "points.csv")
        table.assign(end=table["end"].where(end < stop)).to_csv(path, index=False)
        command = [MCMD_GEO, "map", path, "--out", Path(name, "map")]
        commands = [[*command, *flags] for flags in _WAYS.values()]
        plain, *costs = time_commands(command, *commands, rounds=3)
    for way, cost in zip(_WAYS, costs, strict=True):
        yield (
            f"{POINTS:,} points in {MONTHS} months, by {way}",
            f"{duration(cost.processor)}, {cost.processor / plain.processor:.2f}×",
            f"{cost.memory / 1e9:.2f} GB, {cost.memory / plain.memory:.2f}×",
        )


TABLE = Table(("Map", "Processor time, against no periods", "Memory"), {"periods": periods})
