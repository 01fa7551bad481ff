"""Read one axis from its column, its minutes and seconds, and its hemisphere."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.errors import InputError
from mcmd_geo.sources.files import vocabulary as words
from mcmd_geo.sources.files.coordinates.angles import Angles, meaning_of_o, read_angles
from mcmd_geo.sources.files.coordinates.companions import AXIS_WORDS, Axis, side_letter
from mcmd_geo.sources.files.vocabulary import tokens

_UNIT = r"""['′’"″”]|min\w*\.?|se[ck]\w*\.?"""
_SIGNED = re.compile(r"(?i)negativ|\bneg\b|minus|[(\s][-−]\s?[SW]\b")


def read_axis(cells: pd.DataFrame, axis: Axis, partner: str) -> tuple[Angles, str, list[str]]:
    """Return the axis's degrees, a phrase on where they came from, and the doubts about them."""
    header = list(cells.columns)
    angles = read_angles(cells[axis.degrees], header)
    used, doubts = [axis.degrees], []
    if axis.fractions and (whole := _with_fractions(angles, cells, axis)):
        angles, used = whole, [*used, *axis.fractions]
    if axis.side:
        text = cells[axis.side].astype("string").fillna("").str.strip()
        sides = {value: side_letter(value, axis.letters, True) for value in text.unique()}
        if "O" in sides.values():
            meant = meaning_of_o(axis.side, header)
            sides = {value: letter.replace("O", meant) for value, letter in sides.items()}
        letters = np.where(angles.letters == "", text.map(sides).to_numpy("U1"), angles.letters)
        # Beside a minus sign a gap is a plus; among southern or western rows it is unknown.
        unknown = (letters == "") & (angles.values > 0) & ("-" not in sides)
        if unknown.any() and (letters == axis.letters[1]).any():
            angles = Angles(np.where(unknown, np.nan, angles.values), angles.letters)
            doubts.append(f"Rows with no hemisphere in column {axis.side} were dropped. Fill it.")
        return Angles(angles.values, letters), " + ".join([*used, axis.side]), doubts
    if header_side(axis.degrees, axis.letters, header, partner) != axis.letters[1]:
        return angles, " + ".join(used), doubts
    angles, doubts = negated(angles, axis.degrees, axis.letters)
    return angles, f"{' + '.join(used)} (as {_word(axis.letters)})", doubts


def _with_fractions(angles: Angles, cells: pd.DataFrame, axis: Axis) -> Angles | None:
    """Add minutes and seconds, unless the main column holds decimal degrees already."""
    total, letters = np.abs(angles.values), angles.letters
    # Within a degree of zero, a spreadsheet can only put the sign on the minutes.
    negative: NDArray[np.bool_] = np.signbit(angles.values)
    fractional = total % 1 > 0
    for name, size in zip(axis.fractions, (60, 3600), strict=False):
        text = cells[name].astype("string").fillna("").str.replace(_UNIT, "", regex=True)
        given = (text.str.strip() != "").to_numpy(dtype=bool)
        if size == 60 and 2 * (given & fractional).sum() >= given.sum():
            return None
        part = read_angles(text.where(given, "0"), cells.columns)
        amount = np.abs(part.values)
        total = np.where((amount > 60) | (fractional & (amount > 0)), np.nan, total + amount / size)
        negative = negative | (part.values < 0)
        letters = np.where(letters == "", part.letters, letters)
    return Angles(np.where(negative, -total, total), letters)


def header_side(name: str, letters: str, header: list[str], partner: str = "") -> str | None:
    """Return the one hemisphere that a name such as `Longitude (°W)` states.

    A word that the partner has too, as in `lat_s` and `lon_s`, means something else. So does one
    whose opposite names another column, as in `west_lon` and `east_lon`.
    """
    own = set(tokens(name)) - set(tokens(partner))
    stated = [letter for letter in letters if own & words.COMPASS[letter]]
    if letters == "EW" and "o" in own:
        stated.append("?" if stated else meaning_of_o(name, header))
    if len(stated) != 1 or _SIGNED.search(name):
        return None
    opposite = words.COMPASS[letters.replace(stated[0], "")]
    for other in map(tokens, header):
        if opposite.intersection(other) and AXIS_WORDS[letters].intersection(other):
            return None
    return stated[0]


def negated(angles: Angles, name: str, letters: str) -> tuple[Angles, list[str]]:
    """Count the rows that have no letter of their own towards the west or the south."""
    bare, word = angles.letters == "", _word(letters)
    positive, negative = ((bare & (sign * angles.values > 0)).any() for sign in (1, -1))
    if negative and not re.search(r"(?i)positiv|\+", name):
        if positive:
            raise InputError(
                f"column {name} is headed {word} and holds both signs, so a minus may mean "
                f"{word} or its opposite. Take the hemisphere out of the header if it means "
                f"{word}, or else add the word positive."
            )
        return angles, [
            f"Column {name} is headed {word} and is negative too; it was read as {word}."
        ]
    return Angles(np.where(bare, -angles.values, angles.values), angles.letters), []


def _word(letters: str) -> str:
    return "west" if letters == "EW" else "south"
