import gzip
import socket
from dataclasses import replace

import pytest
import shapely

from mcmd_geo.errors import InputError, ServiceError
from mcmd_geo.sources.osm import transport
from tests.osm import town
from tests.osm.server import OsmServer, Reply, nominatim, overpass

GOOD = overpass(*town.POINTS)
BUSY = "Rate limit: 2\nSlot available after: 2024-01-01T00:00:07Z, in 7 seconds.\n"
PASSING = {
    "429": Reply(status=429),
    "500": Reply(status=500),
    "504 with data": replace(GOOD, status=504),
    "remark": overpass(remark="runtime error: open64: 2 No such file"),
    "remark with elements": overpass(*town.POINTS, remark="runtime error: open64: 2 No such file"),
    "hung up": replace(GOOD, cut=True),
    "half the JSON": Reply(GOOD.content()[:300]),
    "no body": Reply(),
    "web page": Reply("<html>Sign in to the network</html>"),
    "other JSON": Reply({"message": "hello"}),
    "broken element": overpass({"type": "node", "id": 1}),
    "broken gzip": Reply("plain", headers={"Content-Encoding": "gzip"}),
}


@pytest.mark.parametrize("reply", PASSING.values(), ids=PASSING)
def test_a_bad_reply_is_retried_and_never_kept(get, server, tmp_path, reply):
    server.script("points", reply)
    with pytest.raises(ServiceError, match=r"Overpass at 127.*3 tries.*local extract") as caught:
        get()
    assert caught.value.exit_status == 4
    assert len(server.asked("points")) == 3
    assert not list(tmp_path.glob("downloads/points*"))
    server.script("points", reply, GOOD)
    assert get().points["id"].tolist() == town.SCHOOLS


@pytest.mark.parametrize(
    "reply",
    [
        Reply(status=400),
        Reply(status=403),
        Reply(status=429, headers={"Retry-After": "3600"}),
        Reply(status=503, headers={"Retry-After": "Fri, 01 Jan 2100 00:00:00 GMT"}),
        Reply(status=406),
    ],
)
def test_a_lasting_failure_is_not_retried(get, server, reply):
    server.script("points", reply)
    with pytest.raises(ServiceError):
        get()
    assert len(server.asked("points")) == 1


@pytest.mark.parametrize("reply", [replace(GOOD, delay=600), replace(GOOD, drip=0.05)])
def test_a_stalled_or_trickling_reply_is_retried_and_not_split(get, server, reply):
    server.script("points", reply)
    with pytest.raises(ServiceError, match=r"no whole reply within 0\.2 s"):
        get(place=None, bbox=town.BBOX, timeout=0.2)
    first, *others = (request.box for request in server.asked("points"))
    assert others == [first] * 2


def test_a_long_reply_on_a_slow_line_is_split(get, server, monkeypatch):
    monkeypatch.setattr(transport, "_FLOWING_BYTES", 2)
    server.script("points", replace(GOOD, drip=0.02), GOOD)
    get(place=None, bbox=town.BBOX, timeout=1, basemap=False)
    assert len(server.asked("points")) == 5


@pytest.mark.parametrize("route", ["points", "lists", "basemap"])
def test_no_retry_is_a_duplicate(get, server, route):
    server.script(route, *[Reply(status=504)] * 3, GOOD)
    get(retries=3)
    assert len({request.query for request in server.asked(route)}) == 4


def test_points_are_not_kept_without_those_in_lists(get, server, tmp_path):
    server.script("lists", Reply(status=400))
    with pytest.raises(ServiceError):
        get()
    assert not list(tmp_path.glob("downloads/points*"))


@pytest.mark.parametrize("name", ["Overpass", "Nominatim"])
def test_a_refused_connection_names_the_service_but_no_password(get, name):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        url = f"http://me:secret@127.0.0.1:{unheard.getsockname()[1]}"
        with pytest.raises(ServiceError, match=f"{name} at .*3 tries: no connection") as caught:
            get(**{f"{name.lower()}_url": url})
    assert "secret" not in str(caught.value)


@pytest.mark.parametrize("reply", [Reply(status=429), Reply({"error": "x"}), Reply([{"id": 1}])])
def test_a_bad_geocoder_reply_is_retried_and_never_kept(get, server, tmp_path, reply):
    server.script("search", reply)
    with pytest.raises(ServiceError, match=r"Nominatim.*nominatim_url"):
        get()
    assert len(server.asked("search")) == 3
    assert not list(tmp_path.glob("downloads/*.gz"))


def test_waits_grow_up_to_the_timeout_and_are_shown(get, server, waits, caplog):
    server.script("points", *[Reply(status=504)] * 3, GOOD)
    get(retries=3, timeout=30)
    assert waits == [5, 15, 30]
    assert "HTTP 504. Waiting 15 s before try 3 of 4." in caplog.text


def test_the_wait_that_the_server_asks_for_is_kept(get, server, waits):
    server.script("status", Reply(BUSY), Reply("Rate limit: 0\n"))
    server.script("points", Reply(status=429, headers={"Retry-After": "42"}), GOOD)
    get()
    assert waits == [8, 42]


