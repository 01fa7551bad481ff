import json
import re

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from mcmd_geo.errors import InputError
from mcmd_geo.sources.osm.query import basemap_query, further_query, pieces_of
from tests.osm import database, town

STRING = r'"(?:[^"\\]|\\.)*"'
TEXT = st.text("\"'\\[]();=~$<>/*{}.|^+? a学", min_size=1)


def test_a_box_is_written_south_west_north_east():
    assert further_query(shapely.box(*town.BBOX), {}, {"shop": ()}) == (
        '(nwr["shop"](50.0000000,10.0000000,50.0300000,10.0400000););(._;>;);out qt;'
    )


@given(key=TEXT, value=TEXT)
def test_no_tag_can_leave_its_quotes(key, value):
    def query(key, value):
        return further_query(shapely.box(*town.BBOX), {key: (value,)}, {})

    assert re.sub(STRING, "_", query(key, value)) == re.sub(STRING, "_", query("k", "v"))
    sent_key, pattern = (json.loads(text) for text in re.findall(STRING, query(key, value)))
    assert sent_key == key
    inner = re.fullmatch(r"\(\^\|;\) \*\((.*)\) \*;\|; \*\(\1\) \*\$", pattern)[1]
    # In a POSIX pattern these marks are text only behind a backslash, and no other may have one.
    assert re.fullmatch(r"(\\[.\[\\()*+?{|^$]|[^.\[\\()*+?{|^$])+", inner)
    assert re.sub(r"\\(.)", r"\1", inner) == value


@pytest.mark.parametrize(
    ("tag", "found"),
    [
        ("a.b", False),
        ("a.b;x", True),
        ("x; a.b ;y", True),
        ("x;c", True),
        ("axb;y", False),
        ("xa.b;cc", False),
    ],
)
def test_a_query_finds_a_value_among_several(tag, found):
    query = further_query(shapely.box(*town.BBOX), {"k": ("a.b", "c")}, {})
    assert bool(re.search(json.loads(re.findall(STRING, query)[1]), tag)) == found


def test_a_wide_base_map_asks_for_nothing_that_it_would_not_draw():
    close, wide = (basemap_query(shapely.box(*town.BBOX), km) for km in (4, 58))
    for detail in ("residential", "garden", "neighbourhood"):
        assert detail in close
        assert detail not in wide
    assert '[!"service"]' in wide
    assert '[!"service"]' not in close
    # A round pond of the smallest area that is drawn, 58 m squared at this latitude.
    assert "length()>164)" in wide


@pytest.mark.parametrize("radius", [0.001, 0.2, 3])
def test_the_pieces_cover_the_boundary_with_few_vertices(radius):
    boundary = shapely.Point(10, 50).buffer(radius, quad_segs=500)
    queries = (further_query(piece, {"shop": ("a",)}, {}) for piece in pieces_of(boundary))
    areas = [area for query in queries for area in database.areas(query)]
    assert shapely.get_num_coordinates(areas).max() < 100
    assert shapely.union_all(shapely.buffer(areas, 1e-6)).covers(boundary)


def test_no_pattern_is_tried_on_a_square_degree():
    piece = shapely.box(10, 76, 12, 78)
    for query in (further_query(piece, {"shop": ("a",)}, {}), basemap_query(piece, 150)):
        areas = database.areas(query)
        assert shapely.area(shapely.envelope(areas)).max() < 1
        assert shapely.union_all(areas).equals(piece)


def test_a_continent_is_refused_before_any_query(get, server):
    with pytest.raises(InputError, match=r"100 Overpass queries.*local extract"):
        get(place=None, bbox=(-10, 35, 40, 70))
    assert server.requests == []


def test_west_and_east_that_look_swapped_are_put_right(get):
    with pytest.raises(InputError, match=r"look swapped.*write \[10, 50, 10.04, 50.03\]"):
        get(place=None, bbox=(10.04, 50, 10, 50.03))
