"""The relaxed rule as an integer programme, for small islands.

Variable x[i, j] says that disk i absorbs point j, and x[i, i] that i is selected.
"""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints
from mcmd_geo.merge.disks import Disks
from mcmd_geo.merge.ilp.model import Model, Rows


class PairModel(NamedTuple):
    """A programme whose variable k joins `point[k]` to `centre[k]`."""

    model: Model
    centre: Ints
    point: Ints

    def to_owners(self, values: Flags) -> Ints:
        """Return the assignment for the variables' values."""
        owner = np.full(self.point.max() + 1, -1)
        owner[self.point[values]] = self.centre[values]
        return owner

    def to_variables(self, owner: Ints) -> Flags:
        """Return the variables' values for an assignment."""
        return owner[self.point] == self.centre


def needed_mass(disks: Disks, i: int) -> tuple[Ints, Floats]:
    """Return the points by distance from i, and the mass at which its rim reaches each."""
    metric = disks.metric
    spans2 = ((disks.xyz - disks.xyz[i]) ** 2).sum(axis=1)
    order = np.lexsort((np.arange(len(spans2)) != i, spans2))
    length = np.sqrt(spans2[order])
    if metric.sphere:
        length = 2 * metric.sphere * np.arcsin(np.minimum(1, length / (2 * metric.sphere)))
    with np.errstate(over="ignore"):
        return order, (length / metric.scale) ** metric.growth


def relaxed_model(disks: Disks) -> PairModel:
    """Return the programme. With equal radii it counts members, and all its numbers are whole."""
    n, unit = len(disks.mass), disks.mass.min()
    weight = disks.mass / unit
    whole = not (weight % 1).any() and weight.sum() < 1e6
    rim = disks.metric.rim
    chains = []
    for i in range(n):
        order, mass = needed_mass(disks, i)
        # Disk i reaches a point from `least` on, and covers it above `most`.
        least = mass / unit / (1 + rim) ** disks.metric.growth
        most = mass / unit / (1 - rim) ** disks.metric.growth
        if whole:
            least, most = np.ceil(least), np.floor(most)
        reached = least[1:] <= np.cumsum(weight[order])[:-1]
        length = 1 + np.argmin(np.append(reached, False))
        chains.append((order[:length], least[:length], most[:length]))
    start = np.append(0, np.cumsum([len(chain[0]) for chain in chains]))
    point = np.concatenate([chain[0] for chain in chains])
    centre = np.repeat(np.arange(n), np.diff(start))

    rows = Rows()
    rows.add(np.ones(n), (point, np.arange(len(point)), 1), equal=True)
    merged = np.flatnonzero(point != centre)
    rows.add_pairs(merged, start[centre[merged]], -1, 0)
    for i, (members, least, most) in enumerate(chains):
        columns, weights = start[i] + np.arange(len(members)), weight[members]
        for t in np.flatnonzero(least > weights[0]).tolist():
            rows.add(0, (0, columns[t], least[t]), (0, columns[:t], -weights[:t]))
        for t in range(1, len(members)):
            selected, excess = start[members[t]], weights.sum() - weights[t] - most[t]
            if most[t] < weights[0]:
                rows.add_pairs([start[i]], [selected], 1, 1)
            elif excess > 0:
                others = np.arange(len(members)) != t
                terms = (0, columns[others], weights[others]), (0, start[i], -most[t])
                rows.add(excess, *terms, (0, selected, excess))
    return PairModel(rows.maximise(point == centre), centre, point)
