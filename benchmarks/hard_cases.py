"""Hard cases of the paper's rule: within one time limit, and as the time limit grows."""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import mcmd_geo
from benchmarks import inputs
from benchmarks.measure import run
from benchmarks.rivals import greedy_merge
from benchmarks.table import Row, Table, duration, size
from mcmd_geo.config.solve import GROWTHS
from mcmd_geo.model.result import Summary

LIMIT, CORES = 30, 2
GERMANY = inputs.Source(
    "German places", "germany_geonames_places.csv.gz", "EPSG:32632", 11_870, 600, 25_000
)
ALL_MUNICH = inputs.Source(
    "Munich points", "munich_all_pois_osm.csv.gz", "EPSG:32632", 13_832, 1000, 700
)
PROPER_CASES = (
    (inputs.MUNICH, "area", 300),
    (inputs.VIENNA, "area", 250),
    (GERMANY, "area", 1500),
    (inputs.LONDON, "area", 100),
    (inputs.MUNICH, "volume", 600),
    (ALL_MUNICH, "area", 30),
    (inputs.RESTAURANTS, "area", 500),
)
LIMITS = (1, 10, 60)
TIMED_CASES = (
    (inputs.MUNICH, "sum", 75, "auto"),
    (inputs.LONDON, "area", 100, "auto"),
    (inputs.MUNICH, "volume", 600, "relaxed"),
    (inputs.RESTAURANTS, "volume", 300, "relaxed"),
)
# One case in a process of its own, so that its memory can be measured.
_SOLVE = """
import json, sys, time
points, growth, radius, limit, out = sys.argv[1:]
import numpy as np, mcmd_geo
xy = np.load(points)
mcmd_geo.solve(xy[:20], float(radius))
began = time.perf_counter()
try:
    found = mcmd_geo.solve(xy, float(radius), growth=growth, rule="proper", time_limit=limit)
    figures = found.summary.disks, found.summary.upper_bound
except mcmd_geo.NoProperAssignmentError as error:
    figures = 0, 0 if error.proved else len(xy)
with open(out, "w") as file:
    json.dump([*figures, time.perf_counter() - began], file)
"""


def proofs() -> Iterator[Row]:
    """Solve each case under the proper rule."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for number, (source, growth, radius) in enumerate(PROPER_CASES):
            points = source.load()
            np.save(folder / "points.npy", points.xy)
            # The first case runs twice, so that it is timed with its loops compiled.
            for _ in range(1 if number else 2):
                cell = _solve(folder, growth, radius)
            yield f"{points.name}, `{growth}`, {radius:,} m", cell


def _solve(folder: Path, growth: str, radius: float) -> str:
    out = folder / "figures.json"
    case = folder / "points.npy", growth, str(radius), str(LIMIT)
    memory = run([sys.executable, "-c", _SOLVE, *case, out], CORES).memory
    disks, bound, seconds = json.loads(out.read_text())
    if disks == bound:
        verdict = f"{disks:,}, proved" if disks else "none exists, proved"
    elif disks:
        verdict = f"{disks:,} of at most {bound:,} (gap {1 - disks / bound:.1%})"
    else:
        verdict = "no answer"
    return f"{verdict}; {duration(seconds)}, {size(memory)}"


def gaps() -> Iterator[Row]:
    """Solve each case afresh at each time limit."""
    for source, growth, radius, rule in TIMED_CASES:
        points = source.load()
        greedy = len(np.unique(greedy_merge(points.xy, radius, GROWTHS[growth])))
        results = (
            mcmd_geo.solve(points.xy, radius, growth=growth, rule=rule, time_limit=limit)
            for limit in LIMITS
        )
        cells = (_cell(result.summary, rule) for result in results)
        yield f"{points.name}, `{growth}`, {radius} m", f"`{rule}`", f"{greedy:,}", *cells


def _cell(summary: Summary, rule: str) -> str:
    quality = "proved" if summary.status == "optimal" else f"gap {summary.gap:.1%}"
    relaxed = rule == "auto" and summary.rule != "proper"
    return f"{summary.disks:,}, {quality}" + ", mixed" * relaxed


PROOFS = Table((f"Proper rule, {LIMIT} s limit", "Disks"), {"proofs": proofs})
TABLE = Table(("Case", "Rule", "Greedy", *(f"{limit} s" for limit in LIMITS)), {"gaps": gaps})
