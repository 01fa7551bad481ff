import numpy as np
import pandas as pd
import pytest

from mcmd_geo.sources.files import parse_numbers
from mcmd_geo.sources.files.numbers import parse_angle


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


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("48°07'30\"N", 48.125),
        ("48° 7,5′ S", -48.125),
        ("W 74.01", -74.01),
        ("74.01W", -74.01),
        ("-0°30'", -0.5),
        ("11,5°", 11.5),
        ("48 07 30", 48.125),
        ("48°61'", np.nan),
        ("48.1 11.5", np.nan),
        ("N 48 S", np.nan),
    ],
)
def test_degrees_minutes_and_hemispheres(text, degrees):
    assert parse_angle(text) == pytest.approx(degrees, nan_ok=True)
