"""Connected components, built link by link inside compiled loops."""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Ints, leaf


class Groups(NamedTuple):
    """Group g is the points `rows[start[g]:start[g + 1]]`, ascending; `label` maps them back."""

    label: Ints
    rows: Ints
    start: Ints

    @property
    def sizes(self) -> Ints:
        """The number of points in each group."""
        return np.diff(self.start)

    def members(self, group: int | np.integer) -> Ints:
        """Return the points of one group."""
        return self.rows[self.start[group] : self.start[group + 1]]


@leaf
def find(parent: Ints, i: int) -> int:
    """Return the root of i in a union-find forest."""
    while parent[i] != i:
        parent[i] = parent[parent[i]]
        i = parent[i]
    return i


@leaf
def link(parent: Ints, i: int, j: int) -> None:
    """Join two points' groups. A parent is never above its child, which `groups_of` uses."""
    i, j = find(parent, i), find(parent, j)
    parent[max(i, j)] = min(i, j)


def groups_of(parent: Ints) -> Groups:
    """Turn a forest made by `link` into groups, numbered by their first points."""
    while not np.array_equal(above := parent[parent], parent):
        parent = above
    label = (np.cumsum(parent == np.arange(len(parent))) - 1)[parent]
    start = np.append(0, np.cumsum(np.bincount(label)))
    return Groups(label, np.argsort(label, kind="stable"), start)
