"""The proper rule as an integer programme over live candidates, with no big-M.

Variable y[i, t] says that disk i is selected with at least the members of its candidate t.
"""

import numpy as np

from mcmd_geo.merge.compiled import Flags, Ints
from mcmd_geo.merge.ilp.model import Model, Rows
from mcmd_geo.merge.paper.chains import Chains


def chain_model(chains: Chains) -> Model:
    """Return the programme; its variables are the live candidates, in order."""
    alive = np.flatnonzero(chains.live)
    centre = chains.centre
    owner = centre[alive]
    opens = np.append(True, owner[1:] != owner[:-1])
    rows = Rows()

    # Each point is absorbed once. A chain absorbs it from its first live candidate with it on.
    taker = np.searchsorted(alive, np.arange(len(centre)))
    held = np.append(owner, -1)[taker] == centre
    rows.add(np.ones(len(chains.xyz)), (chains.point[held], taker[held], 1), equal=True)

    later = np.flatnonzero(~opens)
    rows.add_pairs(later, later - 1, -1, 0)

    # No disk covers a selected centre. Once it absorbs that point, the rows above say so.
    firsts = np.flatnonzero(opens)
    centres = owner[firsts]
    for low, high in zip(firsts, np.append(firsts[1:], len(alive)), strict=True):
        i = owner[low]
        spans2 = ((chains.xyz[centres] - chains.xyz[i]) ** 2).sum(axis=1)
        covering = np.searchsorted(chains.cover2[alive[low:high]], spans2, side="right") + low
        absorbing = np.full(len(chains.xyz), high)
        entries = slice(chains.start[i], alive[high - 1] + 1)
        absorbing[chains.point[entries]] = taker[entries]
        ring = covering < absorbing[centres]
        rows.add_pairs(covering[ring], firsts[ring], 1, 1)
    return rows.maximise(opens)


def to_variables(chains: Chains, owner: Ints) -> Flags:
    """Return the variables' values for an assignment."""
    alive = np.flatnonzero(chains.live)
    return owner[chains.point[alive]] == chains.centre[alive]


def to_owners(chains: Chains, values: Flags) -> Ints:
    """Return the assignment for the variables' values."""
    chosen = np.flatnonzero(chains.live)[values]
    centre = chains.centre[chosen]
    return chains.owners(chosen[np.append(centre[1:] != centre[:-1], True)])
