import gzip
import json
import subprocess
import sys
from dataclasses import replace
from datetime import UTC, date, datetime

import pytest
from pydantic import ValidationError

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.errors import InputError, ServiceError
from tests.osm import town
from tests.osm.server import Reply, overpass


def counts(server):
    return [len(server.asked(route)) for route in ("search", "points", "basemap")]


def test_a_second_run_asks_nothing_even_of_another_server(get, server):
    first = get(tags={"amenity": ["school", "cafe"]})
    server.requests.clear()
    again = get(
        place=" testville", tags={"amenity": ["cafe", "school"]}, overpass_url=f"{server.url}/b"
    )
    assert server.requests == []
    assert again.points.equals(first.points)
    assert again.source == first.source
    assert again.backdrop == first.backdrop


def test_another_map_of_the_place_downloads_only_its_points(get, server):
    get()
    get(tags={"amenity": "cafe"})
    get(osm_relation=town.RELATION)
    assert counts(server) == [1, 2, 1]


def test_both_the_data_and_the_download_are_dated(get):
    before = datetime.now(UTC).date().isoformat()
    source = get().source
    assert source["retrieved"] == "2024-05-06"
    assert before <= source["downloaded"] <= datetime.now(UTC).date().isoformat()


@pytest.mark.parametrize(
    ("refresh", "times"), [(True, [2, 2, 2]), (date(2020, 1, 1), [1, 1, 1]), ("basemap", [1, 1, 2])]
)
def test_refresh_chooses_what_is_downloaded_again(get, server, refresh, times):
    get()
    get(refresh=refresh)
    assert counts(server) == times


def test_a_refresh_date_acts_once(get, server):
    get()
    now = datetime.now(UTC).isoformat()
    get(refresh=now)
    get(refresh=now)
    assert counts(server) == [2, 2, 2]


def test_a_failed_refresh_leaves_the_earlier_download(get, server):
    get()
    server.script("points", Reply(status=500))
    with pytest.raises(ServiceError):
        get(refresh=True)
    assert get().points["id"].tolist() == town.SCHOOLS


def test_a_failed_base_map_is_a_warning_and_is_tried_again(get, server):
    server.script("basemap", Reply(status=504), overpass(*town.BASEMAP))
    dataset = get(retries=0)
    assert (len(dataset.points), dataset.backdrop.layers, dataset.incomplete) == (4, {}, True)
    assert "HTTP 504. The next run" in dataset.warnings[0]
    dataset = get()
    assert (len(dataset.backdrop.layers), dataset.warnings, dataset.incomplete) == (4, (), False)
    assert counts(server) == [1, 1, 2]


def test_an_older_base_map_stands_in_for_a_failed_one(get, server):
    layers = get().backdrop.layers
    server.script("basemap", Reply(status=504))
    dataset = get(refresh=True)
    assert dataset.backdrop.layers == layers
    assert "a new one failed" in dataset.warnings[0]
    assert get().warnings == ()


def test_a_damaged_download_is_fetched_again(get, server, tmp_path):
    get()
    (path,) = tmp_path.glob("downloads/points*")
    path.write_bytes(path.read_bytes()[:-20])
    assert len(get().points) == 4
    assert counts(server) == [1, 2, 1]


# Users have files like these. Neither their names nor their fields may ever be edited here.
RELEASE_1_0 = ("points-relation-900-36aa4bf272d8aca9", "basemap-relation-900-60b2329448d8d820")
RELEASE_1_1 = ("points-relation-900-0276dd29a893c8df", "basemap-2f8e65887868704c")


def keep_format_1(folder, failure="", names=RELEASE_1_0):
    kept = {
        "place-testville-347f93ab9375cda3.json.gz": [town.place()],
        f"{names[0]}.json.gz": {"elements": town.POINTS},
        f"{names[1]}.json.gz": {"elements": town.BASEMAP},
    }
    folder.mkdir()
    for name, reply in kept.items():
        stored = {
            "format_version": 1,
            "server": "example.org",
            "downloaded": "2021-03-04T05:06:07+00:00",
            "replies": [reply],
            "failure": "",
        }
        if failure and name.startswith("basemap"):
            stored |= {"replies": [], "failure": failure}
        (folder / name).write_bytes(gzip.compress(json.dumps(stored).encode()))


