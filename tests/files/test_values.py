"""Columns of values: the right total, or a message that names the cause."""

import logging

import numpy as np
import pandas as pd
import pytest

from mcmd_geo import merge_points
from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.sources.files import column_numbers
from tests.files.samples import read
from tests.files.workbooks import xlsx

NAN = np.nan


def numbers_of(cells, names=None):
    points = pd.DataFrame({"id": list(map(str, range(len(cells)))), "name": names or ""})
    return column_numbers(Dataset(points, pd.DataFrame({"n": cells})), "n", "sum_columns")


def wards(beds):
    count = np.arange(len(beds))
    return pd.DataFrame({"lon": 7 + count / 100, "lat": 47.5, "beds": beds})


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["2,40,000", "35,000", "1,00,00,000", "70"], [240_000, 35_000, 10**7, 70]),
        (["1,23,456.5", "1 20 000"], [123_456.5, 120_000]),
        (["٣٤", "۵۶", "७८", "๙", "١٬٢٠٠", "٣٫٢٥٠", "\u200f12"], [34, 56, 78, 9, 1200, 3.25, 12]),
        (["40%", "2.5 %", "%7", "-3%", "٥٪", "0"], [40, 2.5, 7, -3, 5, 0]),
        (["R$ 1.234,50", "-R$ 5", "R$ -7"], [1234.5, -5, -7]),
        (["12 kr.", "1 300 kr", "14,- kr"], [12, 1300, 14]),
        (["CHF 1'200.50", "30.– CHF"], [1200.5, 30]),
        (["₩1,200,000", "₩3,000"], [1_200_000, 3000]),
        (["–4", "1½", "2²5", "3 Mio", "<5", "4-6", "12 (3)"], [-4, *[NAN] * 6]),
    ],
)
def test_spellings_that_leave_no_doubt(cells, numbers):
    found = numbers_of(cells)
    np.testing.assert_array_equal(found.values, numbers)
    assert found.warnings == ()


@pytest.mark.parametrize(
    ("cells", "numbers", "cause"),
    [
        (["75³", "80*", "9[2]", "6 †", "4①", "3¹²"], [75, 80, 9, 6, 4, 3], "'75³', '80*'"),
        (["5 €", "$6"], [5, 6], "different units"),
        (["50%", "0.5"], [50, 0.5], "percent sign"),
        (["7.250", "600", "1.2.2020"], [7.25, 600, NAN], "7.250 was read as a decimal"),
        (["7.250", "3.100"], [7.25, 3.1], "--decimal-mark comma"),
        (["45,000", "6,200", "12,50"], [45, 6.2, 12.5], "45,000 was read as a decimal"),
        (["1,234,567", "4,321", "2,5"], [1_234_567, 4.321, 2.5], "--decimal-mark point"),
    ],
)
def test_spellings_that_leave_a_doubt_name_it(cells, numbers, cause):
    found = numbers_of(cells)
    np.testing.assert_array_equal(found.values, numbers)
    assert len(found.warnings) == 1
    assert cause in found.warnings[0]


@pytest.mark.parametrize("line", ["48.1;11.5;7.250", "48,1;11,5;7,250"])
def test_the_coordinates_mark_does_not_make_a_fraction_in_silence(tmp_path, line):
    dataset = read(tmp_path, f"lat;lon;n\n{line}\n49;12;600")
    assert line[-5:] in column_numbers(dataset, "n", "sum_columns").warnings[0]


@pytest.mark.parametrize(
    ("cells", "code"),
    [
        ([40, -999, 75], "-999"),
        (["4,5", "-9999,0", "-3"], "-9999"),
        ([12.5, -99.9, -20], "-99.9"),
        ([40, 99_999, 750], "99999"),
        ([99_999] * 5 + [80_000, 250_000], "99999"),
        ([3, 99, 5, 99], "99"),
        ([410, -1, 230, -2], "-2 -1"),
        ([52_000, -666_666_666], "-666666666"),
        ([800, -32_768], "-32768"),
        ([998, 999, 1000, 1200], None),
        ([-1200, -999, 300], None),
        ([-1, 0, 2, -3, 4], None),
        ([12, 99, 30], None),
        ([9999], None),
    ],
)
def test_codes_for_no_data_are_told_from_values(cells, code):
    warnings = numbers_of(cells).warnings
    assert [f"--missing-values {code} (" in text for text in warnings] == [True] * bool(code)


@pytest.mark.parametrize("cells", [[10, -999, 50], [10, -999.0, 50], ["10", "-999,00", "50"]])
def test_named_codes_add_nothing(cells):
    asked = {"weight_column": "beds", "mean_columns": ["beds"], "missing_values": [-999]}
    table = wards(cells).assign(photo=b"\xff1", brand="Total")
    result = merge_points(table, spacing="50 km", **asked)
    assert result.disks[["count", "weight", "mean_beds"]].to_numpy().tolist() == [[3, 60, 30]]


