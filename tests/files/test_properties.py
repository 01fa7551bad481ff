import csv
import io
import random
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mcmd_geo.errors import InputError
from mcmd_geo.sources.files import column_numbers
from tests.files.samples import CSV, read, rows
from tests.files.spellings import random_case, random_values

NAMES = st.text(st.sampled_from("aZ0 ,;\t|\"'\n=<$\\.äł東\u2028"), max_size=8).map(str.strip)
POINT = st.tuples(NAMES, st.floats(-180, 180), st.floats(-90, 90), st.booleans())


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tables")


@given(
    points=st.lists(POINT, min_size=1, max_size=6),
    order=st.permutations(range(3)),
    delimiter=st.sampled_from(",;\t|"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32", "utf-16-be"]),
    above=st.sampled_from(["", "\n\n", "Report, 2024; final\n\n"]),
    trailing=st.integers(0, 2),
    blank_rows=st.booleans(),
)
def test_any_way_of_saving_a_table_gives_its_points_exactly(
    folder, points, order, delimiter, quoting, line_end, encoding, above, trailing, blank_rows
):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator="\n")
    lines = [["Name", "Longitude", "Latitude"]]
    for name, x, y, comma in points:
        lines.append([name, *(repr(v).replace(".", "," if comma else ".") for v in (x, y))])
    for line in lines:
        writer.writerows([[line[i] for i in order] + [""] * trailing, *[[]] * blank_rows])
    dataset = read(folder, (above + text.getvalue()).replace("\n", line_end).encode(encoding))
    assert rows(dataset) == [(str(i), *point[:3]) for i, point in enumerate(points, 1)]
    assert dataset.dropped == {}


@given(st.lists(st.sampled_from(["1.5,2.5", "", "x,2", "1", "1,2,3", "400,1"]), max_size=8))
def test_every_row_is_kept_or_listed(folder, lines):
    lines = ["lon,lat", *lines, *["1.5,2.5"] * 9]
    dataset = read(folder, "\n".join(lines))
    listed = sorted(int(row) for numbers in dataset.dropped_rows.values() for row in numbers)
    assert listed == [
        i for i, line in enumerate(lines, 1) if line not in ("lon,lat", "1.5,2.5", "")
    ]
    assert len(dataset.points) == lines.count("1.5,2.5")


@given(
    st.lists(st.tuples(st.integers(0, 80), st.integers(0, 3), st.binary(max_size=3)), max_size=5)
)
def test_a_damaged_table_gives_valid_points_or_a_clear_error(folder, edits):
    data = bytearray(CSV.encode())
    for start, length, replacement in edits:
        data[start : start + length] = replacement
    with suppress(InputError):
        dataset = read(folder, bytes(data))
        assert dataset.points["id"].is_unique
        assert (np.abs(dataset.points[["x", "y"]]) <= [180, 90]).all(axis=None)
        assert len(dataset.attributes) == len(dataset.points)


@pytest.mark.parametrize("seed", range(150))
def test_any_mix_of_spellings_gives_its_points_or_names_what_is_open(folder, seed):
    case = random_case(random.Random(seed))
    if case.refusal:
        with pytest.raises(InputError, match=case.refusal):
            read(folder, case.content, **case.options)
        return
    dataset = read(folder, case.content, **case.options)
    pupils = column_numbers(dataset, dataset.attributes.filter(like="pupils").columns[0], "sum")
    found = [(*row[1:], count) for row, count in zip(rows(dataset), pupils.values, strict=True)]
    assert found == [pytest.approx(point, abs=1e-9) for point in case.points]
    assert dataset.dropped == {}


@pytest.mark.parametrize("seed", range(80))
def test_any_mix_of_spellings_gives_its_values_or_names_the_option_that_does(folder, seed):
    content, beds, remedies = random_values(random.Random(seed))
    dataset = read(folder, content)
    (name,) = dataset.attributes.filter(like="beds")
    found = column_numbers(dataset, name, "sum_columns")
    said = " ".join(found.warnings)
    if options := {key: value for key, value in remedies.items() if f"({key})" in said}:
        dataset = read(folder, content, **options)
        found = column_numbers(dataset, name, "sum_columns", options.get("decimal_mark"))
    np.testing.assert_array_equal(found.values, np.array(beds, dtype=float))
    assert found.empty.tolist() == [value is None for value in beds]
