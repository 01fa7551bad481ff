import numpy as np
import pytest
from matplotlib.colors import to_hex
from scipy.spatial.distance import pdist

import mcmd_geo
from mcmd_geo import InputError
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.render.marks.disks import Marks
from mcmd_geo.render.page.grid import period_columns
from mcmd_geo.render.shared_scales import common_styles
from mcmd_geo.symbols.disk_names import name_disks
from mcmd_geo.symbols.disks import decide_symbols
from mcmd_geo.symbols.period_scenes import picture_scene
from mcmd_geo.symbols.theme import THEMES
from mcmd_geo.symbols.words.captions import captions
from tests.districts.wards import spread, wards
from tests.periods.tables import by_year, shop_map, shops
from tests.render.pictures import printed

LIGHT = THEMES["light"]


def piles(*counts, **options):
    """Return a map with a pile of points for each pair of counts, in 2015 and 2025."""
    rows = [
        (10 * k, 5 * (k % 2), year, f"Shop {k} of {year}")
        for k, pair in enumerate(counts)
        for year, count in zip((2015, 2025), pair, strict=True)
        for _ in range(count)
    ]
    x, y, years, names = zip(*rows, strict=True)
    columns = {"year": years, "name": names}
    return mcmd_geo.solve(np.c_[x, y], columns=columns, period_column="year", spacing=10, **options)


def marks(ax):
    """Return the radius and colour of each disk, by its x."""
    return {
        float(x): (radius, to_hex(colour))
        for own in ax.collections
        if isinstance(own, Marks)
        for (x, _), radius, colour in zip(
            own.get_offsets(),
            np.resize(own.get_transforms()[:, 0, 0], len(own.get_offsets())),
            own.get_facecolors(),
            strict=True,
        )
    }


def test_panels_share_their_ground_their_unit_and_their_colours():
    picture = printed(piles((40, 10), (10, 0), (0, 90)), noun="shops")
    first, (second,) = picture.ax, picture.ax.child_axes
    assert (first.get_xlim(), first.bbox.y0) == (second.get_xlim(), pytest.approx(second.bbox.y0))
    assert first.bbox.x1 < second.bbox.x0
    before, after = marks(first), marks(second)
    assert (set(before), set(after)) == ({0, 10}, {0, 20})
    assert before[10] == after[0]
    assert before[0][0] / after[20][0] == pytest.approx((40 / 90) ** 0.5)
    assert "2015 50 shops" in picture.words
    assert "2025 100 shops" in picture.words
    assert "150" not in picture.words + picture.figure.get_label()
    assert not picture.collisions + picture.strays


@pytest.mark.parametrize(
    ("periods", "columns"), [(2, {2}), (3, {3}), (5, {5}), (8, {4}), (12, {4, 6}), (24, {6, 8})]
)
def test_the_grid_has_no_hole(periods, columns):
    assert period_columns(periods, 1.0, 880, None, False) in columns


def test_change_shows_its_size_by_area_and_its_sign_by_colour():
    result = piles((125, 148), (30, 20), (7, 7))
    picture = printed(result, period_view="change", noun="shops")
    gain, loss, same = (marks(picture.ax)[x] for x in (0, 10, 20))
    assert (gain[0] / loss[0]) ** 2 == pytest.approx(2.3)
    assert (gain[1], loss[1]) == (LIGHT.gain, LIGHT.loss)
    assert np.ptp(list(bytes.fromhex(same[1][1:]))) < 10
    assert same[0] < loss[0] / 5
    assert {"+23", "−10", "No change"} <= {text.get_text() for text in picture.texts}
    assert "from 162 to 175 (+13)" in picture.words
    assert "273" not in picture.words


def test_no_two_changes_overlap():
    scene = picture_scene(shop_map(weight_column="staff"), StyleOptions(period_view="change"))
    reach = pdist(scene.disks.radii[:, None], lambda a, b: a[0] + b[0])
    assert (reach <= pdist(scene.disks.centres) * (1 + 1e-9)).all()


