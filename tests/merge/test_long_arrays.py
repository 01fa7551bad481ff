"""The shortcuts for millions of points give what the plain ways give."""

import numpy as np
import pandas as pd
import pytest

from mcmd_geo.folder.csv_files import read_csv, write_csv
from mcmd_geo.model.verify_spaced import check_spacing
from mcmd_geo.runtime import slices
from mcmd_geo.runtime.ordering import stable_order

N = 2 * slices.SLICE + 7
RANDOM = np.random.default_rng(0)


@pytest.fixture(autouse=True)
def three_threads(monkeypatch):
    monkeypatch.setattr(slices, "threads", lambda: 3)


@pytest.mark.parametrize(
    "keys",
    [
        RANDOM.normal(size=N),
        RANDOM.normal(size=N).round(2),
        np.append(1 + RANDOM.integers(99, size=N) * 1e-15, 1e9),
        np.append(RANDOM.normal(size=N), [np.inf, np.nan]),
        RANDOM.integers(-500, 500, N),
        np.append(2**62 + RANDOM.integers(999, size=N), 0),
        np.zeros(N),
    ],
)
def test_the_order_is_that_of_a_stable_sort(keys):
    assert np.array_equal(stable_order(keys), np.argsort(keys, kind="stable"))


@pytest.mark.parametrize("count", [0, 1, slices.SLICE, slices.SLICE + 1, 9 * slices.SLICE])
def test_slices_come_back_whole_and_in_order(count):
    rows = np.arange(count)
    assert np.array_equal(slices.row_by_row(lambda a, b: np.c_[a, b], rows, -rows).T, [rows, -rows])


def test_a_long_table_keeps_its_rows_and_guards_a_late_formula(tmp_path):
    table = pd.DataFrame({"name": ["a"] * (N - 1) + ["=1+1"], "x": RANDOM.normal(size=N)})
    write_csv(table, tmp_path / "long.csv")
    read = read_csv(tmp_path / "long.csv", ["name"])
    assert read["x"].equals(table["x"])
    assert '"\'=1+1"' in (tmp_path / "long.csv").read_text()[-50:]


def test_members_come_nearest_first_and_a_centre_before_its_twins():
    xy = RANDOM.integers(40, size=(N, 2)) + RANDOM.integers(2, size=(N, 2)) * 1e-13
    xy[-2:] = (10, 20), (30, 20)
    owner = np.where(xy[:, 0] < 20, N - 2, N - 1)
    checked = check_spacing(xy, owner, 20, nearest=False)
    exact = np.lexsort((owner != np.arange(N), checked.distance, owner))
    assert np.array_equal(checked.members, exact)
