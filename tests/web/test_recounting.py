"""Switches, the slider and districts, against a recount with pandas."""

import numpy as np
import pytest

from mcmd_geo.web import content
from tests.labels.maps import in_town
from tests.web.browser import least_gap, resembles
from tests.web.market import HOSTILE, KINDS, PEOPLE, STYLE, YEARS, counted, market, shops
from tests.web.town import town

# Each level's disks that hold something: count, weight, mean, highest, and the slices' sum.
EVERY_LEVEL = """() => explorer.levels.map((level) => {
    const { disks } = explorer;
    explorer.useLevel(level);
    const { count, weight, mean_price, max_price } = disks.totals;
    const sliced = (disk) => disks.slicesOf(disk).reduce((sum, [, part]) => sum + part, 0);
    return [...level.list].filter((disk) => count[disk]).map((disk) =>
        [count[disk], weight[disk], mean_price[disk], max_price[disk], sliced(disk)]);
})"""


def switch(seen, kind):
    seen.page.locator(f"#legend label:has-text('{kind}') input").press("Space")


def by_disk(table, level):
    disk = level.points.set_index("id")["disk"][table["id"]].to_numpy()
    figures = {"count": ("id", "size"), "weight": ("seats", "sum"), "mean": ("price", "mean")}
    return table.groupby(disk).agg(**figures, max=("price", "max"), sliced=("seats", "sum"))


def assert_levels_hold(seen, table):
    on_page = seen.page.evaluate(EVERY_LEVEL)
    assert len(on_page) > 1
    for rows, level in zip(on_page, [market(), *market().levels[::-1]], strict=False):
        expected = sorted(by_disk(table, level).to_numpy().tolist())
        assert np.array(sorted(rows)) == pytest.approx(np.array(expected))


def test_a_switch_and_the_slider_count_every_level_and_the_subtitle_again(at_desk):
    assert_levels_hold(at_desk, counted(2010))
    switch(at_desk, KINDS[0])
    at_desk.page.press("#period", "ArrowLeft")
    shown, there = counted(2000, KINDS[:1]), counted(2000)
    assert_levels_hold(at_desk, shown)
    assert at_desk.text("#line").startswith(f"2000: {len(shown)} of {len(there)} shops")
    assert f"{shown['seats'].sum():,}" in at_desk.text("#line")
    assert at_desk.page.get_attribute("#period", "aria-valuetext") == "2000"
    seats = there.groupby("kind")["seats"].sum()["butchers"]
    assert at_desk.text("#legend label:has-text('butchers') small") == f"{seats:,}"


def test_an_open_disk_and_the_search_keep_to_the_points_that_count(at_desk):
    at_desk.page.press("#map canvas", "n")
    before = at_desk.members()
    off = shops().set_index("name")["kind"][before[0]]
    switch(at_desk, off)
    points, largest = market().points, market().disks.nlargest(1, "weight")["id"].item()
    left = counted(2010, [off]).merge(points["id"][points["disk"] == largest])
    assert sorted(at_desk.members()) == sorted(left["name"])
    assert 0 < len(left) < len(before)
    assert at_desk.text("#disk-facts").endswith(f"{len(left)} shops · Seats: {left.seats.sum():,}")
    assert off not in at_desk.text("#disk-notes")
    assert at_desk.text("#bars [aria-current]").split()[0] == f"{left['seats'].sum():,}"
    hidden = shops()["id"][shops()["kind"] == off].iloc[0]
    at_desk.page.fill("#search", hidden)
    assert at_desk.text("#search-note") == "Only points that are not shown now match."


def test_play_shows_each_period_in_turn_with_one_unit_and_no_overlap(at_desk):
    at_desk.page.evaluate(
        """() => {
            const { scene, disks, census } = explorer;
            window.played = {};
            explorer.on("recount", () => (played[census.period] ??= scene.shown.map((disk) =>
                [...Object.values(scene.place(disk)), disks.weight[disk]])));
        }"""
    )
    at_desk.page.press("#play", "Enter")
    assert at_desk.page.get_attribute("#play", "aria-label") == "Pause"
    at_desk.page.wait_for_selector("#play:not(.playing)")
    played = [np.array(disks) for disks in at_desk.page.evaluate("Object.values(played)")]
    assert [disks[:, 3].sum() for disks in played] == [counted(y)["seats"].sum() for y in YEARS]
    assert min(map(least_gap, played)) >= 0
    units = [disks[0, 2] / np.sqrt(disks[0, 3]) for disks in played]
    assert units == pytest.approx([units[0]] * len(YEARS))


