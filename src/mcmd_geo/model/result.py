"""A solved, verified map: its points, its disks and its summary."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np

from mcmd_geo.errors import InputError
from mcmd_geo.model import traits
from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.model.traits import Traits

if TYPE_CHECKING:
    import pandas as pd
    from geopandas import GeoDataFrame
    from numpy.typing import NDArray

    from mcmd_geo.api.saving import InlinePage
    from mcmd_geo.config.typed_keys import ExploreKeywords, OutputKeywords
    from mcmd_geo.model.periods import Timeline

FORMAT_VERSION = 1
PLANE = "plane"
SPHERE = "sphere"
SPACED = "spaced"
EARTH_RADIUS = 6_371_008.8


def sphere_of(crs: str) -> float:
    """Return the radius of the sphere that distances are measured on, or 0 for a plane."""
    return EARTH_RADIUS * (crs == SPHERE)


def xy_of(points: pd.DataFrame, crs: str) -> NDArray[np.float64]:
    """Return the coordinates that distances are measured from: degrees on the sphere."""
    columns = ("lon", "lat") if crs == SPHERE else ("x", "y")
    return np.column_stack([points[name].to_numpy(float) for name in columns])


def in_space(points: pd.DataFrame, crs: str) -> NDArray[np.float64]:
    """Return positions whose straight distances are the map's; on the sphere, nearly so."""
    xy = xy_of(points, crs)
    return on_globe(xy) if crs == SPHERE else xy


