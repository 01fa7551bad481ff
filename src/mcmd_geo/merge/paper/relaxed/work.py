"""Take islands from a partial answer to the best relaxed one that time allows."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mcmd_geo.merge.compiled import Flags, Ints
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import Disks
from mcmd_geo.merge.ilp.pool import SolverPool
from mcmd_geo.merge.paper.bounds import clique_heads
from mcmd_geo.merge.paper.groups import Groups
from mcmd_geo.merge.paper.ilp.relaxed_model import relaxed_model
from mcmd_geo.merge.paper.relaxed.construct import complete
from mcmd_geo.merge.paper.relaxed.kinds import judge
from mcmd_geo.merge.paper.relaxed.prices import PriceBound
from mcmd_geo.merge.paper.relaxed.search import anneal
from mcmd_geo.merge.paper.schedule import Task, count_disks

# The exact programme has about n^3 terms, and above this size it no longer closes gaps.
EXACT_POINTS = 80
# An island this small is relaxed as a whole, even if some of its parts have a proper answer.
WHOLE_POINTS = 40
# Up to this size the exact programme needs no help with the bound.
UNPRICED_POINTS = 20
HEAT = 0.22


class RelaxedTask(Task):
    """One island. Annealing runs of rising length alternate with the exact programme."""

    def __init__(
        self, rows: Ints, bound: int, disks: Disks, start: Ints, keep: bool, pool: SolverPool
    ) -> None:
        """`start` may have gaps; `keep` says to leave its disks alone where possible."""
        super().__init__(rows, bound)
        self._disks, self._start, self._pool = disks, start, pool
        self._keep = keep and len(rows) > WHOLE_POINTS
        self._fixed = np.zeros(len(rows), np.bool_)
        self._sweeps, self._exact_next = 4, False
        # The bound falls at times that the clock decides, so it must not steer the search.
        self._goal = bound

    def step(self, deadline: Deadline) -> None:
        """Construct, anneal, or run the exact programme."""
        if self.steady is None:
            owner, fixed = complete(self._disks, self._start, patient=True)
            self._fixed = fixed & self._keep
            self.offer(owner, True)
        elif self._exact_next:
            self._solve_exactly(self.steady, deadline)
        else:
            free = int(np.count_nonzero(~self._fixed[self.steady]))
            moves, heat = self._sweeps * max(free, 50), HEAT if self._sweeps > 4 else 0.0
            owner = anneal(self._disks, self.steady, self._fixed, moves, heat, self._goal, deadline)
            self.offer(owner, deadline.left > 0)
            if deadline.left:
                self._exact_next = len(self.rows) <= EXACT_POINTS and not self._fixed.any()
                self._sweeps *= 4 if self._exact_next else 2
                # A search that cannot prove anything stops where it has long stopped gaining.
                self.exhausted = self._sweeps > 2**12 and not self._exact_next

    def _solve_exactly(self, known: Ints, deadline: Deadline) -> None:
        pairs, hard = relaxed_model(self._disks), len(self.rows) > 12
        hint = pairs.to_variables(known)
        reply = self._pool.solve(pairs.model, deadline, self._sweeps / 32, hint, hard)
        if reply.chosen is not None:
            owner = pairs.to_owners(reply.chosen)
            # A solver's tolerance can admit an assignment that the definitions do not.
            if owner.min() >= 0 and judge(self._disks, owner)[0]:
                self.offer(owner, reply.finished)
            else:
                self.exhausted = reply.finished
        if reply.at_most(self.bound) >= count_disks(self.best):
            self.bound = reply.at_most(self.bound)
        self._exact_next = not reply.finished
        self.exhausted |= self._sweeps > 2**20


class Rival(Task):
    """Work under the proper rule, for as long as it could still beat an island's relaxed answer.

    The island's other parts have at most `besides` disks under the proper rule.
    """

    def __init__(self, proper: Task, besides: int, island: RelaxedTask) -> None:
        super().__init__(proper.rows, proper.bound)
        self._proper, self._besides, self._island = proper, besides, island

    @property
    def done(self) -> bool:
        """Whether either search is over, or the relaxed one is out of reach."""
        beaten = self._proper.bound + self._besides <= count_disks(self._island.best)
        return beaten or self._proper.done or self._island.done

    def priority(self) -> tuple[bool, float]:
        """Take turns with the island."""
        return True, self.spent / max(1, self._island.gap)

    def step(self, deadline: Deadline) -> None:
        """Run the proper search's next step."""
        self._proper.step(deadline)


@dataclass
class RelaxedWork:
    """An answer for every point, and tasks for the islands where it may not be the best."""

    owner: Ints
    bounds: Ints  # Summed over whole islands, an upper bound on their disks.
    tasks: list[RelaxedTask]
    pricing: list[PriceBound]

    def rivals(self, tasks: Sequence[Task], first: Ints, bounds: Ints) -> list[Rival]:
        """Pit open proper tasks, on stacks with these first points, against the islands."""
        home = np.full(len(bounds), -1)
        for k, island in enumerate(self.tasks):
            home[island.rows] = k
        found = []
        for task in tasks:
            if not task.done and (k := home[first[task.rows[0]]]) >= 0:
                besides = int(bounds[self.tasks[k].rows].sum()) - task.bound
                found.append(Rival(task, besides, self.tasks[k]))
        return found

    def offer(self, owner: Ints) -> None:
        """Let each island keep its share of another assignment, if that is whole and better."""
        for task in self.tasks:
            if owner[task.rows].min() >= 0:
                task.offer(np.searchsorted(task.rows, owner[task.rows]), False)

    def outcome(self) -> tuple[Ints, Ints]:
        """Return the owners and the shares of the bound as the tasks have left them."""
        owner, bounds = self.owner.copy(), self.bounds.copy()
        for task in self.tasks:
            if task.best is not None:
                owner[task.rows] = task.rows[task.best]
            bounds[task.rows] = 0
            bounds[task.rows[0]] = task.bound
        return owner, bounds


def start_relaxed(
    disks: Disks,
    islands: Groups,
    length: Ints,
    start: Ints,
    keep: bool,
    pool: SolverPool,
    deadline: Deadline,
) -> RelaxedWork:
    """Complete `start`, whose gaps are -1, and leave a task for each island short of its bound.

    `length` counts the points in each relaxed chain.
    """
    # This answer is the safety net. Each task constructs its own, from its island alone.
    owner = complete(disks, start, patient=False)[0] if start.min() < 0 else start
    heads: Flags = clique_heads(disks)
    bound = np.bincount(islands.label, heads).astype(np.int64)
    count = np.bincount(islands.label, start == np.arange(len(start)))
    gaps = np.bincount(islands.label, start < 0) > 0
    tasks, pricing = [], []
    for island in np.flatnonzero(gaps | (count < bound)):
        if not deadline.left:
            break
        rows = islands.members(island)
        local = np.where(start[rows] < 0, -1, np.searchsorted(rows, start[rows]))
        task = RelaxedTask(rows, int(bound[island]), disks.take(rows), local, keep, pool)
        task.offer(np.searchsorted(rows, owner[rows]), False)
        tasks.append(task)
        if len(rows) > UNPRICED_POINTS:
            pricing.append(PriceBound(task, disks.take(rows), length[rows]))
    return RelaxedWork(owner, heads.astype(np.int64), tasks, pricing)
