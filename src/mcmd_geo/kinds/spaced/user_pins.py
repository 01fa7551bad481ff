"""Find the points that a user has pinned, and refuse pins that cannot all be centres."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from mcmd_geo.errors import InputError
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.periods import LAST
from mcmd_geo.model.result import PLANE, groups_of, sphere_of
from mcmd_geo.model.verify import Space
from mcmd_geo.runtime.messages import first_few, nearest_names


def ids_of(points: pd.DataFrame, wanted: Sequence[str]) -> tuple[str, ...]:
    """Return the id of each pin, which is an id, a name, or a name in another case."""
    return tuple(dict.fromkeys(_id_of(points, text) for text in wanted))


def _id_of(points: pd.DataFrame, text: str) -> str:
    names = points["name"]
    if (points["id"] == text).any():
        return text
    found = points[(names == text) & (names != "")]
    if found.empty and text.strip():
        found = points[names.str.strip().str.lower() == text.strip().lower()]
    if found.empty:
        raise InputError(
            f"--pin (pin): no point has the id or the name {text!r}. "
            f"{nearest_names(text, names.unique())}Give an id or a name from assignment.csv."
        )
    if LAST in found:  # One place has a point in each of its periods.
        latest = found.groupby(["lon", "lat", "x", "y"], dropna=False)[LAST].transform("max")
        found = found[found[LAST] == latest]
    if len(found) > 1:
        x, y = ("x", "y") if found["lon"].isna().any() else ("lon", "lat")
        shown = [f"{i} (at {a:.6g}, {b:.6g})" for i, a, b in found[["id", x, y]].to_numpy()]
        raise InputError(
            f"--pin (pin): {len(found):,} points are named {text!r}. "
            f"Give one of their ids: {first_few(shown, 8)}."
        )
    return str(found["id"].iloc[0])


def refuse_near(instance: Instance, ids: Sequence[str], spacing: float) -> None:
    """Refuse two pins that are less than the spacing apart, unless they are solved apart."""
    pinned = instance.points["id"].isin(ids).to_numpy()
    points = instance.points[pinned]
    space = Space(instance.xy[pinned], sphere_of(instance.crs))
    for rows in groups_of(points, instance.separate).values():
        gap, other = space.nearest_other(rows, spacing) if len(rows) > 1 else (np.inf, rows)
        if np.min(gap) < spacing * (1 - space.margin):
            pair = points.iloc[[rows[np.argmin(gap)], other[np.argmin(gap)]]]
            one, two = (f"{n!r} (id {i})" if n else i for i, n in pair[["id", "name"]].to_numpy())
            unit = " m" * (instance.crs != PLANE)
            raise InputError(
                f"--pin (pin): {one} and {two} are {np.min(gap):,.6g}{unit} apart, and centres "
                f"keep a spacing of {spacing:,.12g}{unit}. Leave one out, or "
                "give a smaller spacing."
            )
