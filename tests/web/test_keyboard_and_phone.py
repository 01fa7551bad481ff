import numpy as np
import pytest

from tests.web.browser import PHONE
from tests.web.town import centre_of, city, town


def focused(seen):
    return seen.page.evaluate("document.activeElement.id || document.activeElement.tagName")


@pytest.mark.slow
def test_the_keyboard_alone_searches_pans_and_opens_disks(visit):
    seen = visit(town())
    press = seen.page.keyboard.press
    press("/")
    seen.page.keyboard.type("campus")
    press("ArrowDown")
    press("Enter")
    seen.settle()
    assert seen.text("#members [aria-current] bdi") == "Campus B"
    for key in ("Tab", "Tab", "Tab", "Tab", "Enter"):
        press(key)
    assert seen.text("#members [aria-current] bdi") == seen.members()[0]

    press("Escape")
    assert seen.page.is_hidden("#details")
    assert focused(seen) == "CANVAS"
    before = seen.where("Campus A")
    press("ArrowRight")
    seen.settle()
    assert seen.where("Campus A")[0] < before[0] - 50
    press("Enter")
    assert len(seen.members()) == 4
    assert focused(seen) == "disk-name"


def test_a_phone_shows_every_control_and_keeps_a_tapped_disk_clear_of_its_panel(visit):
    title = "Schools, kindergartens and other places of learning in a small town"
    seen = visit(town(zoom_levels=[2]), PHONE, title=title, credit="© OpenStreetMap contributors")
    boxes = np.array(seen.boxes("h1, #search, #legend li, #level, #scale, #credit, #home"))
    assert (boxes >= 0).all()
    assert (boxes[:, 2:] <= (360, 700)).all()
    [(_, top, _, bottom)] = seen.boxes("#map")
    assert bottom - top > 0.7 * 700

    seen.page.evaluate("() => { explorer.map.setBearing(90); }")
    seen.settle()
    centre = centre_of(seen.result, "Linden")
    seen.page.touchscreen.tap(*seen.where(centre))
    seen.page.wait_for_selector("#details")
    seen.settle()
    assert len(seen.members()) == 3
    assert top < seen.where(centre)[1] < seen.boxes("#details")[0][1]


def test_a_spaced_map_has_most_of_a_phones_screen_and_a_search_that_unfolds(visit):
    seen = visit(city(), PHONE, title="Inns of a city", credit="© OpenStreetMap contributors")
    [(_, top, _, bottom)] = seen.boxes("#map")
    assert bottom - top > 0.75 * 700
    seen.page.tap("#search")
    [(left, _, right, _)] = seen.boxes("#search")
    assert 0 < left < right - 300 < 60
