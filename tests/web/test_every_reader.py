"""The page by keyboard, by screen reader, by search, by link and on a phone."""

import html
from importlib.resources import files

import numpy as np
import pandas as pd
import pytest

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.symbols.words.language import load_language
from mcmd_geo.web.member_columns import readable_cells
from mcmd_geo.web.page import page_html
from tests.web.browser import PHONE
from tests.web.market import KINDS, STYLE, counted, market, shops


def serious_faults(page):
    page.evaluate((files("axe_playwright_python") / "axe.min.js").read_text("utf-8"))
    found = page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })")
    assert found["passes"]
    return [
        (fault["id"], [node["target"] for node in fault["nodes"]])
        for fault in found["violations"]
        if fault["impact"] in ("serious", "critical")
    ]


def test_a_screen_reader_has_the_disks_largest_first_and_a_key_steps_through_them(at_desk):
    page = at_desk.page
    totals = [f"Seats: {each:,.0f}" for each in market().disks["weight"].nlargest(3)]
    listed = page.locator("#list-disks").aria_snapshot()
    assert [listed.index(total) for total in totals] == sorted(map(listed.index, totals))
    page.focus("#map canvas")
    for key, rank in (("n", 0), ("n", 1), ("n", 2), ("p", 1)):
        page.keyboard.press(key)
        spoken = page.text_content("#spoken")
        assert spoken.startswith(f"{rank + 1} of ")
        assert spoken.endswith(totals[rank])

    page.focus("#list-tool")
    for key in ("Tab", "Tab", "ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    assert at_desk.text("#disk-facts").endswith(totals[2])
    page.keyboard.press("Escape")
    assert page.evaluate("document.activeElement.textContent").endswith(totals[2])
    page.press("#period", "Home")
    assert page.text_content("#spoken").startswith(f"1990: {len(counted(1990))} shops. ")


def test_axe_finds_nothing_serious_with_the_panel_and_the_suggestions_open(at_desk):
    at_desk.page.press("#map canvas", "n")
    at_desk.page.fill("#search", "shop 1")
    assert serious_faults(at_desk.page) == []


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("l'osteria", "L’Osteria"),
        ("losteria", "L’Osteria"),
        ("tromso", "Tromsø"),
        ("tromsoe", "Tromsø"),
        ("lodz", "Łódź"),
        ("SOFRASI", "Sofrası"),
        ("hofbraeuhaus", "Hofbräuhaus"),
        ("hofbrauhaus", "Hofbräuhaus"),
        ("müller", "Mueller"),
    ],
)
def test_search_finds_a_name_however_it_is_typed(at_desk, query, name):
    at_desk.page.fill("#search", query)
    assert set(at_desk.page.locator("#matches bdi").all_inner_texts()) == {name}


def test_search_tells_branches_apart_and_takes_a_place_with_the_name(at_desk):
    at_desk.page.fill("#search", "osteria")
    assert len(set(at_desk.page.locator("#matches small").all_inner_texts())) == 2
    at_desk.page.fill("#search", "shop west")
    in_west = counted(2010).query("district == 'West' and name.str.startswith('Shop')")
    found = at_desk.page.locator("#matches bdi").all_inner_texts()
    assert set(found) <= set(in_west["name"])
    assert len(found) == min(50, len(in_west))


def test_a_close_view_says_where_it_is_and_the_map_stays_in_sight(at_desk):
    page = at_desk.page
    page.evaluate("location.hash = 'view=688500,5335000,200'")
    page.wait_for_selector("#where")
    assert at_desk.text("#where") == "500 m west of central West"
    page.click("#home")
    page.evaluate("() => { explorer.map.panBy([5000, 3000], { animate: false }); }")
    at_desk.settle()
    assert page.evaluate("explorer.scene.ranked().length") > 0


def test_a_link_opens_the_same_disk_switches_and_period_on_a_phone(at_desk, tab):
    at_desk.page.press(f"#legend label:has-text('{KINDS[2]}') input", "Space")
    at_desk.page.press("#period", "ArrowLeft")
    at_desk.zoom_by(1)
    at_desk.page.press("#map canvas", "n")
    at_desk.page.press("#members button >> nth=1", "Enter")
    at_desk.page.wait_for_function("() => location.hash.includes('member=')")
    phone = tab(device=PHONE)
    phone.open(at_desk.page.evaluate("location.href"))
    for part in ("#line", "#disk-name", "#disk-facts", "#members", "#members [aria-current]"):
        assert phone.page.text_content(part) == at_desk.page.text_content(part)
    assert not phone.page.is_checked(f"#legend label:has-text('{KINDS[2]}') input")


