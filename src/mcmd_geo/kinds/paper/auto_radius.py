"""Choose a radius and growth that give a readable map, by trying them."""

from dataclasses import replace
from itertools import islice, takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mcmd_geo.config.solve import growth_name
from mcmd_geo.kinds.extent import map_side, round_numbers
from mcmd_geo.merge.deadline import clock
from mcmd_geo.merge.paper.probe import chains_stay_within, quick_solve
from mcmd_geo.merge.problem import Problem
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.result import PLANE

GROWTH_LADDER = (1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0, 32.0)
LARGEST_SHARE = 0.15
# As shares of the map's longer side: the smallest radius, the largest worth trying, and the
# largest grown radius that leaves a map readable.
SMALLEST, LARGEST, WIDEST = 1 / 1000, 1 / 90, 1 / 14
# A larger radius shows more, until so few disks are left that the pattern is lost.
FEWEST_DISKS = 0.6
# A map of specks, with a radius under this share of its side and nearly no merges, shows nothing.
SPECK, MOST_DISKS = 1 / 400, 0.95


class Trial(NamedTuple):
    """Whether no disk is too large; and the figures, which are known only if `proved`."""

    serves: bool
    proved: bool = False
    disks: int = 0
    widest: float = 0.0


class Trials:
    """Tries radii and growths on a map's problems, within a shared time."""

    def __init__(
        self, problems: list[Problem], seconds: float, share: float = LARGEST_SHARE
    ) -> None:
        self._problems, self._end = problems, clock() + seconds
        self._limits = []
        for problem in problems:
            n = len(problem.radii)
            most = max(int(share * n), min(5, n // 2), 1)
            stack = np.unique(problem.xy @ [1, 1j], return_counts=True)[1].max()
            self._limits.append(most + stack if stack > most else most)

    @property
    def left(self) -> float:
        """The seconds that remain."""
        return max(0.0, self._end - clock())

    def run(self, factor: float, growth: float) -> Trial:
        """Try all radii times a factor. Unless the optimum is at hand, no chain may be too long."""
        proved, disks, widest = True, 0, 0.0
        for base, most in zip(self._problems, self._limits, strict=True):
            problem = replace(base, radii=base.radii * factor, growth=growth)
            # A large input takes long to solve where its chains run away, and little to sample.
            sampled = len(base.radii) > 50_000
            if sampled and growth > 1 and not chains_stay_within(problem, most):
                return Trial(False)
            seen = quick_solve(problem, self.left / 2) if self.left else None
            if seen.largest > most if seen else not chains_stay_within(problem, most):
                return Trial(False)
            proved &= seen is not None
            disks, widest = (disks + seen.disks, max(widest, seen.widest)) if seen else (0, 0.0)
        return Trial(True, proved, disks, widest)


def choose_radius(
    instance: Instance, growth: float | None, seconds: float
) -> tuple[float, float, tuple[str, ...]]:
    """Return a radius, a growth and any warning, for points that all have the same radius."""
    side = map_side(instance)
    if side < 1e-6 * (instance.crs != PLANE) + 1e-90:
        return 1.0 if instance.crs == PLANE else 50.0, growth or 1.0, ()
    trials = Trials(_problems(instance, 1.0), 0.4 * seconds)
    radius = next(round_numbers(SMALLEST * side))
    for p in [growth] if growth else GROWTH_LADDER:
        if (trial := trials.run(radius, p)).serves:
            break
    else:
        smaller = islice(round_numbers(radius, -1), 0, 80, 2)
        radius = next((r for r in smaller if trials.run(r, p).serves), radius)
        advice = " Leave out --growth (growth) to have a gentler one chosen." * bool(growth)
        warning = (
            f"With growth {growth_name(p)}, disks large enough to see swallow much of the map, "
            f"so these are very small.{advice}"
        )
        return radius, p, (warning,)
    places = len(np.unique(instance.xy @ [1, 1j]))
    best, trial = _raised(trials, radius, p, trial, side, places)
    if not growth and p == 1 and best < SPECK * side and trial.disks > MOST_DISKS * places:
        gentler = _raised(trials, radius, 2.0, trials.run(radius, 2.0), side, places)[0]
        if gentler > best:
            return gentler, 2.0, ()
    return best, p, ()


def _raised(
    trials: Trials, radius: float, growth: float, trial: Trial, side: float, places: int
) -> tuple[float, Trial]:
    """Raise a radius that serves for as long as the map stays proved and readable."""
    for larger in takewhile(lambda r: r <= LARGEST * side, islice(round_numbers(radius), 1, None)):
        if not trial.proved or not trials.left:
            break
        tried = trials.run(larger, growth)
        if not tried.proved or tried.widest > WIDEST * side or tried.disks < FEWEST_DISKS * places:
            break
        radius, trial = larger, tried
    return radius, trial


def choose_label_scale(instance: Instance, seconds: float) -> float:
    """Return the farthest scale at which no label is too long; the radii are those at 1:1."""
    # Farther than this, one label is as long as the whole map.
    farthest = (map_side(instance) or 100.0) / instance.points["radius"].median()
    scales = list(islice(round_numbers(farthest, -1), 80))
    trials = Trials(_problems(instance, instance.points["radius"]), 0.4 * seconds)
    return next((scale for scale in scales if trials.run(scale, 1.0).serves), scales[-1])


def _problems(instance: Instance, radii: ArrayLike) -> list[Problem]:
    return [piece.problem for piece in instance.pieces([radii], 1.0)]