def test_a_district_has_its_shade_its_name_and_its_figures_for_the_period(at_desk):
    page = at_desk.page
    page.press("#period", "Home")
    switch(at_desk, KINDS[1])
    own = counted(1990, [KINDS[1]]).query("district == 'West'")
    rate = own["seats"].sum() * 10_000 / PEOPLE["West"]
    corner = page.evaluate(
        """() => {
            const { camera, data: { sheet: { origin } }, map } = explorer;
            const [x, y] = camera.toScreen([688_100 - origin[0], 5_336_900 - origin[1]]);
            return [x, y + map.getContainer().getBoundingClientRect().top];
        }"""
    )
    key = page.evaluate("explorer.data.districts.shading")
    shade = key["classes"][np.searchsorted(key["breaks"], rate, "right")]
    assert at_desk.colours()(corner).tolist() == list(bytes.fromhex(shade["colour"][1:]))
    assert shade["text"] in at_desk.text("#shade-key")
    drawn = {each["name"]: each.get("figure") for each in page.evaluate("explorer.overlay.names")}
    assert (drawn["West"], drawn["Moor"]) == (f"{rate:,.0f}", "0")

    page.mouse.click(*corner)
    assert at_desk.text("#disk-name") == "West"
    assert at_desk.text("#disk-facts") == f"1990: {len(own)} shops · Seats: {own.seats.sum():,}"
    assert f"per 10,000 people: {rate:,.0f}" in at_desk.text("#disk-notes")
    page.keyboard.press("Escape")
    page.keyboard.press("d")
    assert at_desk.text("#disk-name") == HOSTILE
    assert page.locator("body i").count() == 0


def test_a_page_with_too_many_points_to_list_counts_again_too(visit, monkeypatch):
    monkeypatch.setattr(content, "MOST_POINTS", 100)
    monkeypatch.setattr(content, "MOST_DISKS", 100)
    seen = visit(market(), subtitle="Our own words", **STYLE)
    assert seen.page.is_hidden("#search")
    switch(seen, KINDS[0])
    seen.page.press("#period", "Home")
    shown = counted(1990, KINDS[:1])
    assert_levels_hold(seen, shown)
    assert seen.text("#line") == "Our own words"
    assert seen.text("#counted") == f"1990: {len(shown)} of {len(counted(1990))} shops"
    counts = seen.page.evaluate("[...explorer.districts.totals.count]")
    names = market().districts["district"]
    assert counts == [(shown["district"] == name).sum() for name in names]


@pytest.mark.slow
def test_a_page_without_its_points_colours_by_the_change_since_the_first_period(visit):
    seen = visit(market(), page={"page_points": False}, colour_by="change", **STYLE)
    seen.page.press("#period", "ArrowLeft")
    expected = market().in_period(2000).disks["change"]
    assert sorted(seen.page.evaluate("[...explorer.disks.shade]")) == sorted(expected)


@pytest.mark.slow
def test_a_label_loses_the_names_that_are_switched_off(visit):
    xy, names, kinds = [(0, 0), (5, 0), (300, 0)], ["Alder", "Birch", "Cedar"], ["a", "b", "a"]
    seen = visit(
        in_town(xy, names, {"kind": kinds}, category="kind", labels=True, label_scale=2000)
    )
    assert "Birch" in seen.text("#labels")
    switch(seen, "b")
    seen.settle()
    assert sorted(seen.page.locator(".label").all_inner_texts()) == ["Alder", "Cedar"]


def test_a_disk_of_the_papers_shrinks_to_the_members_that_count(visit):
    kinds = ["state"] * 4 + ["private"] * 3 + ["state"] * 2
    radii = [50, 50, 50, 30, 40, 40, 40, 50, 50]
    columns = {"kind": kinds, "reach": radii}
    seen = visit(town(columns, category="kind", radius=None, radius_column="reach"))
    switch(seen, "private")
    campus, metre = seen.where("Campus A"), seen.where("École Müller") - seen.where("Linden")
    colour_at, state = seen.colours(), seen.page.evaluate("explorer.data.categories[0].colour")
    assert resembles(colour_at(campus + metre / 900 * 24), state)
    assert not resembles(colour_at(campus + metre / 900 * 36), state)
    seen.page.mouse.click(*campus)
    assert seen.text("#disk-name") == "Campus A"
    assert seen.text("#disk-facts") == "1 point · radius 30 m"
