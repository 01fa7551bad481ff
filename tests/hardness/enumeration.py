"""Every proper assignment of a few dozen disks, from the definition and without the solver."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from tests.hardness.instance import Instance


def distances(instance: Instance) -> NDArray[np.float64]:
    """Return the table of distances between centres."""
    return np.linalg.norm(instance.xy[:, None] - instance.xy, axis=2)


def proper_assignments(instance: Instance) -> Iterator[NDArray[np.int64]]:
    """Yield each proper assignment under `sum` growth, as the owner of every disk.

    It assumes nothing about s-disks and m-disks, but does that no disk can reach a tie.
    """
    apart, count = distances(instance), len(instance.radii)
    holding: list[list[tuple[int, frozenset[int], float]]] = [[] for _ in range(count)]
    for centre in range(count):
        members, radius = frozenset[int](), 0.0
        for other in np.argsort(apart[centre]).tolist():
            if members and apart[centre, other] >= radius:
                break
            members, radius = members | {other}, radius + instance.radii[other]
            for member in members:
                holding[member].append((centre, members, radius))

    owner = np.empty(count, np.int64)

    def cover(free: frozenset[int], grown: dict[int, float]) -> Iterator[NDArray[np.int64]]:
        if not free:
            yield owner.copy()
            return
        # The point with the fewest choices goes first, so that contradictions show early.
        choices = ([c for c in holding[point] if c[1] <= free] for point in free)
        for centre, members, radius in min(choices, key=len):
            if all(apart[centre, k] >= max(radius, grown[k]) for k in grown):
                owner[list(members)] = centre
                yield from cover(free - members, grown | {centre: radius})

    yield from cover(frozenset(range(count)), {})
