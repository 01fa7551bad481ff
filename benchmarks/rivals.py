"""What mcmd-geo is measured against: a k-d tree, supercluster, hexagons and a greedy merge."""

import json
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from benchmarks.inputs import Floats
from mcmd_geo.model.result import EARTH_RADIUS

SUPERCLUSTER = "supercluster@9.1.0"


def on_sphere(lonlat: Floats) -> Floats:
    """Return positions in space, between which the nearest chord is the nearest arc."""
    lon, lat = np.radians(lonlat).T
    return EARTH_RADIUS * np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]


def nearest_neighbours(positions: Floats) -> None:
    """Build SciPy's k-d tree, and ask for each point's nearest neighbour."""
    KDTree(positions).query(positions, k=2)


class Clustered(NamedTuple):
    """supercluster's time and, if they were asked for, its centres and each point's among them."""

    seconds: float
    centres: Floats
    owner: NDArray[np.int64]


@cache
def _installed() -> tempfile.TemporaryDirectory[str] | None:
    if not (shutil.which("node") and shutil.which("npm")):
        return None
    folder = tempfile.TemporaryDirectory()
    install = ["npm", "install", "--silent", "--no-audit", "--no-fund", "--no-update-notifier"]
    failed = subprocess.call(
        [*install, "--prefix", folder.name, SUPERCLUSTER], stdout=subprocess.DEVNULL
    )
    return None if failed else folder


def supercluster(lonlat: Floats, **options: float) -> Clustered | None:
    """Run supercluster with its own options, `members` and `rounds`; None without Node."""
    if not (installed := _installed()):
        return None
    folder = Path(installed.name)
    script = shutil.copy(Path(__file__).with_name("supercluster.mjs"), folder)
    files = folder / "points.json", folder / "options.json"
    for path, content in zip(files, (lonlat.tolist(), options), strict=True):
        path.write_text(json.dumps(content))
    found = json.loads(subprocess.check_output(["node", script, *files]))
    return Clustered(found["seconds"], np.array(found["centres"]), np.array(found["owner"]))


def hexagons(xy: Floats, width: float) -> tuple[Floats, NDArray[np.int64]]:
    """Return the middles of the hexagons that hold a point, and each point's among them."""
    step = width * np.array([1, np.sqrt(3)])
    first, second = ((np.round(xy / step - shift) + shift) * step for shift in (0, 0.5))
    nearer = np.hypot(*(xy - first).T) <= np.hypot(*(xy - second).T)
    return np.unique(np.where(nearer[:, None], first, second), return_inverse=True, axis=0)


def hexagon_width(xy: Floats, cells: int) -> float:
    """Return the width at which about so many hexagons hold a point."""
    high = np.ptp(xy, axis=0).max()
    low = high / cells / 4
    for _ in range(14):
        width = np.sqrt(low * high)
        low, high = (width, high) if len(hexagons(xy, width)[0]) > cells else (low, width)
    return float(high)


def at_spacing(lonlat: Floats, spacing: float) -> dict[str, float]:
    """Return the options for one zoom level whose radius is the spacing, at the middle latitude."""
    lap = 2 * np.pi * EARTH_RADIUS * np.cos(np.radians(np.median(lonlat[:, 1])))
    zoom = max(0, round(np.log2(40 * lap / 512 / spacing)))
    return {"minZoom": zoom, "maxZoom": zoom, "radius": spacing / lap * 512 * 2**zoom}


def greedy_merge(xy: Floats, radius: float, growth: float) -> NDArray[np.int64]:
    """Return each point's disk, after merging until no disk holds another's centre.

    The closest such pair goes first, and the larger disk takes all of the smaller. This obeys
    neither rule, since a member may end up out of reach, so it has an easier job than the solver.
    """
    owner, mass = np.arange(len(xy)), np.ones(len(xy))
    while len(centres := np.flatnonzero(mass)) > 1:
        gaps, nearest = KDTree(xy[centres]).query(xy[centres], k=2)
        covers = gaps[:, 1] < radius * mass[centres] ** (1 / growth)
        if not covers.any():
            break
        first = int(np.argmin(np.where(covers, gaps[:, 1], np.inf)))
        other = next(k for k in nearest[first] if k != first)
        small, large = sorted(centres[[other, first]], key=mass.__getitem__)
        owner[owner == small] = large
        mass[large], mass[small] = mass[large] + mass[small], 0
    return owner