def test_a_code_may_be_text_hold_for_one_column_or_be_a_position_but_spares_the_ids(tmp_path):
    text = "id,lon,lat,beds,staff\n0,7,47,0,0\n1,7,48,Withheld,9\n2,-1,-1,5,9\n3,-1,48,-1,9"
    dataset = read(tmp_path, text, missing_values=["BEDS=0", "withheld", "-1", "1"])
    assert dataset.attributes.to_numpy().tolist() == [
        ["0", "", "0"],
        ["1", "", "9"],
        ["3", "", "9"],
    ]
    assert FileOptions(missing_values={"beds": [0, -1]}).missing_values == ["beds=0", "beds=-1"]
    assert FileOptions(missing_values=-999).missing_values == ["-999"]


def test_words_for_nothing_are_empty_weights_and_the_log_gives_each_columns_figures(caplog):
    table = wards(["1,500.5", "NA", "n/a", "-", "..", "#N/A", "20"]).assign(fee=[*"123456", "<5"])
    with caplog.at_level(logging.INFO):
        result = merge_points(
            table,
            spacing="50 km",
            weight_column="beds",
            sum_columns=["fee", "beds"],
            max_columns=["fee"],
        )
    assert result.disks["weight"].tolist() == [1520.5]
    assert [line for line in caplog.messages if line.startswith("Column")] == [
        "Column fee: total 21, from 1 to 6; 0 of 7 cells empty, and 1 with no number.",
        "Column beds: total 1,520.5, from 20 to 1,500.5; 5 of 7 cells empty.",
    ]
    assert "could not be read: '<5'" in caplog.text


def test_a_refused_weight_names_the_way_out():
    with pytest.raises(InputError, match="--missing-values -999 "):
        merge_points(wards([5, -999]), weight_column="beds")


@pytest.mark.parametrize("save", ["text", "sheet"])
def test_a_later_header_decides_the_columns_below_it(tmp_path, save):
    lines = [
        ["name", "lat", "lon", "beds", "staff"],
        ["name", 47.1, 7.1, 1, 100],
        ["name", "lat", "lon", "beds", "staff"],
        ["Fir", 47.2, 7.2, 2, 200],
        ["Staff", "LON", "LAT", "cots", "name", "beds"],
        [300, 7.3, 47.3, 9, "Oak", 4.125],
    ]
    text = "\n".join(",".join(map(str, line)) for line in lines)
    dataset = read(
        tmp_path, text if save == "text" else xlsx({"Data": lines}), decimal_mark="point"
    )
    assert dataset.points[["name", "x"]].to_numpy().tolist() == [
        ["name", 7.1],
        ["Fir", 7.2],
        ["Oak", 7.3],
    ]
    totals = {n: np.nansum(column_numbers(dataset, n, "sum").values) for n in dataset.attributes}
    assert totals == {"name": 0, "beds": 7.125, "staff": 600, "cots": 9}
    (warning,) = dataset.warnings
    assert "Line 5 is another header" in warning


@pytest.mark.parametrize(
    ("last", "kept"), [("Gesamt;1.700", 2), ("Total;900", 3), ("Ash;1.700", 3)]
)
def test_a_row_is_dropped_if_it_is_called_a_total_and_is_one(tmp_path, last, kept):
    text = f"lat;lon;name;n\n47,1;7,1;Elm;1.200\n47,2;7,2;Fir;500\n47,3;7,3;{last}"
    dataset = read(tmp_path, text)
    assert len(dataset.points) == kept
    assert dataset.dropped_rows == ({"a row of totals": ["4"]} if kept == 2 else {})


@pytest.mark.parametrize(
    ("cells", "names", "doubted"),
    [
        ([600, 100, 200, 300], "Wales a b c", "Wales"),
        ([10, 20, 30, 5, 6, 11], "a b Subtotal c d Subtotal", "Subtotal"),
        ([10, 20, 90], "a b Total", "Total"),
        ([1, 1, 1, 3], "a b c d", None),
        ([40, 25, 30, 50], "a Total c d", None),
    ],
)
def test_other_totals_are_warned_of(cells, names, doubted):
    warnings = numbers_of(cells, names.split()).warnings
    assert [f"--where 'name!={doubted}'" in text for text in warnings] == [True] * bool(doubted)


def test_ids_need_only_be_unique_among_the_chosen_rows(tmp_path, cli):
    text = "id,year,lat,lon,n\n7,1,47,7,1\n7,2,47,7,20\n9,1,48,7,3\n9,2,48,7,40\n9,3,48,7,99"
    (tmp_path / "long.csv").write_text(text)
    command = "solve", tmp_path / "long.csv", "--weight-column", "n", "--spacing", "1km"
    command += "--files", "disks.csv", "--out", tmp_path / "out", "--missing-values", "-9,99"
    status, said = cli(*command, "--where", "year=2")
    assert (status, "Dropped 3 (year=2 does not hold)" in said) == (0, True)
    disks = pd.read_csv(tmp_path / "out/disks.csv")
    assert dict(zip(disks["id"], disks["weight"], strict=True)) == {7: 20, 9: 40}
    assert "duplicate id '9' in column id, rows 5, 6." in cli(*command, "--where", "year>1")[1]


def test_names_and_categories_that_look_alike_are_alike():
    table = wards([1, 2]).assign(name="Cafe\u0301\xa0Sol", kind=["cafe\u0301", "café"])
    result = merge_points(table, spacing="50 km", category="kind", shares=["café"])
    assert result.disks[["name", "share_café"]].to_numpy().tolist() == [["Café Sol", 1]]
    assert not [text for text in result.summary.warnings if "typed" in text]
