"""Join the islands' answers, have them verified, and sum up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.errors import NoProperAssignmentError, VerificationError
from mcmd_geo.kinds.paper.collapse import advise, is_collapsed
from mcmd_geo.kinds.tabulate import figures_of, tabulate, warned, work_of
from mcmd_geo.merge.deadline import clock
from mcmd_geo.merge.paper.answer import OPEN_PARTS, Answer, Why
from mcmd_geo.merge.paper.solver import upper_bound
from mcmd_geo.model import verify
from mcmd_geo.model.instance import Instance, Piece
from mcmd_geo.model.kind import Tile
from mcmd_geo.model.result import MapResult, Summary
from mcmd_geo.runtime.messages import first_few

REASONS = {
    Why.NOT: "",
    Why.ASKED: "the relaxed rule was asked for",
    Why.IMPOSSIBLE: "no proper assignment exists",
    Why.LATE: "no proper assignment was found in time",
}


@dataclass(frozen=True)
class Verified:
    """One piece's answer, after its check."""

    piece: Piece
    answer: Answer
    checked: verify.Checked
    bound: int

    @property
    def collapsed(self) -> bool:
        """Whether one disk has swallowed the piece."""
        return is_collapsed(self.piece.problem, self.answer.owner)


def verified(piece: Piece, answer: Answer, ids: pd.Series, rule: str) -> Verified:
    """Check a piece as a whole, from the definitions."""
    problem = piece.problem
    if rule == "proper" and answer.improper.any():
        raise _no_proper_assignment(piece, answer, ids)
    checked = verify.check(
        problem.xy,
        problem.radii,
        answer.owner,
        problem.growth,
        sphere=problem.sphere,
        relaxed=answer.improper,
        label=lambda row: ids.iloc[piece.rows[row]],
    )
    bound = upper_bound(problem, answer)
    if len(checked.selected) > bound:
        raise VerificationError(f"{len(checked.selected)} disks exceed the upper bound {bound}.")
    return Verified(piece, answer, checked, bound)


def assemble_islands(
    instance: Instance,
    pieces: list[Piece],
    solved: Sequence[tuple[Tile, Answer]],
    options: SolverOptions,
    seconds: float,
    labels: dict[str, Any] | None,
) -> MapResult:
    """Return the verified result of a map and of its zoom levels."""
    answers, ids = [Answer.blank(len(piece.rows)) for piece in pieces], instance.points["id"]
    for tile, answer in solved:
        answers[tile.piece].put(tile.rows, answer)
    parts = [verified(*pair, ids, options.rule) for pair in zip(pieces, answers, strict=True)]
    result, *levels = (
        _level(instance, list(level), options.rule, labels)
        for _, level in groupby(parts, lambda part: part.piece.level)
    )
    warnings, advice = _remarks(result.summary), None
    if result.summary.collapsed:
        began = clock()
        problems = [piece.problem for piece in pieces if piece.level == 0]
        scale = labels["scale"] if labels else None
        way_out, advice = advise(problems, scale, np.clip(options.time_limit - seconds, 1, 6))
        warnings.append(
            f"The map has collapsed: one disk holds {result.summary.largest_disk:,} of the "
            f"{result.summary.points:,} points. {way_out}"
        )
        seconds += clock() - began
    warnings += [
        f"The zoom level of radius {level.summary.radius:g} has collapsed into one giant disk. "
        "Leave it out, or use a gentler growth."
        for level in levels
        if level.summary.collapsed
    ]
    figures = "radius", "disks", "upper_bound", "status", "rule", "relaxed_disks", "collapsed"
    summary = replace(
        result.summary,
        advice=advice,
        zoom_levels=[{key: getattr(level.summary, key) for key in figures} for level in levels],
        solve_seconds=seconds,
    )
    return warned(replace(result, summary=summary, levels=tuple(levels)), *warnings)


def _level(
    instance: Instance, parts: list[Verified], rule: str, labels: dict[str, Any] | None
) -> MapResult:
    n = len(instance.points)
    whole, radii, grown = Answer.blank(n), np.empty(n), np.empty(n)
    turn = np.empty(n, np.int64)
    for part in parts:
        rows, checked = part.piece.rows, part.checked
        whole.put(rows, part.answer)
        radii[rows], grown[rows[checked.selected]] = part.piece.problem.radii, checked.radius
        turn[rows[checked.members]] = np.arange(len(rows))
    because = np.where(whole.improper, whole.why, Why.NOT)
    reasons = pd.array(list(REASONS.values()), dtype=str).take(because[whole.owner == np.arange(n)])
    kinds = pd.array(["proper", "relaxed"], dtype=str).take(np.asarray(reasons != "", np.int64))
    relaxed = {REASONS[why]: int((because == why).sum()) for why in Why if why and why in because}
    if rule != "relaxed":
        rule = {0: "proper", len(kinds): "relaxed"}.get(sum(relaxed.values()), "mixed")
    figures = {
        part.piece.category: figures_of(
            len(part.piece.rows), len(part.checked.selected), part.bound
        )
        for part in parts
        if part.piece.category is not None
    }
    bound = sum(part.bound for part in parts)
    if rule == "mixed":
        # The whole is then measured against the relaxed rule, its proper categories too.
        bound = sum(upper_bound(part.piece.problem, part.answer, relaxed=True) for part in parts)
    count = whole.settled.total()
    del whole.settled[OPEN_PARTS]
    return tabulate(
        *(instance, whole.owner, radii, grown, turn, (kinds, reasons), bound),
        rule=rule,
        growth=parts[0].piece.problem.growth,
        labels=labels,
        collapsed=any(part.collapsed for part in parts),
        relaxed_disks=relaxed,
        categories=figures,
        **work_of(count, whole.settled),
    )


def _remarks(summary: Summary) -> list[str]:
    remarks = []
    if late := summary.relaxed_disks.get(REASONS[Why.LATE]):
        remarks.append(
            f"{late:,} of the disks follow the relaxed rule, because no proper assignment was "
            "found for their points in time. A smaller radius or, unless thousands of points "
            "form one crowd, a longer --time-limit (time_limit) may find one. It can have fewer "
            "disks, as that rule is stricter. To keep the most disks, use --rule relaxed."
        )
    if forced := summary.relaxed_disks.get(REASONS[Why.IMPOSSIBLE]):
        remarks.append(
            f"{forced:,} of the disks follow the relaxed rule, because no proper assignment "
            "exists for their points. The bound is for the relaxed rule."
        )
    return remarks


def _no_proper_assignment(piece: Piece, answer: Answer, ids: pd.Series) -> NoProperAssignmentError:
    impossible = answer.stuck & (answer.why == Why.IMPOSSIBLE)
    proved = bool(impossible.any())
    rows = piece.rows[impossible if proved else answer.stuck]
    points = first_few(ids.iloc[rows].tolist(), 20)
    verdict = "exists" if proved else "was found in time"
    return NoProperAssignmentError(
        f"No proper assignment {verdict} for the points {points}. Use --rule auto, which relaxes "
        f"the rule only there{'' if proved else ', or a longer --time-limit'}.",
        rows.tolist(),
        proved,
    )