@pytest.mark.parametrize("route", ["search", "status", "points", "basemap"])
def test_a_429_is_followed_by_half_a_minute_whatever_the_timeout(get, server, waits, route):
    good = {"search": nominatim(town.place()), "status": Reply()}.get(route, GOOD)
    server.script(route, Reply(status=429), good)
    get(timeout=5)
    assert waits == [30]


def test_the_pause_after_a_last_429_binds_the_next_run(get, server, waits):
    server.script("points", Reply(status=429), GOOD)
    with pytest.raises(ServiceError):
        get(retries=0)
    assert waits == []
    get()
    assert waits == [pytest.approx(30, abs=15)]


def test_a_406_is_explained(get, server):
    server.script("points", Reply(status=406))
    with pytest.raises(ServiceError, match=r"HTTP 406.*cannot identify.*--contact"):
        get()


def test_the_server_is_told_to_give_up_before_we_do(get, server):
    get(timeout=30)
    for route in ("points", "lists", "basemap"):
        assert server.asked(route)[0].query.startswith("[out:json][timeout:20];")


@pytest.mark.parametrize("remark", ["Query timed out", "Query run out of memory"])
def test_a_query_that_is_too_large_is_split_and_not_repeated(get, server, waits, remark):
    stray = town.node(99, 10.01, 50.02, amenity="school")
    server.script("points", overpass(stray, remark=f"runtime error: {remark}"), GOOD)
    assert get().points["id"].tolist() == town.SCHOOLS
    whole, *quarters = (request.box for request in server.asked("points"))
    assert [quarter.area for quarter in quarters] == [pytest.approx(whole.area / 4, rel=0.01)] * 4
    assert shapely.union_all(quarters).buffer(1e-6).covers(whole)
    assert waits == []


def test_splitting_ends_soon_if_nothing_helps(get, server):
    server.script("points", overpass(remark="runtime error: Query timed out"))
    with pytest.raises(ServiceError, match="timed out"):
        get()
    queries = [request.query for request in server.asked("points")]
    assert len(set(queries)) == len(queries) == 4


@pytest.mark.parametrize("status", [BUSY, "Rate limit: 2\nCurrently running queries:\n1 2 3\n"])
def test_a_server_that_stays_busy_gets_no_query(get, server, waits, status):
    server.script("status", Reply(status))
    with pytest.raises(ServiceError, match="3 tries: it is busy"):
        get()
    assert server.asked("points") == []


@pytest.mark.parametrize("status", [Reply(status=404), Reply("<html>"), Reply("ab", cut=True)])
def test_a_server_without_a_status_is_simply_asked(get, server, waits, status):
    server.script("status", status)
    assert len(get().points) == 4
    assert waits == []


def test_a_compressed_reply_is_read_up_to_the_limit(get, server, monkeypatch):
    packed = gzip.compress(GOOD.content() + b" " * 200_000)
    server.script("points", Reply(packed, headers={"Content-Encoding": "gzip"}))
    assert len(get().points) == 4
    monkeypatch.setattr(transport, "MAX_REPLY_BYTES", 100_000)
    with pytest.raises(ServiceError, match="over the limit"):
        get(refresh=True)


def test_a_redirect_is_not_followed(get, server):
    with OsmServer() as other:
        moved = Reply(status=307, headers={"Location": f"{other.url}/api/interpreter"})
        server.script("status", moved)
        server.script("points", moved)
        with pytest.raises(ServiceError, match=f"redirects to {other.url}"):
            get()
        assert other.requests == []


def test_only_a_configured_proxy_is_used(get, monkeypatch):
    with OsmServer() as proxy:
        proxy.serve_town()
        for name in ("no_proxy", "NO_PROXY"):
            monkeypatch.delenv(name, raising=False)
        monkeypatch.setenv("http_proxy", proxy.url)
        get()
        assert proxy.requests == []
        get(proxy=proxy.url, refresh=True)
        assert len(proxy.asked("points")) == 1


def test_a_download_leaves_the_process_as_it_was(get, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    before = socket.getaddrinfo
    get()
    assert socket.getaddrinfo is before
    assert [path.name for path in tmp_path.iterdir()] == ["downloads"]


@pytest.mark.parametrize(
    ("name", "status", "words"),
    [
        ("error_overpass_400_bad_request.html", 400, "parse error"),
        ("error_overpass_429.html", 429, "rate_limited"),
        ("error_overpass_504.html", 200, "web page.*too busy"),
        ("error_overpass_remark_out_of_memory.json", 200, "out of memory"),
        ("error_overpass_remark_timeout_empty.json", 200, "timed out"),
    ],
)
def test_recorded_errors_are_quoted(get, server, shared, name, status, words):
    server.script("points", Reply((shared / "replay" / name).read_bytes(), status))
    with pytest.raises(ServiceError, match=words):
        get()


@pytest.mark.parametrize(
    ("name", "waited"), [("no_slot", [5]), ("one_slot", []), ("slots_free", [])]
)
def test_recorded_statuses_are_understood(get, server, shared, waits, name, waited):
    server.script("status", Reply((shared / f"replay/status_{name}.txt").read_bytes()), Reply())
    get()
    assert waits == waited


def test_a_true_empty_answer_is_no_failure(get, server):
    server.script("points", overpass())
    with pytest.raises(InputError, match="Nothing matched the tags amenity=school in Testville"):
        get()
    assert len(server.asked("points")) == 1
    assert server.asked("basemap") == []
