import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist

import mcmd_geo
from mcmd_geo import InputError
from tests.periods.tables import YEARS, by_year, merged, shop_map, shops

SPANS = {"start_column": "opened", "end_column": "closed", "periods": YEARS}


def totals(result, column="count"):
    return result.periods.groupby("period", sort=False)[column].sum().to_dict()


def of_column(cells, **options):
    xy = np.c_[np.arange(len(cells)), np.zeros(len(cells))]
    return mcmd_geo.solve(xy, columns={"when": cells}, period_column="when", **options)


@pytest.mark.parametrize("seed", range(3))
def test_the_tables_equal_a_recount_with_pandas(seed):
    rows = by_year(shops(seed)).assign(period=lambda table: table["year"].astype(str))
    rows["staff"] += rows["year"] % 7
    options = {"weight_column": "staff", "mean_columns": ["staff"], "district_column": "side"}
    result = merged(rows.drop(columns="period"), period_column="year", **options)
    rows = rows.merge(result.points[["id", "disk", "district"]], on="id")
    for key, table in ("disk", result.periods), ("district", result.district_periods):
        assert len(table) == 3 * table[key].nunique()
        true = rows.groupby([key, "period"])["staff"].agg(["size", "sum", "mean"])
        true = true.reindex(pd.MultiIndex.from_frame(table[[key, "period"]]))
        true = true.fillna({"size": 0, "sum": 0})
        np.testing.assert_allclose(table[["count", "weight", "mean_staff"]], true)
    assert (result.periods["count"] == 0).any()


@pytest.mark.parametrize("weight", [None, "staff"])
def test_the_layout_of_the_table_changes_nothing(tmp_path, weight):
    table = shops()
    for year, rows in by_year(table).groupby("year"):
        rows.to_csv(tmp_path / f"{year}.csv", index=False)
    files = mcmd_geo.read_points(periods={year: tmp_path / f"{year}.csv" for year in YEARS[::-1]})
    results = [
        merged(table, **SPANS, weight_column=weight),
        merged(by_year(table)[::-1], period_column="year", weight_column=weight),
        merged(by_year(table), period_column="year", weight_column=weight, id_column="none"),
        mcmd_geo.merge_points(files, spacing=600, weight_column=weight),
    ]
    tables = [
        result.periods.merge(result.disks[["id", "name"]], left_on="disk", right_on="id")
        .set_index(["name", "period"])[["count", "weight"]]
        .sort_index()
        for result in results
    ]
    for other in tables[1:]:
        pd.testing.assert_frame_equal(tables[0], other)
    assert all(result.summary.hot_spots for result in results)


def test_a_place_in_many_periods_does_not_outweigh_a_crowd_in_one():
    xy = [(0, 0)] * 5 + [(0.7, 0), (0.72, 0), (0.74, 0)]
    years = [2001, 2002, 2003, 2004, 2005, 2005, 2005, 2005]
    result = mcmd_geo.solve(xy, columns={"year": years}, period_column="year", spacing=1)
    assert result.disks["x"].tolist() == [0.72]


def test_the_one_unit_is_the_largest_that_fits_every_period():
    result, gaps = shop_map(), []
    apart = pdist(result.disks[["x", "y"]])
    for year in YEARS:
        then = result.in_period(year)
        radii = then.disks["radius"].to_numpy()
        np.testing.assert_allclose(radii, result.summary.unit_radius * then.disks["count"] ** 0.5)
        both = pdist(radii[:, None], lambda a, b: (a[0] + b[0]) * (a[0] * b[0] > 0))
        gaps.append((both / apart).max())
    assert max(gaps) == pytest.approx(1)


def test_the_disks_and_their_levels_hold_the_last_period_alone():
    rows = by_year(shops())
    result = shop_map(category="kind", district_column="side", zoom_levels="auto")
    for year, then in (2020, result), (2000, result.in_period(2000)):
        true = rows[rows["year"] == year]
        for table in then.disks, then.districts, then.levels[0].disks:
            assert table["count"].sum() == len(true)
        assert set(then.disks["period"]) == {str(year)}
        assert sorted("; ".join(filter(None, then.disks["members"])).split("; ")) == sorted(
            true["name"]
        )
        assert then.disks["mix"].str.extractall(r"(\d+)")[0].astype(int).sum() == len(true)
    assert result.disks["change"].sum() == totals(result)["2020"] - totals(result)["2000"]


