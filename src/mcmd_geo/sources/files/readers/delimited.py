"""CSV and TSV text."""

import csv
import io
import re
from dataclasses import replace
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.csv
from numpy.typing import NDArray

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.coordinates.columns import unique_names
from mcmd_geo.sources.files.layout.header import HEAD_ROWS, Header, find_header
from mcmd_geo.sources.files.layout.later_headers import realigned
from mcmd_geo.sources.files.layout.quotes import leaves_open, split_head, split_line, split_records
from mcmd_geo.sources.files.layout.rows import gather, under_header
from mcmd_geo.sources.files.table import Table

# Of two that fit equally well the first wins: a comma may be a decimal mark, a tab never is.
_DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "pipe": "|", "space": " "}
_SPACED_QUOTE = re.compile(rb' "(?<=[,;|\t \n] ")')
_HEAD_BYTES = 2**20
_FEW_ROWS = 10_000


def read_delimited(data: bytes, options: FileOptions) -> Table:
    """Read UTF-8 text whose lines end in a line feed."""
    limits.check_shape(data.count(b"\n") - HEAD_ROWS)
    # The limit is the process's, and its default is too small for a polygon in WKT.
    csv.field_size_limit(max(csv.field_size_limit(), 2**30))
    lines = [line.decode(errors="ignore") for line in islice(_head(data), HEAD_ROWS)]
    found = {
        mark: find_header(split_head(lines, mark), options) for mark in _candidates(lines, options)
    }
    delimiter = max(found, key=lambda mark: _rank(mark, found[mark]))
    header = found[delimiter]
    limits.check_shape(0, len(header.names))

    offset = sum(len(line) for line in islice(_head(data), header.start))
    strays: list[int] = []
    body, rows = _regular(data, offset, delimiter) or gather(
        split_records(data, offset, delimiter, header, strays)
    )
    word = next((word for word, mark in _DELIMITERS.items() if mark == delimiter), repr(delimiter))
    table = under_header(header, body, rows + header.start, [f"{word}-separated text"])
    table = replace(table, uses=("delimiter",))
    if strays:
        doubt = (
            "A quote that does not close in its row was read as an ordinary character "
            f"(line {first_few(strays)})."
        )
        table = replace(table, warnings=(doubt,))
    if header.names and body.num_columns > len(header.names):
        extra = table.cells.columns.difference(unique_names(header.names))
        table = replace(table, overlong=(table.cells[extra] != "").any(axis=1).to_numpy())
    return realigned(table, header)


def _rank(delimiter: str, header: Header) -> tuple[int, ...]:
    """Rank a delimiter. Spaces part the words of any header, so they only win by default."""
    strength, width = header.evidence
    marked = delimiter != " "
    return marked and strength > 1 and width > 1, strength, marked, width, -header.start


def _head(data: bytes) -> io.BytesIO:
    return io.BytesIO(data[:_HEAD_BYTES])


def _candidates(lines: list[str], options: FileOptions) -> list[str]:
    if options.delimiter is None:
        # Excel's own first line, which states the delimiter.
        stated = re.fullmatch(r'"?sep=(.)"?\n', lines[0]) if lines else None
        if stated and stated[1] in _DELIMITERS.values():
            return [stated[1]]
        # The comma always stands, since a table of one column has no delimiter to show.
        return [mark for mark in _DELIMITERS.values() if mark == "," or mark in "".join(lines)]
    mark = {**_DELIMITERS, "\\t": "\t"}.get(options.delimiter, options.delimiter)
    if len(mark) != 1 or not mark.isascii() or mark in '"\r\n\0':
        raise InputError(
            f"--delimiter (delimiter) must be one character or one of {', '.join(_DELIMITERS)}, "
            f"not {options.delimiter!r}."
        )
    return [mark]


def _regular(data: bytes, offset: int, delimiter: str) -> tuple[pa.Table, NDArray[np.int64]] | None:
    """Read the common case fast: one row a line, and nearly all of one width."""
    # Arrow would not see a quote that follows a space.
    if delimiter == " " or (b' "' in data and _SPACED_QUOTE.search(data, offset)):
        return None
    # Arrow would close a quote at the end of the file in silence.
    if leaves_open(data[data.rfind(b"\n", 0, -1) + 1 :].decode(), delimiter):
        return None
    line_count = data.count(b"\n", offset) + (not data.endswith(b"\n"))
    ragged: dict[int, str] = {}

    def set_aside(row: pyarrow.csv.InvalidRow) -> str:
        ragged[row.number] = row.text
        return "skip" if len(ragged) <= _FEW_ROWS else "error"

    try:
        body = pyarrow.csv.read_csv(
            pa.BufferReader(pa.py_buffer(data)[offset:]),
            pyarrow.csv.ReadOptions(autogenerate_column_names=True, use_threads=False),
            pyarrow.csv.ParseOptions(
                delimiter=delimiter,
                newlines_in_values=True,
                ignore_empty_lines=False,
                invalid_row_handler=set_aside,
            ),
            pyarrow.csv.ConvertOptions(
                column_types={f"f{i}": pa.large_string() for i in range(limits.MAX_COLUMNS)}
            ),
        )
    except pa.ArrowInvalid:
        return None
    limits.check_shape(body.num_rows, body.num_columns)
    if body.num_rows + len(ragged) != line_count:
        return None
    rows = np.arange(1, line_count + 1)
    if not ragged:
        return body, rows
    rest, rest_rows = gather(
        (number, split_line(text, delimiter, body.num_columns)) for number, text in ragged.items()
    )
    limits.check_shape(line_count, rest.num_columns)
    body = body.rename_columns([str(index) for index in range(body.num_columns)])
    rows = np.concatenate([np.delete(rows, [number - 1 for number in ragged]), rest_rows])
    order = np.argsort(rows, kind="stable")
    return pa.concat_tables([body, rest], promote_options="default").take(order), rows[order]
