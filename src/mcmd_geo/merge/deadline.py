"""Wall-clock limits that reach into compiled loops and solver processes."""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

import numpy as np

Answer = TypeVar("Answer")


class Deadline:
    """A moment at which work must stop.

    Compiled loops cannot read the clock, so they poll `flag[0]`, which a timer raises.
    """

    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds
        self._children: list[Deadline] = []
        self.flag = np.array([seconds <= 0])
        self.cancelled = False

    @property
    def left(self) -> float:
        """The seconds that remain."""
        return 0.0 if self.flag[0] else max(0.0, self._end - time.monotonic())

    @contextmanager
    def within(self, seconds: float) -> Iterator["Deadline"]:
        """Yield a running deadline that is `seconds` away, or as far as this one if sooner."""
        child = Deadline(min(seconds, self.left))
        self._children.append(child)
        if self.cancelled:
            child.cancel()
        timer = threading.Timer(min(child.left, threading.TIMEOUT_MAX), child.flag.fill, [True])
        timer.daemon = True
        timer.start()
        try:
            yield child
        finally:
            timer.cancel()
            self._children.remove(child)

    def cancel(self) -> None:
        """Stop all work under this deadline now; its answer is no longer wanted."""
        self.cancelled = True
        self.flag[0] = True
        for child in list(self._children):
            child.cancel()


def run_until(seconds: float, work: Callable[[Deadline], Answer]) -> Answer:
    """Run `work` on a thread of its own, so that Ctrl-C is heard during compiled loops."""
    with Deadline(seconds).within(seconds) as deadline, ThreadPoolExecutor(1) as pool:
        try:
            return pool.submit(work, deadline).result()
        except BaseException:
            deadline.cancel()
            raise
