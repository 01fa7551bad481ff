import io
import subprocess
import sys

import pytest

from mcmd_geo.errors import InputError
from tests.files.samples import read, read_path, xy

SCHOOLS = "48.1312345 11.5912345  50\n48.1134567\t11.5934567 60\n"


def test_xyr_lies_in_the_plane_at_full_precision(tmp_path):
    dataset = read(tmp_path, "0.30000000000000004 -2 1.5\n", format="xyr")
    assert (xy(dataset), dataset.crs) == ([(0.1 + 0.2, -2)], None)
    assert dataset.attributes[dataset.source["radius_column"]].tolist() == ["1.5"]


def test_latlonr_comes_from_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(SCHOOLS.encode())))
    dataset = read_path("-", format="latlonr")
    assert xy(dataset) == [(11.5912345, 48.1312345), (11.5934567, 48.1134567)]
    assert (dataset.crs, dataset.warnings) == ("EPSG:4326", ())


@pytest.mark.parametrize(
    ("text", "layout"), [(SCHOOLS, "latlonr"), ("691000 5334000 50\n691100 5334000 50\n", "xyr")]
)
def test_an_evident_format_is_taken_with_a_warning(tmp_path, text, layout):
    dataset = read(tmp_path, text)
    assert xy(dataset) == xy(read(tmp_path, text, format=layout))
    assert f"--format {layout}" in dataset.warnings[0]


@pytest.mark.parametrize("text", ["0 0 1\n3 0 5\n", "1.2345 2.3456 1\n9.8765 7.6543 1\n"])
def test_an_open_format_is_asked_about(tmp_path, text):
    with pytest.raises(InputError, match=r"--format xyr.*--format latlonr"):
        read(tmp_path, text)


def test_comments_are_skipped_and_other_lines_listed(tmp_path):
    dataset = read(tmp_path, "# x y r\n1,5 2 3 # a\n\n4 5\n6,7,8\n1 2 3 4\n", format="xyr")
    assert xy(dataset) == [(1.5, 2), (6, 7)]
    assert dataset.dropped_rows == {"no usable coordinates": ["4", "6"]}


def test_a_file_without_three_numbers_is_refused(tmp_path):
    with pytest.raises(InputError, match="no line of three numbers"):
        read(tmp_path, "1 2\n3 4\n", format="xyr")


def test_a_plain_file_needs_no_geographic_library(tmp_path):
    code = (
        "import sys; from mcmd_geo.config.files import FileOptions as F;"
        "from mcmd_geo.sources.files import read_points; read_points('-', F());"
        "print(*{'pyproj', 'shapely', 'pyogrio', 'geopandas'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", code], input=SCHOOLS, text=True)
    assert output.split() == []
