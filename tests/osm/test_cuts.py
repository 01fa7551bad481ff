"""An extract's base map is cut once for each frame."""

import logging
import subprocess
import sys

import pytest

from mcmd_geo.sources.osm import cuts as cache
from tests.osm import town
from tests.osm.town import node, square, way

KINDS = ("school", "cafe", "bar", "bank", "clinic")


def write(path, *more):
    """A town in which each kind of point spans another area."""
    points = [
        node(10 * n + end, 10.002 + n / 1000 + end * 0.03, 50.002 + end * 0.025, amenity=kind)
        for n, kind in enumerate(KINDS, 1)
        for end in (0, 1)
    ]
    points += [node(n, 10.02 + n / 1000, 50.016, amenity="kiosk") for n in (1, 2)]
    return town.write_extract(path, [*points, *town.BASEMAP, *town.BOUNDARY, *more], town.BBOX)


@pytest.fixture
def count(caplog):
    caplog.set_level(logging.INFO)
    return lambda: caplog.text.count("Cutting the base map")


@pytest.mark.parametrize("given", [{}, {"place": "Testville"}])
def test_twenty_maps_of_four_extracts_take_four_cuts(read, tmp_path, count, given):
    for number in range(4):
        ponds = [
            e
            for n in range(number)
            for e in way(50 + n, square(10.03, 50.002 + n / 200), natural="water")
        ]
        extract = write(tmp_path / f"{number}.osm.pbf", *ponds)
        first, *others = (read(extract, tags={"amenity": kind}, **given).backdrop for kind in KINDS)
        assert others == [first] * 4
        assert len(first.layers["water"]) == 1 + number
    assert count() == 4


def test_another_frame_or_a_changed_extract_is_cut_again(read, tmp_path, count):
    extract = write(tmp_path / "town.osm.pbf")
    assert "water" in read(extract).backdrop.layers
    assert "water" not in read(extract, tags={"amenity": "kiosk"}).backdrop.layers
    write(tmp_path / "new.osm.pbf", *way(50, square(10.03, 50.002), natural="water")).replace(
        extract
    )
    assert (len(read(extract).backdrop.layers["water"]), count()) == (2, 3)


def test_a_damaged_or_unusable_cache_costs_only_time(read, tmp_path, cuts, count):
    extract = write(tmp_path / "town.osm.pbf")
    cuts.write_text("a file")
    first = read(extract).backdrop
    cuts.unlink()
    read(extract)
    (kept,) = cuts.glob("*.gz")
    for damaged in (kept.read_bytes()[:-20], b""):
        kept.write_bytes(damaged)
        assert read(extract).backdrop == first
    assert (read(extract).backdrop, count()) == (first, 4)


def test_the_cache_is_bounded(read, tmp_path, cuts, monkeypatch):
    monkeypatch.setattr(cache, "MAX_BYTES", 1)
    for name in "ab":
        read(write(tmp_path / f"{name}.osm.pbf"))
    assert len(list(cuts.glob("*.gz"))) == 1


def test_processes_at_the_same_time_share_one_cut(tmp_path):
    code = """if True:
        import sys, time, platformdirs
        from mcmd_geo.config.source import SourceOptions
        from mcmd_geo.sources.osm import extract
        platformdirs.user_cache_dir, cut = lambda name: sys.argv[1], extract._cut
        extract._cut = lambda *given: print("cut") or time.sleep(0.5) or cut(*given)
        print(flush=True)
        sys.stdin.read()
        options = SourceOptions(file=sys.argv[2], tags={"amenity": sys.argv[3]})
        print(len(extract.read_extract(options).backdrop.layers))
    """
    start = [sys.executable, "-c", code, tmp_path, write(tmp_path / "town.osm.pbf")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with (
        subprocess.Popen([*start, "school"], **pipes) as first,
        subprocess.Popen([*start, "cafe"], **pipes) as second,
    ):
        for process in (first, second):
            process.stdout.readline()
        for process in (first, second):
            process.stdin.close()
        assert sorted((first.stdout.read() + second.stdout.read()).split()) == ["4", "4", "cut"]


def test_all_maps_of_an_extract_bear_one_date(read, tmp_path):
    extract = write(tmp_path / "town.osm")
    extract.write_text(extract.read_text().replace("2023-02-01", "2024-03-04", 1))
    kinds = ("kiosk", "school")
    dates = [read(extract, tags={"amenity": kind}).source["retrieved"] for kind in kinds]
    assert dates == ["2024-03-04"] * 2
