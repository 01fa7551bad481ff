"""Count the parts of a problem by the solver that settled them."""

from collections import Counter

import numpy as np

from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.paper.answer import OPEN_PARTS, Answer, Why
from mcmd_geo.merge.paper.proper import ProperWork
from mcmd_geo.merge.paper.schedule import Task, count_disks
from mcmd_geo.merge.problem import REDUCTION

_EASY = {"ilp": REDUCTION, "collinear": "the collinear method"}


def proper_parts(work: ProperWork, answer: Answer, method: str) -> Counter[str]:
    """Count each hard part of the islands under the proper rule, and each island with none."""
    proper = answer.why[work.first] == Why.NOT
    tasks = [task for task in work.tasks if proper[task.rows[0]]]
    sizes = np.bincount(work.island, proper)
    for task in tasks:
        sizes[work.island[task.rows]] = 0
    tally = Counter({REDUCTION: int((sizes == 1).sum())})
    tally[_EASY.get(method, Task.solver)] += int((sizes > 1).sum())
    tally.update(
        task.solver if count_disks(task.best) >= task.bound else OPEN_PARTS for task in tasks
    )
    return tally


def relaxed_parts(rows: Ints, island: Ints, answer: Answer) -> Counter[str]:
    """Count the islands that were left to the relaxed rule."""
    proved = np.bincount(island, (answer.owner[rows] == rows) - answer.bounds[rows]) >= 0
    lone = int((np.bincount(island) == 1).sum())
    searched = int(proved.sum()) - lone
    return Counter(
        {REDUCTION: lone, "the relaxed search": searched, OPEN_PARTS: int((~proved).sum())}
    )
