"""From centres and radii to an assignment with a bound, under any rule and method."""

import logging
from dataclasses import replace

import numpy as np

from mcmd_geo.errors import InputError
from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.deadline import Deadline, clock, run_until
from mcmd_geo.merge.disks import Disks, prepare
from mcmd_geo.merge.ilp.pool import SolverPool, solver_named
from mcmd_geo.merge.paper.answer import OPEN_PARTS, Answer, Why
from mcmd_geo.merge.paper.bounds import clique_heads
from mcmd_geo.merge.paper.collinear import along_line, is_collinear, settle_line
from mcmd_geo.merge.paper.groups import groups_of
from mcmd_geo.merge.paper.hard import Tools
from mcmd_geo.merge.paper.ilp.textbook_model import textbook_model
from mcmd_geo.merge.paper.islands import survey
from mcmd_geo.merge.paper.progress import showing_progress
from mcmd_geo.merge.paper.proper import Outcome, ProperWork, find_islands, settle_easy
from mcmd_geo.merge.paper.relaxed.kinds import judge
from mcmd_geo.merge.paper.relaxed.work import RelaxedWork, start_relaxed
from mcmd_geo.merge.paper.schedule import Task, count_disks, run_tasks
from mcmd_geo.merge.paper.tally import proper_parts, relaxed_parts
from mcmd_geo.merge.paper.tree import build_tree
from mcmd_geo.merge.problem import Problem, Settings

log = logging.getLogger(__name__)

# The share of the time after which parts with no proper answer are given up, by rule.
PROPER_SHARE = {"proper": 0.95, "auto": 0.6, "relaxed": 0.3}
# The memory of an ILP solver's process, if it is the only one. Each of several has half.
SOLVER_BYTES = 1.1e9


def assign(problem: Problem, settings: Settings) -> Answer:
    """Return the best answer found within the time."""
    began, n = clock(), len(problem.radii)
    disks, order = prepare(problem)
    settings = replace(settings, method=choose_method(disks, settings))
    threads = settings.threads
    memory = SOLVER_BYTES / min(threads, 2) if settings.method != "textbook" else np.inf
    with SolverPool(solver_named(settings.solver), memory) as pool:
        seconds = settings.seconds - (clock() - began)
        found = run_until(seconds, lambda deadline: assign_sorted(disks, settings, pool, deadline))
    for failure in sorted(pool.failures):
        log.warning(failure)
    answer = Answer.blank(n)
    answer.put(order, found)
    return answer


def choose_method(disks: Disks, settings: Settings) -> str:
    """Resolve `auto`, and refuse a method that does not apply."""
    if settings.method in ("textbook", "collinear") and settings.rule == "relaxed":
        raise InputError(
            f"The {settings.method} method is for the proper rule. "
            "Leave out --method or --rule relaxed."
        )
    if settings.method == "collinear":
        along_line(disks)
    if settings.method == "auto":
        return "collinear" if is_collinear(disks) else "general"
    return settings.method


def upper_bound(problem: Problem, answer: Answer, relaxed: bool = False) -> int:
    """Return a bound under the proper rule, or the relaxed one if asked or any disk needs it."""
    proper = np.flatnonzero(answer.why == Why.NOT)
    if not (relaxed or answer.improper.any()) or not len(proper):
        return int(answer.bounds.sum())
    rest = clique_heads(prepare(problem.take(proper))[0]).sum()
    return int(answer.bounds[answer.why != Why.NOT].sum() + rest)


def assign_sorted(disks: Disks, settings: Settings, pool: SolverPool, deadline: Deadline) -> Answer:
    """Solve under the proper rule first, and under the relaxed rule where asked or needed."""
    answer = Answer.blank(len(disks.mass))
    if settings.method == "textbook":
        work, outcome = None, _textbook(disks, pool, answer, deadline)
    else:
        work, outcome = _try_proper(disks, settings, pool, deadline)
    answer.stuck[:] = outcome.owner < 0
    relaxed = None
    if settings.rule == "relaxed" or answer.stuck.any():
        rows, island, relaxed = _leave_to_relaxed(
            disks, outcome, answer, settings.rule, pool, deadline
        )
    outcome = _use_remaining_time(work, outcome, relaxed, answer, settings, deadline)
    answer.owner[:], answer.bounds[:] = outcome.owner, outcome.bounds
    if relaxed is not None:
        owner, answer.bounds[rows] = relaxed.outcome()
        answer.owner[rows] = rows[owner]
        answer.improper[rows] = judge(disks.take(rows), owner)[1]
        answer.settled.update(relaxed_parts(rows, island, answer))
    if work is not None:
        answer.settled.update(proper_parts(work, answer, settings.method))
    return answer


