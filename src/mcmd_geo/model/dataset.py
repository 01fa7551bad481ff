"""What every source delivers: a table of points, and the geography to draw behind them."""

from __future__ import annotations

import difflib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from mcmd_geo.errors import InputError
from mcmd_geo.runtime.messages import first_few

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import ArrayLike
    from shapely import Geometry

    from mcmd_geo.model.districts import Polygons

LONLAT = "EPSG:4326"


@dataclass(frozen=True)
class PlaceName:
    """A name that tells the reader where things are.

    Attributes
    ----------
    geometry
        In longitude and latitude: a point, a district's area, or a river's or street's lines.
    importance
        Orders the names of one kind, largest first: a population, a road's class or a length.
    translations
        The name by language code, as in OSM's `name:de`.
    """

    name: str
    kind: Literal["city", "town", "village", "district", "quarter", "river", "street"]
    geometry: Geometry
    importance: float = 0.0
    translations: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Backdrop:
    """The boundary and base map, in longitude and latitude.

    Attributes
    ----------
    boundary
        The polygon that the points were clipped to.
    layers
        Geometries by layer name: water, green, roads, rail or districts.
    credit
        The credit that the boundary and the layers require.
    names
        The names of the places on the base map.
    """

    boundary: Geometry | None = None
    layers: dict[str, list[Geometry]] = field(default_factory=dict)
    credit: str = ""
    names: tuple[PlaceName, ...] = ()


@dataclass(frozen=True)
class Dataset:
    """Points as their source gave them.

    Attributes
    ----------
    points
        Columns `id` (unique text), `name` (text, empty if unknown), and finite `x` and `y`.
        Files and frames add `row`, the position of the row that the point came from.
    attributes
        The source's other columns or tags, row for row; any column name may occur.
    crs
        The CRS of `x` and `y`, east then north. `None` is the plane with no place on Earth.
    backdrop
        What to draw behind the points.
    dropped
        Rows left out, counted by reason.
    dropped_rows
        Their row numbers or ids, by the same reasons.
    warnings
        Doubts about the data, one sentence each.
    source
        Where and when the data came from, as JSON values. `description` is one line on how it
        was read, and `credit` the credit that it requires, if known.
    incomplete
        Whether the download of the base map failed, so that the next run should try it again.
    districts
        The areas to count the points in, or the name of the column that gives each its district.
    """

    points: pd.DataFrame
    attributes: pd.DataFrame
    crs: str | None = LONLAT
    backdrop: Backdrop = field(default_factory=Backdrop)
    dropped: dict[str, int] = field(default_factory=dict)
    dropped_rows: dict[str, list[str]] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    source: dict[str, Any] = field(default_factory=dict)
    incomplete: bool = False
    districts: Polygons | str | None = None

    def keep(self, wanted: ArrayLike, reason: str) -> Dataset:
        """Return the wanted points, with the others counted and listed under `reason`."""
        mask = np.asarray(wanted, bool)
        ids = self.points["id"][~mask].tolist()
        if not ids:
            return self
        return replace(
            self,
            points=self.points[mask].reset_index(drop=True),
            attributes=self.attributes.iloc[np.flatnonzero(mask)].reset_index(drop=True),
            dropped=self.dropped | {reason: self.dropped.get(reason, 0) + len(ids)},
            dropped_rows=self.dropped_rows | {reason: self.dropped_rows.get(reason, []) + ids},
        )

    def column(self, name: str, key: str) -> pd.Series:
        """Return the column or tag that the option `key` names."""
        names = [str(column) for column in self.attributes.columns]
        try:
            found = find_column([*names, *(n for n in ("name", "id") if n not in names)], name, key)
        except InputError as error:
            texts = self.attributes["description"].head(100) if "description" in names else []
            if not any(name.casefold() in str(text).casefold() for text in texts):
                raise
            raise InputError(
                f"{error} {name} is inside the description, whose text is not split into "
                "columns. Export it as a column of its own."
            ) from None
        return self.attributes.iloc[:, names.index(found)] if found in names else self.points[found]

    def text(self, name: str, key: str) -> pd.Series:
        """Return that column as text, empty where a value is missing."""
        return self.column(name, key).convert_dtypes().astype("string").fillna("").str.strip()


def find_column(names: Sequence[str], wanted: str, key: str) -> str:
    """Return the column that the option `key` names, in any case."""
    matches = [name for name in names if name == wanted] or [
        name for name in names if name.casefold() == wanted.strip().casefold()
    ]
    if not matches:
        close = "".join(f"Did you mean {c}? " for c in difflib.get_close_matches(wanted, names, 1))
        raise InputError(
            f"--{key.replace('_', '-')} ({key}) names no column: {wanted!r}. {close}"
            f"The columns are {first_few(names, 30)}."
        )
    return matches[0]
