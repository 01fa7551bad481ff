"""Compile every loop once, before any clock starts."""

import logging
from functools import cache

import numpy as np

from mcmd_geo.merge.compiled import cache_folder

log = logging.getLogger(__name__)


@cache
def warm_up() -> None:
    """Fill the cache of machine code, unless that is done."""
    marker = cache_folder() / "complete"
    if marker.exists():
        return
    from filelock import FileLock

    log.info("Compiling the solver. This takes about a minute, once.")
    with FileLock(marker.with_name("lock")):
        if not marker.exists():
            _call_every_loop()
            marker.touch()


def _call_every_loop() -> None:
    from mcmd_geo.merge import chains, conflicts, disks, probe, windows
    from mcmd_geo.merge.deadline import Deadline
    from mcmd_geo.merge.problem import Problem, Settings
    from mcmd_geo.merge.relaxed import construct, search
    from mcmd_geo.merge.solver import assign

    n, never = 40, Deadline(np.inf)
    line = np.zeros((n, 2))
    line[:, 0] = np.arange(n)
    runaway = Problem(line, np.full(n, 1.5), np.arange(n))
    assign(runaway, Settings(seconds=np.inf))
    assign(runaway.take(np.arange(2)), Settings("relaxed", "general", seconds=np.inf))
    probe.chains_stay_within(runaway, n)

    pairs = Problem(line[:20] + line[:20] // 2 * 9, np.full(20, 1.5), np.arange(20))
    sample, first = disks.prepare(pairs)[0], np.arange(20) // 2 * 2
    listed = chains.build_chains(sample, np.full(20, 2), np.full(20, 2), never)
    windows.improve(conflicts.drop_dead_ends(listed, never), first, 1, 0, never)
    owner, fixed = construct.complete(sample, np.full(20, -1), patient=True)
    search.anneal(sample, owner, fixed, 1, 0.0, n, never)
