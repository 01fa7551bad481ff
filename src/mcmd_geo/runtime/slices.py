"""Work on long arrays slice by slice, which keeps to the processor's cache and uses its cores."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Part = TypeVar("Part")

SLICE = 1 << 16
_MOST_THREADS = 8


def threads() -> int:
    """Return how many slices to work on at once. Snakemake limits a job by OMP_NUM_THREADS."""
    import pyarrow as pa

    return min(pa.cpu_count(), _MOST_THREADS)


def each_slice(work: Callable[[slice], Part], count: int) -> Iterator[Part]:
    """Yield in order what `work` makes of each slice of so many rows. No rows are one slice."""
    slices = [slice(low, min(low + SLICE, count)) for low in range(0, max(count, 1), SLICE)]
    if len(slices) == 1 or (workers := threads()) == 1:
        yield from map(work, slices)
        return
    with ThreadPoolExecutor(workers) as pool:
        waiting = deque[Future[Part]]()
        for rows in slices:
            waiting.append(pool.submit(work, rows))
            if len(waiting) > 2 * workers:
                yield waiting.popleft().result()
        yield from (each.result() for each in waiting)


def row_by_row(function: Callable[..., Any], *arrays: NDArray[Any]) -> NDArray[Any]:
    """Return `function(*arrays)`, for a function that makes each row of one array on its own."""
    count = len(arrays[0])
    parts = each_slice(lambda rows: function(*(each[rows] for each in arrays)), count)
    whole = first = next(parts)
    if count > SLICE:
        whole = np.empty((count, *first.shape[1:]), first.dtype)
        whole[:SLICE] = first
        for k, part in enumerate(parts, 1):
            whole[k * SLICE : (k + 1) * SLICE] = part
    return whole
