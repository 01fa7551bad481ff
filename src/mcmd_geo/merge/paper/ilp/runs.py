"""Give a hard part to an ILP solver, with more effort each time."""

from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.ilp.pool import SolverPool
from mcmd_geo.merge.paper.chains import Chains
from mcmd_geo.merge.paper.ilp.chain_model import chain_model, to_owners, to_variables
from mcmd_geo.merge.paper.schedule import Task

# A larger model takes longer to build than a solver has, and more memory than it may use.
MOST_VARIABLES = 60_000
# Up to this size HiGHS is as quick as CP-SAT.
EASY_VARIABLES = 500


class IlpRuns(Task):
    """Runs of the chain model, each from the best answer so far. If `brief`, only the first."""

    def __init__(
        self, rows: Ints, bound: int, chains: Chains, pool: SolverPool | None, brief: bool
    ) -> None:
        super().__init__(rows, bound)
        self._chains, self._pool, self._brief, self._effort = chains, pool, brief, 1

    def step(self, deadline: Deadline) -> None:
        """Run the solver once."""
        chains, size = self._chains, int(self._chains.live.sum())
        if self._pool is None or size > MOST_VARIABLES:
            self.exhausted = True
            return
        hint = None if self.steady is None else to_variables(chains, self.steady)
        model = chain_model(chains)
        reply = self._pool.solve(model, deadline, self._effort, hint, size > EASY_VARIABLES)
        self.solver = reply.solver or self.solver
        if reply.chosen is not None:
            self.offer(to_owners(chains, reply.chosen), reply.finished)
        self.bound = reply.at_most(self.bound)
        if reply.finished:
            self.exhausted, self._effort = self._brief, min(4 * self._effort, 2**30)
