import numpy as np
import pytest

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.kinds import with_levels
from mcmd_geo.web import content
from mcmd_geo.web.disk_tree import disk_tree
from mcmd_geo.web.page import page_html
from tests.labels.maps import at_degrees
from tests.web.browser import least_gap
from tests.web.town import city
from tests.web.unpacked import unpacked

# The page's own drawing is called directly, as a frame without a GPU takes far longer.
ZOOM = """(steps) => {
    explorer.map.setZoom(explorer.map.getZoom() + steps);
    explorer.draw({ add() {} });
    return explorer.level.index;
}"""
ZOOM_ALL_THE_WAY = """(name) => {
    const { map, camera, scene, data: { points } } = explorer;
    const row = points.name.indexOf(name);
    map.setCenter(camera.toMap([points.x[row], points.y[row]]));
    return Array.from({ length: 24 }, () => {
        map.setZoom(map.getZoom() + 0.45);
        explorer.draw({ add() {} });
        const key = [...sizes.children].map((item) =>
            [+item.textContent.replaceAll(",", ""), item.firstChild.getBoundingClientRect().width]);
        const disks = scene.shown.map((disk) =>
            [...Object.values(scene.place(disk)), explorer.disks.weight[disk]]);
        return [explorer.level.index, disks, key];
    });
}"""


@pytest.mark.parametrize("options", [{}, {"category": "kind", "category_mode": "separate"}])
def test_the_tree_holds_every_level_in_under_two_disks_a_point(options):
    result = city(**options)
    levels = [result, *result.levels[::-1]]
    tree = disk_tree(levels)
    assert len(tree.centre) < 2 * len(result.points)
    first = np.repeat(np.arange(len(levels)), [len(rows) for rows in tree.added])
    for depth, level in enumerate(levels):
        owner = np.full(len(result.points), -1)
        for disk in np.flatnonzero((first <= depth) & (depth <= tree.last)):
            owner[tree.order[tree.start[disk] :][: tree.count[disk]]] = tree.centre[disk]
        assert owner.tolist() == level.owner.tolist()


@pytest.mark.parametrize("options", [{}, {"weight_column": "seats"}], ids=["counts", "weights"])
def test_disks_split_on_zooming_and_stay_apart_readable_and_true_to_the_key(visit, options):
    seen = visit(city(**options))
    opening = seen.disks()
    assert sorted(opening[:, 3]) == sorted(seen.result.disks["count"])
    assert seen.page.is_hidden("#level-tool")
    seen.search("Inn 0")
    assert len(seen.members()) == 12
    seen.page.click("#close")
    seen.page.click("#home")
    xy = seen.result.xy
    middle = seen.result.points["name"].iloc[np.hypot(*(xy - np.median(xy, axis=0)).T).argmin()]
    views = seen.page.evaluate(ZOOM_ALL_THE_WAY, middle)
    assert {view[0] for view in views} >= set(range(1, len(seen.result.levels) + 1))
    for _, disks, key in views:
        disks, (amounts, widths) = np.array(disks), np.transpose(key)
        assert least_gap(disks) >= 0
        assert 2 < disks[:, 2].min() <= disks[:, 2].max() < 45
        *_, radius, amount = disks[disks[:, 3].argmax()]
        true = radius * np.sqrt(amounts / amount)
        assert widths / 2 == pytest.approx(np.maximum(true, 2.6), abs=0.2)


def test_a_finer_disk_has_its_own_members_and_statistics(visit):
    seen = visit(city(mean_columns=("price",), category="kind", shares=("pub",)))
    index = seen.page.evaluate(ZOOM, 2)
    level = seen.result.levels[-index]
    assert index > 0
    disks = seen.disks()
    x, y, _, count = disks[
        np.argmin(np.hypot(*(disks[:, :2] - (600, 250)).T) + 1e3 * (disks[:, 3] < 3))
    ]
    seen.page.mouse.click(x, y + seen.boxes("#map")[0][1])
    row = level.disk_row[level.points["name"].tolist().index(seen.members()[0])]
    assert sorted(seen.members()) == sorted(level.points["name"][level.disk_row == row])
    assert len(seen.members()) == count > 2
    notes = dict(
        text.split(": ")
        for text in seen.page.locator("#disk-notes li").all_inner_texts()
        if ": " in text
    )
    assert float(notes["Average price"]) == pytest.approx(level.disks["mean_price"][row], abs=0.006)
    assert float(notes["Share (pub)"][:-1]) == pytest.approx(
        100 * level.disks["share_pub"][row], abs=0.06
    )


@pytest.mark.slow
def test_equal_counts_are_equally_large_all_over_the_world_and_distances_are_great_circles(visit):
    lonlat = [(lon + step, lat) for lon, lat in ((-150, 0), (0, 70), (130, -30)) for step in (0, 1)]
    seen = visit(with_levels(at_degrees(lonlat, "ABCDEF", spacing=800_000, crs="sphere")))
    assert seen.disks()[:, 3].tolist() == [2, 2, 2]
    assert np.ptp(seen.disks()[:, 2]) == 0
    seen.page.mouse.click(*seen.where("C"))
    assert seen.page.locator("#members li > small").all_inner_texts() == ["centre", "38 km"]


def test_a_large_map_keeps_only_its_coarse_disks_and_says_so(visit, monkeypatch, caplog):
    monkeypatch.setattr(content, "MOST_POINTS", 500)
    monkeypatch.setattr(content, "MOST_DISKS", 400)
    data, block = unpacked(page_html(city(), StyleOptions()))
    assert block.count(b"Inn ") <= 400  # Only in the names of disks.
    assert 1 < len(data["levels"]) < len(city().levels)
    assert len(data["points"]["x"]) == data["levels"][-1]["count"] <= 400
    assert "holds only the disks" in caplog.text

    seen = visit(city())
    assert "too many points" in seen.page.text_content("#reading")
    assert seen.page.is_hidden("#search")
    x, y, _, count = seen.disks()[0]
    seen.page.mouse.click(x, y + seen.boxes("#map")[0][1])
    assert f"{count:.0f} points" in seen.text("#details")
    assert seen.page.evaluate(ZOOM, 2) > 0
    assert f"{count:.0f} points" not in seen.text("#details")
