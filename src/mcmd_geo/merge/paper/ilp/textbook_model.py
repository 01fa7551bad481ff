"""The integer programme of the paper's section 4.1, as written: a baseline and a second opinion.

It departs from the text only where the text departs from the paper's own definitions: a member on
the rim is not allowed, the nearest member too needs its disk to be selected, and a disk is not
required to be centre-disjoint from itself.
"""

import numpy as np

from mcmd_geo.errors import InputError
from mcmd_geo.merge.disks import Disks
from mcmd_geo.merge.ilp.model import Rows
from mcmd_geo.merge.paper.ilp.relaxed_model import PairModel, needed_mass

# PuLP needs about 1 kB for a row and 150 bytes for a term.
MOST_BYTES = 1.5e9


def textbook_model(disks: Disks) -> PairModel:
    """Return the programme, or refuse if it would not fit in memory."""
    n, unit = len(disks.mass), disks.mass.min()
    _check_size(n, n)
    weight, margin = disks.mass / unit, (1 - disks.metric.rim) ** disks.metric.growth
    orders, limits, lengths = [], [], []
    for i in range(n):
        order, mass = needed_mass(disks, i)
        limit = mass / unit / margin
        # Constraint (3) fixes the rest of the chain at 0, so those variables are left out.
        lengths.append(1 + np.argmin(np.append(limit[1:] < np.cumsum(weight[order])[:-1], False)))
        orders.append(order)
        limits.append(limit)
    _check_size(n, int(np.sum(lengths)))
    start = np.append(0, np.cumsum(lengths))
    point = np.concatenate([order[:size] for order, size in zip(orders, lengths, strict=True)])
    centre = np.repeat(np.arange(n), lengths)

    rows = Rows()
    rows.add(np.ones(n), (point, np.arange(len(point)), 1), equal=True)  # (1)
    merged = np.flatnonzero(point != centre)
    rows.add_pairs(merged, merged - 1, -1, 0)  # (2)
    each = np.arange(n - 1)
    for i in range(n):  # (4), where the chain's whole mass is a safe stand-in for infinity.
        columns = np.arange(start[i], start[i + 1])
        weights = weight[point[columns]]
        big = weights.sum()
        limit = np.minimum(limits[i][1:], 1e6 * big)
        if not (weight % 1).any():
            limit = np.floor(limit)
        rows.add(limit + big, (each[:, None], columns, weights), (each, start[orders[i][1:]], big))
    return PairModel(rows.maximise(point == centre), centre, point)


def _check_size(n: int, variables: int) -> None:
    needed = 1000 * n * n + 150 * n * variables
    if needed > MOST_BYTES:
        raise InputError(
            f"The textbook ILP would need about {needed / 1e9:,.1f} GB for these {n:,} points. "
            "Leave out --method textbook, or use fewer points or a smaller radius."
        )
