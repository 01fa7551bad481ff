"""Compile the loops that every run under the paper's rule needs, before any clock starts.

The others, for hard parts, lines and the relaxed rule, are compiled when a run first calls them.
"""

from functools import cache

import numpy as np

from mcmd_geo.merge.compiled import cache_folder


@cache
def warm_up() -> None:
    """Fill the cache of machine code, unless that is done. Jobs that start together take turns."""
    marker = cache_folder() / "complete"
    if marker.exists():
        return
    from filelock import FileLock

    from mcmd_geo.merge.paper.solver import assign
    from mcmd_geo.merge.problem import Problem, Settings

    with FileLock(marker.with_name("lock")):
        pair = Problem(np.eye(2), np.full(2, 1.5), np.arange(2))
        assign(pair, Settings(method="general", seconds=np.inf))
        marker.touch()
