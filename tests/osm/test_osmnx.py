"""osmnx downloads the points, and leaves no trace."""

import base64
import copy
import socket
import subprocess
import sys
from datetime import date

import osmnx
import pytest
import shapely

from mcmd_geo.errors import InputError, ServiceError
from tests.osm import town
from tests.osm.server import OsmServer, Reply, overpass
from tests.osm.town import node


def settings():
    return copy.deepcopy(
        {name: getattr(osmnx.settings, name) for name in osmnx.settings.__annotations__}
    )


def ids(dataset):
    return dataset.points["id"].tolist()


def test_osmnx_asks_for_the_place_and_the_points(get, server, monkeypatch):
    called = []
    for name in ("geocode_to_gdf", "features_from_polygon"):
        real = getattr(osmnx, name)
        monkeypatch.setattr(osmnx, name, lambda *a, f=real, **k: called.append(f) or f(*a, **k))
    assert ids(get()) == town.SCHOOLS
    assert [each.__name__ for each in called] == ["geocode_to_gdf", "features_from_polygon"]
    fields = server.asked("search")[0].fields
    assert (fields["q"], fields["limit"], fields["dedupe"]) == ("Testville", "10", "1")


@pytest.mark.parametrize("status", [200, 400])
def test_a_users_settings_are_neither_used_nor_changed(get, server, monkeypatch, tmp_path, status):
    during = []
    good = overpass(*town.POINTS).body
    server.script("points", lambda _: during.append(settings()) or Reply(good, status))
    with OsmServer() as other:
        own = {"overpass_url": other.url, "nominatim_url": other.url, "nominatim_key": "secret"}
        own |= {"requests_kwargs": {"proxies": {"http": other.url}}, "max_query_area_size": 1e5}
        own |= {"cache_folder": tmp_path / "cache", "default_crs": "epsg:3857"}
        for name, value in own.items():
            monkeypatch.setattr(osmnx.settings, name, value)
        before = settings()
        try:
            assert ids(get()) == town.SCHOOLS
        except ServiceError:
            assert status == 400
    assert during == [settings()] == [before]
    assert (other.requests, (tmp_path / "cache").exists()) == ([], False)
    assert "key" not in server.asked("search")[0].fields
    assert server.asked("points")[0].box.covers(shapely.box(*town.BBOX))


def test_no_other_resolver_is_asked_and_none_learns_the_login(get, server, monkeypatch):
    looked_up = []

    def unknown(name):
        looked_up.append(name)
        raise socket.gaierror

    monkeypatch.setattr(socket, "gethostbyname", unknown)
    with OsmServer() as resolver:
        monkeypatch.setattr(osmnx.settings, "doh_url_template", resolver.url + "/{hostname}")
        get(overpass_url=server.url.replace("//", "//me:s%40cret@") + "/api")
    assert (resolver.requests, looked_up) == ([], ["127.0.0.1"])
    login = "Basic " + base64.b64encode(b"me:s@cret").decode()
    for route in ("status", "points", "lists"):
        assert server.asked(route)[0].headers["Authorization"] == login


def test_kept_downloads_are_read_without_osmnx(get, services):
    get()
    code = f"""if True:
        import sys, mcmd_geo
        frame = mcmd_geo.read_points(place="Testville", tags={{"amenity": "school"}}, **{services})
        print(len(frame), "osmnx" in sys.modules)
    """
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "4 False\n"


@pytest.mark.parametrize("value", ["pizza", 'it\'s "a\\b"', "no\xa0break", "寿司"])
def test_a_download_finds_what_an_extract_does(get, read, server, value):
    texts = [value, f"x; {value}", f"{value};x", f"{value}x", "x;y"]
    elements = [node(n, 10.01, 50.01, cuisine=text) for n, text in enumerate(texts, 1)]
    server.serve_data(elements)
    given = {"tags": {"cuisine": value}, "bbox": town.BBOX, "basemap": False}
    assert ids(get(**given)) == ids(read(elements, **given)) == ["node/1", "node/2", "node/3"]
    assert len(server.asked("lists")) == 1


def test_any_value_needs_no_further_query(get, server):
    get(tags={"amenity": True})
    assert server.asked("lists") == []


@pytest.mark.parametrize(
    "bbox",
    [
        (10.0000006, 50.0000006, 10.01, 50.01),
        (179, -17, 180, -16),
        (-180, 65, -179, 66),
        (9, -90, 10, -89),
    ],
)
def test_the_area_that_osmnx_sends_holds_the_box(get, server, bbox):
    server.script("points", overpass())
    with pytest.raises(InputError, match="Nothing matched"):
        get(place=None, bbox=bbox)
    sent, box = server.asked("points")[0].box, shapely.box(*bbox)
    assert sent.covers(box.intersection(shapely.box(-180, -89.999, 180, 90)))
    assert sent.area < 1.01 * box.area


PAST = {
    "2013-01-01": town.POINTS[:1],
    "2018-01-01": [*town.POINTS[:2], node(9, 10.01, 50.02, amenity="school;x")],
}


def test_each_date_is_downloaded_and_kept_apart(get, server):
    server.serve_data(town.POINTS, PAST)
    for _ in range(2):
        early, later, now = get(date(2015, 1, 1)), get(date(2020, 6, 30)), get()
        assert (ids(early), ids(later)) == (["node/1"], ["node/1", "node/2", "node/9"])
        assert ids(now) == town.SCHOOLS
    assert [each.date for each in server.asked("points")] == ["2015-01-01", "2020-06-30", None]
    assert (early.source["retrieved"], early.source["date"]) == ("2015-01-01",) * 2
    assert (early.warnings, "date" in now.source) == ((), False)
    assert [each.date for each in server.asked("basemap")] == [None]


@pytest.mark.parametrize(
    ("day", "words"), [(date(2012, 8, 31), "starts in September 2012"), (date(2999, 1, 1), "begun")]
)
def test_a_date_beyond_the_history_is_refused_before_any_request(get, server, day, words):
    with pytest.raises(InputError, match=words):
        get(day)
    assert server.requests == []


def test_a_date_after_the_servers_data_is_doubted(get):
    dataset = get(date(2024, 6, 1))
    assert dataset.source["retrieved"] == "2024-05-06"
    assert "data ends on 2024-05-06" in dataset.warnings[0]


def test_a_server_without_history_is_not_asked_again(get, server):
    remark = "runtime error: Tried to use museum file but no museum files available."
    server.script("points", overpass(remark=remark))
    with pytest.raises(ServiceError, match="keeps no past data"):
        get(date(2020, 1, 1))
    assert len(server.asked("points")) == 1
