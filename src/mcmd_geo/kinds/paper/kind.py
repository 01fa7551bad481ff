"""The paper's rule as a kind of map. Its solver is imported when it is needed."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model import traits, verify
from mcmd_geo.model.disk_table import disk_table
from mcmd_geo.model.instance import Instance, Piece
from mcmd_geo.model.kind import Kind, Tile
from mcmd_geo.model.result import MapResult, Summary, groups_of, xy_of
from mcmd_geo.model.verify import claim

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class PaperRule(Kind):
    """Disks on the ground that grow as they merge. `zoom_levels` are more radii to solve at."""

    growth: float = 1.0
    zoom_levels: tuple[float, ...] = ()
    labels: dict[str, Any] | None = None
    radius: float | None = None  # Of a solved map, if all its points have the same.

    traits = traits.MERGED

    @classmethod
    def stored_in(cls, summary: Summary) -> Self:
        """Return the kind of a solved map."""
        return cls(summary.growth, labels=summary.labels, radius=summary.radius)

    @property
    def scale(self) -> tuple[float | None, ...]:
        """The radius and the growth."""
        return self.radius, self.growth

    def pieces(self, instance: Instance) -> list[Piece]:
        """Return the independent problems of the map and of its zoom levels."""
        return instance.pieces([instance.points["radius"], *self.zoom_levels], self.growth)

    def plan(self, instance: Instance, options: SolverOptions, size: float | None) -> list[Tile]:
        """Deal whole islands to tiles."""
        from mcmd_geo.kinds.paper.tiles import plan_islands

        tiles = plan_islands(self.pieces(instance), options, size)
        log.info("Solving, for up to %g s.", options.time_limit)
        return tiles

    def assemble(
        self,
        instance: Instance,
        answers: Sequence[tuple[Tile, Any]],
        options: SolverOptions,
        seconds: float,
    ) -> MapResult:
        """Verify each piece, and look for a way out of a collapse."""
        from mcmd_geo.kinds.paper.assembly import assemble_islands

        pieces = self.pieces(instance)
        return assemble_islands(instance, pieces, answers, options, seconds, self.labels)

    def write_model(self, instance: Instance, options: SolverOptions, path: Path) -> None:
        """Save the programme of the rule and method that the options name."""
        from mcmd_geo.kinds.paper.model_file import write_programme

        if instance.separate:
            raise InputError(
                "--write-model writes one programme. Leave out --category-mode separate."
            )
        write_programme(self.pieces(instance)[0].problem, options, path)

    def rebuilt(
        self, points: pd.DataFrame, owner: NDArray[np.int64], summary: Summary
    ) -> MapResult:
        """Hold the assignment against the rule that the summary names."""
        claim(summary.rule in ("proper", "relaxed", "mixed"), f"the rule {summary.rule!r}")
        claim(summary.spacing is None, f"a spacing under the {summary.rule} rule")
        n, xy, radii = len(points), xy_of(points, summary.crs), points["radius"].to_numpy(float)
        grown, turn, proper = np.zeros(n), np.zeros(n, np.int64), np.ones(n, np.bool_)
        for rows in groups_of(points, summary.separate).values():
            checked = verify.check(
                *(xy[rows], radii[rows], pd.Index(rows).get_indexer(owner[rows]), self.growth),
                sphere=summary.sphere,
                relaxed=summary.rule != "proper",
                label=points["id"].iloc[rows].iloc.__getitem__,
            )
            selected = rows[checked.selected]
            grown[selected], proper[selected] = checked.radius, checked.proper
            turn[rows[checked.members]] = np.arange(len(rows))
        relaxed = int((~proper).sum())
        claim(
            summary.rule != "mixed" or relaxed <= sum(summary.relaxed_disks.values()),
            f"fewer than the {relaxed:,} relaxed disks that there are",
        )
        rules = np.where(proper[owner == np.arange(n)], "proper", "relaxed")
        table = disk_table(points, owner, grown, turn, {}, summary.separate, rules)
        return MapResult(points, *table, summary)

    def rebuilt_levels(self, result: MapResult, owners: list[NDArray[Any]]) -> MapResult:
        """Verify each level as a map of its own."""
        levels, ids = [], result.points["id"].array
        for owner, figures in zip(owners, result.summary.zoom_levels, strict=True):
            level = replace(result.summary, **figures, categories={}, zoom_levels=[])
            points = result.points.assign(radius=level.radius, disk=ids.take(owner))
            rebuilt = self.rebuilt(points, owner, level)
            level = replace(level, largest_disk=int(rebuilt.disks["count"].max()))
            levels.append(replace(rebuilt, summary=level))
        return replace(result, levels=tuple(levels))


class Labelled(PaperRule):
    """Name labels that turn with the map. `labels` says how they were measured."""

    traits = traits.LABELS
