"""Share the time among hard pieces of work, without letting the clock decide a proved answer."""

import heapq
import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.deadline import Deadline, clock


def count_disks(owner: Ints | None) -> int:
    """Return the number of selected disks, or -1 unless every point has one."""
    if owner is None or owner.min() < 0:
        return -1
    return int(np.count_nonzero(owner == np.arange(len(owner))))


class Task(ABC):
    """Some points, worked on in a fixed series of steps of rising effort.

    A step that the clock cuts short is repeated, and later steps start only from `steady`, the
    best answer of whole steps. So the answer that is proved is the same on any machine.
    """

    solver = "dynamic programming"

    def __init__(self, rows: Ints, bound: int) -> None:
        self.rows = rows
        self.bound = bound  # -1 once it is proved that there is no answer.
        self.best: Ints | None = None
        self.steady: Ints | None = None
        self.exhausted = False
        self.spent = 0.0

    @property
    def done(self) -> bool:
        """Whether more time would change nothing."""
        return self.exhausted or count_disks(self.steady) >= self.bound

    @property
    def gap(self) -> int:
        """How many more disks there may be."""
        return self.bound - count_disks(self.best)

    def offer(self, owner: Ints | None, whole: bool) -> None:
        """Keep an answer if it is better; `whole` says that its step ran to the end."""
        count = count_disks(owner)
        if whole and count > count_disks(self.steady):
            self.steady = owner
        if count > count_disks(self.best):
            self.best = owner
        if count_disks(self.steady) == count_disks(self.best):
            self.best = self.steady

    @abstractmethod
    def step(self, deadline: Deadline) -> None:
        """Run the next step."""

    def priority(self) -> tuple[bool, float]:
        """Put first the tasks with no answer, then those with the least time per disk of gap."""
        return self.best is not None, self.spent / max(1, self.gap)


def run_tasks(tasks: Sequence[Task], deadline: Deadline, threads: int) -> None:
    """Work on the tasks until they are done or time is up."""
    waiting = [(task.priority(), k) for k, task in enumerate(tasks) if not task.done]
    heapq.heapify(waiting)
    lock = threading.Lock()
    unfinished = len(waiting)

    def work() -> None:
        nonlocal unfinished
        while deadline.left:
            with lock:
                if not waiting:
                    return
                k = heapq.heappop(waiting)[1]
            task, began = tasks[k], clock()
            seconds = max(deadline.left * threads / unfinished, 2 * task.spent, 2.0)
            if not task.done:
                with deadline.within(seconds) as turn:
                    task.step(turn)
            with lock:
                task.spent += clock() - began
                if task.done:
                    unfinished -= 1
                else:
                    heapq.heappush(waiting, (task.priority(), k))

    if waiting:
        with ThreadPoolExecutor(threads) as pool:
            for future in [pool.submit(work) for _ in range(threads)]:
                future.result()
