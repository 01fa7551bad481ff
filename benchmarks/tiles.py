"""What `--pmtiles` adds to a run, in processor time and on disk."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from benchmarks import inputs
from benchmarks.measure import MCMD_GEO, Command, run, time_commands
from benchmarks.table import Row, Table, duration, times
from mcmd_geo.folder.names import TILES

_DEGREES = ("lon", "lat")
_CLUSTERED = ("-z19", "-r1", "--cluster-distance=25")


def tiles() -> Iterator[Row]:
    """Compare the tiles with tippecanoe's, and with the rest of a large run."""
    for measure in (_beside_tippecanoe, _share_of_a_run):
        with tempfile.TemporaryDirectory() as folder:
            yield measure(Path(folder))


def _beside_tippecanoe(folder: Path) -> Row:
    table, theirs = folder / "points.csv", folder / "theirs.pmtiles"
    if (real := inputs.REAL / inputs.LONDON.file).exists():
        pd.read_csv(real).to_csv(table, index=False)
    else:
        inputs.save_csv(inputs.LONDON.degrees(), table, _DEGREES)
    # With no page to share them, the zoom levels count as part of the tiles.
    commands = _with_and_without(table, "--files", "disks.csv")
    run(commands[0])
    if program := shutil.which("tippecanoe"):
        commands.append([program, "--quiet", "--force", *_CLUSTERED, "-o", theirs, table])
    whole, rest, *rival = (cost.processor for cost in time_commands(*commands, rounds=3))
    size = (folder / "with" / TILES).stat().st_size
    ours = f"{inputs.LONDON.load().name}: {duration(whole - rest)}, {size / 1e6:.1f} MB"
    if not rival:
        return ours, "tippecanoe: not run, since it is not on PATH", ""
    other = theirs.stat().st_size
    return (
        ours,
        f"tippecanoe: {duration(rival[0])}, {other / 1e6:.1f} MB",
        f"{times((whole - rest) / rival[0])} the time, {times(size / other)} the size",
    )


def _share_of_a_run(folder: Path) -> Row:
    lonlat = inputs.to_degrees(inputs.clustered(200_000))
    table = inputs.save_csv(lonlat, folder / "points.csv", _DEGREES)
    whole, rest = (cost.processor for cost in time_commands(*_with_and_without(table), rounds=3))
    return (
        f"{len(lonlat):,} seeded points: {duration(whole - rest)}",
        f"The whole run, with every default file: {duration(whole)}",
        f"{times(1 - rest / whole)} the time",
    )


def _with_and_without(table: Path, *flags: str) -> list[Command]:
    command = [MCMD_GEO, "map", table, *flags, "--out"]
    return [[*command, table.parent / "with", "--pmtiles"], [*command, table.parent / "without"]]


TABLE = Table(("What the tiles add", "Against", "Ratio"), {"tiles": tiles})
