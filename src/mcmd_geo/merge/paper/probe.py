"""A quick look at whether a radius and growth keep every disk small."""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Ints, leaf
from mcmd_geo.merge.deadline import Deadline, run_until
from mcmd_geo.merge.disks import Metric, prepare, touch2
from mcmd_geo.merge.paper.hard import Tools
from mcmd_geo.merge.paper.proper import Outcome, find_islands, settle_easy
from mcmd_geo.merge.paper.schedule import count_disks
from mcmd_geo.merge.paper.tree import Tree, build_tree, weigh_ball
from mcmd_geo.merge.problem import Problem

SAMPLE = 3000
# The points in hard parts that are still tried. A count, so that the clock decides nothing.
MOST_HARD_POINTS = 1000


class QuickAnswer(NamedTuple):
    """The figures of a proved answer."""

    disks: int
    largest: int
    widest: float


def quick_solve(problem: Problem, seconds: float) -> QuickAnswer | None:
    """Solve under the proper rule if that needs no long work; otherwise return None."""
    disks = prepare(problem)[0]

    def solve(deadline: Deadline) -> Outcome:
        work = find_islands(disks, deadline)
        settle_easy(work, Tools(None, search=True), deadline)
        if sum(len(task.rows) for task in work.tasks) <= MOST_HARD_POINTS:
            for task in sorted(work.tasks, key=lambda task: -len(task.rows)):
                while not task.done and deadline.left:
                    task.step(deadline)
                if task.gap > 0:
                    break
        return work.outcome(settle_for_one=False)

    owner, bounds, _ = run_until(seconds, solve)
    if count_disks(owner) < max(1, bounds.sum()):
        return None
    count, mass = np.bincount(owner), np.bincount(owner, disks.mass).max()
    widest = disks.metric.scale * mass ** (1 / problem.growth)
    return QuickAnswer(int(np.count_nonzero(count)), int(count.max()), float(widest))


def chains_stay_within(problem: Problem, most: int) -> bool:
    """Say whether no disk could hold more than so many points, under either rule.

    Large inputs are judged by a sample of their chains, which must then leave a margin.
    """
    disks = prepare(problem)[0]
    stride = -(-len(disks.mass) // SAMPLE)
    centres = np.arange(0, len(disks.mass), stride)
    limit = most if stride == 1 else int(0.8 * most)
    return _stay_within(build_tree(disks.xyz, disks.mass), disks.metric, centres, limit)


@leaf
def _stay_within(tree: Tree, metric: Metric, centres: Ints, most: int) -> bool:
    for i in centres:
        count, covered, mass = 0, 1, tree.mass[i]
        while covered > count:
            count = covered
            covered, mass = weigh_ball(tree, i, touch2(metric, mass))
            if covered > most:
                return False
    return True
