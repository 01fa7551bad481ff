"""The page of docs/tiles.md, with the libraries that the manual has its reader install."""

import re
import shutil
import subprocess
from contextlib import contextmanager

import pytest

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.kinds import with_levels
from mcmd_geo.web.vector_tiles import save_tiles
from tests.conftest import ROOT
from tests.labels.maps import at_degrees
from tests.web.browser import PHONE, resembles
from tests.web.static_server import serving
from tests.web.town import city

LIBRARIES = ["maplibre-gl@5.24.2", "pmtiles@4.5.0"]
LAPTOP = {"viewport": {"width": 1280, "height": 800}}
DRAWN = """async (layer) => {
    map.triggerRepaint();
    await map.once("idle");
    const { top } = map.getContainer().getBoundingClientRect();
    return map.queryRenderedFeatures({ layers: [layer] }).map(({ geometry, properties }) => {
        const { x, y } = map.project(geometry.coordinates);
        return { ...properties, x, y: y + top };
    });
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    if not shutil.which("npm"):
        pytest.skip("needs npm, for the libraries that the manual's page uses")
    folder = tmp_path_factory.mktemp("page")
    quiet = ["--silent", "--no-audit", "--no-fund", "--no-update-notifier", "--prefer-offline"]
    subprocess.run(["npm", "install", *quiet, "--prefix", folder, *LIBRARIES], check=True)
    manual = (ROOT / "docs" / "tiles.md").read_text("utf-8")
    (folder / "index.html").write_text(re.search(r"```html\n(.*?)```", manual, re.S)[1], "utf-8")
    return folder


@contextmanager
def opened(seen, folder, result, **style):
    save_tiles(result, StyleOptions(**style), folder)
    with serving(folder) as address:
        seen.open(address, "canvas")
        seen.page.wait_for_function("map.getLayer('figures') && map.loaded()")
        yield lambda layer="disks": seen.page.evaluate(DRAWN, layer)


@pytest.mark.parametrize("device", [PHONE, pytest.param(LAPTOP, marks=pytest.mark.slow)])
def test_the_page_opens_on_the_data_and_a_click_expands_a_cluster(folder, tab, device):
    seen = tab(device=device)
    press = seen.page.touchscreen.tap if device is PHONE else seen.page.mouse.click
    words = {"title": "<i>Inns</i>", "credit": "<b>Survey</b>; © OpenStreetMap contributors"}
    with opened(seen, folder, city(mean_columns=("price",)), **words) as drawn:
        whole = drawn()
        assert sum(disk["point_count"] for disk in whole) == 600
        assert seen.text("h1") == "<i>Inns</i>"
        credit = seen.page.text_content(".maplibregl-ctrl-attrib")
        assert "<b>Survey</b>" in credit
        assert "ODbL" in credit
        largest = max(whole, key=lambda disk: disk["point_count"])
        assert largest["id"] in [disk["id"] for disk in drawn("figures")]
        colours = seen.colours(settle=False)
        above_figure = largest["x"], largest["y"] - largest["pixel_radius"] + 3
        assert resembles(colours(above_figure), largest["colour"])
        swatches = [colours((left + 5, top + 5)) for left, top, *_ in seen.boxes("#key i")]
        assert all(any(resembles(one, disk["colour"]) for one in swatches) for disk in whole)

        key = seen.text("#key")
        press(largest["x"], largest["y"])
        seen.page.wait_for_function(f"map.getZoom() === {largest['expansion_zoom']}")
        [centre] = [disk for disk in drawn() if disk["id"] == largest["id"]]
        assert centre["point_count"] < largest["point_count"]

        seen.page.evaluate("() => { map.setZoom(9); }")
        far = drawn()
        assert sum(disk["point_count"] for disk in far) == 600
        assert 1 <= len(drawn("figures")) <= len(far) <= 4
        assert seen.text("#key") != key


def test_pacific_points_are_all_in_view_and_a_pile_says_what_it_holds(folder, tab):
    lonlat = [(174, -37), (178, -18), (-172, -14), *[(-175, -21)] * 3]
    names = ["Auckland", "Suva", "Apia", *["<b>Tonga</b>"] * 3]
    result = with_levels(at_degrees(lonlat, names, spacing=200_000, crs="sphere"))
    seen = tab(device=PHONE)
    with opened(seen, folder, result) as drawn:
        assert sorted(disk["name"] for disk in drawn()) == sorted(names[:4])
        assert seen.page.evaluate("map.getZoom()") > 3
        # Far beyond the last zoom, the pile is still where it belongs.
        seen.page.evaluate("() => { map.jumpTo({ center: [-175, -21], zoom: 18 }); }")
        [pile] = drawn()
        [(left, top, right, bottom)] = seen.boxes("#map")
        middle = (left + right) / 2, (top + bottom) / 2
        assert (pile["x"], pile["y"]) == pytest.approx(middle, abs=2.5)
        seen.page.touchscreen.tap(*middle)
        assert "<b>Tonga</b> + 2" in seen.text(".maplibregl-popup")
