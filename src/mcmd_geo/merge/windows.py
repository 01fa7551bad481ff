"""Improve a proper assignment by solving one small window of it at a time, exactly."""

import numpy as np

from mcmd_geo.merge.chains import Chains, spans
from mcmd_geo.merge.compiled import Floats, Ints, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import apart2
from mcmd_geo.merge.filtering import drop_impossible
from mcmd_geo.merge.frontier import SOLVED, solve_small, swept

STATES = 4000


def improve(chains: Chains, owner: Ints, rounds: int, seed: int, deadline: Deadline) -> Ints:
    """Return an assignment with at least as many disks. Its candidates must all be live."""
    random = np.random.default_rng(seed)
    owner, width = owner.copy(), 8.0
    for _ in range(rounds):
        if not deadline.left:
            break
        centres = np.flatnonzero(owner == np.arange(len(owner)))
        spans2 = ((chains.xyz[centres] - chains.xyz[random.choice(centres)]) ** 2).sum(axis=1)
        nearest = np.argsort(spans2 * random.uniform(1, 2, len(centres)), kind="stable")
        rows = np.flatnonzero(np.isin(owner, centres[nearest[: int(width)]]))
        window = _window(chains, owner, rows, centres[nearest[int(width) :]])
        drop_impossible(window, deadline)
        order = swept(window, random.normal(size=3))
        verdict, chosen = solve_small(window, order, STATES, deadline)
        if verdict[0] == SOLVED:
            owner[rows] = rows[window.owners(chosen)]
        width = min(width * 1.05, len(centres)) if verdict[0] == SOLVED else max(3, width * 0.8)
    return owner


def _window(chains: Chains, owner: Ints, rows: Ints, fixed: Ints) -> Chains:
    """Return the candidates that hold only points of `rows` and respect the fixed disks."""
    sizes = chains.start[rows + 1] - chains.start[rows]
    entries = spans(chains.start[rows], chains.start[rows + 1])
    strangers = np.append(0, np.cumsum(~np.isin(chains.point[entries], rows)))
    fits = strangers[1:] == np.repeat(strangers[np.cumsum(sizes) - sizes], sizes)
    if len(fixed):
        cover2 = chains.cover2[chains.start[fixed] + np.bincount(owner)[fixed] - 1]
        room2 = np.full(len(rows), np.inf)
        _find_room(chains.xyz, rows, fixed, cover2, room2)
        fits &= chains.cover2[entries] <= np.repeat(room2, sizes)
    allowed = np.zeros(len(chains.point), np.bool_)
    allowed[entries[fits]] = True
    return chains.keep(allowed).take(rows)


@leaf
def _find_room(xyz: Floats, rows: Ints, fixed: Ints, cover2: Floats, room2: Floats) -> None:
    """Find how far each point's disk may grow; not at all if a fixed disk covers the point."""
    for at, i in enumerate(rows):
        for k, j in enumerate(fixed):
            span2 = apart2(xyz, i, j)
            room2[at] = min(room2[at], span2 if span2 >= cover2[k] else -1.0)
