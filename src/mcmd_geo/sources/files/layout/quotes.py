"""Split lines into cells where a quote may be a stray one, and not the start of a long cell."""

import csv
import io
import re
from collections.abc import Iterator

from mcmd_geo.errors import InputError
from mcmd_geo.sources.files.layout.header import Header


def split_head(lines: list[str], delimiter: str) -> list[list[str]]:
    """Split a file's first lines before its header is known, into one row for each line.

    A row of several lines stands at its last one.
    """
    rows: list[list[str]] = []
    unknown = Header(0, [], (0, 0))
    while len(rows) < len(lines):
        rest = lines[len(rows) :]
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            row = next(reader)
        except csv.Error:
            rows.append(_as_written(rest[0], delimiter))
            continue
        apart = [_as_written(line, delimiter) for line in rest[: reader.line_num]]
        if len(set(map(len, apart))) == 1 and all(map(unknown.fits, apart)):
            rows += apart
        else:
            rows += [[]] * (reader.line_num - 1) + [row]
    return rows


def split_line(line: str, delimiter: str, width: int) -> list[str]:
    """Split one line of a table that has `width` columns, where two stray quotes may join cells."""
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    joined = len(cells) < width == line.count(delimiter) + 1
    # A tab is hardly ever quoted.
    if joined and delimiter != " " and (delimiter == "\t" or not _is_valid([line], delimiter)):
        return line.split(delimiter)
    return cells


def _is_valid(lines: list[str], delimiter: str) -> bool:
    try:
        list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def leaves_open(line: str, delimiter: str) -> bool:
    """Tell whether a line ends inside a quote."""
    cells = next(csv.reader([line.rstrip("\n") + "\n"], delimiter=delimiter))
    return bool(cells) and cells[-1].endswith("\n")


def split_records(
    data: bytes, offset: int, delimiter: str, header: Header, strays: list[int]
) -> Iterator[tuple[int, list[str]]]:
    """Yield each row with its first line, counted from `offset`; list the lines of stray quotes."""
    stream = io.BytesIO(data := data if data.endswith(b"\n") else data + b"\n")
    stream.seek(offset)
    reader = csv.reader(map(bytes.decode, stream), delimiter=delimiter, skipinitialspace=True)
    line, seen = 1, 0
    for row in reader:
        height, seen = reader.line_num - seen, reader.line_num
        if height > 1 or (row and row[-1].endswith("\n")):
            lines = [text.decode() for text in io.BytesIO(data[offset : stream.tell()])]
            if _is_stray(lines, delimiter, header, header.start + line):
                strays.append(header.start + line)
                row, height = _as_written(lines[0], delimiter), 1
                stream.seek(offset + len(lines[0].encode()))
        elif len(row) < len(header.names):
            row = split_line(data[offset : stream.tell()].decode(), delimiter, len(header.names))
        yield line, row
        line, offset = line + height, stream.tell()


def _as_written(line: str, delimiter: str) -> list[str]:
    """Split a line, with a quote that it leaves open as an ordinary character."""
    *cells, last = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) or [""]
    if last.endswith("\n"):
        return [*cells, *('"' + last[:-1]).split(delimiter)]
    return [*cells, last]


def _is_stray(lines: list[str], delimiter: str, header: Header, number: int) -> bool:
    """Tell whether the lines that a quote joins are rows of their own."""
    if _is_valid(lines, delimiter):
        return sum(header.fits(_as_written(line, delimiter)) for line in lines) > 1
    mark = re.escape(delimiter)
    quoted = re.compile(rf'(?:^|{mark})"[^"]*"(?:{mark}|$)')
    if delimiter != "\t" and any(map(quoted.search, lines)):
        # The file does quote, so the cell may be meant to hold delimiters or line ends.
        raise InputError(
            f"line {number} opens a quote that is not closed, which would swallow the lines "
            "after it. Close the quote or remove it."
        )
    return True