def _try_proper(
    disks: Disks, settings: Settings, pool: SolverPool, deadline: Deadline
) -> tuple[ProperWork, Outcome]:
    """Give the proper rule its share of the time."""
    with deadline.within(PROPER_SHARE[settings.rule] * deadline.left) as first:
        work = find_islands(disks, first)
        if settings.method == "collinear":
            settle_line(work, first)
        search = settings.method != "ilp"
        settle_easy(work, Tools(pool, search, search and settings.solver == "auto"), first)
        if settings.rule != "proper" or not work.outcome(settle_for_one=True).impossible.any():
            with showing_progress(work):
                run_tasks(work.tasks, first, settings.threads)
    return work, work.outcome(settle_for_one=settings.rule == "proper")


def _use_remaining_time(
    work: ProperWork | None,
    outcome: Outcome,
    relaxed: RelaxedWork | None,
    answer: Answer,
    settings: Settings,
    deadline: Deadline,
) -> Outcome:
    """Go on with each open part under its own rule, and return the proper rule's outcome."""
    rule = settings.rule
    tasks: list[Task] = [*relaxed.tasks, *relaxed.pricing] if relaxed and rule != "proper" else []
    if work is not None and (rule != "proper" or not outcome.impossible.any()):
        is_proper = answer.why[work.first] == Why.NOT
        tasks += [task for task in work.tasks if is_proper[task.rows[0]] and task.best is not None]
    # Near a collapse the proper search can still beat the relaxed one, so it goes on.
    if work is not None and relaxed and rule == "relaxed":
        tasks += relaxed.rivals(work.tasks, work.first, outcome.bounds)
    with showing_progress(work, relaxed, np.flatnonzero(answer.why)):
        run_tasks(tasks, deadline, settings.threads)
    if work is not None and tasks:
        outcome = work.outcome(settle_for_one=rule == "proper")
    if relaxed and rule == "relaxed":
        relaxed.offer(outcome.owner)
    return outcome


def _leave_to_relaxed(
    disks: Disks, outcome: Outcome, answer: Answer, rule: str, pool: SolverPool, deadline: Deadline
) -> tuple[Ints, Ints, RelaxedWork]:
    """Mark the islands that need the relaxed rule; return their rows, labels and work."""
    with deadline.within(0.3 * deadline.left) as surveying:
        found = survey(disks, build_tree(disks.xyz, disks.mass), True, surveying)
    label = found.islands.label
    if rule == "relaxed":
        answer.why[:] = Why.ASKED
    else:
        answer.why[np.isin(label, label[answer.stuck])] = Why.LATE
        answer.why[np.isin(label, label[outcome.impossible])] = Why.IMPOSSIBLE
    if rule == "proper" and outcome.impossible.any():
        answer.stuck[:] = outcome.impossible
    rows = np.flatnonzero(answer.why)
    _, heads, island = np.unique(label[rows], return_index=True, return_inverse=True)
    start = np.where(outcome.owner[rows] < 0, -1, np.searchsorted(rows, outcome.owner[rows]))
    islands, length = groups_of(heads[island]), np.minimum(found.length[rows], len(rows))
    keep = rule != "relaxed"
    work = start_relaxed(disks.take(rows), islands, length, start, keep, pool, deadline)
    return rows, island, work


def _textbook(disks: Disks, pool: SolverPool, answer: Answer, deadline: Deadline) -> Outcome:
    n, pairs = len(disks.mass), textbook_model(disks)
    reply = pool.solve(pairs.model, deadline)
    owner = np.full(n, -1) if reply.chosen is None else pairs.to_owners(reply.chosen)
    bounds = np.zeros(n, np.int64)
    bounds[0] = reply.at_most(int(clique_heads(disks).sum()))
    if reply.chosen is not None:
        answer.settled[reply.solver if count_disks(owner) >= bounds[0] else OPEN_PARTS] += 1
    return Outcome(owner, bounds, np.full(n, reply.bound < 0))
