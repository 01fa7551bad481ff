"""Deal the open parts of a spaced map to tiles, and join their answers."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, NamedTuple, cast

import numpy as np

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.errors import VerificationError
from mcmd_geo.kinds import tiling
from mcmd_geo.kinds.tabulate import figures_of, work_of
from mcmd_geo.merge.compiled import Flags, Ints
from mcmd_geo.merge.deadline import clock
from mcmd_geo.merge.spaced import selection
from mcmd_geo.merge.spaced.parts import DEFAULT_EFFORT, Bundle, Centres, solve_bundles
from mcmd_geo.merge.spaced.pins import Pinned
from mcmd_geo.merge.spaced.splits import split_peaks
from mcmd_geo.model.kind import Tile


@dataclass(frozen=True)
class Parts(Tile):
    """Bundles of open parts, of any of a map's pieces. Its `rows` are their numbers in the map.

    The first tile also carries each piece's layout, with its number of bundles, to `join_parts`.
    """

    bundles: list[Bundle]
    layouts: list[tuple[selection.Layout, int]]

    uses_all_its_time = False

    @property
    def size(self) -> int:
        """The points that its job holds in memory."""
        laid_out = sum(len(layout.pinned.places.of_point) for layout, _ in self.layouts)
        return laid_out + sum(len(bundle.rows) for bundle in self.bundles)

    def solve(self, options: SolverOptions, seconds: float) -> list[Centres]:
        """Return the best centres that each bundle's steps find."""
        return solve_bundles(self.bundles, replace(tiling.settings_of(options), seconds=seconds))


class Joined(NamedTuple):
    """Each point's centre, whether it is a pin or a crowded one, and the summary's figures."""

    owner: Ints
    pinned: Flags
    crowded: Flags
    figures: dict[str, Any]


def effort_of(options: SolverOptions) -> float:
    """Return the effort of a search: the time limit, if the user gave one."""
    return options.time_limit if "time_limit" in options.model_fields_set else DEFAULT_EFFORT


def plan_parts(
    pieces: list[Pinned], options: SolverOptions, size: float | None, maps: int = 1
) -> list[Tile]:
    """Reduce each piece, and deal what stays open. So many `maps` divide the effort."""
    end, free = clock() + options.time_limit, max(sum(len(each.free) for each in pieces), 1)
    layouts, bundles, positions = [], list[Bundle](), []
    for pinned in pieces:
        effort = effort_of(options) / maps * len(pinned.free) / free
        layout, own = selection.lay_out(pinned, effort, end - clock())
        layouts.append((layout, len(own)))
        bundles += own
        positions += [layout.position(bundle) for bundle in own]
    weight = np.array([bundle.seconds * tiling.TILE_WEIGHT for bundle in bundles])
    tile_of = np.zeros(len(bundles), np.int64)
    if size is not None and bundles:
        tile_of = tiling.deal(np.array(positions), weight, size)
    tiles: list[Tile] = []
    for tile in range(tile_of.max(initial=0) + 1):
        rows = np.flatnonzero(tile_of == tile)
        own = [bundles[k] for k in rows]
        # The search and the bound can run side by side.
        threads = 2 * any(bundle.steps for bundle in own)
        tiles.append(Parts(0, rows, 1 + weight[rows].sum(), threads, own, layouts * (tile == 0)))
    return tiles


def join_parts(
    groups: Mapping[Any, Ints], answers: Sequence[tuple[Tile, list[Centres]]], count_splits: bool
) -> Joined:
    """Finish each piece, whose rows are in `groups`, from its tiles' answers."""
    found = {k: each for tile, own in answers for k, each in zip(tile.rows, own, strict=True)}
    in_turn, n = (found[k] for k in range(len(found))), sum(map(len, groups.values()))
    owner, (pinned, crowded) = np.empty(n, np.int64), np.zeros((2, n), np.bool_)
    pieces, categories, splits = [], {}, np.zeros(2, np.int64)
    layouts = cast("Parts", answers[0][0]).layouts
    for (name, rows), (layout, count) in zip(groups.items(), layouts, strict=True):
        answer = selection.finish(layout, list(islice(in_turn, count)))
        owner[rows], pinned[rows[answer.pins]] = rows[answer.owner], True
        crowded[rows[answer.crowded]] = True
        if (disks := int((owner[rows] == rows).sum())) > answer.bound:
            raise VerificationError(f"{disks} disks exceed the upper bound {answer.bound}.")
        pieces.append(answer)
        categories[name] = figures_of(len(rows), disks, answer.bound)
        if count_splits:
            splits += split_peaks(layout.pinned, answer.owner)
    figures = {
        "bound": sum(each.bound for each in pieces),
        "categories": {name: each for name, each in categories.items() if name is not None},
        "cut_short": any(each.cut_short for each in pieces),
        "split_hot_spots": {"split": int(splits[0]), "of": int(splits[1])}
        if count_splits
        else None,
    }
    settled = sum((each.settled for each in pieces), Counter[str]())
    work = work_of(sum(each.parts for each in pieces), settled)
    return Joined(owner, pinned, crowded, figures | work)
