"""Find the points that a user names."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.runtime.messages import first_few


def points_named(points: pd.DataFrame, text: str) -> NDArray[np.intp]:
    """Return the rows that have an id, or else a name, or else that name in another case."""
    names, word = points["name"], text.strip().lower()
    found = points["id"] == text
    if word and not found.any():
        found = names == text
    if word and not found.any():
        found = names.str.strip().str.lower() == word
    return np.flatnonzero(found)


def which_one(found: pd.DataFrame, text: str) -> str:
    """Ask the user to choose among the points that share a name."""
    x, y = ("x", "y") if found["lon"].isna().any() else ("lon", "lat")
    shown = [f"{i} (at {a:.6g}, {b:.6g})" for i, a, b in found[["id", x, y]].to_numpy()]
    return (
        f"{len(found):,} points are named {text!r}. Give one of their ids: {first_few(shown, 8)}."
    )
