"""Positions that are written as codes. They are not read, but a refusal can name them."""

import pandas as pd

from mcmd_geo.sources.files.coordinates.cells import sample

_PLUS = "[2-9CFGHJMPQRVWX]"
_CODES = {
    "MGRS references": r"(?i)\d{1,2} ?[C-X] ?[A-Z]{2} ?\d{2,5} ?\d{2,5}",
    "British or Irish grid references": r"([HNOST][A-Z] ?\d{2,5} ?\d{2,5}|[A-Z] \d{3,5} \d{3,5})",
    "plus codes": rf"(?i){_PLUS}{{4,8}}\+{_PLUS}{{2,}}.*",
    "H3 cells": r"8[0-9a-f]{13}f",
    "Maidenhead locators": r"[A-R]{2}\d\d[A-Xa-x]{2}",
    "what3words addresses": r"///[^.]+\.[^.]+\.[^.]+",
}


def grid_code_advice(cells: pd.DataFrame) -> str:
    """Say which column holds codes in place of coordinates, or nothing if none does."""
    for name, column in cells.items():
        first = sample(column)
        if not len(first):
            continue
        kinds = [kind for kind, code in _CODES.items() if first.str.fullmatch(code).mean() > 0.8]
        kinds += ["geohashes"] * ("geohash" in str(name).lower())
        if kinds:
            return (
                f"column {name} holds {kinds[0]}, such as {first.iloc[0][:40]!r}, which cannot be "
                "read. Convert them to longitude and latitude first."
            )
    return ""