@pytest.mark.parametrize(
    ("cells", "options", "wanted"),
    [
        ([2020, 2010, 2020], {}, {"2010": 1, "2020": 2}),
        (["2020-01-01", "2010-01-01"], {"period_unit": "year"}, {"2010": 1, "2020": 1}),
        (
            ["2020-01-05", "2020-01-20", "2020-03-01"],
            {"period_unit": "month"},
            {"2020-01": 2, "2020-02": 0, "2020-03": 1},
        ),
        (["2020-01-05 10:00", "2020-01-05 23:59"], {}, {"2020-01-05": 2}),
        (["2020-01-05 10:20"], {"period_unit": "hour"}, {"2020-01-05 10:00": 1}),
        (["2019-05-01", "2020-02-01", "2021-01-01"], {"periods": [2020]}, {"2020": 1}),
        (["Q1 2020", "Q4 2019"], {}, {"Q4 2019": 1, "Q1 2020": 1}),
        (["2011/12", "2010/11"], {}, {"2010/11": 1, "2011/12": 1}),
        (["May", "April"], {}, {"April": 1, "May": 1}),
        (["after", "before"], {"periods": ["before", "after"]}, {"before": 1, "after": 1}),
    ],
)
def test_a_column_gives_periods_in_order(cells, options, wanted):
    assert list(totals(of_column(cells, **options)).items()) == list(wanted.items())


def test_a_point_counts_once_it_has_started_and_until_it_has_ended():
    spans = {
        "start": ["2010-12-31", "2011-01-01", "2000", "2000", "", "2005", "soon", "2010-06"],
        "end": ["9999-12-31", "NA", "2010-12-31", "2011-01-01", "", "2004", "", "2010"],
    }
    options = {"start_column": "start", "end_column": "end", "periods": [2010, "2011-01-01", 2005]}
    result = mcmd_geo.solve(np.c_[range(8), range(8)], columns=spans, **options)
    assert totals(result) == {"2005": 2, "2010": 2, "2011-01-01": 2}
    assert result.summary.dropped_rows == {
        "no date": ["5"],
        "a date that cannot be read": ["7"],
        "ends before it starts": ["6"],
        "in none of the periods": ["8"],
    }
    assert sum("1 of the 8 points" in warning for warning in result.summary.warnings) == 3


def test_all_points_may_have_ended_or_none():
    table, options = shops(count=20), SPANS | {"periods": [2020, 2030], "category": "kind"}
    assert totals(merged(table.assign(closed=2025), **options)) == {"2020": 20, "2030": 0}
    assert totals(merged(table.assign(closed=np.nan), **options)) == {"2020": 20, "2030": 20}


def test_a_name_that_comes_in_each_period_can_be_pinned():
    name = by_year(shops())["name"].value_counts().index[0]
    assert name in shop_map(pin=name).disks["name"].tolist()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"period_column": "year", "radius": 50}, "period_column is for a spaced map, and radius"),
        ({"period_column": "year", "rule": "proper"}, "is for a spaced map, and rule"),
        ({"period_column": "kind", "start_column": "opened"}, "both give the periods"),
        ({"start_column": "opened"}, "needs the dates to count at"),
        ({"periods": YEARS, "id_column": "none"}, "needs the points' dates"),
        ({"period_column": "year", "periods": [2005]}, "no row has 2005.*2000, 2010, 2020"),
        ({"period_column": "year", "period_unit": "month"}, "state no month"),
        ({"period_column": "kind", "period_unit": "year"}, "holds no dates"),
        ({"period_column": "kind"}, "comes twice in the period.*--id-column none"),
        ({"start_column": "opened", "periods": ["then"]}, "'then' is no date"),
        ({"start_column": "opened", "periods": [1900]}, "No point counts in 1900"),
        ({"start_column": "opened", "period_unit": "day"}, "a map can have 1,000. Group"),
        ({"period_column": "year", "time_zone": "Mars"}, "such as Europe/Berlin"),
    ],
)
def test_bad_input_is_refused_with_the_way_out(options, words):
    with pytest.raises(InputError, match=words):
        merged(by_year(shops(count=20)), spacing=None, **options)


def test_the_power_units_and_the_earthquakes(shared):
    units = mcmd_geo.merge_points(
        mcmd_geo.read_points(shared / "points/europe_power_units.csv.gz"),
        start_column="year_commissioned",
        end_column="year_decommissioned",
        periods=[1980, 2000, 2018],
        weight_column="capacity_g",
    )
    assert list(totals(units).values()) == [845, 1357, 1658]
    assert list(totals(units, "weight").values()) == pytest.approx([183297.7, 393352.5, 512218.3])
    quakes = mcmd_geo.read_points(shared / "points/earthquakes_2018_week.csv.gz")
    days = totals(mcmd_geo.merge_points(quakes, period_column="time", period_unit="day"))
    assert list(days.values()) == [198, 231, 242, 259, 301, 249, 213, 14]
    assert min(days) == "2018-01-31"
