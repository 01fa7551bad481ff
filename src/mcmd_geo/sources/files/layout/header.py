"""Find the header among a table's first rows."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from mcmd_geo.config.files import FileOptions
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.coordinates import columns
from mcmd_geo.sources.files.coordinates.angles import parse_angle
from mcmd_geo.sources.files.coordinates.cells import SHAPE
from mcmd_geo.sources.files.readers import geonames

HEAD_ROWS = 200
_NUMBER = re.compile(r"\s*[-+]?\d+([.,]\d+)?\s*")
_COORDINATE = re.compile(r"""^\W{0,4}[NSEW]?\s?\d[-+\d\s.,°º'’′"″:eE]*[NSEW]?\s*$""")
_POSITION = re.compile(r"\d[^\w\s]{0,2}\s?[A-Z]?\s*[,; /]\s*[-+A-Z]?\s?\d|^0[01][0-9A-Fa-f]{40}")
_FRACTION = re.compile(r"\d[.,]\d|\d\s*[°º]")
_SHAPE = re.compile(rf"\s*{SHAPE}")


@dataclass(frozen=True)
class Header:
    """Where a table starts.

    Attributes
    ----------
    start
        The index of the first row under the header.
    names
        The header's cells; empty if the table has no header.
    evidence
        Larger when the row is more surely the header. The first item is 0 if it names no
        coordinates.
    places
        The indices of the coordinate columns, where their names tell.
    how
        A phrase for the description, unless the header is simply the first row.
    """

    start: int
    names: list[str]
    evidence: tuple[int, int]
    places: tuple[int, ...] = ()
    how: str = ""

    def fits(self, row: Sequence[str]) -> bool:
        """Tell whether cells could be a row of this table, by their position."""
        if self.places:
            return _has_position(row, self.places)
        wide = len(row) == len(self.names) or not self.names
        return wide and len(row) > 1 and any(map(_FRACTION.search, row))


def find_header(rows: Sequence[Sequence[str]], options: FileOptions) -> Header:
    """Return the first row that names coordinates above some, or else the first full row."""
    widths = [sum(bool(cell.strip()) for cell in row) for row in rows]
    usual, repeats = (Counter(filter(None, widths)).most_common(1) or [(0, 0)])[0]
    if not usual:
        return Header(0, [], (0, 0))
    best = Header(0, [], (0, 0))
    for index, row in enumerate(rows):
        if widths[index] and len(row) <= limits.MAX_COLUMNS:
            strength, places = _strength(row, rows[index + 1 :], options)
            # Of equals the first wins, unless it is a title: too short for the rows under it.
            evidence = (strength, min(widths[index], usual))
            if strength and evidence > best.evidence:
                best = Header(index + 1, list(row), evidence, places)
            if strength >= 4 and widths[index] >= usual:
                break
    known = geonames.recognise(rows[: best.start] if best.evidence[0] > 2 else rows)
    if known and not (options.x_column or "").isdigit():
        start, names = known
        places = (names.index("longitude"), names.index("latitude"))
        return Header(start, names, (5, usual), places, "the columns of GeoNames")
    if best.evidence[0] < 3 and (shaped := _above_shapes(rows, widths, usual)):
        if not shaped.names:
            return replace(shaped, how="no header")
        best = (
            best if 0 < best.start <= shaped.start and best.evidence >= shaped.evidence else shaped
        )
    if not best.names:
        index = next(i for i, width in enumerate(widths) if width >= usual)
        evidence = (0, repeats if usual > 1 else 0)
        if sum(bool(_NUMBER.fullmatch(cell)) for cell in rows[index]) >= 2:
            return Header(index, [], evidence, how="no header")
        best = Header(index + 1, list(rows[index]), evidence)
    return _with_second_row(best, rows, options)


def _above_shapes(rows: Sequence[Sequence[str]], widths: list[int], usual: int) -> Header | None:
    """Find the header over a column of shapes, which may have any name."""
    cells = ((i, j, cell) for i, row in enumerate(rows) for j, cell in enumerate(row))
    first, place = next(((i, j) for i, j, cell in cells if _SHAPE.match(cell[:200])), (0, None))
    if place is None:
        return None
    labelled = [i for i in range(first) if "".join(rows[i][place : place + 1]).strip()]
    if not labelled:
        start = next(index for index, width in enumerate(widths) if width)
        return Header(start, [], (2, usual), (place,)) if widths[start] >= usual else None
    # A title is too short, or stands apart.
    index = max(labelled, key=lambda i: (min(widths[i], usual), all(widths[i:first]), -i))
    return Header(index + 1, list(rows[index]), (2, min(widths[index], usual)), (place,))


def _strength(
    row: Sequence[str], below: Sequence[Sequence[str]], options: FileOptions
) -> tuple[int, tuple[int, ...]]:
    """Rate a row as the header, and return the places of the coordinates that it names."""
    if any(_SHAPE.match(cell[:200]) for cell in row):  # POINT (1 2) is no column's name.
        return 0, ()
    names = columns.unique_names(row)
    labels = [
        name for name, cell in zip(names, row, strict=True) if re.search(r"[^\W\d]", cell[:200])
    ]
    wanted = (options.x_column, options.y_column) if options.x_column else [options.geometry_column]
    folded = [name.casefold() for name in names]
    given = [name.strip().casefold() for name in wanted if name]
    if given and given[0] in (name.casefold() for name in labels):
        return 5, tuple(folded.index(name) for name in given if name in folded)
    pairs = {pair: tuple(map(names.index, pair)) for pair in columns.coordinate_pairs(labels)}
    bare = [places for pair, places in pairs.items() if all(map(columns.is_bare, pair))]
    singles = [(names.index(name),) for name in labels if columns.says_geometry(name)]
    for strength, candidates in ((4 if bare else 3, [*pairs.values()]), (2, singles)):
        for places in candidates:
            if any(_has_position(cells, places) for cells in below):
                return strength, places
    return (1, bare[0]) if bare else (0, ())


def _has_position(row: Sequence[str], places: tuple[int, ...]) -> bool:
    if max(places) >= len(row):
        return False
    if len(places) == 1:
        return bool(_POSITION.search(row[places[0]][:200]))
    cells = [row[i][:200] for i in places]
    return all(_COORDINATE.search(cell) or math.isfinite(parse_angle(cell)[0]) for cell in cells)


def _with_second_row(header: Header, rows: Sequence[Sequence[str]], options: FileOptions) -> Header:
    """Join the header with a row of units under it, or with a row of groups above it."""
    start, names = header.start, [name.strip() for name in header.names]
    above = [cell.strip() for cell in rows[start - 2]] if start > 1 else []
    below = [cell.strip() for cell in rows[start]] if start < len(rows) else []
    units = [below[i] for i in header.places if i < len(below) and below[i]]
    if units and all(map(columns.is_unit, units)):
        names, start = _with_units(names, below), start + 1
    elif sum(map(bool, above)) > 1 and len(above) <= max(map(len, rows[start - 1 :])):
        names = _with_groups(names, above)
    if start == header.start and names == [name.strip() for name in header.names]:
        return replace(header, how=f"header in row {start}" if start > 1 else "")
    places = _strength(names, rows[start:], options)[1]
    return Header(start, names, header.evidence, places, f"header in rows {start - 1} and {start}")


def _with_units(upper: list[str], lower: list[str]) -> list[str]:
    """Put `Latitude` before each of the `Deg`, `Min` and `Sec` under it."""
    names, axis = [], ""
    for name, unit in zip_longest(upper, lower, fillvalue=""):
        if name:
            axis = name if columns.says_degrees(name) else ""
        joined = axis and unit != axis and columns.is_unit(unit)
        names.append(f"{axis} {unit}" if joined else name or unit)
    return names


def _with_groups(lower: list[str], upper: list[str]) -> list[str]:
    """Take the names that stand only in the upper row, and put its groups before repeated ones."""
    names, group, uses = [], "", Counter(lower)
    for name, title in zip_longest(lower, upper, fillvalue=""):
        group = title or group
        repeated = name and uses[name] > 1 and name != group
        names.append(f"{group} {name}".strip() if repeated else name or title)
    return names