def on_globe(lonlat: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return rows of degrees as positions in metres from the Earth's centre."""
    lon, lat = np.radians(lonlat).T
    ring = np.cos(lat)
    return EARTH_RADIUS * np.c_[ring * np.cos(lon), ring * np.sin(lon), np.sin(lat)]


def groups_of(points: pd.DataFrame, separate: bool) -> dict[Any, NDArray[np.int64]]:
    """Return the rows of each category that is solved apart, or all rows under `None`."""
    return points.groupby("category").indices if separate else {None: np.arange(len(points))}


def districts_of(points: pd.DataFrame) -> NDArray[np.int64] | None:
    """Return a number for each point's district, in the order of their names, if there are any."""
    return points["district"].factorize(sort=True)[0] if "district" in points else None


@dataclass(frozen=True)
class Summary:
    """The content of `summary.json`; docs/outputs.md describes each key."""

    points: int
    disks: int
    upper_bound: int
    status: str
    rule: str
    growth: float
    crs: str
    format_version: int = FORMAT_VERSION
    radius: float | None = None
    largest_disk: int = 0
    collapsed: bool = False
    relaxed_disks: dict[str, int] = field(default_factory=dict)
    chosen: list[str] = field(default_factory=list)
    category: str | None = None
    category_mode: str = "mix"
    categories: dict[str, dict[str, Any]] = field(default_factory=dict)
    labels: dict[str, Any] | None = None
    advice: dict[str, float] | None = None
    dropped: dict[str, int] = field(default_factory=dict)
    dropped_rows: dict[str, list[str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    zoom_levels: list[dict[str, Any]] = field(default_factory=list)
    solve_seconds: float = 0.0
    source: dict[str, Any] = field(default_factory=dict)
    spacing: float | None = None
    unit_radius: float | None = None
    weight_column: str | None = None
    overlap: bool = False
    mean_move: float | None = None
    cut_short: bool = False
    nested_level: bool = False
    hot_spots: bool = False
    pins: list[str] = field(default_factory=list)
    pinned: int = 0
    split_hot_spots: dict[str, int] | None = None
    crowded: list[str] = field(default_factory=list)
    districts: dict[str, Any] | None = None
    periods: list[str] = field(default_factory=list)
    period: str | None = None
    tiles: int = 0
    parts: int = 0
    settled_by: dict[str, int] = field(default_factory=dict)

    @property
    def gap(self) -> float:
        """The share of the upper bound that the count may fall short by."""
        return 1 - self.disks / self.upper_bound if self.upper_bound else 0.0

    @property
    def sphere(self) -> float:
        """The radius of the sphere that distances are measured on, or 0 for a plane."""
        return sphere_of(self.crs)

    @property
    def separate(self) -> bool:
        """Whether each category was solved apart."""
        return self.category_mode == "separate"

    @property
    def one_per_district(self) -> bool:
        """Whether each district has a single disk, as it has not at a finer level."""
        return bool((self.districts or {}).get("one_per_district")) and not self.nested_level

    @property
    def traits(self) -> Traits:
        """How this kind of map is drawn. Only here is the kind told from the stored keys."""
        if self.rule == SPACED:
            return traits.SPACED
        return traits.LABELS if self.labels else traits.MERGED

    @property
    def kind(self) -> str:
        """Say in a few words which kind of map this is."""
        if self.spacing is None:
            return f"{self.rule} rule"
        return f"spacing {self.spacing:.12g}{'' if self.crs == PLANE else ' m'}"

    @property
    def work(self) -> str:
        """Say how many tiles and parts there were, and which solver settled how many."""
        tiles, parts = ("s" * (count != 1) for count in (self.tiles, self.parts))
        settled = [f"{count:,} settled by {name}" for name, count in self.settled_by.items()]
        if unsettled := self.parts - sum(self.settled_by.values()):
            settled.append(f"{unsettled:,} not proved")
        whole = f"{self.tiles:,} tile{tiles} and {self.parts:,} part{parts}"
        return f"{whole}: {', '.join(settled)}" if settled else whole

    @property
    def last_words(self) -> list[str]:
        """What a run must end by saying, since the map could mislead without it."""
        if not self.split_hot_spots or not (split := self.split_hot_spots["split"]):
            return []
        return [
            f"This map splits {split} of its {self.split_hot_spots['of']} largest hot spots "
            "among several disks. To put a disk on each, add --hot-spots (hot_spots: true)."
        ]

    def __str__(self) -> str:
        quality = "proved optimal"
        if self.status != "optimal":
            gap = f"{self.gap:.1%}" if self.gap >= 0.001 else "under 0.1%"
            quality = f"at most {self.upper_bound:,} possible (gap {gap})"
        if self.pinned:
            quality += f" with {self.pinned:,} pinned"
        points, disks = ("s" * (count != 1) for count in (self.points, self.disks))
        if self.periods:
            points += f" over {len(self.periods):,} period{'s' * (len(self.periods) > 1)}"
        return f"{self.points:,} point{points} in {self.disks:,} disk{disks}, {quality}"


@dataclass(frozen=True)
class MapResult:
    """Who merged into whom, and how good that answer is.

    Attributes
    ----------
    points
        One row a point: `id, name, lon, lat, x, y, radius, disk`, any `category` and `weight`.
    disks
        One row a selected disk: `id, name, lon, lat, x, y, radius, count, members, rule,
        relaxed_because`, then `category`, `weight` and the statistics if asked for.
    disk_row
        For each point, the position of its disk in `disks`.
    summary
        The figures.
    backdrop
        What to draw behind the disks.
    levels
        The same points at the other zoom levels, finest first.
    attributes
        The input's other columns or tags, row for row with `points`, if they are known.
    values
        The points' numbers behind each statistic of the disks, if they are known.
    given
        The frame that `merge_points` took, and the position in it of each point's row.
    districts
        One row a district: `district, count, weight, disks, km2, per_km2, population, rate` and
        the statistics, as they apply. With polygons it is a GeoDataFrame in degrees. Points in no
        district are counted in a last row with an empty name and no geometry.
    """

    points: pd.DataFrame
    disks: pd.DataFrame
    disk_row: NDArray[np.int64]
    summary: Summary
    backdrop: Backdrop = field(default_factory=Backdrop)
    levels: Sequence[MapResult] = ()
    attributes: pd.DataFrame | None = None
    values: dict[str, NDArray[np.float64]] = field(default_factory=dict)
    given: tuple[pd.DataFrame, NDArray[np.int64]] | None = None
    districts: pd.DataFrame | None = None

    @property
    def owner(self) -> NDArray[np.int64]:
        """For each point, the position in `points` of its selected disk."""
        return self.selected[self.disk_row]

    @property
    def selected(self) -> NDArray[np.int64]:
        """The positions in `points` of the selected disks, in the order of `disks`."""
        return np.flatnonzero(self.points["disk"] == self.points["id"])

    @property
    def xy(self) -> NDArray[np.float64]:
        """The coordinates that distances are measured from: degrees on the sphere."""
        return xy_of(self.points, self.summary.crs)

    @property
    def groups(self) -> list[NDArray[np.int64]]:
        """The positions in `points` of each category that was solved apart, or of all."""
        return list(groups_of(self.points, self.summary.separate).values())

    @property
    def distances(self) -> NDArray[np.float64]:
        """Each point's distance from the centre of its disk."""
        points = self.xy
        centres = points[self.owner]
        if self.summary.crs != SPHERE:
            return np.hypot(*(points - centres).T)
        along, across = np.sin(np.radians(points - centres).T / 2) ** 2
        narrowing = np.cos(np.radians(points[:, 1])) * np.cos(np.radians(centres[:, 1]))
        return 2 * EARTH_RADIUS * np.arcsin(np.sqrt(np.clip(across + narrowing * along, 0, 1)))

    @property
    def timeline(self) -> Timeline | None:
        """The periods in order, with each point's first and last among them, if there are any."""
        from mcmd_geo.model.periods import timeline_of

        return timeline_of(self.points)

    @cached_property
    def periods(self) -> pd.DataFrame | None:
        """One row for each disk and period: `disk, period, count, weight`, and the statistics."""
        from mcmd_geo.model.recount import period_table

        return period_table(self) if self.summary.periods else None

    @cached_property
    def district_periods(self) -> pd.DataFrame | None:
        """The same for each district and period, with its density and rate as they apply."""
        from mcmd_geo.model.recount import district_period_table

        if self.districts is None or not self.summary.periods:
            return None
        return district_period_table(self, self.districts)

    def in_period(self, period: object) -> MapResult:
        """Return this map with another period's figures in its tables, which hold the last's."""
        from mcmd_geo.model.recount import in_period

        return in_period(self, period)

    def names(self, language: str) -> pd.Series:
        """Return the points' names, in a language wherever a tag such as `name:de` gives them."""
        own, key = self.points["name"], f"name:{language.split('-')[0]}"
        chosen = self.summary.source.get("name_column")
        if chosen or self.attributes is None or key not in self.attributes:
            return own
        return self.attributes[key].astype(str).replace("", None).fillna(own)

    def __repr__(self) -> str:
        return f"<MapResult: {self.summary}>"

    def to_geodataframe(self) -> GeoDataFrame:
        """Return the disks as polygons: in the CRS solved in, or in degrees on the sphere."""
        from geopandas import GeoDataFrame

        from mcmd_geo.model.outlines import native_crs, outlines

        shapes = outlines(self.disks, self.summary.crs, lonlat=False)
        return GeoDataFrame(self.disks, geometry=shapes, crs=native_crs(self.summary.crs))

    def input_frame(self, column: str = "disk") -> pd.DataFrame:
        """Return the frame that `merge_points` took, with the `id` of each row's disk added.

        A row that was dropped has none, and a MultiPoint lists those of its parts.
        """
        if self.given is None:
            raise InputError("Only a result of merge_points has an input frame. Use `points`.")
        frame, rows = self.given
        if column in frame.columns:
            raise InputError(f"The frame has a column {column!r}. Name another: input_frame('x').")
        disks = self.points["disk"].set_axis(rows)
        if not disks.index.is_unique:
            disks = disks.groupby(level=0).agg(lambda parts: "; ".join(parts.unique()))
        return frame.assign(**{column: disks.reindex(range(len(frame))).array})

    def save(self, folder: str | Path, **options: Unpack[OutputKeywords]) -> None:
        """Write a result folder, without pictures; `mcmd_geo.save_map` writes those too."""
        from mcmd_geo.api import saving

        saving.save_folder(self, Path(folder), options)

    def explore(self, height: int = 620, **options: Unpack[ExploreKeywords]) -> InlinePage:
        """Return the interactive map, which a notebook shows so many pixels high."""
        from mcmd_geo.api import saving

        return saving.inline_page(self, height, options)

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        """Show the picture in a notebook."""
        from mcmd_geo.api import saving

        return saving.inline_picture(self)
