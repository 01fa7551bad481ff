"""Seeded shops that open and close, laid out in each of the ways that give periods."""

import geopandas as gpd
import numpy as np
import pandas as pd

import mcmd_geo

YEARS = [2000, 2010, 2020]


def shops(seed=0, count=150):
    """One row a shop, with the years in which it opened and closed. Some share an address."""
    random = np.random.default_rng(seed)
    hubs = random.uniform(0, 0.05, (5, 2))[random.integers(0, 5, count)]
    lon, lat = (hubs + random.normal(0, 0.006, (count, 2)) + (11.5, 48.1)).round(3).T
    opened = random.integers(1985, 2021, count)
    closed = opened + random.integers(1, 40, count)
    return pd.DataFrame(
        {
            "id": [f"s{k}" for k in range(count)],
            "name": [f"Shop {k}" for k in range(count)],
            "lon": lon,
            "lat": lat,
            "opened": opened,
            "closed": np.where(closed > 2022, np.nan, closed),
            "staff": random.integers(1, 30, count),
            "kind": random.choice(["food", "books", "tools"], count),
            "side": np.where(lon < np.median(lon), "West", "East"),
        }
    )


def by_year(table):
    """One row for each shop and year in which it is open."""
    rows = table.merge(pd.DataFrame({"year": YEARS}), how="cross")
    return rows[(rows["opened"] <= rows["year"]) & ~(rows["closed"] <= rows["year"])]


def merged(table, **options):
    places = gpd.points_from_xy(table["lon"], table["lat"])
    frame = gpd.GeoDataFrame(table.drop(columns=["lon", "lat"]), geometry=places, crs=4326)
    return mcmd_geo.merge_points(frame, **{"spacing": 600} | options)


def shop_map(seed=0, **options):
    return merged(by_year(shops(seed)), period_column="year", **options)
