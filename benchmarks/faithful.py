"""Measures of how truly clusters show their points. Lengths are in spacings."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

Floats, Ints = NDArray[np.float64], NDArray[np.int64]
# Takes some rows of the points; returns the clusters' positions, and each row's cluster.
Clustering = Callable[[Ints], tuple[Floats, Ints]]

PEAKS, SIGMA, LEFT_OUT = 20, 0.25, 0.03


class Measures(NamedTuple):
    """docs/benchmarks.md defines these."""

    disks: int
    on_peak: int
    whole: int
    astray: float
    unsteady: float


def measures(points: Floats, cluster: Clustering, rounds: int = 5) -> Measures:
    """Cluster all points, and then so many times with some left out."""
    n = len(points)
    centres, owner = cluster(np.arange(n))
    count, peaks = np.bincount(owner), peaks_of(points)
    shares = [
        np.bincount(owner[near]).max() / len(near)
        for near in KDTree(points).query_ball_point(peaks, 0.4)
    ]
    means = np.column_stack([np.bincount(owner, axis) for axis in points.T]) / count[:, None]
    largest, changes = np.argsort(-count, kind="stable")[:PEAKS], []
    for seed in range(rounds):
        kept = np.flatnonzero(np.random.default_rng(seed).random(n) >= LEFT_OUT)
        others, their_owner = cluster(kept)
        again = np.bincount(their_owner)[KDTree(others).query(centres[largest])[1]] * n / len(kept)
        changes.append(np.abs(again / count[largest] - 1).mean())
    return Measures(
        len(centres),
        int((KDTree(centres).query(peaks)[0] <= 0.2).sum()),
        sum(int(share >= 0.9) for share in shares),
        float(count[np.linalg.norm(means - centres, axis=1) > 0.3].sum() / n),
        float(np.mean(changes)),
    )


def peaks_of(points: Floats) -> Floats:
    """Return the highest points of a Gaussian density that have no higher one within 1."""
    # One point stands for each cell of 1/25, which is far finer than the density.
    _, first, count = np.unique(np.floor(25 * points), True, False, True, axis=0)
    spots = points[first]
    tree, height = KDTree(spots), np.empty(len(spots))
    for low in range(0, len(spots), 2000):
        block = KDTree(spots[low : low + 2000])
        pairs = block.sparse_distance_matrix(tree, 3.5 * SIGMA, output_type="ndarray")
        pull = count[pairs["j"]] * np.exp(-((pairs["v"] / SIGMA) ** 2) / 2)
        height[low : low + 2000] = np.bincount(pairs["i"], pull, block.n)
    peaks, beaten = list[int](), np.zeros(len(spots), np.bool_)
    for spot in np.argsort(-height, kind="stable"):
        if not beaten[spot]:
            peaks.append(spot)
        if len(peaks) == PEAKS:
            break
        beaten[tree.query_ball_point(spots[spot], 1.0)] = True
    return spots[peaks]
