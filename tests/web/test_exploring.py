import numpy as np
import pytest

from mcmd_geo.symbols.theme import THEMES
from tests.labels.maps import in_town
from tests.web.browser import resembles
from tests.web.town import SCHOOLS, centre_of, town


@pytest.mark.parametrize("theme", THEMES)
def test_disks_and_scale_bar_are_true_to_scale_at_any_bearing(visit, theme):
    seen, colours = visit(town(), theme=theme), THEMES[theme]
    seen.page.fill("#bearing", "30")
    colour_at = seen.colours()
    east = seen.where("École Müller") - seen.where("Linden")
    assert np.degrees(np.arctan2(-east[1], east[0])) == pytest.approx(30, abs=0.1)
    per_metre, poplar = np.hypot(*east) / 900, seen.where("Poplar")
    for way in np.array([(1, 0), (-1, 0), (0, -1)]):
        assert resembles(colour_at(poplar + way * (50 * per_metre - 3)), colours.counts[0])
        assert resembles(colour_at(poplar + way * (50 * per_metre + 3)), colours.land)
    [(left, _, right, _)] = seen.boxes("#scale")
    assert right - left == pytest.approx(int(seen.text("#scale")[:-2]) * per_metre, abs=0.5)


def test_pointing_gives_the_count_and_clicking_lists_and_links_the_members(visit):
    seen = visit(town(), noun="schools")
    assert seen.text("#line").startswith("9 schools")
    assert "4 circles, and it is proved" in seen.notes()
    centre = centre_of(seen.result, "Linden")
    seen.page.mouse.move(*seen.where(centre))
    assert seen.text("#tip b") == "3 schools"

    seen.page.mouse.click(*seen.where(centre))
    trio = ["Linden", "Birch", "Alder"]
    trio.sort(key=lambda name: np.hypot(*np.subtract(SCHOOLS[name], SCHOOLS[centre])))
    assert seen.members() == trio
    links = seen.page.eval_on_selector_all("#members a", "(all) => all.map((a) => a.href)")
    objects = ["node/1", "relation/3", "way/2"]
    assert sorted(links) == [f"https://www.openstreetmap.org/{each}" for each in objects]

    seen.settle()
    seen.page.mouse.click(*(seen.where(centre) + np.array([120, 0])))
    assert seen.page.is_hidden("#details")


def test_lines_lead_to_where_the_members_are(visit):
    seen = visit(town())
    seen.search("Birch")
    centre, *others = map(seen.where, seen.members())
    inked = """([x, y]) => {
        const { top } = overlay.getBoundingClientRect();
        const { data } = overlay.getContext("2d").getImageData(x - 1, y - top - 1, 3, 3);
        return data.some((value, at) => at % 4 === 3 && value > 0);
    }"""
    for member in others:
        assert seen.page.evaluate(inked, list((centre + member) / 2))
        assert not seen.page.evaluate(inked, list(centre - (member - centre) / 2))


def test_each_coincident_member_can_be_picked_on_the_map(visit):
    seen = visit(town())
    seen.search("Campus C")
    [(_, top, _, _)] = seen.boxes("#map")
    picked = set()
    for marker in seen.page.evaluate("explorer.overlay.markers"):
        seen.page.mouse.click(marker["left"], marker["top"] + top)
        picked.add(seen.text("#members [aria-current] bdi"))
    assert picked == {f"Campus {letter}" for letter in "ABCD"}
    assert seen.page.locator("#members a").count() == 0


@pytest.mark.slow
def test_search_ignores_case_and_accents_and_goes_to_the_disk(visit):
    seen = visit(town())
    seen.page.fill("#search", "nowhere")
    assert seen.text("#search-note") == "No name matches."
    seen.zoom_by(3)
    seen.search("muller ECOLE")
    assert seen.text("#disk-name") == "École Müller"
    [(_, _, panel_right, _)], [(_, top, right, bottom)] = seen.boxes("#details"), seen.boxes("#map")
    middle = [(panel_right + right) / 2, (top + bottom) / 2]
    assert seen.where("École Müller") == pytest.approx(middle, abs=2)


@pytest.mark.slow
def test_a_collapsed_map_warns_and_lists_all_its_members_on_request(visit):
    xy = [(3 * (i % 15), 3 * (i // 15)) for i in range(150)]
    names = [f"Stall {i}" for i in range(150)]
    seen = visit(in_town(xy, names, radius=10, growth="sum"))
    assert seen.text("#warning").startswith("Collapsed")
    seen.search("Stall 149")
    assert seen.text("#members [aria-current] bdi") == "Stall 149"
    seen.page.click("#more")
    assert sorted(seen.members()) == sorted(names)
    assert seen.page.is_hidden("#more")
