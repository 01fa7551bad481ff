"""Run a model through PuLP or CP-SAT. This code runs in the solver's own process."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.merge.ilp.model import Model, Reply

HIGHS = "HiGHS"
CP_SAT = "CP-SAT"

Report = Callable[[Reply], None]


@dataclass(frozen=True)
class Request:
    """One run of a solver. `effort` limits its work in a way that repeats from run to run."""

    model: Model
    solver: str
    seconds: float
    effort: float = math.inf
    hint: NDArray[np.bool_] | None = None


def run(request: Request, report: Report) -> Reply:
    """Solve, and report progress on the way in case the process is stopped from outside."""
    return (_run_cp_sat if request.solver == CP_SAT else _run_pulp)(request, report)


def to_pulp(model: Model) -> tuple[Any, list[Any]]:
    """Return a PuLP problem and its variables."""
    import pulp

    problem = pulp.LpProblem("mcmd", pulp.LpMaximize)
    # PuLP sorts variables by name, so the padding keeps their order.
    width = len(str(len(model.gain)))
    x = [problem.add_variable(f"x{k:0{width}}", cat="Binary") for k in range(len(model.gain))]
    problem.setObjective(pulp.LpAffineExpression(zip(x, model.gain.tolist(), strict=True)))
    terms = list(zip([x[k] for k in model.column], model.factor.tolist(), strict=True))
    for row, (low, high) in enumerate(pairwise(model.start.tolist())):
        sense = pulp.LpConstraintEQ if model.equal[row] else pulp.LpConstraintLE
        total = pulp.LpAffineExpression(terms[low:high])
        problem.addConstraint(pulp.LpConstraint(total, sense, rhs=float(model.limit[row])))
    return problem, x


def _run_pulp(request: Request, report: Report) -> Reply:
    import pulp

    problem, x = to_pulp(request.model)
    if request.solver == HIGHS:
        return _run_highs(problem, request, report)
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        solver = pulp.getSolver(request.solver, msg=False, timeLimit=math.ceil(request.seconds))
    problem.solve(solver)
    # PuLP's `status` says "Optimal" for any solution; only `sol_status` tells them apart. Some
    # solvers also say "Infeasible" when they run out of time.
    finished = problem.solutionTime < request.seconds
    if problem.status == pulp.LpStatusInfeasible and finished:
        return Reply(bound=-1, finished=True)
    if problem.sol_status not in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible):
        return Reply()
    chosen = np.array([(variable.value() or 0) > 0.5 for variable in x])
    if problem.sol_status == pulp.LpSolutionOptimal and finished:
        return Reply(chosen, float(request.model.gain @ chosen), finished=True)
    return Reply(chosen)


def _run_highs(problem: Any, request: Request, report: Report) -> Reply:
    """Build the model through PuLP, then read from HiGHS the bound that PuLP does not pass on."""
    import highspy
    import pulp

    solver = pulp.HiGHS(msg=False, timeLimit=request.seconds, gapRel=0, gapAbs=0.99, threads=1)
    solver.createAndConfigureSolver(problem)
    solver.buildSolverModel(problem)
    highs = problem.solverModel
    highs.setOptionValue("mip_max_nodes", int(min(200 * request.effort, 2**31 - 1)))
    if request.hint is not None:
        highs.setSolution(len(request.hint), np.arange(len(request.hint)), request.hint * 1.0)
    # PuLP minimises the negated gain.
    highs.cbMipImprovingSolution.subscribe(
        lambda event: report(Reply(np.array(event.data_out.mip_solution) > 0.5))
    )
    highs.run()
    status, info, statuses = highs.getModelStatus(), highs.getInfo(), highspy.HighsModelStatus
    if status == statuses.kInfeasible:
        return Reply(bound=-1, finished=True)
    found = info.primal_solution_status == highspy.kSolutionStatusFeasible
    chosen = np.array(highs.getSolution().col_value) > 0.5 if found else None
    trusted = status in (statuses.kOptimal, statuses.kTimeLimit, statuses.kSolutionLimit)
    bound = -info.mip_dual_bound if trusted and math.isfinite(info.mip_dual_bound) else math.inf
    return Reply(chosen, bound, status != statuses.kTimeLimit)


def _run_cp_sat(request: Request, report: Report) -> Reply:
    from ortools.sat.python import cp_model

    model, problem = request.model, cp_model.CpModel()
    x = [problem.new_bool_var("") for _ in model.gain]
    terms, factors = [x[k] for k in model.column], model.factor.astype(np.int64).tolist()
    for row, (low, high) in enumerate(pairwise(model.start.tolist())):
        total = cp_model.LinearExpr.weighted_sum(terms[low:high], factors[low:high])
        limit = int(model.limit[row])
        problem.add_linear_constraint(total, limit if model.equal[row] else cp_model.INT_MIN, limit)
    problem.maximize(cp_model.LinearExpr.weighted_sum(x, model.gain.tolist()))
    if request.hint is not None:
        for variable, value in zip(x, request.hint.tolist(), strict=True):
            problem.add_hint(variable, value)

    class Progress(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            report(Reply(np.array(list(self.response_proto.solution)) > 0))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2 if request.hint is not None else 1
    solver.parameters.max_time_in_seconds = request.seconds
    solver.parameters.max_deterministic_time = request.effort
    solver.best_bound_callback = lambda bound: report(Reply(bound=bound))
    status = solver.solve(problem, Progress())
    if status == cp_model.INFEASIBLE:
        return Reply(bound=-1, finished=True)
    finished = status == cp_model.OPTIMAL or solver.deterministic_time >= request.effort
    finished |= solver.wall_time < 0.5 * request.seconds
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Reply(finished=finished)
    chosen = np.array(list(solver.response_proto.solution)) > 0
    return Reply(chosen, solver.best_objective_bound, finished)
