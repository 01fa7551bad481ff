"""Work on one hard piece under the proper rule: find an answer, improve it, and prove it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.deadline import Deadline, clock
from mcmd_geo.merge.ilp.pool import SolverPool
from mcmd_geo.merge.paper.chains import Chains
from mcmd_geo.merge.paper.filtering import drop_impossible, split_parts
from mcmd_geo.merge.paper.frontier import IMPOSSIBLE, OPEN, solve_small
from mcmd_geo.merge.paper.ilp.runs import IlpRuns
from mcmd_geo.merge.paper.lp.branching import BranchAndCut
from mcmd_geo.merge.paper.lp.conflict_graph import fits_graph
from mcmd_geo.merge.paper.schedule import Task

QUICK_STATES = 20_000
FIRST_CAP = 20
# The rounds of a search that is only after a first answer, or a quick proof.
BRIEF_ROUNDS = 40


class Tools(NamedTuple):
    """What may solve a part. Without a pool of ILP solvers, all work is brief."""

    pool: SolverPool | None
    search: bool  # The dynamic programme, for small parts.
    cuts: bool = True  # Branch and cut, for hard ones.

    @property
    def quick_states(self) -> int:
        """How many states a first try at a part may use."""
        return QUICK_STATES if self.search else 0


class ProperTask(Task):
    """A part, or an island too heavy to filter at once.

    `capped(cap, deadline)` returns its filtered candidates of at most `cap` members, and `caps`
    lists the caps to try. An answer under a cap is an answer, but only the last cap proves
    anything, and only if `complete` says that it leaves no candidate out.
    """

    def __init__(
        self,
        rows: Ints,
        bound: int,
        capped: Callable[[int, Deadline], Chains],
        caps: list[int],
        complete: bool,
        tools: Tools,
    ) -> None:
        super().__init__(rows, bound)
        self._capped, self._caps, self._complete, self._tools = capped, caps, complete, tools
        self._least_cap = min(caps[0], FIRST_CAP)
        self._lowered = 0  # The cap that was put in between, as the last whose graphs fit.
        self._searches: list[Task] = []  # One for each hard part under the present cap.
        self._settled = np.full(len(rows), -1)  # The answer of the other parts.
        self.partial = self._settled  # The most that could be answered without the rest.

    def step(self, deadline: Deadline) -> None:
        """Start on the next cap, or go on with one of its hard parts."""
        if self._searches:
            search = min((each for each in self._searches if not each.done), key=Task.priority)
            began = clock()
            search.step(deadline)
            search.spent += clock() - began
            self.solver = search.solver
            self._gather(possible=search.bound > 0)
        else:
            self._start_cap(deadline)

    def _start_cap(self, deadline: Deadline) -> None:
        tools, cap = self._tools, self._caps[0]
        chains = self._capped(cap, deadline)
        while deadline.left:
            parts = split_parts(chains)
            verdict, chosen = solve_small(chains, parts, tools.quick_states, deadline)
            possible = not (verdict == IMPOSSIBLE).any()
            hard = [parts.members(part) for part in np.flatnonzero((verdict == OPEN) & possible)]
            pieces = [(rows, chains.take(rows)) for rows in hard]
            fits = not tools.cuts or all(fits_graph(piece) for _, piece in pieces)
            if fits or self._lowered or cap == self._least_cap:
                break
            cap = max(self._least_cap, int(0.7 * cap))
            chains = keep_capped(chains, cap, deadline)
        if not deadline.left:
            return
        if cap < self._caps[0]:
            self._caps, self._lowered = [cap, *self._caps], cap
        self._least_cap, self._settled = cap, chains.owners(chosen)
        self._searches = [self._search(*piece) for piece in pieces]
        self._gather(possible)

    def _search(self, rows: Ints, chains: Chains) -> Task:
        tools, bound = self._tools, len(np.unique(chains.centre[chains.live]))
        brief = tools.pool is None or self._caps[0] not in (self._lowered, self._caps[-1])
        search: Task
        if tools.cuts and fits_graph(chains):
            search = BranchAndCut(rows, bound, chains, BRIEF_ROUNDS if brief else np.inf)
            search.solver = "branch and cut"
        else:
            search = IlpRuns(rows, bound, chains, tools.pool, brief)
        if self.steady is not None:
            search.offer(np.searchsorted(rows, self.steady[rows]), True)
        return search

    def _gather(self, possible: bool) -> None:
        """Join the parts' answers and bounds, and leave a cap that has no more to give."""
        best, steady = self._settled.copy(), self._settled.copy()
        bound = int(np.count_nonzero(best == np.arange(len(best))))
        for search in self._searches:
            bound += search.bound
            for whole, found in ((best, search.best), (steady, search.steady)):
                if found is not None:
                    whole[search.rows] = search.rows[found]
        # The parts take turns by the clock, so only their last answers are the same everywhere.
        over = not possible or all(search.done for search in self._searches)
        self.offer(best, False)
        self.offer(steady, over)
        if np.count_nonzero(best >= 0) >= np.count_nonzero(self.partial >= 0):
            self.partial = best
        if len(self._caps) == 1 and self._complete:
            self.bound = min(self.bound, bound) if possible else -1
        if over:
            self._searches, self._caps = [], self._caps[1:]
            self.exhausted = not self._caps


def rising_caps(largest: int) -> list[int]:
    """Return caps on the members of a disk that rise to the largest."""
    return [int(cap) for cap in FIRST_CAP * 3 ** np.arange(12) if 1.5 * cap < largest] + [largest]


def keep_capped(chains: Chains, cap: int, deadline: Deadline) -> Chains:
    """Return the filtered candidates of at most `cap` members, from chains that are filtered."""
    capped = chains.keep(chains.size <= cap)
    if not np.array_equal(capped.live, chains.live):
        drop_impossible(capped, deadline)
    return capped
