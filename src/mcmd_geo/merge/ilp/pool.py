"""Keep solvers in processes of their own, so that deadlines and memory limits hold from outside."""

import contextlib
import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
from collections import defaultdict
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import replace
from typing import IO, Self, cast

import psutil

from mcmd_geo.errors import InputError
from mcmd_geo.merge.compiled import Flags
from mcmd_geo.merge.cores import default_threads
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.ilp.backends import CP_SAT, HIGHS, Request
from mcmd_geo.merge.ilp.model import Model, Reply

POLL_SECONDS = 0.05


def solver_named(name: str) -> str:
    """Return the proper spelling of an installed solver's name."""
    known = {"auto": "auto", "highs": HIGHS, "cp-sat": CP_SAT}
    if name.lower() not in known:
        import warnings

        import pulp

        with warnings.catch_warnings(action="ignore"):
            known |= {found.lower(): found for found in pulp.listSolvers(onlyAvailable=True)}
        if cbc := known.get("coin_cmd") or known.get("pulp_cbc_cmd"):
            known["cbc"] = cbc
    if name.lower() not in known:
        choices = ", ".join(dict.fromkeys(known.values()))
        raise InputError(f"The solver {name!r} is not installed. Choose one of: {choices}.")
    return known[name.lower()]


class _Worker:
    def __init__(self, *modules: str) -> None:
        """Start the process, which imports the `modules` before its first request."""
        self._scratch = tempfile.TemporaryDirectory(prefix="mcmd-geo-", ignore_cleanup_errors=True)
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "mcmd_geo.merge.ilp.worker", *modules],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ
            | {"PYTHONPATH": os.pathsep.join(sys.path), "TMPDIR": self._scratch.name},
            start_new_session=True,
        )
        self.answers: queue.Queue[tuple[bool, Reply | str]] = queue.Queue()

    def ask(self, request: Request) -> None:
        """Send a request and collect its answers, on a thread, since a full pipe blocks."""
        threading.Thread(target=self._converse, args=(request,), daemon=True).start()

    def _converse(self, request: Request) -> None:
        try:
            pipe = cast("IO[bytes]", self.process.stdin)
            pickle.dump(request, pipe)
            pipe.flush()
            last = False
            while not last:
                last, content = pickle.load(cast("IO[bytes]", self.process.stdout))
                self.answers.put((last, content))
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.answers.put((True, "its process ended"))

    def memory(self) -> int:
        try:
            process = psutil.Process(self.process.pid)
            return sum(each.memory_info().rss for each in [process, *process.children(True)])
        except psutil.Error:
            return 0

    def kill(self) -> None:
        with contextlib.suppress(OSError):
            if hasattr(os, "killpg"):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.kill()
        self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            with contextlib.suppress(OSError):
                cast("IO[bytes]", pipe).close()
        self._scratch.cleanup()


_Idle = dict[str, list[_Worker]]
_kept: ContextVar[_Idle | None] = ContextVar("kept", default=None)


@contextlib.contextmanager
def solvers_kept(ready: bool = False) -> Iterator[None]:
    """Let the pools that are opened in this block share their processes, which end with it.

    To be `ready`, one for HiGHS starts now if there is a second core, and not when it is needed.
    """
    with SolverPool("auto") as owner:
        if ready and default_threads() > 1:
            owner.idle[HIGHS].append(_Worker("highspy", "pulp"))
        token = _kept.set(owner.idle)
        try:
            yield
        finally:
            _kept.reset(token)


class SolverPool:
    """Solver processes, started when first needed and all ended on leaving the `with` block."""

    def __init__(self, solver: str, memory: float = math.inf) -> None:
        self._solver = solver
        self._memory = memory
        # HiGHS and OR-Tools ship clashing libraries, so a process keeps to one solver.
        kept = _kept.get()
        self.idle: _Idle = defaultdict(list) if kept is None else kept
        self.failures: set[str] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for workers in () if self.idle is _kept.get() else self.idle.values():
            while workers:
                workers.pop().kill()

    def solve(
        self,
        model: Model,
        deadline: Deadline,
        effort: float = math.inf,
        hint: Flags | None = None,
        hard: bool = False,
    ) -> Reply:
        """Return the best that the solver has by the deadline. `auto` gives CP-SAT hard models."""
        if not deadline.left:
            return Reply()
        solver = self._solver if self._solver != "auto" else CP_SAT if hard else HIGHS
        if solver == CP_SAT and ((model.factor % 1).any() or (model.limit % 1).any()):
            solver = HIGHS
        try:
            worker = self.idle[solver].pop()
        except IndexError:
            worker = _Worker()
        # Stopping a little early lets the solver state its bound before it is killed.
        seconds = max(0.8 * deadline.left, deadline.left - 1.5)
        worker.ask(Request(model, solver, min(seconds, 1e9), effort, hint))
        best = Reply(solver=solver if solver == CP_SAT else f"{solver} through PuLP")
        while deadline.left:
            try:
                last, reply = worker.answers.get(timeout=POLL_SECONDS)
            except queue.Empty:
                if worker.memory() <= self._memory:
                    continue
                last, reply = True, "it needed too much memory"
            if isinstance(reply, str):
                self.failures.add(f"{solver} gave up on a part: {reply}.")
                best = replace(best, finished=True)
                break
            chosen = best.chosen if reply.chosen is None else reply.chosen
            best = Reply(chosen, min(best.bound, reply.bound), reply.finished, best.solver)
            if last:
                self.idle[solver].append(worker)
                return best
        worker.kill()
        return best
