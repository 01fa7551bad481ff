"""The spaced map as a kind of map. Its solver is imported when it is needed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.kinds.spaced.levels import add_levels, nested
from mcmd_geo.kinds.spaced.sizes import check_sizes, resized, sized
from mcmd_geo.kinds.spaced.user_pins import refuse_in_one_district, refuse_near
from mcmd_geo.kinds.tabulate import tabulate, warned
from mcmd_geo.merge.deadline import clock
from mcmd_geo.merge.problem import Pinning
from mcmd_geo.model import traits, verify_spaced
from mcmd_geo.model.disk_table import disk_table
from mcmd_geo.model.instance import Instance, Piece
from mcmd_geo.model.kind import Kind, Tile
from mcmd_geo.model.periods import weights_once
from mcmd_geo.model.recount import with_period_columns
from mcmd_geo.model.result import (
    SPACED,
    MapResult,
    Summary,
    districts_of,
    groups_of,
    sphere_of,
    xy_of,
)
from mcmd_geo.model.strays import enclosures
from mcmd_geo.model.totals import counted_weights, weights_of
from mcmd_geo.model.verify import Flags, Floats, Ints, claim, demand
from mcmd_geo.runtime.messages import first_few

if TYPE_CHECKING:
    from mcmd_geo.merge.spaced.pins import Pinned

_CUT_SHORT = (
    "The time limit ended the search early, so another run may give another map. "
    "Leave out --time-limit (time_limit), or use a less busy machine."
)


@dataclass(frozen=True)
class Spaced(Kind):
    """Symbols whose centres are a spacing apart. Most fields are the config's keys.

    Attributes
    ----------
    hot_spots
        `None` is off too, and has the map say how many hot spots it splits.
    pins
        The ids of the user's pins.
    nested
        Whether it gets its zoom levels at once, and not only when a page needs them.
    is_level
        Whether it is itself a nested level, where a point's centre need not be its nearest.
    maps
        How many maps divide the effort of the search, as those of a sweep do.
    """

    spacing: float
    weight_column: str | None = None
    overlap: bool = False
    unit_radius: float | None = None
    nested: bool = False
    is_level: bool = False
    maps: int = 1
    hot_spots: bool | None = False
    pins: tuple[str, ...] = ()
    one_per_district: bool = False

    traits = traits.SPACED

    @classmethod
    def stored_in(cls, summary: Summary) -> Self:
        """Return the kind of a solved map."""
        sizes = summary.weight_column, summary.overlap, summary.unit_radius
        return cls(summary.spacing or 0.0, *sizes, is_level=summary.nested_level)

    @property
    def scale(self) -> tuple[float | None, ...]:
        """The spacing."""
        return (self.spacing,)

    def pieces(self, instance: Instance) -> list[Piece]:
        """Return the independent problems, in which a point's radius is its weight's root."""
        return instance.pieces([np.sqrt(weights_once(instance.points, instance.separate))], 2.0)

    def pinned(self, instance: Instance) -> "list[Pinned]":
        """Return the places of each piece, with their pins."""
        from mcmd_geo.merge.spaced.pins import pin

        if self.one_per_district:
            refuse_in_one_district(instance, self.pins)
        refuse_near(instance, self.pins, self.spacing)
        own, district = (
            instance.points["id"].isin(self.pins).to_numpy(),
            enclosures(instance.points, instance.crs, self.spacing),
        )
        wishes = (
            Pinning(
                np.flatnonzero(own[rows]),
                bool(self.hot_spots),
                None if district is None else np.unique(district[rows], return_inverse=True)[1],
                self.one_per_district,
            )
            for rows in groups_of(instance.points, instance.separate).values()
        )
        pieces = zip(self.pieces(instance), wishes, strict=True)
        return [pin(piece.problem, self.spacing, wanted) for piece, wanted in pieces]

    def plan(self, instance: Instance, options: SolverOptions, size: float | None) -> list[Tile]:
        """Choose the pins, reduce the rest, and deal its open parts to tiles."""
        from mcmd_geo.kinds.spaced.tiles import plan_parts

        return plan_parts(self.pinned(instance), options, size, self.maps)

    def assemble(
        self,
        instance: Instance,
        answers: Sequence[tuple[Tile, Any]],
        options: SolverOptions,
        seconds: float,
    ) -> MapResult:
        """Verify the centres, and size the disks."""
        from mcmd_geo.kinds.spaced.tiles import join_parts

        points, began = instance.points, clock()
        whole = join_parts(groups_of(points, instance.separate), answers, self.hot_spots is None)
        owner, pinned, seconds = whole.owner, whole.pinned, seconds + clock() - began
        demanded = pinned | points["id"].isin(self.pins).to_numpy()
        turn, distance, total = self._checked(
            points, owner, instance.crs, instance.separate, demanded, whole.crowded
        )
        move = np.average(distance, weights=weights_of(points))
        del distance
        result = tabulate(
            *(
                instance,
                owner,
                np.sqrt(weights_of(points)),
                np.sqrt(total, out=total),
                turn,
                (SPACED, ""),
            ),
            rule=SPACED,
            growth=2.0,
            spacing=self.spacing,
            unit_radius=1.0,
            weight_column=self.weight_column,
            overlap=self.overlap,
            mean_move=float(f"{move:.6g}"),
            solve_seconds=seconds,
            hot_spots=bool(self.hot_spots),
            pins=list(self.pins),
            pinned=int(pinned.sum()),
            crowded=sorted(points["id"][whole.crowded]),
            districts={"one_per_district": True} if self.one_per_district else None,
            **whole.figures,
        )
        del turn, total
        disks = result.disks
        if pinned.any():
            disks = disks.assign(pinned=pinned[result.selected])
        result = with_period_columns(replace(result, disks=disks))
        result = sized(result, self.spacing, self.unit_radius)
        result = warned(result, *_remarks(result))
        return self.with_levels(result) if self.nested else result

    def write_model(self, instance: Instance, options: SolverOptions, path: Path) -> None:
        """Save the programme with one row for each clique."""
        from mcmd_geo.kinds.spaced.model_file import write_programme

        write_programme(self.pieces(instance), self.pinned(instance), path)

    def rebuilt(self, points: pd.DataFrame, owner: Ints, summary: Summary) -> MapResult:
        """Hold the centres, the pins, the members and the sizes against their definitions."""
        claim(self.spacing and self.unit_radius, "no spacing or no unit_radius for a spaced map")
        unit, weight, ids = self.unit_radius or 0, weights_of(points), points["id"]
        pins, crowded = (ids.isin(each).to_numpy() for each in (summary.pins, summary.crowded))
        claim(pins.sum() == len(summary.pins), "a pin that is none of the points")
        turn, distance, total = self._checked(
            points, owner, summary.crs, summary.separate, pins, crowded
        )
        with np.errstate(invalid="ignore"):
            fits = np.isclose(points["radius"], unit * np.sqrt(weight), 1e-9, 0)
        message = "Point {}: its radius does not fit its weight"
        demand(ids.iloc.__getitem__, fits, message, np.arange(len(points)))
        disks, disk_row = disk_table(
            points, owner, unit * np.sqrt(total), turn, {}, summary.separate, SPACED, short=True
        )
        result = with_period_columns(MapResult(points, disks, disk_row, summary))
        check_sizes(result)
        move, stated = np.average(distance, weights=weight), summary.mean_move
        claim(stated is None or np.isclose(move, stated, 1e-4, 1e-9), f"the mean move {stated}")
        return result

    def rebuilt_levels(self, result: MapResult, owners: list[NDArray[Any]]) -> MapResult:
        """Verify that the levels nest."""
        stated = result.summary.zoom_levels
        result = nested(result, owners, [float(each.get("spacing") or np.inf) for each in stated])
        for true, each in zip(result.summary.zoom_levels, stated, strict=True):
            claim(true["disks"] == each.get("disks"), f"a level of {each.get('disks')} disks")
        return result

    def on_one_scale(self, results: Sequence[MapResult]) -> Sequence[MapResult]:
        """Give all maps the smallest of their unit radii."""
        unit = min(result.summary.unit_radius or np.inf for result in results)
        return [resized(result, unit) for result in results]

    def with_levels(self, result: MapResult) -> MapResult:
        """Add nested levels down to single places, unless they are there."""
        return result if result.levels else add_levels(result, self.spacing)

    def _checked(
        self,
        points: pd.DataFrame,
        owner: Ints,
        crs: str,
        separate: bool,
        pinned: Flags,
        crowded: Flags,
    ) -> tuple[Ints, Floats, Floats]:
        """Return each point's turn among its disk's members, its move, and the weight it holds."""
        n, xy, weight = len(points), xy_of(points, crs), counted_weights(points)
        turn, distance, total = np.empty(n, np.int64), np.empty(n), np.zeros(n)
        district = districts_of(points) if self.is_level else enclosures(points, crs, self.spacing)
        for rows in groups_of(points, separate).values():
            whole = len(rows) == n
            local = owner if whole else pd.Index(rows).get_indexer(owner[rows])
            checked = verify_spaced.check_spacing(
                *(xy if whole else xy[rows], local, self.spacing),
                sphere=sphere_of(crs),
                label=points["id"].iloc[slice(None) if whole else rows].iloc.__getitem__,
                nearest=not self.is_level,
                pins=np.flatnonzero(pinned[rows]),
                district=None if district is None else district[rows],
                crowded=np.flatnonzero(crowded[rows]),
            )
            members = checked.members if whole else rows[checked.members]
            turn[members], distance[rows] = np.arange(len(rows)), checked.distance
            # Adding in the members' order makes the last digit independent of the row order.
            added = members if "weight" in points else rows
            total += np.bincount(owner[added], weight[added], n)
        return turn, distance, total


def _remarks(result: MapResult) -> list[str]:
    remarks = [_CUT_SHORT] * result.summary.cut_short
    if crowded := result.summary.crowded:
        names = result.disks["district"][result.disks["id"].isin(crowded)].replace(
            "", "no district"
        )
        remarks.append(
            f"{len(crowded):,} of the districts have no point that is a spacing from their "
            f"neighbours' centres ({first_few(sorted({*names}))}). Their disks may overlap others. "
            "A smaller spacing would part them."
        )
    return remarks
