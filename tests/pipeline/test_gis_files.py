"""The files for GIS programs and spreadsheets, and the choice among them."""

import json
import os
import shutil
import sqlite3
import subprocess
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pyogrio
import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread
from pyarrow import parquet

from mcmd_geo import InputError, load_result, merge_points, read_points, solve
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.symbols.disks import decide_symbols
from tests.conftest import ROOT
from tests.samples import frame, town_table

QGIS_PYTHON = os.environ.get("QGIS_PYTHON", "/usr/bin/python3")


def test_the_points_layer_keeps_the_inputs_columns(tmp_path):
    table = town_table().assign(FID="x", geom=1.5, Disk=True, mixed=[1, "a"] * 60)
    result = merge_points(frame(table))
    result.save(tmp_path)
    path = tmp_path / "disks.gpkg"
    assert pyogrio.list_layers(path)[:, 0].tolist() == ["disks", "points", "layer_styles"]
    points = pyogrio.read_dataframe(path, layer="points")
    assert points["disk"].tolist() == result.points["disk"].tolist()
    assert points.geometry.x.tolist() == result.points["x"].tolist()
    pd.testing.assert_frame_equal(
        points[["id", "name", "kind", "staff"]], table[["id", "name", "kind", "staff"]]
    )
    assert points[["FID_", "geom_", "Disk_", "mixed"]].iloc[1].tolist() == ["x", 1.5, True, "a"]
    assert sqlite3.connect(path).execute("PRAGMA user_version").fetchone() == (10200,)


def test_osm_tags_and_the_licence_reach_every_gis_file(tmp_path):
    pubs = read_points(ROOT / "data/helsinki.osm.pbf", tags={"amenity": "pub"}, basemap=False)
    names = ["disks.gpkg", "disks.geojson", "disks.parquet", "points.parquet"]
    merge_points(pubs).save(tmp_path, files=names)
    for layer in ("disks", "points"):
        about = pyogrio.read_info(tmp_path / "disks.gpkg", layer=layer)
        assert "ODbL" in about["layer_metadata"]["DESCRIPTION"]
        assert (
            b"ODbL" in parquet.read_schema(tmp_path / f"{layer}.parquet").metadata[b"attribution"]
        )
    assert "opening_hours" in about["fields"]
    assert "ODbL" in json.loads((tmp_path / "disks.geojson").read_text())["attribution"]
    assert "ODbL" in (tmp_path / "summary.json").read_text()


@pytest.mark.parametrize("crs", ["auto", "sphere"])
def test_geoparquet_holds_the_same_layers(tmp_path, crs):
    result = merge_points(frame(town_table()), crs=crs)
    result.save(tmp_path, files=["disks.parquet", "points.parquet", "disks.gpkg"])
    for layer in ("disks", "points"):
        ours = gpd.read_parquet(tmp_path / f"{layer}.parquet")
        theirs = pyogrio.read_dataframe(tmp_path / "disks.gpkg", layer=layer)
        assert ours.crs == theirs.crs
        assert ours.geom_equals_exact(theirs.geometry, 0).all()
        assert ours["id"].tolist() == theirs["id"].tolist()


def test_only_the_chosen_files_are_written_and_the_folder_still_opens(cli, town, tmp_path):
    out = tmp_path / "out"
    assert cli("solve", town, "--zoom-levels", "auto", "--out", out)[0] == 0
    assert cli("map", town, "--files", "map.svg,map.html", "--out", out)[0] == 0
    names = {"assignment.csv", "summary.json", "map.svg", "map.html"}
    assert {path.name for path in out.iterdir()} == names
    assert load_result(out).summary.points == 120
    assert "use `map`" in cli("solve", town, "--files", "map.png", "--out", out)[1]
    assert "Did you mean disks.csv" in cli("solve", town, "--files", "disk.csv", "--out", out)[1]


def test_csv_for_excel_is_marked_and_reads_back(tmp_path):
    result = solve(
        [(0, 0), (1, 0)], spacing=5, columns={"name": ["Café", "Łódź"]}, zoom_levels="auto"
    )
    result.save(tmp_path, excel_csv=True)
    assert {path.read_bytes()[:3] for path in tmp_path.glob("*.csv")} == {b"\xef\xbb\xbf"}
    assert load_result(tmp_path).points["name"].tolist() == ["Café", "Łódź"]
    with pytest.raises(InputError, match="Did you mean excel_csv"):
        result.save(tmp_path, excel=True)


def test_the_systems_gdal_opens_it_without_a_warning(tmp_path):
    if not shutil.which("ogrinfo"):
        pytest.skip("needs ogrinfo, from Debian's gdal-bin")
    merge_points(frame(town_table())).save(tmp_path)
    done = subprocess.run(["ogrinfo", "-al", "-so", tmp_path / "disks.gpkg"], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"Feature Count: 120" in done.stdout


@pytest.mark.parametrize(("category", "shape"), [(None, "polygon"), ("kind", "point")])
def test_qgis_draws_the_disks_in_the_pictures_colours(tmp_path, category, shape):
    probe = [QGIS_PYTHON, "-I", "-c", "import qgis.core"]
    if not shutil.which(QGIS_PYTHON) or subprocess.run(probe, capture_output=True).returncode:
        pytest.skip("needs QGIS: Debian's python3-qgis, or another Python in QGIS_PYTHON")
    table = town_table(400).replace({"kind": {"cafe": "Joe's \\ <café>"}})
    result = merge_points(frame(table), spacing=500, category=category)
    result.save(tmp_path, disk_shape=shape)
    script, picture = Path(__file__).with_name("render_in_qgis.py"), tmp_path / "qgis.png"
    said = subprocess.check_output(
        [QGIS_PYTHON, "-I", script, tmp_path / "disks.gpkg", picture],
        env=os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)},
    )
    found, symbols = json.loads(said), decide_symbols(result, StyleOptions())
    key = dict(symbols.colouring.key[: None if category else -1])
    used = set(symbols.fills)
    assert found["features"] == [len(result.disks), 400]
    assert [label for label in found["legend"] if label] == list(key)
    assert str(result.disks["count"].max()) in found["labels"]
    pixels = imread(picture)[..., :3]
    for colour in used:
        assert (abs(pixels - to_rgb(colour)).max(axis=2) < 0.01).sum() > 50, colour
