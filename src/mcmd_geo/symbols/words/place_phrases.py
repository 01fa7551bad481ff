"""Words for how a disk stands to a place, so that its figure is not taken for that place's."""

import math
from typing import NamedTuple

from mcmd_geo.model.result import SPHERE
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.words.language import Language

NEARLY_ALL, _MOST = 0.9, 2 / 3
_COMPASS = (
    "north",
    "north_east",
    "east",
    "south_east",
    "south",
    "south_west",
    "west",
    "north_west",
)
_LONGEST = 40  # Letters of a name. The words around it are never cut.


class Overlap(NamedTuple):
    """The counts or weights of a disk, of a place, and of the points that are in both."""

    disk: float
    place: float
    both: float

    @property
    def same(self) -> bool:
        """Whether the disk's figure is the place's total."""
        return self.both > 0 and all(math.isclose(total, self.both) for total in self)

    @property
    def covers(self) -> bool:
        """Whether the disk holds nearly all of the place, and no less than it in all."""
        return self.both > 0 and self.both >= NEARLY_ALL * self.place and self.disk >= self.place

    @property
    def inside(self) -> bool:
        """Whether nearly all of the disk lies in the place."""
        return self.both > 0 and self.both >= NEARLY_ALL * self.disk

    @property
    def mostly(self) -> bool:
        """Whether the disk lies in the place, and holds most of it."""
        return self.inside and self.both >= _MOST * self.place


def shortened(name: str) -> str:
    """Put a name on one line, and cut an endless one."""
    name = one_line(name)
    return name if len(name) <= _LONGEST else f"{name[: _LONGEST - 1].rstrip()}…"


def country_name(code: str, language: Language, in_phrase: bool = False) -> str:
    """Return a country's name, which may take an article within a phrase."""
    name = language.places.get(code) or language.locale.territories.get(code, code)
    return language.places.get(f"the {code}", name) if in_phrase else name


def offset_phrase(key: str, place: str, metres: float, azimuth: float, language: Language) -> str:
    """Say how far from a place a disk is, and in which direction."""
    rounded = round(metres, -3 if metres >= 950 else -2)
    return language.say(
        key,
        place=shortened(place),
        length=language.length(rounded, SPHERE),
        direction=language.say(f"to_{_COMPASS[round(azimuth / 45) % 8]}"),
    )


def parts_phrase(names: list[str], complete: bool, language: Language) -> str:
    """Say that a disk holds parts of some areas and, unless they are `complete`, of others."""
    if not complete:
        key = "parts_and_beyond" if len(names) > 1 else "part_and_beyond"
        return language.say(key, place=", ".join(names))
    if len(names) == 1:
        return language.say("part_of_place", place=names[0])
    return language.say("parts_of_places", place=language.listed(names))
