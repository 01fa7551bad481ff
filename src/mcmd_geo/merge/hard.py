"""Work on one hard piece under the proper rule: find an answer, improve it, and prove it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.chains import Chains
from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.conflicts import drop_dead_ends
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.filtering import drop_impossible, split_parts
from mcmd_geo.merge.frontier import IMPOSSIBLE, OPEN, SOLVED, solve_small, swept
from mcmd_geo.merge.ilp.chain_model import chain_model, to_owners, to_variables
from mcmd_geo.merge.ilp.pool import SolverPool
from mcmd_geo.merge.schedule import Task, count_disks
from mcmd_geo.merge.windows import improve

QUICK_STATES = 20_000
# A larger model takes longer to build than a solver has, and more memory than it may use.
MOST_VARIABLES = 60_000
# Up to this size HiGHS is as quick as CP-SAT.
EASY_VARIABLES = 500


class Tools(NamedTuple):
    """What solves a part: the ILP solvers, after the dynamic programme if `search` allows it."""

    pool: SolverPool | None
    search: bool

    @property
    def quick_states(self) -> int:
        """How many states a first try at a part may use."""
        return QUICK_STATES if self.search else 0


class _Attempt(NamedTuple):
    owner: Ints  # -1 in the parts that got no answer.
    bound: int  # Over the candidates tried; -1 if they allow no answer.
    whole: bool


class ProperTask(Task):
    """A part, or an island too heavy to filter at once.

    `capped(cap, deadline)` returns its candidates of at most `cap` members, and `caps` lists the
    caps to try. An answer under a cap is an answer, but only the last cap proves anything, and
    only if `complete` says that it leaves no candidate out.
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
        self._filtered: dict[int, Chains] = {}
        self._rung, self._effort, self._polish = 0, 1, False
        self.partial = np.full(len(rows), -1)  # The most that could be answered without the rest.

    def step(self, deadline: Deadline) -> None:
        """Try the next cap, or polish the answer. After the last cap, double the effort."""
        cap = self._caps[self._rung]
        chains = self._filtered.get(cap)
        if chains is None:
            chains = self._capped(cap, deadline)
            drop_impossible(chains, deadline)
            if self._tools.search:
                chains = drop_dead_ends(chains, deadline)
            if not deadline.left:
                return
            self._filtered = {cap: chains}
        if self._polish and self.steady is not None:
            self._polish_answer(chains, self.steady, deadline)
            return
        attempt = _attempt(chains, self.steady, self._effort, self._tools, deadline)
        self.offer(attempt.owner, attempt.whole)
        if np.count_nonzero(attempt.owner >= 0) >= np.count_nonzero(self.partial >= 0):
            self.partial = attempt.owner
        last = self._rung == len(self._caps) - 1
        if last and self._complete:
            self.bound = min(self.bound, attempt.bound)
        if not attempt.whole:
            return
        if last and count_disks(self.steady) >= attempt.bound:
            self.exhausted = True
        elif last:
            self._effort = min(4 * self._effort, 2**30)
        # Caps only serve to find a first answer.
        self._rung += not last
        if self.steady is not None:
            self._rung, self._polish = len(self._caps) - 1, self._tools.search

    def try_once(self, deadline: Deadline) -> bool:
        """Run the steps of the least effort, and say whether that was enough."""
        while self._effort == 1 and not self.done and deadline.left:
            self.step(deadline)
        return self.done

    def _polish_answer(self, chains: Chains, owner: Ints, deadline: Deadline) -> None:
        rounds = self._effort * count_disks(owner)
        self.offer(improve(chains, owner, rounds, self._effort, deadline), deadline.left > 0)
        self._polish = not deadline.left


def rising_caps(largest: int) -> list[int]:
    """Return caps on the members of a disk that rise to the largest."""
    return [int(cap) for cap in 20 * 3 ** np.arange(12) if 1.5 * cap < largest] + [largest]


def _attempt(
    chains: Chains, known: Ints | None, effort: int, tools: Tools, deadline: Deadline
) -> _Attempt:
    parts = split_parts(chains)
    verdict, chosen = solve_small(chains, parts, tools.quick_states, deadline)
    owner, bound, whole = chains.owners(chosen), len(chosen), True
    if (verdict == IMPOSSIBLE).any():
        return _Attempt(owner, -1, deadline.left > 0)
    for part in np.flatnonzero(verdict == OPEN):
        rows = parts.members(part)
        start = None if known is None else np.searchsorted(rows, known[rows])
        found = _attempt_part(chains.take(rows), start, effort, tools, deadline)
        whole &= found.whole
        if found.bound < 0:
            return _Attempt(owner, -1, whole)
        owner[rows] = np.where(found.owner < 0, -1, rows[found.owner])
        bound += found.bound
    return _Attempt(owner, bound, whole and deadline.left > 0)


def _attempt_part(
    chains: Chains, known: Ints | None, effort: int, tools: Tools, deadline: Deadline
) -> _Attempt:
    owner = np.full(len(chains.xyz), -1) if known is None else known
    # The number of states depends much on the direction of the sweep, and little else tells which.
    if tools.search and effort <= 4:
        across, along = np.linalg.eigh(np.cov(chains.xyz.T))[1].T[1:]
        for direction in (along, -along, across, -across):
            verdict, chosen = solve_small(
                chains, swept(chains, direction), 60_000 * effort**2, deadline
            )
            if verdict[0] != OPEN:
                bound = len(chosen) if verdict[0] == SOLVED else -1
                return _Attempt(chains.owners(chosen), bound, True)
    bound, size = len(np.unique(chains.centre[chains.live])), int(chains.live.sum())
    if tools.pool is None or size > MOST_VARIABLES or not deadline.left:
        return _Attempt(owner, bound, deadline.left > 0)
    hint = None if known is None else to_variables(chains, known)
    reply = tools.pool.solve(chain_model(chains), deadline, effort, hint, size > EASY_VARIABLES)
    if reply.chosen is not None:
        owner = max(owner, to_owners(chains, reply.chosen), key=count_disks)
    return _Attempt(owner, reply.at_most(bound), reply.finished)
