"""Solve one set of points at many spacings, or at many radii and growths."""

import logging
from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import islice, product, takewhile
from pathlib import Path
from typing import Any, cast

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from mcmd_geo.config.files import DecimalMark
from mcmd_geo.config.solve import GROWTHS, SizeOptions, SolverOptions, SweepOptions, growth_name
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.folder.csv_files import write_csv
from mcmd_geo.folder.names import SWEEP_PLOT, SWEEP_TABLE
from mcmd_geo.folder.write import staging
from mcmd_geo.kinds.extent import map_side, round_numbers
from mcmd_geo.kinds.paper.assembly import verified
from mcmd_geo.kinds.spaced.kind import Spaced
from mcmd_geo.kinds.tabulate import figures_of
from mcmd_geo.kinds.tiling import settings_of
from mcmd_geo.merge.deadline import clock
from mcmd_geo.merge.ilp.pool import solvers_kept
from mcmd_geo.merge.paper.solver import assign
from mcmd_geo.merge.paper.warm import warm_up
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.periods import each_period
from mcmd_geo.model.result import SPHERE, groups_of
from mcmd_geo.model.totals import totals, weights_of
from mcmd_geo.render.sweep_plot import save_sweep_plot
from mcmd_geo.stages.attributes import with_categories
from mcmd_geo.stages.spacing import with_spacing
from mcmd_geo.stages.tiles import solve_in_turn

log = logging.getLogger(__name__)


Row = dict[str, Any]
_SPACED_COLUMNS = ["growth", "spacing", "radius", "points", "disks", "upper_bound", "largest_disk"]
_SPACED_COLUMNS += ["status", "rule", "collapsed", "mean_move"]


@solvers_kept()
def sweep(
    instance: Instance,
    options: SolverOptions,
    wanted: SweepOptions,
    kind: SizeOptions | None = None,
    mark: DecimalMark | None = None,
) -> pd.DataFrame:
    """Return one verified row for each size, and each category that `kind` solves apart.

    The time limit is for them all.
    """
    kind = kind or SizeOptions.model_validate({})
    instance = with_categories(instance, kind)
    if wanted.spacings:
        if kind.hot_spots is None and (
            wanted.spacings != "auto" or isinstance(kind.spacing, float)
        ):
            kind = kind.model_copy(update={"hot_spots": False})
        table = pd.DataFrame(_spaced_rows(with_spacing(instance, kind, mark), options, wanted))
    else:
        table = pd.DataFrame(_radius_rows(instance, options, wanted))
    table = table.sort_values(["category", *table.columns[:2]], ignore_index=True)
    table.attrs["crs"] = instance.crs  # It gives the plot its unit.
    return table if instance.separate else table.drop(columns="category")


def _spaced_rows(instance: Instance, options: SolverOptions, wanted: SweepOptions) -> Iterator[Row]:
    """By default, try round spacings from a quarter of the map's own to four times it."""
    kind = replace(cast("Spaced", instance.kind), nested=False)
    own = kind.spacing
    around = [*islice(round_numbers(own, -1), 1, 6, 2), own, *islice(round_numbers(own), 2, 7, 2)]
    ladder = sorted(set(around if wanted.spacings == "auto" else wanted.spacings))
    end = clock() + options.time_limit
    for spacing in ladder:
        each = replace(kind, spacing=spacing, maps=len(ladder))
        try:
            tiles = each.plan(instance, options, None)
        except InputError as too_near:
            if spacing == ladder[0]:
                raise
            log.warning("The sweep ends here. %s", too_near)
            return
        answers = [done.answer for done in solve_in_turn(tiles, options, end - clock())]
        result = each.assemble(instance, list(zip(tiles, answers, strict=True)), options, 0.0)
        log.info("Spacing %g: %s disks", spacing, f"{len(result.disks):,}")
        whole = asdict(result.summary) | {"radius": result.summary.unit_radius}
        moves, weights = result.distances, weights_of(result.points)
        for category, rows in groups_of(instance.points, instance.separate).items():
            row = whole | result.summary.categories.get(category, {})
            row["largest_disk"] = max(
                int(totals(then, {}, result.disk_row[rows])["count"].max())
                for then in each_period(result.points.iloc[rows])
            )
            row["mean_move"] = moves[rows] @ weights[rows] / (weights[rows].sum() or 1)
            yield {key: row[key] for key in _SPACED_COLUMNS} | {"category": category}


def _radius_rows(instance: Instance, options: SolverOptions, wanted: SweepOptions) -> Iterator[Row]:
    """With the default radii, a growth's rows end once it has collapsed twice in a row."""
    warm_up()
    ladder = sorted(wanted.radii) or _default_radii(instance)
    growths = sorted(set(wanted.growths or GROWTHS.values()))
    pieces = instance.pieces([1.0], 1.0)
    rule = "auto" if options.rule == "proper" else options.rule
    end, collapses = (
        clock() + options.time_limit,
        dict.fromkeys(product(growths, range(len(pieces))), 0),
    )
    # Small radii are quick, and leave their time to the large ones.
    for step, radius in enumerate(ladder):
        going = [line for line, count in collapses.items() if wanted.radii or count < 2]
        for done, (growth, number) in enumerate(going):
            piece, waiting = pieces[number], len(going) * (len(ladder) - step) - done
            seconds = (end - clock()) / max(1, waiting / 2)
            problem = replace(piece.problem, radii=piece.problem.radii * radius, growth=growth)
            answer = assign(problem, replace(settings_of(options), rule=rule, seconds=seconds))
            part = verified(piece._replace(problem=problem), answer, instance.points["id"], rule)
            figures = figures_of(len(piece.rows), len(part.checked.selected), part.bound)
            collapses[growth, number] = collapses[growth, number] + 1 if part.collapsed else 0
            log.info(
                "Growth %s, radius %g: %s disks",
                growth_name(growth),
                radius,
                f"{figures['disks']:,}",
            )
            met, status = "mixed" if answer.improper.any() else "proper", figures.pop("status")
            yield {"growth": growth, "radius": radius, **figures} | {
                "largest_disk": int(np.max(part.checked.count)),
                "status": status,
                "rule": rule if rule == "relaxed" else met,
                "collapsed": part.collapsed,
                "category": piece.category,
            }


def _default_radii(instance: Instance) -> list[float]:
    """Return round radii from below the first merges up to a twelfth of the map's side."""
    side, places = map_side(instance) or 1000, np.unique(instance.xy, axis=0)
    least = side / 1e4
    if instance.crs != SPHERE and len(places) > 1:
        nearest = KDTree(places).query(places, k=2)[0][:, 1]
        least = float(np.clip(np.quantile(nearest, 0.01) / 2, least, side / 200))
    radii = list(takewhile(lambda radius: radius <= side / 12, round_numbers(least)))
    return radii[:: 2 if len(radii) > 16 else 1]


def save_sweep(
    table: pd.DataFrame, style: StyleOptions, source: dict[str, object], folder: Path
) -> None:
    """Write the table and its plot, with the title and credit that the source calls for."""
    with staging(folder) as staged:
        write_csv(table, staged / SWEEP_TABLE)
        save_sweep_plot(table, style, staged / SWEEP_PLOT, table.attrs.get("crs", ""), source)