def test_a_panel_counts_and_names_only_its_own_points():
    rows, result = by_year(shops()), shop_map(category="kind")
    for then in picture_scene(result, StyleOptions()).periods:
        true = rows["kind"][rows["year"] == int(then.result.summary.period)].value_counts()
        pies = then.symbols.pies
        assert pies.counts(then.result).sum(axis=0).tolist() == true[pies.names].tolist()
    early = picture_scene(piles((1, 1), (3, 2)), StyleOptions()).periods[0]
    names = [name.text for name in name_disks(early, np.arange(2))]
    assert names == ["Shop 0 of 2015", "Shop 1 of 2015 and 2 others"]


def test_a_diverging_scale_leaves_no_change_grey():
    style = StyleOptions(colour_by="change", colour_scale="diverging")
    symbols = decide_symbols(piles((1, 31), (2, 1), (7, 7), (1, 2)), style)
    fills = dict(zip(symbols.result.disks["change"], symbols.fills, strict=True))
    assert [fills[k] for k in (-1, 0, 1)] == [LIGHT.diverging[3], LIGHT.neutral, LIGHT.diverging[2]]
    assert symbols.scale.labels[3] == "0"


def test_the_notes_own_up_to_what_is_missing():
    hours = np.datetime64("2020-03-01T00") + np.arange(26)
    columns = {"time": [*hours.astype(str), ""]}
    result = mcmd_geo.solve(np.c_[range(27), range(27)], columns=columns, period_column="time")
    notes = captions(result, StyleOptions()).notes
    assert "only from 1 Mar 2020, 00:00 to 2 Mar 2020, 01:00" in notes
    assert "usable date: 1 point." in notes


def test_a_view_that_the_periods_cannot_have_is_refused(tmp_path, cli):
    table = shops().assign(day=np.datetime64("2020-01-01") + np.arange(150))
    table.to_csv(tmp_path / "shops.csv", index=False)
    flags = "--period-column", "day", "--out", tmp_path / "out"
    status, said = cli("map", tmp_path / "shops.csv", *flags)
    assert (status, "there are 150" in said, "--period-unit" in said) == (2, True, True)
    assert "Solved" not in said
    with pytest.raises(InputError, match="change needs more periods"):
        printed(shop_map(periods=[2000]), period_view="change")


def test_a_districts_people_are_not_shown_as_a_change():
    points = spread().assign(year=[2015, 2025] * 23 + [2025])
    options = {"districts": wards(), "district_population": "people", "period_column": "year"}
    style = StyleOptions(period_view="change", shade_by="population")
    scene = picture_scene(mcmd_geo.merge_points(points, **options), style)
    assert scene.districts.figure(0) == "1,000"
    assert "change" not in scene.symbols.shading.title.lower()


def test_a_highlighted_member_can_be_renamed_among_periods():
    name = "Shop 0 of 2015"
    page = piles((3, 2), (1, 4)).explore(highlight=name, rename={name: "The old shop"})
    assert "The old shop" in page.html


def test_changes_on_one_scale_are_shaded_in_classes_of_changes():
    points = spread().assign(year=[2015] * 25 + [2025] * 22)
    result = mcmd_geo.merge_points(points, districts=wards(), period_column="year", spacing=300)
    style = StyleOptions(period_view="change", shade_by="count")
    own = picture_scene(result, style).symbols.shading.breaks
    assert min(own) < 0
    (shared,) = common_styles([result], [style])
    assert picture_scene(result, shared).symbols.shading.breaks == own


def test_a_nameless_loss_with_no_room_for_its_figure_gets_it_as_a_label():
    columns = {"year": [2025, 2015], "staff": [2, 777]}
    options = {"period_column": "year", "weight_column": "staff", "spacing": 10}
    result = mcmd_geo.solve([(0, 0), (50, 30)], columns=columns, unit_radius=0.01, **options)
    assert "−777" in printed(result, period_view="change").words
