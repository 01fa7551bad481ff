"""OSM's own districts, from a download and from an extract."""

from dataclasses import replace

import pytest
import shapely

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.sources.osm import admin_boundaries
from tests.osm import town
from tests.osm.town import relation, way


def district(number, name, west, east, level="9", **tags):
    """A strip as tall as the town, whose western side is a way of its own."""
    tags = {"boundary": "administrative", "admin_level": level} | tags
    ends = [(west, 50.03), (west, 50.0)]
    return [
        *way(number, ends, **tags),
        *way(number + 1, [ends[1], (east, 50.0), (east, 50.03), ends[0]]),
        relation(
            number, {number: "outer", number + 1: "outer"}, type="boundary", name=name, **tags
        ),
    ]


DATA = [
    *town.POINTS,
    *town.BOUNDARY,
    *district(50, "West", 10.0, 10.02, population="12,500"),
    *district(52, "East", 10.02, 10.04, population="about 900"),
    *district(54, "Neighbour", 10.04, 10.06),
    *district(56, "Parish", 10.0, 10.01, boundary="religious_administration"),
    *district(58, "Quarter", 10.0, 10.01, level="10"),
]


@pytest.fixture(params=["extract", "download"])
def boundaries(request, read, server, services, tmp_path):
    def run(level=9, data=DATA, boundary=None, **given):
        server.serve_data(data)
        dataset = read(data, basemap=False, **given)
        if boundary:
            dataset = replace(dataset, backdrop=Backdrop(boundary))
        origin = "osm" if request.param == "download" else str(tmp_path / "made.osm")
        return admin_boundaries(dataset, level, origin, OsmOptions(**services))

    return run


def test_a_place_gets_its_own_districts_and_not_its_neighbours(boundaries):
    frame = boundaries(place="Testville")
    assert frame.drop(columns="geometry").fillna(-1).to_numpy().tolist() == [
        ["relation/50", "West", 12500],
        ["relation/52", "East", -1],
    ]
    assert frame.crs == "EPSG:4326"
    assert frame.union_all().equals(shapely.box(*town.BBOX))
    assert (frame.attrs["cut_off"], frame.attrs["warnings"]) == ([], ())


@pytest.mark.parametrize(
    ("given", "names"),
    [
        ({"boundary": shapely.box(10, 50, 10.0401, 50.03)}, ["West", "East"]),
        ({"bbox": (10.02, 50, 10.0401, 50.03)}, ["East", "Neighbour"]),
        ({}, ["West", "East", "Neighbour"]),
        ({"place": "Testville", "level": 8}, ["Testville"]),
    ],
)
def test_other_areas_get_what_they_overlap(boundaries, given, names):
    assert boundaries(**given)["name"].tolist() == names


@pytest.mark.parametrize(("lost", "cut"), [(53, ["relation/52"]), (55, [])])
def test_a_boundary_that_is_cut_off_is_counted_and_reported(boundaries, lost, cut):
    data = [each for each in DATA if (each["type"], each["id"]) != ("way", lost)]
    frame = boundaries(data=data, place="Testville")
    assert (len(frame), frame.attrs["cut_off"]) == (2 - len(cut), cut)
    assert ("Left out 1 of 2 boundaries at admin_level 9" in str(frame.attrs["warnings"])) == bool(
        cut
    )


def test_a_level_that_is_not_there_gets_advice(boundaries):
    with pytest.raises(InputError, match=r"no whole boundary at admin_level 7.*differ by country"):
        boundaries(7, place="Testville")


def test_a_download_is_kept_for_each_level_and_shared_by_the_maps_of_a_place(get, server, services):
    server.serve_data(DATA)
    for kind in ("school", "cafe"):
        dataset = get(tags={"amenity": kind}, basemap=False)
        found = [admin_boundaries(dataset, n, "osm", OsmOptions(**services)) for n in (9, 10)]
        assert [len(frame) for frame in found] == [2, 1]
    assert len(server.asked("boundaries")) == 2


def test_liechtenstein_has_eleven_municipalities(read, shared, services):
    extract = shared / "osm/liechtenstein-2013.osm.pbf"
    dataset = read(extract, place="Liechtenstein", basemap=False)
    frame = admin_boundaries(dataset, 8, str(extract), OsmOptions(**services))
    assert (len(frame), frame.attrs["cut_off"]) == (11, [])
    assert frame.union_all().area == pytest.approx(dataset.backdrop.boundary.area, rel=1e-3)
