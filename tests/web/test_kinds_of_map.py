from dataclasses import replace

import numpy as np
import pytest
import shapely

from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.symbols.theme import THEMES
from tests.labels.maps import at_degrees
from tests.web.browser import resembles
from tests.web.town import town

LIGHT = THEMES["light"]
KINDS = ["state", "state", "private", "state", "private", "state", "private", "state", "state"]


def test_a_disk_shows_its_mix_and_its_sums(visit):
    columns = {"kind": KINDS, "pupils": range(100, 1000, 100)}
    seen = visit(town(columns, category="kind", sum_columns=["pupils"]))
    campus, colour_at = seen.where("Campus A"), seen.colours()
    assert resembles(colour_at(campus + np.array([25, -12])), LIGHT.categories[0])
    assert resembles(colour_at(campus + np.array([-25, -12])), LIGHT.categories[1])
    seen.search("Campus A")
    notes = seen.page.locator("#disk-notes li").all_inner_texts()
    assert notes == ["state 2", "private 2", "Total pupils: 2,200"]


def test_categories_solved_apart_can_be_switched_off_and_reached_under_each_other(visit):
    seen = visit(town({"kind": KINDS}, category="kind", category_mode="separate"))
    seen.page.mouse.click(*seen.where("Campus A"))
    first = seen.members()
    seen.page.click("#beneath button")
    assert sorted([*first, *seen.members()]) == [f"Campus {letter}" for letter in "ABCD"]
    seen.page.click("#close")
    seen.page.uncheck("#legend label:has-text('state') input")
    colour_at = seen.colours()
    assert resembles(colour_at(seen.where("Poplar")), LIGHT.land)
    assert resembles(colour_at(seen.where("Campus A") + np.array([0, -20])), LIGHT.categories[1])


def test_the_base_map_lies_where_it_belongs(visit):
    result = town()
    lon, lat = result.points.set_index("name").loc["Poplar", ["lon", "lat"]]
    lake = shapely.Point(lon, lat).buffer(0.002)
    seen = visit(replace(result, backdrop=Backdrop(None, {"water": [lake]}, "Lake survey")))
    colour_at, poplar = seen.colours(), seen.where("Poplar")
    metre = (seen.where("École Müller") - seen.where("Linden")) / 900
    assert colour_at(poplar + 135 * metre).tolist() == list(bytes.fromhex(LIGHT.water[1:]))
    assert colour_at(poplar + 165 * metre).tolist() == list(bytes.fromhex(LIGHT.land[1:]))
    assert "Lake survey" in seen.text("#credit")


def test_the_plane_has_no_unit(visit):
    result = town()
    nowhere = {"lon": np.nan, "lat": np.nan}
    points, disks = result.points.assign(**nowhere), result.disks.assign(**nowhere)
    summary = replace(result.summary, crs="plane")
    seen = visit(replace(result, points=points, disks=disks, summary=summary))
    seen.search("Poplar")
    assert seen.text("#disk-facts") == "1 point · radius 50"
    assert seen.text("#scale").isdigit()


@pytest.mark.slow
def test_a_world_map_reaches_a_pole_and_members_across_the_antimeridian(visit):
    places = {"Pole": (0, -90), "West": (179.8, 0), "East": (-179.8, 0)}
    places |= {f"Town {lon}": (lon, 40) for lon in range(-160, 180, 40)}
    seen = visit(at_degrees(list(places.values()), places, radius=100_000, crs="sphere"))
    seen.search("East")
    assert sorted(seen.members()) == ["East", "West"]
    one, other = seen.page.evaluate("explorer.overlay.markers")
    assert 5 < abs(one["x"] - other["x"]) < 100
    seen.search("Pole")
    seen.page.click("#close")
    seen.page.mouse.click(*(seen.where("Pole") + np.array([30, -12])))
    assert seen.members() == ["Pole"]
