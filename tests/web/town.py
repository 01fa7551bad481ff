"""A small town whose disks are known, and a seeded city as a spaced map.

The town has one disk of three schools, one of four at a spot, and two of one each.
"""

from functools import cache

import numpy as np

from mcmd_geo.kinds import with_levels
from tests.labels.maps import in_town

SCHOOLS = {
    "Linden": (0, 0),
    "Birch": (30, 0),
    "Alder": (0, 45),
    **{f"Campus {letter}": (500, 300) for letter in "ABCD"},
    "École Müller": (900, 0),
    "Poplar": (500, -300),
}
IDS = ["node/1", "way/2", "relation/3", *(f"own-{number}" for number in range(4, 10))]


def town(columns=None, **options):
    options = {"radius": 50, "growth": "area", **options}
    return in_town(list(SCHOOLS.values()), SCHOOLS, {"id": IDS, **(columns or {})}, **options)


def centre_of(result, name):
    row = result.disk_row[result.points["name"].tolist().index(name)]
    return result.disks["name"].iloc[row]


def city_points(count=600):
    """Return positions with a dense middle and a pile at one spot, their names, and columns."""
    rng = np.random.default_rng(7)
    xy = rng.normal(0, rng.choice([250, 1200], (count, 1)), (count, 2))
    xy[:12] = (2000, -1500)
    columns = {
        "id": [f"key-{row}" for row in range(count)],
        "seats": rng.integers(0, 200, count),
        "price": (20 + xy[:, 0] / 200).round(1),
        "kind": rng.choice(["fast_food", "cafe", "pub"], count),
        "owner": [f"Owner {row}" for row in range(count)],
    }
    return xy, [f"Inn {row}" for row in range(count)], columns


@cache
def city(**options):
    return with_levels(in_town(*city_points(), **{"spacing": 400, **options}))
