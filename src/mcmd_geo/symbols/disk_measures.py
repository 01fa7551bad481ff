"""What is measured on a disk's members, so that the words of its name hold."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import COUNTED, counted_weights
from mcmd_geo.runtime.slices import row_by_row
from mcmd_geo.symbols.ground.surroundings import Regions, Surroundings, countries_of
from mcmd_geo.symbols.scene import Rows, Scene
from mcmd_geo.symbols.words.place_phrases import NEARLY_ALL, Overlap

_MINOR = 0.05  # The share of a disk under which an area is not listed.


@dataclass(frozen=True)
class DiskMeasures:
    """The disks of a scene, or of one of its levels."""

    scene: Scene
    level: MapResult

    def tally(
        self, regions: Regions, rows: Rows, most: int
    ) -> Iterator[tuple[int, list[str], list[Overlap]]]:
        """Yield each disk's chief regions, largest first, until they hold nearly all of it."""
        kinds = len(regions.names) + 1
        pair, pairs = pd.factorize(
            self.level.disk_row * kinds + regions.of_point + 1, size_hint=1000
        )
        both = np.bincount(pair, self.amounts)
        table = pd.DataFrame({"disk": pairs // kinds, "region": pairs % kinds - 1, "both": both})
        table = table[table["region"] >= 0].sort_values(["disk", "region"])
        table["group"] = self.groups[table["disk"]]
        table["place"] = table.groupby(["group", "region"])["both"].transform("sum")
        table["size"] = self.sizes[table["disk"]]
        table = table[table["disk"].isin(rows) & (table["both"] > _MINOR * table["size"])]
        table = table.sort_values(["disk", "both"], ascending=[True, False], kind="stable")
        before = table.groupby("disk")["both"].cumsum() - table["both"]
        table = table[before < NEARLY_ALL * table["size"]].groupby("disk").head(most)
        found: dict[int, tuple[list[str], list[Overlap]]] = {}
        for row, region, *figures in table[["disk", "region", "size", "place", "both"]].itertuples(
            index=False
        ):
            names, overlaps = found.setdefault(row, ([], []))
            names.append(regions.names[region])
            overlaps.append(Overlap(*figures))
        return ((row, *own) for row, own in found.items())

    def overlaps(self, rows: Rows, towns: Rows, stretch: float = 1.0) -> list[Overlap]:
        """Measure disks against a town each, whose extent may be stretched."""
        owner, (own, points) = self.level.disk_row, self.around.points_in(towns, stretch)
        rivals = self.groups[owner[points]] == self.groups[rows[own]]
        whole, both = (
            np.bincount(own, self.amounts[points] * counted, len(rows)).tolist()
            for counted in (rivals, owner[points] == rows[own])
        )
        return list(map(Overlap, self.sizes[rows].tolist(), whole, both))

    def at_home(self, rows: Rows, towns: Rows) -> NDArray[np.bool_]:
        """Mark the pairs of a disk and a town that no border parts."""
        if not self.scene.on_land or not len(rows):
            return np.ones(len(rows), bool)
        own = countries_of(self.around.lonlat[self.centres[rows]]).by_point
        other = self.around.town_countries(towns)
        return (own == other) | (own == "") | (other == "")

    @property
    def around(self) -> Surroundings:
        """The points among the map's names."""
        return self.scene.surroundings

    @cached_property
    def centres(self) -> Rows:
        """The point that each disk stands on."""
        return self.level.selected

    @cached_property
    def counts(self) -> NDArray[np.int64]:
        """Each disk's number of members."""
        return self.level.disks["count"].to_numpy(np.int64)

    @cached_property
    def amounts(self) -> Floats:
        """What each point adds to its disk's figure."""
        return counted_weights(self.scene.result.points)

    @cached_property
    def counted(self) -> NDArray[np.bool_]:
        """Whether each point counts in the period at hand, as all do where there are none."""
        points = self.scene.result.points
        return points[COUNTED].to_numpy() if COUNTED in points else np.ones(len(points), bool)

    @cached_property
    def sizes(self) -> Floats:
        """Each disk's figure: its count or its total weight."""
        return np.bincount(self.level.disk_row, self.amounts).astype(float)

    @cached_property
    def groups(self) -> Rows:
        """Each disk's category, if those were solved apart: a place has a total for each."""
        if not self.scene.separate:
            return np.zeros(len(self.counts), np.intp)
        return pd.factorize(self.scene.result.points["category"].iloc[self.centres])[0]

    @cached_property
    def moves(self) -> Floats:
        """Each point's distance from its centre. A page's finer levels have no positions."""
        at = self.scene.result.xy if self.scene.view.transformer is None else self.around.xyz
        centres = at[self.centres]
        return row_by_row(
            lambda own, disk: np.sqrt(sum((own - centres.take(disk, axis=0)).T ** 2)),
            *(at, self.level.disk_row),
        )

    @cached_property
    def spread(self) -> Floats:
        """The root mean square of the distances from each disk's centre to its members."""
        members = np.bincount(self.level.disk_row, self.counted)
        return np.sqrt(
            np.bincount(self.level.disk_row, self.counted * self.moves**2) / members.clip(1)
        )

    @cached_property
    def near(self) -> Floats:
        """How far from each centre a place is still at that disk, and at no other."""
        if spacing := self.level.summary.spacing:
            return np.full(len(self.counts), spacing / 2)
        return np.maximum(self.level.disks["radius"].to_numpy(float), self.scene.side / 80)

    @cached_property
    def member_names(self) -> pd.api.extensions.ExtensionArray:
        """The points' own names."""
        return self.scene.result.names(self.scene.language.base).array
