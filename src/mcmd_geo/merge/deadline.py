"""Wall-clock limits that reach into compiled loops and solver processes."""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

import numpy as np

Answer = TypeVar("Answer")


class Clock:
    """Monotonic seconds that stand still while a loop is compiled, which no time limit pays for."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._pauses, self._paused_at, self._lost = 0, 0.0, 0.0

    def __call__(self) -> float:
        """Return the time."""
        with self._lock:
            return (self._paused_at if self._pauses else time.monotonic()) - self._lost

    def pause(self) -> None:
        """Stop the clock until `resume` has been called as often as this."""
        with self._lock:
            self._pauses += 1
            if self._pauses == 1:
                self._paused_at = time.monotonic()

    def resume(self) -> None:
        """Undo one `pause`."""
        with self._lock:
            self._pauses -= 1
            if not self._pauses:
                self._lost += time.monotonic() - self._paused_at


clock = Clock()


class Deadline:
    """A moment at which work must stop.

    Compiled loops cannot read the clock, so they poll `flag[0]`, which a timer raises.
    """

    def __init__(self, seconds: float) -> None:
        self._end = clock() + seconds
        self._children: list[Deadline] = []
        self.flag = np.array([seconds <= 0])
        self.cancelled = False

    @property
    def left(self) -> float:
        """The seconds that remain."""
        return 0.0 if self.flag[0] else max(0.0, self._end - clock())

    @contextmanager
    def within(self, seconds: float) -> Iterator["Deadline"]:
        """Yield a running deadline that is `seconds` away, or as far as this one if sooner."""
        child = Deadline(min(seconds, self.left))
        self._children.append(child)
        if self.cancelled:
            child.cancel()
        over = threading.Event()
        threading.Thread(target=child._watch, args=(over,), daemon=True).start()
        try:
            yield child
        finally:
            over.set()
            self._children.remove(child)

    def _watch(self, over: threading.Event) -> None:
        while (left := self._end - clock()) > 0:
            if over.wait(min(max(left, 0.005), threading.TIMEOUT_MAX)):
                return
        self.flag[0] = True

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
            running = pool.submit(work, deadline)
            # A signal that the system gives to another thread does not end a wait on this one.
            while not wait([running], timeout=0.1).done:
                pass
            return running.result()
        except BaseException:
            deadline.cancel()
            raise
