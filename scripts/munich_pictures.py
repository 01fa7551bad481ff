"""Draw the manual's pictures of Munich: `python -m scripts.munich_pictures`.

Two show the map of config/munich.yaml. None downloads, so they need the benchmarks' real data.
"""

import sys
import tempfile
from pathlib import Path

import geopandas as gpd
import numpy as np
import shapely
import yaml
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.patches import FancyBboxPatch

import mcmd_geo
from benchmarks.inputs import MUNICH, REAL
from mcmd_geo.typography.families import BOLD, REGULAR
from scripts.doc_examples import ROOT, keep_picture

LAYERS = {"districts": "stadtbezirke", "green": "parks", "rail": "rail", "water": "isar"}
CREDIT = "© OpenStreetMap contributors (ODbL); districts: Landeshauptstadt München (dl-de/by-2-0)"
INK, GREY, LAND, ACCENT = "#1c1c20", "#5f6066", "#efede6", "#8c2377"
ROWS = 0.765, 0.52, 0.275, 0.03  # Where each step stands, as shares of the picture's height.


def draw_map(path: Path) -> mcmd_geo.MapResult:
    """Solve and draw the config's map."""
    (config,) = yaml.safe_load((ROOT / "config/munich.yaml").read_text())["maps"]
    folder = REAL.parent / "munich"
    points = mcmd_geo.read_points(
        REAL / MUNICH.file,
        boundary=folder / "munich_boundary.geojson",
        basemap={key: folder / f"munich_{name}.geojson" for key, name in LAYERS.items()},
    )
    keys = ("radius", "growth", "method", "solver", "tile_size")
    result = mcmd_geo.merge_points(points, **{key: config[key] for key in keys})
    mcmd_geo.save_map(
        result, path, title=config["title"], noun="schools", credit=CREDIT, inset=True
    )
    return result


def draw_districts(path: Path) -> None:
    """Shade the districts by their schools for each 10,000 people."""
    result = mcmd_geo.merge_points(
        mcmd_geo.read_points(REAL / MUNICH.file),
        districts=REAL.parent / "munich/munich_districts_population.geojson",
        district_population="population",
    )
    title = "Where Munich has the fewest schools for its people"
    credit = CREDIT.replace("districts", "districts and their people in 2024")
    mcmd_geo.save_map(result, path, shade_by="rate", title=title, noun="schools", credit=credit)


def draw_pipeline(result: mcmd_geo.MapResult, drawn: Path, path: Path) -> None:
    """Show what each rule does to the points, beside the finished map."""
    summary, figure = result.summary, Figure((14, 8.6))
    city = gpd.read_file(REAL.parent / "munich/munich_boundary.geojson").geometry
    points = result.points[["lon", "lat", "x", "y"]]
    by_ilp = sum(count for name, count in summary.settled_by.items() if "PuLP" in name)
    steps = {
        "1  download": f"osmnx fetches the {summary.points} schools\nfrom OpenStreetMap.",
        "2  project": "geopandas and pyproj turn\ndegrees into metres.",
        "3  radii": f"Each school gets a disk of {summary.radius:g} m.\nSome cover a neighbour.",
        "4  solve: the ILP runs here": f"Each of {summary.tiles} tiles is one job.\n"
        f"A filter settles the plain parts, and\nPuLP solves the {by_ilp} open ones.\n"
        f"{summary.disks} disks remain, proved the most.",
    }
    axes = [_step(figure, low, *step) for low, step in zip(ROWS, steps.items(), strict=True)]
    _dots(axes[0], city, points[["lon", "lat"]].to_numpy())
    metres, xy = city.to_crs(summary.crs), points[["x", "y"]].to_numpy()
    _dots(axes[1], metres, xy)
    _grid(axes[1], metres.total_bounds, 2500, "#c9c7c0", 0.4)
    _close_up(axes[2], xy, xy[result.selected[result.disks["count"].argmax()]], summary.radius)
    _dots(axes[3], metres, xy)
    _grid(axes[3], metres.total_bounds, 10_000, ACCENT, 1.1)
    figure.text(0.455, 0.95, "5  render", family=BOLD, size=19, color=INK)
    words = "A verifier checks the answer, and matplotlib draws it."
    figure.text(0.555, 0.95, words, family=REGULAR, size=15, color=GREY)
    last = figure.add_axes((0.445, 0.01, 0.55, 0.92), zorder=-1)
    last.imshow(imread(drawn), interpolation="lanczos")
    last.set_axis_off()
    figure.savefig(path, dpi=200)


def _step(figure: Figure, low: float, name: str, words: str) -> Axes:
    edge, ink = (ACCENT, ACCENT) if "ILP" in name else ("#d5d3cc", INK)
    box = FancyBboxPatch((0.012, low), 0.42, 0.215, "square,pad=0", fc="none", ec=edge, lw=1.5)
    figure.add_artist(box)
    figure.text(0.175, low + 0.17, name, family=BOLD, size=19, color=ink)
    figure.text(0.175, low + 0.145, words, family=REGULAR, size=15, color=GREY, va="top")
    ax = figure.add_axes((0.02, low + 0.01, 0.145, 0.195))
    ax.set_axis_off()
    tip, tail = ((0.452, low + 0.107), (0.432, low + 0.107))
    if low != ROWS[-1]:
        tip, tail = (0.222, low - 0.03), (0.222, low)
    arrow = {"arrowstyle": "-|>", "color": GREY, "shrinkA": 0, "shrinkB": 0, "lw": 1.5}
    ax.annotate("", tip, tail, "figure fraction", arrowprops=arrow)
    return ax


def _dots(ax: Axes, city: gpd.GeoSeries, xy: np.ndarray) -> None:
    city.plot(ax=ax, color=LAND, edgecolor="#a9a598", linewidth=0.6, aspect="equal")
    ax.scatter(*xy.T, s=2, color=INK, linewidths=0)


def _grid(ax: Axes, bounds: np.ndarray, size: float, colour: str, width: float) -> None:
    for line, low, high in ((ax.axvline, *bounds[::2]), (ax.axhline, *bounds[1::2])):
        for at in np.arange(np.ceil(low / size) * size, high, size):
            line(at, color=colour, linewidth=width)


def _close_up(ax: Axes, xy: np.ndarray, middle: np.ndarray, radius: float) -> None:
    near = xy[np.hypot(*(xy - middle).T) < 6 * radius]
    disks = gpd.GeoSeries(shapely.buffer(shapely.points(near), radius))
    disks.plot(ax=ax, color="#eb9b3c55", edgecolor="#c9781a", linewidth=0.8, aspect="equal")
    ax.scatter(*near.T, s=6, color=INK, linewidths=0)


if __name__ == "__main__":
    if not (REAL / MUNICH.file).exists():
        sys.exit("Munich's pictures stay as they are: docs/benchmarks.md says what data they need.")
    with tempfile.TemporaryDirectory() as name:
        drawn, steps = Path(name, "map.png"), Path(name, "steps.png")
        draw_pipeline(draw_map(drawn), drawn, steps)
        keep_picture(drawn, ROOT / "docs/images/munich-schools.png")
        keep_picture(steps, ROOT / "docs/images/pipeline.png")
        draw_districts(drawn)
        keep_picture(drawn, ROOT / "docs/images/munich-districts.png")
