"""Where the world, or a base map, ends."""

from dataclasses import replace

import numpy as np
import shapely

from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.symbols.theme import THEMES
from tests.labels.maps import at_degrees
from tests.web.browser import SMALL
from tests.web.town import town

LIGHT = THEMES["light"]


def test_a_world_map_goes_round_and_a_member_across_its_seam_is_close_by(visit):
    places = {"West": (179.5, 5), "East": (-179.5, 5), "Nome": (-165.4, 64.5)}
    places |= {f"Town {lon}": (lon, 40) for lon in range(-170, 180, 20)}
    result = at_degrees(list(places.values()), places, spacing=500_000, crs="sphere")
    seen = visit(result, SMALL, place_names=False)
    seam, lap = seen.page.evaluate("[explorer.data.sheet.origin[0], explorer.data.sheet.lap]")
    seen.page.evaluate(f"location.hash = 'view={lap / 2},0,{lap / 8}'")
    colour_at = seen.colours()
    [(left, top, right, bottom)] = seen.boxes("#map")
    across = [colour_at((x, 0.4 * top + 0.6 * bottom)) for x in np.linspace(left, right - 1, 20)]
    assert not any(pixel.min() == 255 for pixel in across)

    seen.search("East")
    assert sorted(seen.members()) == ["East", "West"]
    before = seen.page.evaluate("explorer.camera.x")
    for name in ("West", "East"):
        seen.page.click(f"#members button:has-text('{name}')")
        seen.settle()
        moved = (seen.page.evaluate("explorer.camera.x") - before + lap / 2) % lap - lap / 2
        assert abs(moved) < lap / 100
        assert seen.page.evaluate("explorer.scene.shown.includes(explorer.chosen)")
    seen.page.evaluate("() => { explorer.map.panBy([1e5, 0], { animate: false }); }")
    assert abs(seen.page.evaluate("explorer.follow() && explorer.camera.x") + seam) <= lap


def test_beyond_a_base_map_the_sea_does_not_turn_into_land_and_a_town_says_where_one_is(visit):
    result = town()
    west, south, east, north = (
        shapely.multipoints(result.points[["lon", "lat"]]).buffer(4e-3).bounds
    )
    sea = shapely.box(west, south, east, south + 3e-3)
    road = shapely.LineString([(west, north), (east, north)])
    seen = visit(replace(result, backdrop=Backdrop(None, {"water": [sea], "roads": [road]})), SMALL)
    seen.zoom_by(-2)
    colour_at, poplar = seen.colours(), seen.where("Poplar")
    southward = (seen.where("Linden") - seen.where("Alder")) / 45
    ground = [colour_at(poplar + metres * southward).tolist() for metres in (80, 280, 520)]
    expected = (LIGHT.land, LIGHT.water, LIGHT.paper)
    assert ground == [list(bytes.fromhex(colour[1:])) for colour in expected]

    seen.search("Linden")
    seen.page.wait_for_selector("#where")
    assert seen.text("#where").endswith(" km west of central Munich")
