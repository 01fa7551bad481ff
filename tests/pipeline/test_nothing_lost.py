"""Result folders beside other programs, other runs and full disks."""

import json
import os
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import closing
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pandas as pd
import pytest
import shapely

from mcmd_geo import flow, merge_points
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.folder.write import staging
from mcmd_geo.model.outlines import outlines
from mcmd_geo.render.qgis import layer_styles
from mcmd_geo.runtime.atomic import STAGING_PREFIX, atomic_path
from tests.samples import contents, frame, town_table


@pytest.fixture(scope="module")
def result():
    return merge_points(frame(town_table(30)), spacing=500)


@pytest.mark.parametrize("files", [["disks.gpkg"], ["disks.csv"]])
def test_a_geopackage_that_is_being_edited_is_left_alone(result, tmp_path, files):
    result.save(tmp_path)
    with closing(sqlite3.connect(tmp_path / "disks.gpkg", isolation_level=None)) as editor:
        editor.execute("PRAGMA journal_mode = WAL")
        editor.execute("CREATE TABLE notes AS SELECT 'mine' AS note")
        before = (tmp_path / "summary.json").read_bytes()
        with pytest.raises(InputError, match=r"disks\.gpkg-wal may hold edits"):
            result.save(tmp_path, files=files)
        assert (tmp_path / "summary.json").read_bytes() == before
    with closing(sqlite3.connect(tmp_path / "disks.gpkg")) as database:
        assert database.execute("SELECT * FROM notes").fetchall() == [("mine",)]
    result.save(tmp_path, files=files)


def test_runs_to_one_folder_take_turns(tmp_path, monkeypatch):
    rename, ready, moved = Path.replace, threading.Barrier(2), []

    def slowly(path, target):
        moved.append(threading.get_ident())
        time.sleep(0.02)
        return rename(path, target)

    def run(text):
        with staging(tmp_path) as staged:
            for name in "assignment.csv", "disks.csv":
                (staged / name).write_text(text)
            (staged / "summary.json").write_text('{"files": ["assignment.csv", "disks.csv"]}')
            ready.wait()

    monkeypatch.setattr(Path, "replace", slowly)
    runs = [threading.Thread(target=run, args=[text]) for text in "ab"]
    for step in threading.Thread.start, threading.Thread.join:
        list(map(step, runs))
    assert moved == [moved[0]] * 3 + [moved[-1]] * 3
    files = contents(tmp_path)
    assert len(files) == 3
    assert files["assignment.csv"] == files["disks.csv"]


def test_an_input_that_links_into_the_result_is_refused(tmp_path, town, cli, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("results/a").mkdir(parents=True)
    Path("points.csv").symlink_to(town.rename("results/a/disks.csv"))
    assert "its own input" in cli("solve", "points.csv", "--out", "results/a")[1]
    Path("maps.yaml").write_text("maps: [{name: a, file: points.csv}]")
    with pytest.raises(InputError, match="its own input"):
        flow.workflow_config([tmp_path / "maps.yaml"], {}, tmp_path)


def test_a_geopackage_is_whole_or_refused_however_little_room_there_is(result, tmp_path):
    resource = pytest.importorskip("resource")
    result.save(tmp_path, files=["disks.gpkg"])
    size, before = (tmp_path / "disks.gpkg").stat().st_size, contents(tmp_path)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    for room in range(size - 4096, size - 12 * 4096, -4096):
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
        try:
            with pytest.raises(OSError, match=r"disks\.gpkg"):
                result.save(tmp_path, files=["disks.gpkg"])
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        assert contents(tmp_path) == before


def test_a_geopackage_without_its_index_is_refused(result, tmp_path, monkeypatch):
    from pyogrio import raw

    write = raw.write_arrow

    def unindexed(*arguments, **options):
        write(*arguments, **options | {"layer_options": {"SPATIAL_INDEX": "NO"}})

    monkeypatch.setattr(raw, "write_arrow", unindexed)
    with pytest.raises(OSError, match=r"index of disks\.gpkg"):
        result.save(tmp_path)
    assert contents(tmp_path) == {}


@pytest.mark.parametrize(("points", "stays"), [(30, True), (31, False)])
def test_a_sweep_stays_only_beside_a_map_of_as_many_points(result, tmp_path, points, stays):
    (tmp_path / "sweep.csv").write_text(f"growth,radius,points,disks,status\n1,5,{points},3,x\n")
    (tmp_path / "sweep.png").touch()
    result.save(tmp_path, files=["disks.csv"])
    assert len(list(tmp_path.glob("sweep*"))) == 2 * stays


def test_a_sweep_stays_only_beside_a_map_of_its_own_file(tmp_path, cli):
    for name in "süd.csv", "nord.csv":
        town_table(5).to_csv(tmp_path / name)
    out = "--out", tmp_path / "out"
    assert cli("sweep", tmp_path / "süd.csv", "--spacings", "500", "--dpi", "50", *out)[0] == 0
    for name, left in ("süd.csv", 2), ("nord.csv", 0):
        cli("solve", tmp_path / name, "--files", "disks.csv", *out)
        assert len(list(tmp_path.glob("out/sweep*"))) == left


def test_the_next_run_removes_a_killed_ones_folder_but_not_a_live_ones(tmp_path):
    script = (
        "import os, pathlib, sys; from mcmd_geo.runtime.atomic import atomic_path\n"
        "with atomic_path(pathlib.Path(sys.argv[1])) as path: path.touch(); os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "killed"], check=True)
    assert len(list(tmp_path.glob(STAGING_PREFIX + "*"))) == 1
    with atomic_path(tmp_path / "a") as first:
        first.write_text("a")
        with atomic_path(tmp_path / "b") as second:
            second.write_text("b")
    assert contents(tmp_path) == {"a": b"a", "b": b"b"}


def test_the_hidden_folder_is_not_private(tmp_path):
    """On Windows, its files would stay so."""
    before = os.umask(0o022)
    try:
        with staging(tmp_path) as staged:
            assert {path.stat().st_mode & 0o055 for path in (staged, staged.parent)} == {0o055}
    finally:
        os.umask(before)


def test_a_control_character_in_a_category_leaves_the_style_whole():
    table = town_table(30).assign(kind="a\x0bb\x01")
    result = merge_points(frame(table), spacing=500, category="kind")
    style = layer_styles(result, StyleOptions(), False)["disks"]
    rule = fromstring(style).find(".//rule")
    with closing(sqlite3.connect(":memory:")) as tables:
        result.disks.to_sql("disks", tables)
        found = tables.execute(f"SELECT id FROM disks WHERE {rule.get('filter')}").fetchall()
    assert (len(found), rule.get("label")) == (len(result.disks), "a b")


def test_rings_run_anticlockwise_under_a_mirrored_crs():
    disk = {"lon": 14.43, "lat": 50.08, "x": 1_044_000, "y": 742_000, "radius": 100}
    shape = json.loads(shapely.to_geojson(outlines(pd.DataFrame([disk]), "EPSG:5513", True)[0]))
    assert shapely.LinearRing(shape["coordinates"][0]).is_ccw
