"""From points and a spacing to centres, their members and a bound.

`lay_out` does what concerns the whole map, the bundles that it leaves can be solved anywhere, and
`finish` joins their answers.
"""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Floats, Ints
from mcmd_geo.merge.deadline import Deadline, clock, run_until
from mcmd_geo.merge.problem import REDUCTION, Pinning, Problem, Settings
from mcmd_geo.merge.spaced.centring import recentre
from mcmd_geo.merge.spaced.district_pins import nearest_in_district
from mcmd_geo.merge.spaced.graph import undominated
from mcmd_geo.merge.spaced.grid import Space, nearest_centres, sweep
from mcmd_geo.merge.spaced.parts import (
    DEFAULT_EFFORT,
    Bundle,
    Centres,
    bundles_of,
    solve_bundles,
    steps_for,
)
from mcmd_geo.merge.spaced.pins import Pinned, pin
from mcmd_geo.merge.spaced.thinning import Candidates, choose_candidates

# At the default effort; it grows with that.
CONFLICTS = 6e6
_MOST_CONFLICTS = 4e7


class Layout(NamedTuple):
    """The pins; the candidates among the free places; and those that the reduction has chosen."""

    pinned: Pinned
    found: Candidates | None
    sure: Centres
    parts: int

    def position(self, bundle: Bundle) -> Floats:
        """Return where one of a bundle's candidates lies."""
        assert self.found is not None
        return self.pinned.space.xyz[self.pinned.free[self.found.rows[bundle.rows[0]]]]


class Spaced(NamedTuple):
    """A spaced map's answer.

    Attributes
    ----------
    owner, bound, cut_short
        Each point's centre, a count that no answer with these pins exceeds, and whether the clock
        ended the work.
    pins, crowded
        The pinned points, and those of them that are too near to another centre.
    parts, settled
        The number of parts, and how many of them each solver settled.
    """

    owner: Ints
    bound: int
    cut_short: bool
    pins: Ints
    crowded: Ints
    parts: int
    settled: Counter[str]


def assign_spaced(
    problem: Problem,
    spacing: float,
    effort: float,
    settings: Settings,
    wanted: Pinning | None = None,
) -> Spaced:
    """Return the best centres that an effort finds. A point's weight is its radius squared."""
    end = clock() + settings.seconds
    layout, bundles = lay_out(pin(problem, spacing, wanted or Pinning()), effort, settings.seconds)
    return finish(layout, solve_bundles(bundles, replace(settings, seconds=end - clock())))


def lay_out(pinned: Pinned, effort: float, seconds: float) -> tuple[Layout, list[Bundle]]:
    """List the conflicts of the free places, reduce them, and bundle what stays open."""
    free = pinned.free
    if not len(free):
        return Layout(pinned, None, Centres(free, 0, Counter()), 0), []
    conflicts = min(CONFLICTS * (effort / DEFAULT_EFFORT) ** 0.6, _MOST_CONFLICTS)

    def work(deadline: Deadline) -> tuple[Layout, list[Bundle]]:
        found = choose_candidates(pinned.space.take(free), pinned.places.weight[free], conflicts)
        rows, graph = undominated(found.graph, deadline.flag)
        if found.certain is found.graph:
            part = graph.parts()
            sure, parts = rows[np.bincount(part)[part] == 1], int(part.max()) + 1
            bundles = bundles_of(rows, graph, part, effort)
        else:
            sure, parts, cells = rows[:0], 1, undominated(found.certain, deadline.flag)[1]
            steps = steps_for(graph, effort)
            bundles = [Bundle(rows, graph, np.zeros_like(rows), cells, steps, effort, 0)]
        settled = Centres(sure, len(sure), Counter({REDUCTION: len(sure)}), not deadline.left)
        return Layout(pinned, found._replace(certain=found.graph), settled, parts), bundles

    return run_until(seconds, work)


def finish(layout: Layout, answers: list[Centres]) -> Spaced:
    """Join the bundles' centres, move them to the middle of their members, and add the pins."""
    pinned, found, answers = layout.pinned, layout.found, [layout.sure, *answers]
    bound, cut_short = sum(each.bound for each in answers), any(each.cut_short for each in answers)
    centres = np.sort(np.concatenate([each.rows for each in answers]))
    if found is not None:
        space = pinned.space.take(pinned.free)
        stop = np.array([cut_short])
        centres = recentre(space.take(found.rows), found.graph, found.weight, centres, stop)
        centres = _completed(space, found.rows[centres])
        # Among evenly dense points, a sweep over them all can beat a search among a few.
        if len(centres) < bound:
            centres = max(centres, *_sweeps(space), key=len)
    first, settled = pinned.places.first, sum((each.settled for each in answers), Counter[str]())
    owner = _owners(pinned, np.sort(np.append(pinned.pins, pinned.free[centres])))
    pins, crowded = first[pinned.pins], first[pinned.crowded]
    return Spaced(owner, bound + len(pins), cut_short, pins, crowded, layout.parts, settled)


def first_answer(problem: Problem, spacing: float, wanted: Pinning | None = None) -> Ints:
    """Return each point's centre after one sweep from the west, with no search."""
    pinned = pin(problem, spacing, wanted or Pinning())
    return _owners(pinned, _completed(pinned.space, pinned.pins))


def _completed(space: Space, centres: Ints) -> Ints:
    """Add centres from the west until every point has one within the spacing."""
    return sweep(space, centres, np.delete(np.arange(len(space.xyz)), centres))


def _sweeps(space: Space) -> list[Ints]:
    """Return the centres of a plain sweep from each side of the map."""
    # The third coordinate runs north on the sphere, and is 0 in the plane.
    north = space.xyz[:, 2 if space.xyz[:, 2].any() else 1]
    orders = np.arange(len(north)), np.argsort(north, kind="stable")
    return [sweep(space, order[:0], order[::step].copy()) for order in orders for step in (1, -1)]


def _owners(pinned: Pinned, centres: Ints) -> Ints:
    """Give each point its nearest centre."""
    space, places = pinned.space, pinned.places
    if pinned.district is None:
        owner = nearest_centres(space, centres, np.arange(len(space.xyz)))
        owner[centres] = centres
    else:
        owner = nearest_in_district(space, centres, pinned.district)
    return places.first[owner][places.of_point]
