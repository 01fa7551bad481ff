"""Spaced maps: beside supercluster, beside the best known answers, and as whole runs."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

import mcmd_geo
from benchmarks import inputs, rivals
from benchmarks.measure import MCMD_GEO, Command, time_calls, time_commands
from benchmarks.table import NO_NODE, Row, Table, duration, times
from mcmd_geo.kinds import with_levels
from mcmd_geo.merge.problem import Problem
from mcmd_geo.merge.spaced.nesting import finer_levels
from mcmd_geo.merge.spaced.selection import first_answer
from mcmd_geo.model.result import EARTH_RADIUS

WORLD_SPACING = 750_000.0


def quality() -> Iterator[Row]:
    """Compare the clusters themselves with supercluster's, at one spacing on the sphere."""
    for source, spacing in ((inputs.RESTAURANTS, 500), (inputs.LONDON, 1200)):
        name, lonlat = source.load().name, source.degrees()
        solve = partial(mcmd_geo.solve, lonlat, spacing=spacing, crs="sphere")
        (seconds,), result = time_calls(solve, rounds=3), solve()
        ours = _faults(lonlat, lonlat[result.selected], result.disk_row, spacing)
        yield f"{name}, {spacing:,} m", "mcmd-geo", duration(seconds), *ours
        if theirs := rivals.supercluster(lonlat, members=1, **rivals.at_spacing(lonlat, spacing)):
            faults = _faults(lonlat, theirs.centres, theirs.owner, spacing)
            yield "", "supercluster", duration(theirs.seconds), *faults


def _faults(
    lonlat: inputs.Floats, centres: inputs.Floats, owner: np.ndarray, spacing: float
) -> Row:
    points, centres = rivals.on_sphere(lonlat), rivals.on_sphere(centres)
    tree, move = KDTree(centres), np.linalg.norm(points - centres[owner], axis=1)
    close = tree.query(centres, k=2)[0][:, 1] < spacing * (1 - 1e-6)
    astray = move > tree.query(points)[0] + 1e-6 * spacing
    return (
        f"{len(centres):,}",
        f"{close.mean():.0%}",
        f"{astray.mean():.0%}",
        f"{move.mean() / spacing:.2f}",
    )


def known() -> Iterator[Row]:
    """Solve the cases of spacing.csv by default, and with a limit of 30 s."""
    listed = inputs.REAL.parent / "spacing.csv"
    for case in pd.read_csv(listed).itertuples() if listed.exists() else ():
        points = mcmd_geo.read_points(listed.parent / case.file, basemap=False)
        cells = []
        for limit in (None, 30):
            summary = mcmd_geo.merge_points(
                points, spacing=case.spacing, crs=case.crs, time_limit=limit
            ).summary
            cells.append(
                f"{summary.disks:,} of {summary.upper_bound:,}, {summary.solve_seconds:.1f} s"
            )
        yield (
            f"`{_stem(case.file)}`, {case.spacing:,} m",
            f"{case.disks:,} of {case.upper_bound:,}",
            *cells,
        )


def planet() -> Iterator[Row]:
    """Time a first answer and the nested levels of the world's places."""
    points = inputs.WORLD.load()
    n, solved = len(points.xy), mcmd_geo.solve(points.xy, spacing=WORLD_SPACING, crs="sphere")
    problem = Problem(points.xy, np.ones(n), np.arange(n), 2.0, EARTH_RADIUS)
    first, levels, verified = time_calls(
        partial(first_answer, problem, WORLD_SPACING),
        lambda: sum(
            1 for _ in finer_levels(problem, WORLD_SPACING, first_answer(problem, WORLD_SPACING))
        ),
        partial(with_levels, solved),
    )
    one = rivals.supercluster(points.xy, **rivals.at_spacing(points.xy, WORLD_SPACING))
    if not one or not (every := rivals.supercluster(points.xy)):
        yield points.name, NO_NODE, ""
        return
    count = len(with_levels(solved).levels)
    for work, ours, against, theirs in (
        (f"{points.name} at 750 km, a first answer", first, "supercluster at that one zoom", one),
        (f"That and its {count} finer levels", levels, "supercluster at all its 17 zooms", every),
        ("The finer levels, verified too", verified, "the same", every),
    ):
        yield (
            f"{work}: {duration(ours)}",
            f"{against}: {duration(theirs.seconds)}",
            times(ours / theirs.seconds),
        )


def maps() -> Iterator[Row]:
    """Time `mcmd-geo map` with no flags on each real file, against the smallest city's."""
    base = inputs.REAL / inputs.MUNICH.file
    files = [base, *sorted(set(inputs.REAL.glob("*.csv.gz")) - {base})] if base.exists() else []
    with tempfile.TemporaryDirectory() as folder:
        costs = (
            time_commands(*(_map(path, Path(folder)) for path in files), rounds=3) if files else []
        )
    for path, cost in zip(files[1:], costs[1:], strict=True):
        against = f"`{_stem(base)}`: {duration(costs[0].seconds)}"
        yield (
            f"`{_stem(path)}`: {duration(cost.seconds)}",
            against,
            times(cost.seconds / costs[0].seconds),
        )


def _map(path: Path, folder: Path) -> Command:
    return [MCMD_GEO, "map", path, "--out", folder / _stem(path)]


def _stem(path: str | Path) -> str:
    return Path(path).name.split(".")[0]


QUALITY = Table(
    (
        "Points",
        "Program",
        "Time",
        "Disks",
        "Centres too close",
        "Points not at the nearest",
        "Mean move",
    ),
    {"quality": quality},
)
KNOWN = Table(("Points", "Reference", "By default", "With 30 s"), {"known": known})
SPEED = Table(
    ("Work", "Against", "Ratio"),
    {"nested": planet, "maps": maps},
)
