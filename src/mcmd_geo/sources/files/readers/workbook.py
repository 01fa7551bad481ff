"""Spreadsheets: Excel (.xlsx, .xls) and OpenDocument (.ods), through calamine."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineSheet, CalamineWorkbook

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.layout.header import HEAD_ROWS, Header, find_header
from mcmd_geo.sources.files.layout.later_headers import realigned
from mcmd_geo.sources.files.layout.rows import gather, under_header
from mcmd_geo.sources.files.table import Table, choose_layer

Grid = list[list[Any]]
# A cell that is merged downward: its column, and its first and last row, all from 0.
Merge = tuple[int, int, int]
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def read_workbook(data: bytes, options: FileOptions) -> Table:
    """Read the chosen sheet, or the only one that has coordinates. A formula gives its value."""
    try:
        return _read(data, options)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine is no `Exception`.
        raise InputError(
            f"it cannot be read as an Excel workbook or OpenDocument spreadsheet ({error}). "
            "Copy the table to a new .xlsx file without a password, or save it as CSV."
        ) from error


def _read(data: bytes, options: FileOptions) -> Table:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    ods = _ods_merges(data)
    names = book.sheet_names
    found: dict[str, tuple[CalamineSheet, list[Merge], Header]] = {}
    for name in [choose_layer(names, options.layer, "sheet")] if options.layer else names:
        sheet = book.get_sheet_by_name(name)
        if sheet.end:
            limits.check_shape(sheet.end[0] - HEAD_ROWS, sheet.end[1])
        ranges = sheet.merged_cell_ranges or []
        merges = (ods or {}).get(name) or [(c, top, end) for (top, c), (end, _) in ranges]
        head = sheet.to_python(skip_empty_area=False, nrows=HEAD_ROWS)
        _fill(head, merges)
        found[name] = sheet, merges, find_header([_text(row) for row in head], options)
    located = [name for name, (*_, header) in found.items() if header.evidence[0] > 1]
    filled = [name for name, (*_, header) in found.items() if header.names or any(header.evidence)]
    name = options.layer or choose_layer(located or filled, None, "sheet")
    sheet, merges, header = found[name]

    grid = sheet.to_python(skip_empty_area=False)
    repeated = [row + 1 for row in _fill(grid, merges) if row > header.start]
    body, rows = gather(enumerate(map(_text, grid[header.start :]), header.start + 1))
    how = f"{'Excel' if ods is None else 'OpenDocument'} sheet {name}"
    table = realigned(under_header(header, body, rows, [how], grid), header)
    table = replace(table, uses=("layer",))
    if not repeated:
        return table
    doubt = (
        f"Merged cells were repeated in each of their rows ({first_few(repeated)}), "
        "so a sum counts a merged number once for each."
    )
    return replace(table, warnings=(*table.warnings, doubt))


def _fill(grid: Grid, merges: list[Merge]) -> list[int]:
    """Copy merged cells down into the rows that hold something of their own; return those rows.

    Never sideways: that would turn a title into a header, and one number into two coordinates.
    """
    copies = [
        (row, column, grid[top][column])
        for column, top, end in merges
        for row in range(top + 1, min(end + 1, len(grid)))
        if column < len(grid[top]) and grid[top][column] != "" and any(c != "" for c in grid[row])
    ]
    for row, column, value in copies:
        grid[row][column] = value
    return sorted({row for row, _, _ in copies})


def _ods_merges(data: bytes) -> dict[str, list[Merge]] | None:
    """Find an OpenDocument file's merged cells, which calamine leaves out; `None` for Excel."""
    if not data.startswith(b"PK"):
        return None
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" not in archive.namelist():
            return None
        content = archive.read("content.xml")
    if b"number-rows-spanned" not in content:
        return {}
    limits.check_size(len(content), limits.MAX_DOCUMENT_BYTES, "its size as XML")
    if b"<!ENTITY" in content:
        raise InputError("it declares XML entities, which are not allowed. Save it again.")
    sheets = ElementTree.fromstring(content).iter(_ODS + "table")
    return {sheet.get(_ODS + "name", ""): list(_spans(sheet)) for sheet in sheets}


def _spans(sheet: ElementTree.Element) -> Iterator[Merge]:
    top = 0
    for row in sheet.iter(_ODS + "table-row"):
        column = 0
        for cell in row:
            if (height := int(cell.get(_ODS + "number-rows-spanned", 1))) > 1:
                yield column, top, top + height - 1
            column += int(cell.get(_ODS + "number-columns-repeated", 1))
        top += int(row.get(_ODS + "number-rows-repeated", 1))


def _text(row: list[Any]) -> list[str]:
    cells = [repr(v).removesuffix(".0") if isinstance(v, float) else str(v) for v in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells
