import io

import openpyxl
import pytest
import xlwt

from mcmd_geo.errors import InputError
from tests.files.samples import POINTS, read, rows, zipped

SHEET = [["Schools"], [], ["Name", "Lon", "Lat"], *[point[1:] for point in POINTS]]


def xlsx(sheets):
    book = openpyxl.Workbook()
    for name, lines in sheets.items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def xls(sheets):
    book = xlwt.Workbook()
    for name, lines in sheets.items():
        sheet = book.add_sheet(name)
        for row, line in enumerate(lines):
            for column, value in enumerate(line):
                if value == "#N/A":
                    sheet.row(row).set_cell_error(column, 0x2A)
                else:
                    sheet.write(row, column, value)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize("save", [xlsx, xls])
def test_the_one_sheet_with_coordinates_is_read(tmp_path, save):
    sheets = {"Notes": [["a", "b"], ["c", "d"]], "Data": [*SHEET, ["broken", "#N/A", 48.1]]}
    dataset = read(tmp_path, save(sheets))
    assert rows(dataset) == POINTS
    assert dataset.dropped_rows == {"no usable coordinates": ["7"]}
    assert "Excel sheet Data, header in row 3" in dataset.source["description"]


def test_several_sheets_with_coordinates_are_asked_about(tmp_path):
    data = xlsx({"2023": SHEET[:-1], "2024": SHEET})
    with pytest.raises(InputError, match=r"several sheets.*--layer.*2023, 2024"):
        read(tmp_path, data)
    assert rows(read(tmp_path, data, layer="2024")) == POINTS


def test_a_whole_number_id_gets_no_decimals(tmp_path):
    assert rows(read(tmp_path, xls({"a": [["id", "lon", "lat"], [7, 1, "2,5"]]}))) == [
        ("7", "", 1, 2.5)
    ]


def test_a_zipped_workbook_is_read(tmp_path):
    assert rows(read(tmp_path, zipped({"a/b.xlsx": xlsx({"a": SHEET})}))) == POINTS


@pytest.mark.parametrize("data", [zipped({"xl/workbook.xml": "<"}), b"\xd0\xcf\x11\xe0 locked"])
def test_a_broken_workbook_is_a_clear_error(tmp_path, data):
    with pytest.raises(InputError, match="cannot be read as an Excel workbook"):
        read(tmp_path, data)
