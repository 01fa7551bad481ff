"""Fix some centres before the search: the user's own, one for each district, and the hot spots."""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Floats, Ints
from mcmd_geo.merge.problem import Pinning, Problem
from mcmd_geo.merge.spaced.density import densest_first, density_of
from mcmd_geo.merge.spaced.distinct import Places, places_of
from mcmd_geo.merge.spaced.district_pins import central_first, pin_districts
from mcmd_geo.merge.spaced.grid import Space, conflict_limit, nearest_centres, sweep

# The densest points are offered as pins, up to this share of the weight.
HOT_SHARE = 0.75
# So is any point with this many others within half a spacing. Among more, the search for the
# most centres gains few and proves nothing.
CROWDED = 120


class Pinned(NamedTuple):
    """A problem's places, once its pins are chosen.

    Attributes
    ----------
    pins, crowded
        The pinned places; and those of them that found no room, and are centres all the same.
    free
        The places that are a spacing or more from every pin.
    district
        Each place's district, if there are districts.
    """

    places: Places
    space: Space
    pins: Ints
    crowded: Ints
    free: Ints
    district: Ints | None


def pin(problem: Problem, spacing: float, wanted: Pinning) -> Pinned:
    """Choose the pins. They depend on the points and the spacing alone."""
    places = places_of(problem, wanted.pins, wanted.district)
    space = Space(places.xyz, conflict_limit(spacing, problem.sphere))
    district = None if wanted.district is None else wanted.district[places.first]
    pins = np.sort(places.of_point[wanted.pins])
    crowded, free = pins[:0], np.arange(len(places.first))
    if district is not None and wanted.one_each:
        order = central_first(space.xyz, places.weight, district)
        return Pinned(
            places, space, *pin_districts(space, pins, order, district), crowded, district
        )
    if wanted.hot_spots or district is not None:
        density = density_of(space, places.weight, district)
        order = densest_first(density.value, problem.radii[places.first] ** 2)
        if district is not None:
            pins, crowded = pin_districts(space, pins, order, district)
        if wanted.hot_spots:
            hot = _hot(order, places.weight, density.crowd)
            del density, order
            pins = sweep(space, pins, hot[~np.isin(hot, pins, kind="table")] if len(pins) else hot)
    if len(pins):
        covered = nearest_centres(space, pins, free) >= 0
        covered[pins] = True
        free = free[~covered]
    return Pinned(places, space, pins, crowded, free, district)


def _hot(order: Ints, weight: Floats, crowd: Floats) -> Ints:
    ordered = weight if np.ptp(weight) == 0 else weight[order]
    before = np.cumsum(ordered)
    before -= ordered
    return order[(before < HOT_SHARE * weight.sum()) | (crowd > CROWDED)[order]]