def test_downloads_of_format_1_are_found_and_read(get, server, tmp_path):
    keep_format_1(tmp_path / "downloads")
    dataset = get()
    assert server.requests == []
    assert dataset.points["id"].tolist() == town.SCHOOLS
    assert dataset.source["retrieved"] == "2021-03-04"
    assert len(dataset.backdrop.layers) == 4
    points, basemap = dataset.warnings
    assert "amenity=school;other. --refresh" in points
    assert "names of towns and districts. --refresh basemap" in basemap


def test_downloads_of_release_1_1_are_used_as_they_are(get, server, tmp_path):
    keep_format_1(tmp_path / "downloads", names=RELEASE_1_1)
    dataset = get()
    assert (server.requests, dataset.warnings) == ([], ())
    assert (dataset.points["id"].tolist(), len(dataset.backdrop.layers)) == (town.SCHOOLS, 4)


@pytest.mark.parametrize(
    ("refresh", "asked", "left"), [("basemap", [0, 0, 1], 1), (True, [1] * 3, 0)]
)
def test_a_refresh_replaces_downloads_of_format_1_for_good(
    get, server, tmp_path, refresh, asked, left
):
    keep_format_1(tmp_path / "downloads")
    assert len(get(refresh=refresh).warnings) == len(get().warnings) == left
    assert counts(server) == asked


def test_a_base_map_of_format_1_stands_in_for_a_failed_one(get, server, tmp_path):
    keep_format_1(tmp_path / "downloads")
    server.script("basemap", Reply(status=504))
    assert len(get(refresh="basemap").backdrop.layers) == 4


def test_a_failure_kept_in_format_1_is_tried_again(get, tmp_path):
    keep_format_1(tmp_path / "downloads", failure="HTTP 504.")
    assert len(get().backdrop.layers) == 4


def test_a_download_of_a_newer_format_is_left_alone(get, tmp_path):
    get()
    (path,) = tmp_path.glob("downloads/points*")
    path.write_bytes(gzip.compress(b'{"format_version": 2}'))
    with pytest.raises(InputError, match="newer mcmd-geo"):
        get(refresh=True)


def test_a_folder_that_cannot_be_made_is_named(get, tmp_path):
    (tmp_path / "downloads").write_text("a file")
    with pytest.raises(InputError, match="downloads cannot be kept there"):
        get()


def test_a_name_cannot_lead_out_of_the_folder(get, tmp_path):
    get(place="../../" + "x" * 300)
    assert [path.parent.name for path in tmp_path.rglob("place*")] == ["downloads"]


def test_processes_take_turns_and_share_what_they_download(server, tmp_path):
    server.script("points", replace(overpass(*town.POINTS), delay=0.3))
    code = """if True:
        import json, sys
        from mcmd_geo.config.services import OsmOptions
        from mcmd_geo.config.source import SourceOptions
        from mcmd_geo.sources.osm import online
        options = SourceOptions(place="Testville", tags={"amenity": sys.argv[1]})
        print(flush=True)
        sys.stdin.read()
        online.download(options, OsmOptions(**json.loads(sys.argv[2])))
    """
    osm = json.dumps(server.config(downloads=str(tmp_path)))
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with (
        subprocess.Popen([sys.executable, "-c", code, "school", osm], **pipes) as first,
        subprocess.Popen([sys.executable, "-c", code, "cafe", osm], **pipes) as second,
    ):
        for process in (first, second):
            process.stdout.readline()
        for process in (first, second):
            process.stdin.close()
    assert (first.returncode, second.returncode) == (0, 0)
    assert server.most_at_once == 1
    assert counts(server) == [1, 2, 1]


def test_the_geocoder_is_left_a_second_before_each_request(get, pauses):
    get()
    get(place="Testville, Testland")
    assert [pause for pause in pauses if pause] == [1, 1]


def test_every_request_says_who_is_asking(get, server):
    get(contact="maps@example.org")
    (agent,) = {request.headers["User-Agent"] for request in server.requests}
    assert agent.startswith("mcmd-geo/")
    assert agent.endswith("(maps@example.org)")


@pytest.mark.parametrize(
    "bad",
    [{"refresh": "soon"}, {"overpass_url": "example.org"}, {"retries": -1}, {"contact": "a\nb"}],
)
def test_bad_service_options_are_refused(bad):
    with pytest.raises(ValidationError, match=next(iter(bad))):
        OsmOptions(**bad)


@pytest.mark.parametrize("refresh", [True, False, "basemap", date(2025, 6, 30)])
def test_refresh_survives_a_trip_through_json(refresh):
    options = OsmOptions(refresh=refresh)
    assert OsmOptions(**json.loads(options.model_dump_json())) == options
