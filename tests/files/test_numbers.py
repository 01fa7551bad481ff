from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from mcmd_geo.errors import InputError
from mcmd_geo.sources.files import column_numbers, parse_numbers
from tests.files.samples import read


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["1,5", "2.25", " 3 ", "-1e2", "+,5"], [1.5, 2.25, 3, -100, 0.5]),
        (["1.234,5", "2.000"], [1234.5, 2000]),
        (["1,234,567", "2,000"], [1234567, 2000]),
        (["1,5", "2,000"], [1.5, 2]),
        (["1.125", "2.000"], [1.125, 2]),
        (["1 234,5", "1\u202f234", "1'234.5"], [1234.5, 1234, 1234.5]),
        (["−3", "１２．５", "'7", '="8"'], [-3, 12.5, 7, 8]),
        (["", None, "n/a", "inf", "1e999", "1,2,3", "12 34", "0x10"], [np.nan] * 8),
        ([1, 2.5, "3,5", None], [1, 2.5, 3.5, np.nan]),
        ([1.0, np.inf], [1, np.nan]),
        (["12.5-", "€1,234.50", "7 €", "5,-"], [-12.5, 1234.5, 7, 5]),
        ([], []),
    ],
)
def test_numbers_as_people_write_them(cells, numbers, caplog):
    np.testing.assert_array_equal(parse_numbers(pd.Series(cells)), numbers)
    assert not caplog.records


@pytest.mark.parametrize(("cell", "mark"), [("1,500", "point"), ("1.500", "comma")])
def test_a_mark_that_may_group_thousands_is_warned_of_until_settled(cell, mark, caplog):
    cells = pd.Series([cell, "50"], name="seats")
    assert parse_numbers(cells, mark).tolist() == [1500, 50]
    assert not caplog.records
    assert parse_numbers(cells).tolist() == [1.5, 50]
    assert f"seats: {cell}" in caplog.text
    assert f"--decimal-mark {mark}" in caplog.text


def pupils(folder, lines, **options):
    dataset = read(folder, "lat;lon;pupils;area\n" + "\n".join(lines), **options)
    return column_numbers(dataset, "pupils", "sum_columns", options.get("decimal_mark"))


@pytest.mark.parametrize(
    ("lines", "numbers"),
    [
        (["48.1;11.5;1,500", "48.2;11.6;800"], [1500, 800]),
        (["48.125;11.125;1,500", "48.250;11.250;$2,250"], [1500, 2250]),
        (["48,1;11,5;1.500", "48,2;11,6;2.250"], [1500, 2250]),
        (["48;11;1.500;2,5", "49;12;800;3"], [1500, 800]),
        (["48.1;11.5;1,500", "48.2;11.6;2,5"], [1.5, 2.5]),
        (["48.1;11.5;1,500", "48.2;11.6;closed, for now"], [1500, np.nan]),
    ],
)
def test_the_mark_that_the_file_shows_settles_its_other_numbers(tmp_path, lines, numbers):
    found = pupils(tmp_path, lines)
    np.testing.assert_array_equal(found.values, numbers)
    assert found.warnings == ()


@pytest.mark.parametrize("line", ["48;11;1,500", "48.1;11.5;1,500;2,5"])
def test_a_file_that_shows_no_mark_or_both_leaves_it_open(tmp_path, line):
    assert "--decimal-mark point" in pupils(tmp_path, [line]).warnings[0]
    assert pupils(tmp_path, [line], decimal_mark="point").values.tolist() == [1500]


def test_an_empty_cell_is_told_from_one_that_holds_no_number(tmp_path):
    found = pupils(tmp_path, ["1;2;3", "1;2;", "1;2;many"])
    assert np.isnan(found.values).tolist() == [False, True, True]
    assert found.empty.tolist() == [False, True, False]


@pytest.mark.parametrize("dtype", [object, "category"])
def test_a_number_that_is_typed_is_never_rescaled(dtype):
    cells = pd.Series([1.125, "1.500", Decimal("2.125"), None], dtype=dtype)
    np.testing.assert_array_equal(parse_numbers(cells, "comma"), [1.125, 1500, 2.125, np.nan])


def test_brackets_are_a_minus_in_values_but_not_in_coordinates(tmp_path):
    found = pupils(tmp_path, ["1.5;2;(1,500)", "1.5;2;3", "(1.5);2;4"])
    assert found.values.tolist() == [-1500, 3]
    assert "brackets were read as negative" in found.warnings[0]
    with pytest.raises(InputError, match=r"no usable coordinates, only such as '\(2\)'"):
        read(tmp_path, "lat;lon\n1;(2)")
