"""Find the points that a user has pinned, and refuse pins that cannot all be centres."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from mcmd_geo.errors import InputError
from mcmd_geo.model.districts import NOWHERE
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.named_points import points_named, which_one
from mcmd_geo.model.periods import LAST
from mcmd_geo.model.result import PLANE, groups_of, sphere_of
from mcmd_geo.model.verify import Space
from mcmd_geo.runtime.messages import first_few, nearest_names


def ids_of(points: pd.DataFrame, wanted: Sequence[str]) -> tuple[str, ...]:
    """Return the id of each pin, which is an id, a name, or a name in another case."""
    return tuple(dict.fromkeys(_id_of(points, text) for text in wanted))


def _id_of(points: pd.DataFrame, text: str) -> str:
    found = points.iloc[points_named(points, text)].drop_duplicates("id")
    if found.empty:
        raise InputError(
            f"--pin (pin): no point has the id or the name {text!r}. "
            f"{nearest_names(text, points['name'].unique())}"
            "Give an id or a name from assignment.csv."
        )
    if LAST in found:  # One place has a point in each of its periods.
        latest = found.groupby(["lon", "lat", "x", "y"], dropna=False)[LAST].transform("max")
        found = found[found[LAST] == latest]
    if len(found) > 1:
        raise InputError(f"--pin (pin): {which_one(found, text)}")
    return str(found["id"].iloc[0])


def refuse_in_one_district(instance: Instance, ids: Sequence[str]) -> None:
    """Refuse two pins that would both have to be the centre of a district's only disk."""
    points = instance.points
    points = points[points["id"].isin(ids) & (points["district"] != NOWHERE)]
    for _, own in points.groupby(["district", *["category"] * instance.separate]):
        if len(own) > 1:
            raise InputError(
                f"--pin (pin): the ids {first_few(own['id'].tolist())} all lie in "
                f"{own['district'].iloc[0]!r}, and --one-per-district (one_per_district) gives "
                "it a single disk. Pin only one of them."
            )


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
