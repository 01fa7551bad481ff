"""Find the coordinate columns by their names."""

import re
from collections.abc import Iterable, Sequence

from mcmd_geo.sources.files import vocabulary as words
from mcmd_geo.sources.files.vocabulary import tokens

_EAST_OR_WEST = words.COMPASS["E"] | words.COMPASS["W"] | {"o"}
_NORTH_OR_SOUTH = words.COMPASS["N"] | words.COMPASS["S"]
_UNITS = (words.FILLER - {"m"}) | {"ns", "ew"}


def coordinate_pairs(names: Sequence[str]) -> list[tuple[str, str]]:
    """Return the (east, north) pairs of columns, those in degrees first.

    Two columns pair up when their names differ only in the axis, as `stop_lon` and `stop_lat` do,
    or else only in a unit and a hemisphere too.
    """
    pairs = _paired(names, words.LON, words.LAT) + _paired(names, words.EASTING, words.NORTHING)
    # Darwin Core keeps what the collector wrote beside the corrected position.
    pairs = [pair for pair in pairs if "verbatim" not in tokens(pair[0])] or pairs
    return pairs or _paired(names, frozenset("e"), frozenset("n"), strict=True)


def _paired(
    names: Sequence[str], east: frozenset[str], north: frozenset[str], strict: bool = False
) -> list[tuple[str, str]]:
    """Match columns by the rest of their names or, unless `strict`, as the only two there are."""
    easts, norths = _axis(names, east, north), _axis(names, north, east)
    pairs = [(x, y) for x, a in easts.items() for y, b in norths.items() if a == b]
    if strict:
        return pairs
    if len(easts) == len(norths) == 1:
        return list(zip(easts, norths, strict=True))
    taken = {name for pair in pairs for name in pair}
    xs = {x: set(a) - _UNITS - _EAST_OR_WEST for x, a in easts.items() if x not in taken}
    ys = {y: set(b) - _UNITS - _NORTH_OR_SOUTH for y, b in norths.items() if y not in taken}
    return [(x, y) for x, a in xs.items() for y, b in ys.items() if a == b] + pairs


def _axis(
    names: Sequence[str], own: frozenset[str], other: frozenset[str]
) -> dict[str, tuple[str, ...]]:
    """Map each column that names this axis to the rest of its name."""
    return {
        name: tuple(word for word in split if word not in own)
        for name, split in words_of(names).items()
        if own.intersection(split) and not other.intersection(split)
    }


def words_of(names: Sequence[str]) -> dict[str, tuple[str, ...]]:
    """Split each name into words, without the number that `unique_names` gave it."""
    split = {name: tokens(name) for name in names}
    for number, name in enumerate(names, 1):
        split[name] = split.get(name.removesuffix(f"_{number}"), split[name])
        if name == str(number):
            split[name] = ()
    return split


def is_bare(name: str) -> bool:
    """Tell whether a name says nothing but its axis, as `Latitude (WGS84)` does."""
    return sum(word not in words.FILLER for word in tokens(name)) <= 1


def is_unit(text: str) -> bool:
    """Tell whether a cell says only how a coordinate is written, as `Min` and `°W` do."""
    known = words.FILLER | words.MINUTES | words.SECONDS | words.DIRECTION | words.COMPASS_WORDS
    known |= words.LON | words.LAT | words.EASTING | words.NORTHING
    split = tokens(text)
    if not split:
        return text.strip("()[] ") in ("°", "º")
    return known.issuperset(split) and not split[0].isdigit()


def says_degrees(name: str) -> bool:
    """Tell whether a column is named for longitude or latitude."""
    return not (words.LON | words.LAT).isdisjoint(tokens(name))


def says_geometry(name: str) -> bool:
    """Tell whether a column is named as one that holds a whole position."""
    split = tokens(name)
    named = not words.WHOLE_POSITION.isdisjoint([*split, "".join(split)])
    return named or north_first(name) is not None


def north_first(name: str) -> bool | None:
    """Tell the axis order from a name such as `lat/lon`, or return `None`."""
    joined = "".join(tokens(name))
    # Opendatasoft portals export `geo_point_2d` as latitude, longitude.
    if re.search(r"lat(itude)?[ns]?(lon|lng)|^yx$|^(fields)?geopoint2d$", joined):
        return True
    return False if re.search(r"(lon|lng|long|longitude)[ew]?lat|^xy$", joined) else None


def unique_names(header: Iterable[object]) -> list[str]:
    """Trim the names, call a nameless column by its number, and tell repeated names apart."""
    names: dict[str, None] = {}
    for number, cell in enumerate(header, 1):
        name = " ".join(str(cell).strip("\ufeff\u200b").split()) or str(number)
        while name in names:
            name = f"{name}_{number}"
        names[name] = None
    return list(names)
