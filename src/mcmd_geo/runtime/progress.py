"""Say how far a long step has come."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

log = logging.getLogger(__name__)

REPORT_SECONDS = 4.0


@dataclass
class _Step:
    doing: str
    reached: str = ""
    began: float = field(default_factory=time.monotonic)


class _Work(threading.local):
    """One thread's steps, outermost first."""

    def __init__(self) -> None:
        self.steps: list[_Step] = []


_work = _Work()


@contextmanager
def step(doing: str) -> Iterator[None]:
    """Log every few seconds what is being done. Of steps within steps, the innermost speaks."""
    steps, over = _work.steps, threading.Event()

    def report() -> None:
        while not over.wait(REPORT_SECONDS):
            for last in steps[-1:]:
                log.info("%s: %s%.0f s.", last.doing, last.reached, time.monotonic() - last.began)

    speaks = not steps and log.isEnabledFor(logging.INFO)
    reporter = threading.Thread(target=report, daemon=True)
    steps.append(_Step(doing))
    try:
        if speaks:
            reporter.start()
        yield
    finally:
        steps.pop()
        over.set()
        if reporter.is_alive():
            reporter.join()


def reached(words: str) -> None:
    """Say how far the present step has come."""
    for last in _work.steps[-1:]:
        last.reached = f"{words} after "
