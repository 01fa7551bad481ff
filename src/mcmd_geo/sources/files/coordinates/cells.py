"""Columns that hold a whole position in each cell: a shape as text, or two coordinates."""

import numpy as np
import pandas as pd

from mcmd_geo.sources.files.coordinates.angles import parse_angle
from mcmd_geo.sources.files.coordinates.columns import says_geometry

SHAPE = (
    r"(?i:(?:SRID=\d+;)?\s*(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)"
    r'\s*Z?M?\s*\([\s(]*[-+.\dPLM]|0[01]0[0-7]0000[0-9A-F]{34}|\{.*"coordinates")'
)
_LETTERS = "NSEWOLZVÖØ"
# The ways to write two numbers in one cell, from the surest to the loosest.
_PAIRS = (
    r"(?s)^.*\(\s*([^\s,]+),\s*([^\s,]+)$",  # After an address, as Socrata portals give it.
    # Before a height and an accuracy, as survey apps give a geopoint.
    r"^([-+]?\d+\.\d+)[ ,]+([-+]?\d+\.\d+)(?:(?: |, ?)[-+]?\d+(?:\.\d+)?){1,2}$",
    r"^([^;/|]+)[;/|]([^;/|]+)$",
    rf"^([^{_LETTERS}]+[{_LETTERS}])[\s,]*([^{_LETTERS}]+[{_LETTERS}])$",
    rf"^([{_LETTERS}][^{_LETTERS}]+?)[\s,]*([{_LETTERS}][^{_LETTERS}]+)$",
    r"^([^\s,]+)\s*,\s*([^\s,]+)(?:\s*,\s*0(?:\.0*)?)?$",
    r"^(\S+?),?\s+(\S+)$",
    r"^([^,.]+,\d+),([^,.]+,\d+)$",
    r"^([^,]+),([^,]+)$",
)


def sample(cells: pd.Series) -> pd.Series:
    """Return the first filled cells, as text."""
    for part in (cells.head(1000), cells):
        text = part.dropna().astype(str)
        if len(text := text[text != ""]):
            break
    return text.head(100)


def shape_columns(cells: pd.DataFrame) -> list[str]:
    """Return the columns that hold WKT, hexadecimal WKB or GeoJSON, whatever their names."""
    text = cells.select_dtypes(exclude=["number", "bool"])
    return [name for name, column in text.items() if sample(column).str.match(SHAPE).any()]


def holds_pairs(cells: pd.Series) -> bool:
    """Tell whether a column is named for a position, and has two coordinates in a cell."""
    if not says_geometry(str(cells.name)):
        return False
    halves = zip(*split_pairs(sample(cells)), strict=True)
    return any(np.isfinite(parse_angle(a)[0] + parse_angle(b)[0]) for a, b in halves)


def split_pairs(text: pd.Series) -> tuple[pd.Series, pd.Series]:
    """Split each cell in two; both halves are empty where it holds no pair."""
    text = text.str.strip("()[] ")
    for pattern in _PAIRS:
        if (whole := ~text.str.contains("\t", regex=False)).any():
            text = text.mask(whole, text[whole].str.replace(pattern, "\\1\t\\2", regex=True))
    text = text.where(text.str.contains("\t", regex=False), "")
    return text.str.replace("\t.*", "", regex=True), text.str.replace(".*\t", "", regex=True)
