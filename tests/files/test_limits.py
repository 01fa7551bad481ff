import gzip
import io
import sys

import pytest

from mcmd_geo.errors import InputError
from mcmd_geo.sources.files import limits
from tests.files.samples import CSV, frame, read, read_path, zipped

LONG = "lon,lat\n" + "1,2\n" * 1000


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "a.csv").open("wb") as sparse:
        sparse.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="its size is over the limit of 1,024 MiB"):
        read_path(tmp_path / "a.csv")


def test_standard_input_has_the_same_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 100)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(LONG.encode())))
    with pytest.raises(InputError, match="standard input: its size is over the limit"):
        read_path("-")


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("MAX_UNPACKED_BYTES", gzip.compress(LONG.encode())),
        ("MAX_UNPACKED_BYTES", zipped({"a.csv": LONG})),
        ("MAX_ARCHIVE_MEMBERS", zipped({"a.csv": CSV, "b": "", "c": ""})),
        ("MAX_DOCUMENT_BYTES", '{"features": []}'),
        ("MAX_DOCUMENT_BYTES", "<kml></kml>"),
        ("MAX_POINTS", CSV),
        ("MAX_POINTS", "1 2 3\n" * 9),
        ("MAX_COLUMNS", CSV),
        ("MAX_CELLS", CSV),
    ],
    ids=lambda value: value if str(value).startswith("MAX") else "",
)
def test_each_limit_is_enforced(tmp_path, monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(InputError, match="the limit of"):
        read(tmp_path, content)


def test_a_layer_is_counted_before_it_is_read(tmp_path, monkeypatch):
    frame().to_file(tmp_path / "a.gpkg")
    monkeypatch.setattr(limits, "MAX_POINTS", 2)
    monkeypatch.delattr("pyogrio.raw.read")
    with pytest.raises(InputError, match="more rows than the limit"):
        read_path(tmp_path / "a.gpkg")


@pytest.mark.parametrize("name", ["missing.csv", "."])
def test_a_path_that_is_no_file_is_named(tmp_path, name):
    with pytest.raises(InputError, match="cannot be read"):
        read_path(tmp_path / name)
