"""Degrees as people write them in a cell: with minutes, seconds and a hemisphere."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.errors import InputError
from mcmd_geo.sources.files import vocabulary
from mcmd_geo.sources.files.numbers import read_numbers

_PART = r"(\d+(?:[.,]\d+)?)"
_WORD = r"((?:[^\W\d_º]++\.?\s*){0,2})"
_ANGLE = re.compile(
    rf"{_WORD}([-+−–]?)\s*{_PART}\s*(?:[°º˚:]|deg|d|-(?=.*[A-Z]$))?\s*"
    rf"(?:(?<![\d.,]){_PART}\s*(?:['′’´:m]|-(?=.*[A-Z]$))?\s*)?"
    rf"(?:(?<![\d.,]){_PART}\s*(?:[\"″”]|''|′′|’’)?\s*)?{_WORD}"
)
# These are too short to count in a column's name: zuid, leste, øst, öst and vest.
_INITIALS = {"z": "S", "l": "E", "ø": "E", "ö": "E", "v": "W", "o": "O"}


@dataclass(frozen=True)
class Angles:
    """One coordinate for each row.

    Attributes
    ----------
    values
        Degrees with the sign that was written, which does not yet follow the letter.
    letters
        N, S, E or W, or nothing where the row states no hemisphere.
    """

    values: NDArray[np.float64]
    letters: NDArray[np.str_]


@lru_cache(maxsize=256)
def hemisphere(word: str) -> str | None:
    """Return the letter that a word such as `west` stands for, or O, which is open."""
    if (initial := word.strip(" .°").lower()) in _INITIALS:
        return _INITIALS[initial]
    plain = "".join(vocabulary.tokens(word))
    return next((key for key, words in vocabulary.COMPASS.items() if plain in words), None)


def parse_angle(text: str) -> tuple[float, str]:
    """Read `48°08'13"N`, `W 74.01` or `11,5°` as degrees and a letter; the degrees may be NaN."""
    if "m" in text:  # In 48d08m13s the s is not south.
        text = re.sub(r"(\dm\s*[\d.,]+)s", r'\1"', text)
    match = _ANGLE.fullmatch(text.strip("' \u200b\ufeff")) if len(text) < 60 else None
    if not match:
        return np.nan, ""
    before, sign, first, second, third, after = match.groups()
    degrees = float(first.replace(",", "."))
    minutes = float(second.replace(",", ".")) if second else 0
    seconds = float(third.replace(",", ".")) if third else 0
    letter = hemisphere(before or after) if before or after else ""
    if letter is None or minutes >= 60 or seconds > 60 or (before and after):
        return np.nan, ""
    if second and degrees % 1:  # Two decimal numbers are a pair, not degrees and minutes.
        return np.nan, ""
    return (1 if sign in ("", "+") else -1) * (degrees + minutes / 60 + seconds / 3600), letter


def read_angles(cells: pd.Series, header: Iterable[str]) -> Angles:
    """Read a column of the table that has this header."""
    values = read_numbers(cells)  # Degrees have no thousands, whatever the file's marks mean.
    letters = np.zeros(len(values), dtype="U1")
    if len(unread := np.flatnonzero(np.isnan(values))):
        texts = map(str, cells.iloc[unread].tolist())
        parsed = np.fromiter(map(parse_angle, texts), "f8,U1", len(unread))
        values[unread], letters[unread] = parsed["f0"], parsed["f1"]
        if (open_ := letters == "O").any():
            letters[open_] = meaning_of_o(str(cells.name), header)
    return Angles(values, letters)


def meaning_of_o(column: str, header: Iterable[str]) -> str:
    """Return W or E by the header's language: ouest, oeste and ovest, or Ost and oost."""
    words = {word for name in header for word in vocabulary.tokens(name)}
    west, east = words & vocabulary.O_IS_WEST, words & vocabulary.O_IS_EAST
    if bool(west) == bool(east):
        raise InputError(
            f"the O of column {column} may mean west (ouest, oeste) or east (Ost), and the "
            "header's language does not tell. Replace it with W or E."
        )
    return "W" if west else "E"


def signed(east: Angles, north: Angles) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return longitudes and latitudes. A row's letters outrank the order of its cells."""
    a, b = east.letters, north.letters
    if not ((a != "").any() or (b != "").any()):
        return east.values, north.values
    x, y = (
        np.where(np.isin(axis.letters, ["S", "W"]), -np.abs(axis.values), axis.values)
        for axis in (east, north)
    )
    exchanged = np.isin(a, ["N", "S"]) | np.isin(b, ["E", "W"])
    x[exchanged & (np.isin(a, ["E", "W"]) | np.isin(b, ["N", "S"]))] = np.nan  # One axis twice.
    return np.where(exchanged, y, x), np.where(exchanged, x, y)
