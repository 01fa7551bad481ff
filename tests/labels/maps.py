"""Solved maps for the tests of labels and pages."""

import geopandas as gpd
import numpy as np
from pyproj import Transformer

import mcmd_geo
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.sources.osm import read_extract
from tests.conftest import ROOT

CRS = "EPSG:32632"
ALPHABETS = [
    "abcdefghijklmnopqrstuvwxyz ",
    "WMAVTY.il'",
    "ÅÄÖgjpqyçß ",
    "Жизнь щука",
    "مدرسة ب",
    "東京駅",
]


def at_degrees(lonlat, names, columns=None, **options):
    lon, lat = np.asarray(lonlat, float).T
    table = {"name": list(names), **(columns or {})}
    points = gpd.GeoDataFrame(table, geometry=gpd.points_from_xy(lon, lat), crs="EPSG:4326")
    return mcmd_geo.merge_points(points, **options)


def in_town(xy, names, columns=None, **options):
    """Solve points that are given in metres from a spot in Munich."""
    x, y = (np.asarray(xy, float) + np.array([690_000, 5_335_000])).T
    lonlat = Transformer.from_crs(CRS, "EPSG:4326", always_xy=True).transform(x, y)
    return at_degrees(np.column_stack(lonlat), names, columns, crs=CRS, **options)


def random_names(rng, count):
    alphabets = [list(ALPHABETS[i]) for i in rng.integers(len(ALPHABETS), size=count)]
    return [f"{''.join(rng.choice(a, rng.integers(1, 9)))}{i}" for i, a in enumerate(alphabets)]


def random_label_map(seed):
    """Scatter names evenly, but for two close pairs, and solve at the farthest scale."""
    rng = np.random.default_rng(seed)
    xy = 110 * np.mgrid[:7, :7].reshape(2, -1).T + rng.uniform(0, 70, (49, 2))
    xy[1], xy[25] = xy[0], xy[24] + 10
    return in_town(xy, random_names(rng, len(xy)), labels=True)


def helsinki_label_map(tags, **options):
    extract = str(ROOT / "data" / "helsinki.osm.pbf")
    points = read_extract(SourceOptions(file=extract, tags=tags, basemap=False)).points
    return at_degrees(points[["x", "y"]], points["name"], labels=True, **options)


def overlapping_pairs(boxes):
    """Count the pairs among boxes, given as rows of two opposite corners, that share an area."""
    low, high = np.asarray(boxes)[:, :2], np.asarray(boxes)[:, 2:]
    meet = ((low[:, None] < high[None]) & (low[None] < high[:, None])).all(axis=2)
    return int(np.triu(meet, 1).sum())
