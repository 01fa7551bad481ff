"""The solver's own choices, each against what it replaces."""

import time
from collections.abc import Iterator
from functools import partial

import numpy as np

import mcmd_geo
from benchmarks import inputs
from benchmarks.measure import time_calls
from benchmarks.table import Row, Table, duration
from mcmd_geo.merge.paper.solver import assign
from mcmd_geo.merge.problem import Problem, Settings

LIMIT = 30


def solvers() -> Iterator[Row]:
    """Give hard cases to each ILP solver alone, and to the default method."""
    for source, radius in ((inputs.MUNICH, 250), (inputs.MUNICH, 300), (inputs.RESTAURANTS, 50)):
        points = source.load()
        ways = {"default": {}} | {s: {"method": "ilp", "solver": s} for s in ("CP-SAT", "HiGHS")}
        cells = [f"{name}: {_attempt(points, radius, options)}" for name, options in ways.items()]
        yield f"{points.name}, `area`, {radius} m, {LIMIT} s limit", "; ".join(cells)


def _attempt(points: inputs.Points, radius: float, options: dict[str, str]) -> str:
    began = time.perf_counter()
    try:
        summary = mcmd_geo.solve(
            points.xy, radius, growth="area", rule="proper", time_limit=LIMIT, **options
        ).summary
    except mcmd_geo.NoProperAssignmentError:
        return "no answer"
    if summary.status == "optimal":
        return f"{summary.disks:,} proved in {duration(time.perf_counter() - began)}"
    return f"{summary.disks:,} of at most {summary.upper_bound:,}"


def collinear() -> Iterator[Row]:
    """Time the programme for a line on sparse points, and where every chain runs away."""
    sparse = _line(np.random.default_rng(0).uniform(0, 1e6, 100_000), 1.0)
    ours, general = time_calls(
        *(partial(assign, sparse, Settings("proper", way)) for way in ("collinear", "general"))
    )
    yield (
        "100,000 sparse points on a line",
        f"collinear: {duration(ours)}; general: {duration(general)}",
    )
    sizes = (1000, 2000, 4000)
    runaway = (_line(np.arange(size, dtype=float), 1.5) for size in sizes)
    taken = time_calls(
        *(partial(assign, each, Settings("proper", "collinear")) for each in runaway)
    )
    yield (
        "A line on which every chain runs away",
        "; ".join(f"{size:,} points: {duration(t)}" for size, t in zip(sizes, taken, strict=True)),
    )


def _line(along: inputs.Floats, radius: float) -> Problem:
    return Problem(np.c_[along, 0 * along], np.full(len(along), radius), np.arange(len(along)))


TABLE = Table(("Case", "Result"), {"solvers": solvers, "collinear": collinear})
