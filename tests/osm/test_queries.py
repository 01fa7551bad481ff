import json
import re

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from mcmd_geo.errors import InputError
from mcmd_geo.sources.osm.query import points_queries
from tests.osm import town

STRING = r'"(?:[^"\\]|\\.)*"'
TEXT = st.text("\"'\\[]();=~$<>/*{} a学", min_size=1)


def test_a_box_is_written_south_west_north_east():
    assert points_queries(shapely.box(*town.BBOX), {"shop": ()}, 25) == [
        '[out:json][timeout:25];(nwr["shop"](50.0000000,10.0000000,50.0300000,10.0400000););'
        "(._;>;);out qt;"
    ]


@given(key=TEXT, value=TEXT)
def test_no_tag_can_leave_its_quotes(key, value):
    def query(key, value):
        return points_queries(shapely.box(*town.BBOX), {key: (value,)}, 25)[0]

    assert re.sub(STRING, "_", query(key, value)) == re.sub(STRING, "_", query("k", "v"))
    assert [json.loads(text) for text in re.findall(STRING, query(key, value))] == [key, value]


@pytest.mark.parametrize("radius", [0.001, 0.2, 3])
def test_the_pieces_cover_the_boundary_with_few_vertices(radius):
    boundary = shapely.Point(10, 50).buffer(radius, quad_segs=500)
    pieces = []
    for query in points_queries(boundary, {"shop": ()}, 25):
        numbers = [float(text) for text in re.findall(r"\d+\.\d+", query)]
        lats, lons = numbers[::2], numbers[1::2]
        assert len(lats) < 100
        corners = shapely.multipoints(list(zip(lons, lats, strict=True)))
        pieces.append(corners.convex_hull if "poly" in query else corners.envelope)
    assert shapely.union_all(shapely.buffer(pieces, 1e-6)).covers(boundary)


def test_a_continent_is_refused_before_any_query(get, server):
    with pytest.raises(InputError, match=r"100 Overpass queries.*local extract"):
        get(place=None, bbox=(-10, 35, 40, 70))
    assert server.requests == []


def test_west_and_east_that_look_swapped_are_put_right(get):
    with pytest.raises(InputError, match=r"look swapped.*write \[10, 50, 10.04, 50.03\]"):
        get(place=None, bbox=(10.04, 50, 10, 50.03))
