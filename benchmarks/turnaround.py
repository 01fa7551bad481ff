"""The time of one try at a map, beside that of a plain dot map."""

import itertools
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import yaml

from benchmarks import inputs
from benchmarks.measure import MCMD_GEO, Command, run, time_calls
from benchmarks.table import Row, Table, duration, times
from mcmd_geo.cli.init import init_project
from mcmd_geo.config.style import DPI

_CACHES = ("XDG_CACHE_HOME", "NUMBA_CACHE_DIR", "MPLCONFIGDIR")
_DOT_MAP = """\
import geopandas as gpd, pandas as pd
table = pd.read_csv({points!r})
dots = gpd.GeoSeries.from_xy(table["lon"], table["lat"], crs=4326)
figure = dots.to_crs(dots.estimate_utm_crs()).plot(markersize=2, figsize=(7, 7)).figure
for kind in ("png", "svg", "pdf"): figure.savefig({stem!r} + kind, dpi={dpi})
"""


def restaurants(folder: Path) -> Path:
    """Return the file of Munich's restaurants, or save the points that stand in for it."""
    if (path := inputs.REAL / inputs.RESTAURANTS.file).exists():
        return path
    return inputs.save_csv(inputs.RESTAURANTS.degrees(), folder / "seeded.csv", ("lon", "lat"))


def dot_map(points: Path, folder: Path) -> Command:
    """Return the five-line geopandas script that draws a CSV file's points as PNG, SVG and PDF."""
    script = _DOT_MAP.format(points=str(points), stem=str(folder / "dots."), dpi=DPI)
    return [sys.executable, "-c", script]


def command() -> Iterator[Row]:
    """Compare `mcmd-geo map` and all its default files with the script, and with its first run."""
    with tempfile.TemporaryDirectory() as name:
        folder, numbers = Path(name), itertools.count()
        points = restaurants(folder)
        ours: Command = [MCMD_GEO, "map", points, "--out", folder / "map"]

        def afresh() -> None:
            empty = folder / f"cache-{next(numbers)}"
            run(["env", *(f"{key}={empty}" for key in _CACHES), *ours])

        first, later, plain = time_calls(
            afresh, lambda: run(ours), lambda: run(dot_map(points, folder))
        )
    against = f"The geopandas script: {duration(plain)}"
    yield f"`mcmd-geo map`: {duration(later)}", against, times(later / plain)
    work = f"Its first run, with empty caches: {duration(first)}"
    yield work, f"A later run: {duration(later)}", times(first / later)


def workflow() -> Iterator[Row]:
    """Compare the shipped workflow with the script, from no results and after a new title."""
    with tempfile.TemporaryDirectory() as name:
        project, numbers = Path(name), itertools.count()
        init_project(project)
        script = dot_map(restaurants(project), project)
        place = ("--snakefile", project / "Snakefile", "--directory", project)
        snakemake: Command = [sys.executable, "-m", "snakemake", *place, "--cores", "4"]
        config = yaml.safe_load((project / "config/config.yaml").read_text("utf-8"))

        def afresh() -> None:
            for folder in ("results", "work", "logs", ".snakemake"):
                shutil.rmtree(project / folder, ignore_errors=True)
            run(snakemake)

        def retitled() -> None:
            config["maps"][0]["title"] = f"Try {next(numbers)}"
            (project / "config/config.yaml").write_text(yaml.safe_dump(config), "utf-8")
            run(snakemake)

        whole, title, plain = time_calls(afresh, retitled, lambda: run(script))
    against = f"The geopandas script: {duration(plain)}"
    for work, seconds in (("The shipped workflow, from no results", whole), ("A new title", title)):
        yield f"{work}: {duration(seconds)}", against, times(seconds / plain)
        against = "The same"


TABLE = Table(("Work", "Against", "Ratio"), {"command": command, "workflow": workflow})
