"""Solvers run in processes of their own, and none may outlive its work."""

import signal
import subprocess
import sys
import time

import numpy as np
import psutil
import pytest

from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.ilp.model import Rows
from mcmd_geo.merge.ilp.pool import SolverPool, solvers_kept
from tests.samples import clustered


def market_split():
    """A small model that no solver finishes."""
    weights, rows = np.random.default_rng(0).integers(0, 100, (7, 60)), Rows()
    rows.add(weights.sum(axis=1) // 2, (np.arange(7)[:, None], np.arange(60), weights), equal=True)
    return rows.maximise(np.ones(60))


def wait_for(condition):
    for _ in range(1200):
        if found := condition():
            return found
        time.sleep(0.05)
    raise AssertionError("it never happened")


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("solver", ["HiGHS", "CP-SAT"])
def test_a_solver_that_ignores_its_limit_is_ended(solver):
    before, deadline = set(psutil.Process().children()), Deadline(1e6)
    # The solver is told that it has days. Only the flag says otherwise.
    with SolverPool(solver) as pool, Deadline(2).within(2) as short:
        deadline.flag = short.flag
        reply = pool.solve(market_split(), deadline)
    assert not reply.finished
    assert reply.bound > 0
    assert set(psutil.Process().children()) <= before


def test_a_solver_that_outgrows_its_memory_is_ended():
    with SolverPool("HiGHS", memory=1) as pool:
        assert pool.solve(market_split(), Deadline(600)).chosen is None
    assert pool.failures == {"HiGHS gave up on a part: it needed too much memory."}


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_stopping_the_command_leaves_no_process_and_no_result(tmp_path, stop):
    np.savetxt(
        tmp_path / "in.txt", np.column_stack([clustered(400, spread=900), np.full(400, 420)])
    )
    flags = "--format xyr --growth volume --method ilp --time-limit 3000 --out out"
    command = subprocess.Popen(
        [sys.executable, "-m", "mcmd_geo", "solve", "in.txt", *flags.split()],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        solvers = wait_for(psutil.Process(command.pid).children)
        command.send_signal(stop)
        said = command.communicate(timeout=60)[1]
    finally:
        command.kill()
    wait_for(lambda: not any(map(alive, solvers)))
    assert "Traceback" not in said
    assert command.returncode == (-stop if stop == signal.SIGKILL else 130)
    assert not (tmp_path / "out").exists()


def test_pools_share_one_process_while_it_is_kept():
    rows, before = Rows(), set(psutil.Process().children())
    rows.add(np.array([1]), (np.zeros((1, 1), int), np.arange(2), np.ones((1, 2))))
    with solvers_kept():
        for _ in range(3):
            with SolverPool("HiGHS") as pool:
                assert pool.solve(rows.maximise(np.ones(2)), Deadline(60)).chosen.sum() == 1
        (worker,) = set(psutil.Process().children()) - before
    assert not alive(worker)
