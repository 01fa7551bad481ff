"""A seeded city with all that a page can count: categories, weights, periods and districts."""

from functools import cache

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from mcmd_geo.kinds import with_levels
from tests.labels.maps import CRS, in_town

YEARS = ["1990", "2000", "2010"]
KINDS = ["bakeries", "butchers", "kindergartens", "playgrounds", "restaurants", "subway stations"]
KINDS += ["supermarkets", "swimming pools"]
NAMES = ["L’Osteria", "L’Osteria", "Tromsø", "Łódź", "Sofrası", "Hofbräuhaus", "Mueller"]
HOSTILE = "<i>East</i>"
PEOPLE = {"West": 20_000, HOSTILE: 5_000, "Moor": 1_000}
STYLE = {"noun": "shops", "shade_by": "rate"}


@cache
def shops():
    """Return the shops as a table. Those of `NAMES` are bakeries that have always been there."""
    rng, count, known = np.random.default_rng(3), 160, len(NAMES)
    x, y = rng.normal(0, rng.choice([300, 900], count), (2, count)).clip(-1900, 1900).round()
    table = pd.DataFrame({"x": x + 0.5, "y": y, "id": [f"key-{row}" for row in range(count)]})
    table["name"] = [*NAMES, *(f"Shop {row}" for row in range(known, count))]
    table["kind"] = [KINDS[0]] * known + list(rng.choice(KINDS, count - known))
    table["seats"] = rng.integers(100, 2000, count)
    table["price"] = rng.integers(20, 60, count) / 2
    table["opened"] = [1980] * known + list(rng.integers(1980, 2010, count - known))
    table["closed"] = [2030] * known + list(table["opened"][known:] + 25)
    table["terrace"] = table["seats"] > 1000
    return table.assign(district=np.where(table["x"] < 0, "West", HOSTILE))


def counted(year, off=()):
    table = shops()
    there = (table["opened"] <= int(year)) & (table["closed"] > int(year))
    return table[there & ~table["kind"].isin(off)]


@cache
def market():
    boxes = shapely.box([-2000, 0, 2000], -2000, [0, 2000, 3000], 2000)
    areas = gpd.GeoSeries(boxes, crs=CRS).translate(690_000, 5_335_000)
    districts = gpd.GeoDataFrame({"name": [*PEOPLE], "people": [*PEOPLE.values()]}, geometry=areas)
    table = shops().drop(columns="district")
    result = in_town(
        table[["x", "y"]],
        table["name"],
        dict(table.drop(columns=["x", "y", "name"])),
        spacing=700,
        category="kind",
        weight_column="seats",
        mean_columns=["price"],
        max_columns=["price"],
        start_column="opened",
        end_column="closed",
        periods=YEARS,
        districts=districts,
        district_population="people",
    )
    return with_levels(result)
