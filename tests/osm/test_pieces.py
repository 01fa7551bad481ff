"""A large base map arrives in pieces."""

from dataclasses import replace

import pytest
import shapely

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.sources.backdrop import backdrop_for
from mcmd_geo.sources.osm import query, store, transport
from tests.osm import large_basemap
from tests.osm.server import Reply, overpass
from tests.osm.town import relation, square, way

LON, LAT = [10.0, 10.25], [50.0, 50.16]
LAKE = overpass(*way(30, square(10.05, 50.05, 0.1), natural="water"))
PARK = overpass(*way(31, square(10.05, 50.05, 0.1), leisure="park"))
TIMED_OUT = overpass(remark="runtime error: Query timed out")


@pytest.fixture
def layers(services):
    def run(**given):
        return backdrop_for(LON, LAT, "osm", services=OsmOptions(**services | given)).layers

    return run


def queries(server):
    return [request.query for request in server.asked("basemap")]


def test_the_pieces_tile_the_view_and_a_lake_across_them_is_drawn_once(layers, server):
    server.script("basemap", LAKE)
    assert len(layers()["water"]) == 1
    boxes = [request.box for request in server.asked("basemap")]
    whole = shapely.union_all(boxes)
    assert len(boxes) == 4
    assert whole.covers(shapely.box(LON[0], LAT[0], LON[1], LAT[1]))
    assert shapely.area(boxes).sum() == pytest.approx(whole.area)


def test_a_run_resumes_at_the_piece_that_failed(layers, server):
    server.script("basemap", LAKE, LAKE, Reply(status=504), LAKE)
    assert layers(retries=0) == {}
    assert len(layers()["water"]) == 1
    first, second, failed, again, last = queries(server)
    assert failed == again
    assert len({first, second, failed, last}) == 4


def test_a_piece_that_timed_out_is_never_sent_again(layers, server):
    server.script("basemap", TIMED_OUT, LAKE, Reply(status=504), LAKE)
    assert layers(retries=0) == {}
    assert len(layers()["water"]) == 1
    asked = len(queries(server))
    assert len(layers()["water"]) == 1
    assert len(queries(server)) == asked == 9
    layers(refresh="basemap")
    assert queries(server).count(queries(server)[0]) == 1
    assert len(queries(server)) == asked + 7


def test_a_refresh_that_had_to_split_a_piece_is_what_later_runs_use(layers, server):
    server.script("basemap", LAKE)
    layers()
    server.script("basemap", TIMED_OUT, PARK)
    assert set(layers(refresh="basemap")) == set(layers()) == {"green"}


def test_a_reply_too_large_to_parse_is_asked_for_in_quarters(layers, server, monkeypatch):
    monkeypatch.setattr(transport, "MAX_REPLY_BYTES", 10_000)
    server.script("basemap", Reply(LAKE.content() + b" " * 20_000), LAKE)
    assert len(layers()["water"]) == 1
    assert len(set(queries(server))) == len(queries(server)) == 8


def test_a_server_that_hangs_is_given_its_retries_and_no_split_is_kept(layers, server, tmp_path):
    server.script("basemap", replace(LAKE, delay=600))
    assert layers(timeout=0.3, retries=1) == {}
    first, second = (request.box for request in server.asked("basemap"))
    assert first == second
    assert not list(tmp_path.glob("downloads/*.gz"))


def test_an_empty_base_map_gets_a_warning_and_is_not_kept(layers, server, caplog):
    server.script("basemap", overpass())
    assert layers() == {}
    assert "sent nothing for this area. Check that the server" in caplog.text
    assert len(queries(server)) == 4
    server.script("basemap", LAKE)
    assert set(layers()) == {"water"}


def test_empty_pieces_are_kept_beside_one_that_is_not(layers, server, caplog):
    server.script("basemap", overpass(), LAKE, overpass())
    assert set(layers()) == set(layers()) == {"water"}
    assert (len(queries(server)), caplog.text) == (4, "")


@pytest.mark.parametrize("others", [overpass(), PARK])
def test_an_empty_reply_never_replaces_a_piece(layers, server, caplog, others):
    server.script("basemap", LAKE, PARK)
    before = layers()
    server.script("basemap", overpass(), others)
    assert layers(refresh="basemap") == layers() == before
    assert caplog.text.count("sent nothing") == 1


def test_an_empty_base_map_that_release_1_1_kept_is_asked_for_again(layers, server, monkeypatch):
    server.script("basemap", overpass())
    with monkeypatch.context() as earlier:
        earlier.setattr(store.Download, "has_elements", True)
        layers()
    server.script("basemap", LAKE)
    assert set(layers()) == {"water"}


@pytest.fixture
def great_lake(server):
    """A lake of many members, which the pieces name without sending them."""
    islands = range(1001, 1001 + query.MANY_MEMBERS)
    roles = {1000: "outer"} | dict.fromkeys(islands, "inner")
    lake = relation(7, roles, natural="water", name="Great Lake")
    ways = [each for n in islands for each in way(n, square(10 + n % 1000 / 1e3, 50.1, 5e-4))]
    server.script("basemap", overpass(lake, *PARK.body["elements"]))
    return overpass(lake, *way(1000, square(9.99, 50.09, 0.3)), *ways)


def test_a_large_relation_is_downloaded_once_for_all_pieces(layers, server, great_lake):
    server.script("relation", great_lake)
    assert set(layers()) == set(layers()) == {"water", "green"}
    (request,) = server.asked("relation")
    assert "relation(7);" in request.query
    assert all(f"count_members()<={query.MANY_MEMBERS}" in text for text in queries(server))


def test_a_huge_relation_costs_only_itself(layers, server, great_lake, monkeypatch, caplog):
    monkeypatch.setattr(transport, "MAX_REPLY_BYTES", 30_000)
    server.script("relation", great_lake)
    assert set(layers()) == set(layers()) == {"green"}
    assert (len(server.asked("relation")), len(queries(server))) == (1, 4)
    assert caplog.text.count("lacks Great Lake (relation/7)") == 2


def test_the_made_up_city_of_the_memory_figure_is_drawn(services, server):
    server.script("basemap", lambda request: large_basemap.reply_to(request, []))
    backdrop = backdrop_for([-0.11, -0.1], [51.5, 51.51], "osm", services=OsmOptions(**services))
    assert set(backdrop.layers) == {"water", "green", "roads", "rail"}
