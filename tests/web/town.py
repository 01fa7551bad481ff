"""A small town whose disks are known: one of three schools, one of four at a spot, two alone."""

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