def test_a_phone_in_a_half_scrolled_article_can_do_every_job(tab, tmp_path):
    style = StyleOptions(language="de", theme="dark", **STYLE)
    columns = PageOptions(popup_columns=["terrace", "price", "seats", "opened"])
    source = html.escape(page_html(market(), style, columns))
    article = tmp_path / "article.html"
    article.write_text(
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f'<body style="margin: 0"><iframe srcdoc="{source}" width="360" height="700" '
        'style="display: block; margin-top: 300px; border: 0"></iframe>',
        "utf-8",
    )
    seen = tab(device=PHONE)
    seen.open(article.as_uri(), "iframe")
    frame = seen.page.frames[1]
    frame.wait_for_selector("body[data-state=ready]")
    largest = f"{market().disks['weight'].max():,.0f}".replace(",", ".")
    assert any(largest in text for text in frame.evaluate(WRITTEN))

    # A tap a little off a neighbour opens it, though a member of the open disk lies nearer.
    seen.page.evaluate("scrollTo(0, 300)")
    frame.wait_for_function(CUT_OFF + " === 0")
    top, (x, y, neighbour) = frame.locator("#map").bounding_box()["y"], frame.evaluate(CONTESTED)
    seen.page.touchscreen.tap(x, y + top)
    frame.wait_for_function("(disk) => explorer.chosen === disk", arg=neighbour)
    frame.tap("#close")
    seen.page.evaluate("scrollTo(0, 0)")
    frame.wait_for_function(CUT_OFF + " > 50")
    frame.evaluate("explorer.choose(explorer.scene.ranked()[0], [], true)")
    panel = frame.locator("#details").bounding_box()
    assert 300 < panel["y"] < panel["y"] + panel["height"] <= 701
    assert seen.page.evaluate("scrollY") == 0

    shop = shops().set_index("name").loc[frame.inner_text("#members bdi")]
    assert frame.locator("#members li:first-child .column").all_inner_texts() == [
        f"Terrace: {'ja' if shop['terrace'] else 'nein'}",
        f"Price: {shop['price']:g}".replace(".", ","),
        f"Seats: {shop['seats']:,}".replace(",", "."),
        f"Opened: {shop['opened']}",
    ]

    seen.page.evaluate("scrollTo(0, 300)")
    key = frame.locator("#key").bounding_box()
    boxes = [label.bounding_box() for label in frame.locator("#legend label").all()]
    assert len(boxes) == 8
    assert np.max([box["y"] + box["height"] for box in boxes]) <= key["y"] + key["height"] <= 700
    frame.tap("#about summary")
    assert serious_faults(frame) == []
    frame.tap("#about-close")
    assert frame.is_hidden("#reading")


CUT_OFF = "() => parseFloat(document.body.style.getPropertyValue('--cut-bottom'))"
WRITTEN = """() => {
    const [texts, { pen }] = [[], explorer.overlay];
    pen.fillText = (text) => texts.push(text);
    explorer.draw({ add() {} });
    delete pen.fillText;
    return texts;
}"""
# Open a disk with a member that lies beside another disk, and return that spot and the other.
CONTESTED = """() => {
    const { scene, overlay } = explorer;
    for (const disk of scene.ranked()) {
        explorer.choose(disk);
        overlay.draw(explorer);
        for (const { left, top } of overlay.markers) {
            const [other = disk] = scene.disksAt(left, top, 16);
            if (other !== disk && top < details.offsetTop - 15) return [left, top, other];
        }
    }
}"""


@pytest.mark.parametrize(
    ("column", "cells", "written"),
    [
        ("open", ["true", "", "False"], ["ja", "", "nein"]),
        ("beds", ["27.0", "1425.0", "-0.5"], ["27", "1.425", "\N{MINUS SIGN}0,5"]),
        ("built", ["1999.0", "2004.0"], ["1999", "2004"]),
        ("since", ["2018-02-03"], ["3. Februar 2018"]),
        ("postcode", ["1010", "80331"], None),
        ("number_of", ["01234", "5"], None),
        ("guests", ["1.425", "27"], None),
        ("note", ["27.0", "many"], None),
    ],
)
def test_a_column_is_written_in_the_maps_language_only_where_that_is_safe(column, cells, written):
    found = readable_cells(pd.Series(cells, name=column), load_language("de"), amounts=False)
    assert found.tolist() == (written or cells)
