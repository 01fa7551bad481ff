"""Count the hot spots that an answer without pins has cut up."""

from bisect import bisect

import numpy as np

from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.spaced.density import density_of
from mcmd_geo.merge.spaced.grid import Space, sweep
from mcmd_geo.merge.spaced.pins import Pinned

# So many of the highest peaks count, each with at least so many places in its core.
PEAKS, LEAST_PLACES = 20, 5
# A peak is whole if one disk holds this share of the weight within so many spacings.
WHOLE, CORE = 0.9, 0.4
_MOST_TRIED, _FINENESS = 100, 6


def split_peaks(pinned: Pinned, owner: Ints) -> tuple[int, int]:
    """Return how many of the highest peaks of density are split, and how many there are."""
    space, places = pinned.space, pinned.places
    density = density_of(space, places.weight, None, _FINENESS).value
    order = np.argsort(-density, kind="stable")
    spots = sweep(space, order[:0], order)
    disk, splits = owner[places.first], list[bool]()
    axis = np.argsort(space.xyz[:, 0], kind="stable")
    for spot in spots[np.argsort(-density[spots], kind="stable")][:_MOST_TRIED]:
        near, span2 = _around(space, axis, spot)
        core = near[span2 < CORE**2 * space.limit2]
        if density[spot] >= density[near].max() and len(core) >= LEAST_PLACES:
            held = np.bincount(np.unique(disk[core], return_inverse=True)[1], places.weight[core])
            splits.append(held.max() < WHOLE * held.sum())
        if len(splits) == PEAKS:
            break
    return int(sum(splits)), len(splits)


def _around(space: Space, axis: Ints, spot: int) -> tuple[Ints, np.ndarray]:
    """Return the places within a spacing, and their squared chords. `axis` sorts them by x."""
    x, reach = space.xyz[:, 0], np.sqrt(space.limit2)
    low, high = (bisect(axis, x[spot] + side * reach, key=x.__getitem__) for side in (-1, 1))
    span2 = ((space.xyz[axis[low:high]] - space.xyz[spot]) ** 2).sum(axis=1)
    return axis[low:high][span2 < space.limit2], span2[span2 < space.limit2]
