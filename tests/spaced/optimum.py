"""The most centres at a spacing, by exhaustive search. It uses nothing of the package."""

from functools import cache

import numpy as np


def distances(xy, sphere=0.0):
    xy = np.asarray(xy, float)
    if not sphere:
        return np.hypot(*(xy[:, None] - xy).T)
    lon, lat = np.radians(xy).T
    across = np.cos(lat[:, None]) * np.cos(lat) * np.sin((lon[:, None] - lon) / 2) ** 2
    half = np.sin((lat[:, None] - lat) / 2) ** 2 + across
    return 2 * sphere * np.arcsin(np.sqrt(half.clip(0, 1)))


def most_centres(xy, spacing, sphere=0.0, pins=()):
    order = np.argsort(np.asarray(xy)[:, 0])
    xy, pinned = np.asarray(xy)[order], np.flatnonzero(np.isin(order, pins))
    near = [
        sum(1 << int(j) for j in np.flatnonzero(row < spacing)) for row in distances(xy, sphere)
    ]

    @cache
    def best(left):
        if not left:
            return 0
        first = (left & -left).bit_length() - 1
        return max(best(left & (left - 1)), 1 + best(left & ~near[first]))

    left = (1 << len(xy)) - 1
    for k in pinned:
        assert left >> int(k) & 1, "two pins are too near"
        left &= ~near[k]
    return len(pinned) + best(left)
