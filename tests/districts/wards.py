"""A small town of wards in a row, each a hundredth of a degree wide."""

import geopandas as gpd
import numpy as np
import shapely

NAMES = ["West", "Middle", "East", "Empty", "North", "South"]


def box(k, wide=1):
    return shapely.box(11 + k / 100, 48, 11 + (k + wide) / 100, 48.01)


def wards(count=4, **columns):
    own = {"name": NAMES[:count], "people": [1000 * (k + 1) for k in range(count)]}
    return gpd.GeoDataFrame(own | columns, geometry=[box(k) for k in range(count)], crs=4326)


def at(lon, lat, **columns):
    lon, lat = np.broadcast_arrays(lon, lat)
    return gpd.GeoDataFrame(columns or None, geometry=gpd.points_from_xy(lon, lat), crs=4326)


def spread(counts=(30, 12, 5), seed=0):
    """Return so many points in each ward."""
    random, ward = np.random.default_rng(seed), np.repeat(np.arange(len(counts)), counts)
    lon, lat = random.uniform(0.0005, 0.0095, (2, len(ward)))
    return at(11 + ward / 100 + lon, 48 + lat, staff=ward + 1)


def counts(result):
    return dict(result.districts[["district", "count"]].to_numpy())


def said(result):
    return " ".join(result.summary.warnings)
