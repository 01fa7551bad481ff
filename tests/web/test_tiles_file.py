import json
import re
import shutil
import subprocess

import geopandas as gpd
import numpy as np
import pyogrio
import pytest
from scipy.spatial import KDTree

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.kinds import with_levels
from mcmd_geo.web import assets
from mcmd_geo.web.vector_tiles import save_tiles
from tests.conftest import ROOT
from tests.labels.maps import at_degrees
from tests.web.browser import least_gap, resembles
from tests.web.static_server import serving
from tests.web.town import city

CREDIT = "<b>Survey</b>; © OpenStreetMap contributors"
PMTILES_JS = "pmtiles@4.5.0"


def zooms(folder):
    """Read every zoom back with GDAL."""
    path = folder / "disks.pmtiles"
    last = int(pyogrio.read_info(path)["dataset_metadata"]["ZOOM_LEVEL"])
    return [gpd.read_file(path, layer="disks", ZOOM_LEVEL=zoom) for zoom in range(last + 1)]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tiles")
    save_tiles(city(mean_columns=("price",)), StyleOptions(credit=CREDIT), folder)
    return folder


def test_each_zoom_holds_a_whole_level_that_suits_it(folder):
    result = city(mean_columns=("price",))
    levels = {len(level.disks): level for level in [*result.levels, result]}
    *tables, last = zooms(folder)
    assert len(tables[0]) == len(result.disks)
    assert len(last) == len(result.levels[0].disks)
    assert len({len(table) for table in tables}) > 4
    for zoom, table in enumerate([*tables, last]):
        assert table["point_count"].sum() == len(result.points)
        disks = levels[len(table)].disks.set_index("id").loc[table["id"]]
        assert table["point_count"].tolist() == disks["count"].tolist()
        for column in ("radius", "mean_price"):
            assert table[column].tolist() == pytest.approx(disks[column].tolist())
        pixels = table.get_coordinates().to_numpy() * 512 * 2**zoom / 40_075_017
        if len(result.disks) < len(table) < len(last):
            assert 21.8 < KDTree(pixels).query(pixels, 2)[0][:, 1].min() < 50
            assert least_gap(np.column_stack([pixels, table["pixel_radius"]])) >= 0
    true = result.points.set_index("id").loc[last["id"], ["x", "y"]].to_numpy()
    assert last.to_crs(result.summary.crs).get_coordinates().to_numpy() == pytest.approx(
        true, abs=0.5
    )


def test_poles_seams_and_piles_lose_no_point_and_carry_superclusters_properties(tmp_path):
    lonlat = [(0, 90), (0, -90), (180, 10), (-180, -10), (0, 0), (-1e-7, 40), *[(90, 45)] * 1250]
    result = at_degrees(lonlat, [""] * len(lonlat), spacing=500_000, crs="sphere")
    save_tiles(with_levels(result), StyleOptions(), tmp_path)
    for table in zooms(tmp_path):
        assert sorted(table["point_count"]) == [1] * 6 + [1250]
    [pile] = table[table["cluster_id"].notna()].to_dict("records")
    assert (pile["cluster"], pile["point_count_abbreviated"]) == (True, "1.3k")
    assert table["cluster"].isna().sum() == 6


def test_the_manuals_page_draws_and_splits_the_tiles(folder, tab):
    if not shutil.which("npm"):
        pytest.skip("needs npm, for the reader of PMTiles that the manual uses")
    quiet = ["--silent", "--no-audit", "--no-fund", "--no-update-notifier", "--prefer-offline"]
    subprocess.run(["npm", "install", *quiet, "--prefix", folder, PMTILES_JS], check=True)
    (maplibre := folder / "node_modules/maplibre-gl/dist").mkdir(parents=True)
    for name in ("maplibre-gl.js", "maplibre-gl.css"):
        (maplibre / name).write_text(assets.maplibre(name), "utf-8")
    manual = (ROOT / "docs" / "tiles.md").read_text("utf-8")
    (folder / "index.html").write_text(re.search(r"```html\n(.*?)```", manual, re.S)[1], "utf-8")
    drawn = """async (zoom) => {
        map.setZoom(map.getZoom() + zoom);
        map.triggerRepaint();
        await map.once("idle");
        return map.queryRenderedFeatures({ layers: ["disks"] }).map(({ geometry, properties }) =>
            ({ ...properties, ...map.project(geometry.coordinates) }));
    }"""
    seen = tab()
    with serving(folder) as address:
        seen.open(address, "canvas")
        seen.page.wait_for_function("map.getLayer('disks') && map.loaded()")
        whole = seen.page.evaluate(drawn, 0)
        assert sum(disk["point_count"] for disk in whole) == 600
        assert "<b>Survey</b>" in seen.text(".maplibregl-ctrl-attrib")
        assert "ODbL" in seen.text(".maplibregl-ctrl-attrib")
        largest = max(whole, key=lambda disk: disk["point_count"])
        assert resembles(
            seen.colours(settle=False)((largest["x"], largest["y"])), largest["colour"]
        )
        seen.page.mouse.click(largest["x"], largest["y"])
        assert f"{largest['point_count']} points" in seen.text(".maplibregl-popup")
        closer = seen.page.evaluate(drawn, 3)
        assert max(disk["point_count"] for disk in closer) < largest["point_count"] / 2
    style = json.loads((folder / "disks.style.json").read_text("utf-8"))
    assert style["sources"]["disks"]["url"] == "pmtiles://disks.pmtiles"
