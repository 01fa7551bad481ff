import numpy as np
import pytest

from mcmd_geo import InputError, merge_points, solve
from tests.samples import clustered, frame, town_table

TOWN = frame(town_table())


def test_from_a_column():
    result = merge_points(TOWN, radius_column="Reach")
    assert result.points["radius"].tolist() == TOWN["reach"].tolist()
    assert result.summary.radius is None


def test_from_a_table_with_a_fallback():
    result = merge_points(TOWN, "0.01 km", radius_by="kind", radius_table={"school": "30 m"})
    assert result.points["radius"].tolist() == np.where(TOWN["kind"] == "school", 30, 10).tolist()
    misspelt = merge_points(TOWN, 10, radius_by="kind", radius_table={"skool": 30})
    assert "'skool', but no point" in misspelt.summary.warnings[0]
    with pytest.raises(InputError, match=r"no radius for kind = .*'bank'"):
        merge_points(TOWN, radius_by="kind", radius_table={"school": 30})


@pytest.mark.parametrize("bad", ["-5", "0", "wide", "", "inf"])
def test_a_bad_radius_is_named(bad):
    table = TOWN.assign(reach=TOWN["reach"].astype(str))
    table.loc[7, "reach"] = bad
    with pytest.raises(InputError, match=f"id p7 has '{bad}'"):
        merge_points(table, radius_column="reach")


@pytest.mark.parametrize(("n", "spread", "growth"), [(150, 600, 1), (3000, 60, 2)])
def test_the_automatic_radius_is_visible_does_not_collapse_and_reproduces(n, spread, growth):
    xy = clustered(n, spread=spread)
    chosen = solve(xy, time_limit=20)
    summary = chosen.summary
    assert summary.radius >= np.ptp(xy, axis=0).max() / 1000
    assert 1 < summary.largest_disk <= 0.15 * n
    assert (summary.growth, summary.chosen, summary.status) == (
        growth,
        ["radius", "growth"],
        "optimal",
    )
    assert solve(xy, summary.radius, growth=growth).owner.tolist() == chosen.owner.tolist()


def test_a_named_growth_is_kept_even_if_the_disks_must_be_tiny():
    summary = solve(clustered(3000, spread=20), growth="sum").summary
    assert (summary.growth, summary.collapsed) == (1, False)
    assert "very small" in summary.warnings[0]


def test_a_stack_of_coincident_points_does_not_defeat_the_choice():
    xy = clustered(100, spread=600)
    summary = solve(np.vstack([xy, np.tile((-900, -900), (30, 1))])).summary
    assert 30 <= summary.largest_disk < 55
    assert not summary.collapsed


def test_a_collapse_is_proved_and_its_advice_works(caplog):
    xy = clustered(400)
    summary = solve(xy, 90).summary
    assert (summary.disks, summary.status, summary.collapsed) == (1, "optimal", True)
    assert "collapsed" in summary.warnings[0]
    assert summary.warnings[0] in caplog.text
    smaller = float(summary.warnings[0].split("--radius ")[1].rstrip("."))
    for radius, growth in [(smaller, 1), (summary.advice["radius"], summary.advice["growth"])]:
        assert not solve(xy, radius, growth=growth).summary.collapsed


def test_area_is_chosen_where_sum_would_leave_only_specks():
    spread = np.random.default_rng(0).uniform(0, 1000, (400, 2))
    benches = np.column_stack([500 + 1.7 * np.arange(80), np.full(80, 500)])
    xy = np.vstack([spread, benches])
    specks, chosen = solve(xy, growth="sum").summary, solve(xy).summary
    assert specks.radius < 2
    assert (chosen.growth, chosen.radius > 5, chosen.status) == (2, True, "optimal")
