"""The benchmarks' points: real where they are at hand, and otherwise seeded clusters."""

import os
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pyproj import Transformer

Floats = NDArray[np.float64]

REAL = Path(os.environ.get("MCMD_DATA", Path(__file__).parents[2] / "shared" / "data")) / "points"


class Points(NamedTuple):
    """Centres: metres, or degrees if `crs` is `sphere`."""

    name: str
    xy: Floats
    crs: str


class Source(NamedTuple):
    """A real file, and the shape of the seeded points that stand in for it."""

    noun: str
    file: str
    crs: str
    count: int
    town: int  # Points in a town.
    spread: float  # Their standard deviation in metres.

    def load(self) -> Points:
        """Return the real points, or their stand-in."""
        path, sphere = REAL / self.file, self.crs == "sphere"
        if path.exists():
            if path.suffix == ".txt":
                xy = np.loadtxt(path)[:, [1, 0]]
            else:
                xy = pd.read_csv(path)[["lon", "lat"]].to_numpy()
            if not sphere:
                forward = Transformer.from_crs(4326, self.crs, always_xy=True).transform
                xy = np.column_stack(forward(*xy.T))
            name = f"{len(xy):,} {self.noun}"
        else:
            xy = clustered(self.count, self.town, self.spread)
            xy = to_degrees(xy) if sphere else xy
            name = f"{len(xy):,} seeded points"
        return Points(name, xy, "sphere" if sphere else "plane")

    def degrees(self) -> Floats:
        """Return the same points as longitudes and latitudes."""
        xy = self.load().xy
        if self.crs == "sphere":
            return xy
        if not (REAL / self.file).exists():
            return to_degrees(xy)
        return np.column_stack(
            Transformer.from_crs(self.crs, 4326, always_xy=True).transform(*xy.T)
        )


PAPER = Source("schools of the paper", "munich_schools_paper.txt", "EPSG:32632", 149, 149, 3000)
MUNICH = Source("Munich schools", "munich_schools_osm.csv.gz", "EPSG:32632", 452, 452, 2500)
VIENNA = Source("Vienna schools", "vienna_schools.csv.gz", "EPSG:32633", 616, 616, 3000)
RESTAURANTS = Source(
    "Munich restaurants", "munich_restaurants_osm.csv.gz", "EPSG:32632", 2081, 700, 900
)
LONDON = Source("London stops", "london_bus_stops.csv.gz", "EPSG:32630", 20_155, 20_155, 3500)
CAFES = Source("Vienna cafés", "vienna_cafes.csv.gz", "EPSG:32633", 1500, 500, 1200)
GERMANY = Source("German schools", "germany_schools.csv.gz", "EPSG:3035", 30_000, 100, 8000)
WORLD = Source("world places", "world_geonames_cities500.csv.gz", "sphere", 234_908, 300, 25_000)


def clustered(count: int, town: int = 60, spread: float = 250.0, seed: int = 0) -> Floats:
    """Return points in metres, in towns whose size and density do not depend on the count."""
    random, towns = np.random.default_rng(seed), max(1, count // town)
    middles = random.uniform(-6, 6, (towns, 2)) * spread * np.sqrt(towns)
    return middles[random.integers(towns, size=count)] + random.normal(0, spread, (count, 2))


def to_degrees(xy: Floats) -> Floats:
    """Lay points in metres on the globe, around 10° east and 20° north."""
    frame = "+proj=aeqd +lat_0=20 +lon_0=10 +datum=WGS84"
    return np.column_stack(Transformer.from_crs(frame, 4326, always_xy=True).transform(*xy.T))


def save_csv(xy: Floats, path: Path, columns: tuple[str, str] = ("x", "y")) -> Path:
    """Write points as a user's table."""
    pd.DataFrame(xy, columns=list(columns)).to_csv(path, index=False)
    return path
