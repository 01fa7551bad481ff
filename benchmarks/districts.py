"""A million points in ten thousand districts, against the same map without them."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import geopandas as gpd
import numpy as np
import shapely

from benchmarks import inputs
from benchmarks.measure import MCMD_GEO, Command, time_commands
from benchmarks.table import Row, Table, duration, size, times

POINTS, DISTRICTS = 1_000_000, 10_000


def save_inputs(folder: Path) -> tuple[Path, Path]:
    """Write seeded towns, and districts with winding borders that are smaller where they crowd."""
    xy, random = inputs.clustered(POINTS, 5000, 4000), np.random.default_rng(0)
    low, high = xy.min(axis=0) - 1000, xy.max(axis=0) + 1000
    seats = np.vstack([xy[: DISTRICTS // 2], random.uniform(low, high, (DISTRICTS // 2, 2))])
    whole = shapely.box(*low, *high)
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(seats), extend_to=whole))
    cells = shapely.segmentize(shapely.intersection(cells, whole), 400)
    shapes = shapely.transform(
        cells, lambda at: inputs.to_degrees(at + 150 * np.sin(at[:, ::-1] / 400))
    )
    columns = {
        "name": [f"District {k}" for k in range(DISTRICTS)],
        "people": random.integers(1000, 50_000, DISTRICTS),
    }
    gpd.GeoDataFrame(columns, geometry=shapes, crs=4326).to_file(path := folder / "districts.gpkg")
    lonlat = inputs.to_degrees(xy).round(6)
    return inputs.save_csv(lonlat, folder / "points.csv", ("lon", "lat")), path


def million() -> Iterator[Row]:
    """Time whole commands, from the input files to the result folder."""
    with tempfile.TemporaryDirectory() as name:
        points, districts = save_inputs(Path(name))
        rates: Command = ["--districts", districts, "--district-population", "people"]
        for command, look in (("map", ["--shade-by", "rate"]), ("solve", [])):
            plain: Command = [MCMD_GEO, command, points, "--out", Path(name, command)]
            own, other = time_commands([*plain, *rates, *look], plain, rounds=1)
            yield (
                f"`mcmd-geo {command}`",
                *(f"{duration(cost.processor)}, {size(cost.memory)}" for cost in (own, other)),
                times(own.processor / other.processor),
                times(own.memory / other.memory),
            )


TABLE = Table(("Command", "With districts", "Without", "Time", "Memory"), {"districts": million})
