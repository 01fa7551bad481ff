"""Find the columns that complete a coordinate: its minutes, its seconds and its hemisphere."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from mcmd_geo.sources.files import vocabulary as words
from mcmd_geo.sources.files.coordinates.angles import hemisphere
from mcmd_geo.sources.files.coordinates.columns import words_of
from mcmd_geo.sources.files.numbers import read_numbers

AXIS_WORDS = {"EW": words.LON | {"x"}, "NS": words.LAT | {"y"}}
_QUALIFIERS = words.FILLER | words.MINUTES | words.SECONDS | words.DIRECTION | words.COMPASS_WORDS
_SAMPLE = 200

Split = dict[str, tuple[str, ...]]


@dataclass(frozen=True)
class Axis:
    """The columns of one axis.

    Attributes
    ----------
    letters
        `EW` or `NS`: the positive hemisphere and the negative one.
    degrees, fractions, side
        The main column; those of minutes and seconds; that of the hemisphere.
    """

    letters: str
    degrees: str
    fractions: tuple[str, ...] = ()
    side: str | None = None

    @property
    def companions(self) -> tuple[str, ...]:
        """The columns other than the main one."""
        return (*self.fractions, self.side) if self.side else self.fractions


def find_axes(cells: pd.DataFrame, pair: tuple[str, str]) -> tuple[Axis, Axis]:
    """Find the columns that complete an (east, north) pair.

    One that is tied to its axis only by following it counts if the other axis has its like.
    """
    split = words_of(list(cells.columns))
    east, north = (
        [_axis(cells, split, name, pair, letters, by_place) for by_place in (False, True)]
        for name, letters in zip(pair, ("EW", "NS"), strict=True)
    )
    fractions = bool(east[1].fractions and north[1].fractions)
    sides = bool(east[1].side and north[1].side)
    x, y = (replace(axis[sides], fractions=axis[fractions].fractions) for axis in (east, north))
    return x, y


def _axis(
    cells: pd.DataFrame,
    split: Split,
    name: str,
    pair: tuple[str, str],
    letters: str,
    by_place: bool,
) -> Axis:
    own, names = AXIS_WORDS[letters], list(split)
    subject = set(split[name]) - own - _QUALIFIERS
    # What else each column of this axis speaks of, such as `start` in `start_lat_min`.
    subjects = {
        other: set(rest) - own - _QUALIFIERS
        for other, rest in split.items()
        if other not in pair and not own.isdisjoint(rest)
    }
    related = sorted(
        (o for o in subjects if subjects[o] <= subject), key=lambda o: -len(subjects[o])
    )
    following, at = [], names.index(name)
    for other in names[at + 1 : at + 4] if by_place else ():
        if other in pair or not (other in related or _QUALIFIERS.issuperset(split[other])):
            break
        following.append(other)

    sides = list(related)
    # Where a minus sign is in use, a letter elsewhere is rather a township's or a street's.
    if not any((read_numbers(cells[axis].head(_SAMPLE)) < 0).any() for axis in pair):
        sides += [other for other in names if _names_sides(set(split[other]) - subject)]
        sides += [*following, *names[at + 1 : at + 2]] if by_place else []
    side = next((other for other in sides if _letters(cells[other], letters, split[other])), None)

    parts = [other for other in dict.fromkeys(related + following) if other != side]
    if any(
        "max" in split[other] and own.intersection(split[other], split[name]) for other in subjects
    ):
        parts = []  # Beside `lat_max`, `lat_min` is a minimum.
    fractions: list[str] = []
    for unit in (words.MINUTES, words.SECONDS):
        fitting = (part for part in parts if unit.intersection(split[part]) or not split[part])
        if not (found := next((part for part in fitting if part not in fractions), None)):
            break
        fractions.append(found)
    return Axis(letters, name, tuple(fractions), side)


def _names_sides(name: set[str]) -> bool:
    """Tell whether a name's words are such as `hemisphere` or `N/S`."""
    two_sides = len(name & words.COMPASS_WORDS) == 2
    return (two_sides or bool(name & words.HEMISPHERE)) and name <= _QUALIFIERS


def side_letter(text: str, letters: str, both: bool) -> str:
    """Return the letter that a cell gives this axis; with `both`, a cell may be such as `SW`."""
    if text in ("+", "-"):
        return letters[text == "-"]
    if both and re.fullmatch(r"(?i)[NS]\W?[EWO]", text):
        text = text[0 if letters == "NS" else -1]
    letter = hemisphere(text) if len(text) < 20 else None
    return letter if letter and letter in letters + "O" * (letters == "EW") else ""


def _letters(cells: pd.Series, letters: str, split: Iterable[str] = ()) -> set[str]:
    """Return the letters in a column if it holds hardly anything but this axis's hemispheres."""
    both = not words.HEMISPHERE.isdisjoint(split)
    spread = cells.iloc[:: 1 + len(cells) // _SAMPLE].tolist()
    texts = [text.strip() for text in spread if isinstance(text, str) and text.strip()]
    # A dash is more often a gap than a sign.
    texts = texts if "sign" in split or "+" in texts else [text for text in texts if text != "-"]
    found = [letter for text in texts if (letter := side_letter(text, letters, both))]
    return set(found) if 3 * len(found) >= 2 * len(texts) else set()


def passed_over(cells: pd.DataFrame, east: Axis, north: Axis) -> list[str]:
    """Warn of columns that may complete the coordinates, but whose names do not say so."""
    names, axes = list(cells.columns), (east, north)
    head = cells.head(_SAMPLE)
    degrees = [read_numbers(head[axis.degrees]) for axis in axes]
    after = [names[names.index(axis.degrees) + 1 :][:1] for axis in axes]
    after = [
        [name for name in beside if name not in (east.degrees, north.degrees)] for beside in after
    ]
    doubts = []
    if all(after) and not (east.fractions or north.fractions):
        minutes = np.concatenate([read_numbers(head[name]) for (name,) in after])
        if (np.concatenate(degrees) % 1 == 0).all() and ((minutes >= 0) & (minutes < 60)).all():
            doubts.append(
                f"The coordinates are whole degrees. If {after[0][0]} and {after[1][0]} hold their "
                "minutes, name them lon_min and lat_min."
            )
    if any((values < 0).any() for values in degrees) or (east.side and north.side):
        return doubts
    held = [{name: _letters(head[name], axis.letters) for name in names[:100]} for axis in axes]
    paired = all(any(found.values()) for found in held)
    for axis, found, beside in zip(axes, held, after, strict=True):
        for name, letters in found.items():
            if letters - {axis.letters[0]} and not axis.side and (paired or name in beside):
                doubts.append(
                    f"Column {name} was not taken for the hemisphere of {axis.degrees}. "
                    f"If it is, name it {axis.letters}."
                )
    return doubts
