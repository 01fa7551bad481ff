"""Inputs and small helpers that many tests share."""

import numpy as np
import pandas as pd

# The paper's section 2: all can merge into d1, or only d3 into d2.
TWO_ASSIGNMENTS = [(0, 0), (7, 0), (3.5, 0), (-4.5, 0), (0, 5.5)], [4, 4, 1, 1, 2]
# The same section: d1 and d2 both need d3 to reach d4 and d5.
NO_ASSIGNMENT = [(0, 0), (12, 0), (6, 0), (-7, 0), (19, 0)], [8, 8, 0.5, 0.5, 0.5]


def clustered(n, seed=0, spread=250.0):
    """Return points in metres, in towns of about 60 whose density does not depend on n."""
    random = np.random.default_rng(seed)
    towns = random.uniform(0, 3000 * np.sqrt(n / 60), (max(1, n // 60), 2))
    return towns[random.integers(len(towns), size=n)] + random.normal(0, spread, (n, 2))


def town_table(n=120, seed=0):
    """Return named points with columns of every kind, near 11.5 E, 48.1 N."""
    xy, random = clustered(n, seed), np.random.default_rng(seed)
    return pd.DataFrame(
        {
            "id": [f"p{k}" for k in range(n)],
            "name": [f"Place {k}" for k in range(n)],
            "lon": (11.5 + xy[:, 0] / 74_300).round(7),
            "lat": (48.1 + xy[:, 1] / 111_200).round(7),
            "kind": random.choice(["school", "cafe", "bank"], n),
            "staff": random.integers(1, 50, n),
            "reach": random.integers(10, 40, n),
        }
    )


def frame(table):
    import geopandas as gpd

    shapes = gpd.points_from_xy(table["lon"], table["lat"])
    return gpd.GeoDataFrame(table.drop(columns=["lon", "lat"]), geometry=shapes, crs=4326)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}
