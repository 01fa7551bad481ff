"""The dumps of GeoNames, which have no header."""

import re
from collections.abc import Sequence

_CELL, _DEGREES = r"(?:\t[^\t]*)", r"(?:\t-?\d{1,3}(?:[.,][\dEe+-]+)?)"
# Places are known by their feature class and time zone, and postal codes by their country.
_LAYOUTS = {
    rf"[\d.]+{_CELL}{{3}}{_DEGREES}{{2}}\t[AHLPRSTUV]{_CELL}{{10}}\t(?:\w+/[^\t]+)?{_CELL}": (
        "geonameid name asciiname alternatenames latitude longitude feature_class feature_code "
        "country_code cc2 admin1_code admin2_code admin3_code admin4_code population elevation "
        "dem timezone modification_date"
    ),
    rf"[A-Z]{{2}}{_CELL}\t[^\t\d][^\t]*{_CELL}{{6}}(?:\t-?\d{{1,3}}\.\d+){{2}}(?:\t[1-6])?": (
        "country_code postal_code place_name admin_name1 admin_code1 admin_name2 admin_code2 "
        "admin_name3 admin_code3 latitude longitude accuracy"
    ),
}


def recognise(rows: Sequence[Sequence[str]]) -> tuple[int, list[str]] | None:
    """Return the index of a dump's first row and the names of its columns, if this is one."""
    wide = [index for index, row in enumerate(rows) if len(row) > 10]
    lines = ["\t".join(rows[index]).rstrip() for index in wide[:20]]
    for pattern, names in _LAYOUTS.items():
        fitting = sum(bool(re.fullmatch(pattern, line)) for line in lines)
        # A first row with no number in it is a header of somebody's own.
        if 2 * fitting > len(lines) and any(cell[:1].isdigit() for cell in rows[wide[0]]):
            return wide[0], names.split()
    return None
