"""Do a piece of work on a second core, in a copy of this process that need import nothing."""

import os
import pickle
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import BinaryIO, NoReturn, TypeVar

Value = TypeVar("Value")

_idle_threads: set[threading.Thread] = set()


def allow_forks() -> None:
    """Declare this process ours, and any other thread in it idle.

    A user's own program may hold locks, and is never copied.
    """
    _idle_threads.update(threading.enumerate())


@contextmanager
def aside(work: Callable[[], Value]) -> Iterator[Callable[[], Value]]:
    """Start the work, and yield a function that returns its value.

    Where there is no copy, or the copy fails, that function does the work itself, and so raises
    any error. The work must leave nothing but its value and caches, since it may be cut off.
    """
    if not (child := _fork(work)):
        yield work
        return
    process, stream = child

    def value() -> Value:
        try:
            return pickle.load(stream)
        except (EOFError, pickle.UnpicklingError):
            return work()

    try:
        yield value
    finally:
        stream.close()
        os.kill(process, signal.SIGKILL)
        os.waitpid(process, 0)


def _fork(work: Callable[[], object]) -> tuple[int, BinaryIO] | None:
    alone = _idle_threads.issuperset(threading.enumerate())
    if not alone or sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2:
        return None
    reading, writing = os.pipe()
    try:
        with warnings.catch_warnings():
            # The only other threads are the idle pools of libraries, which prepare for a fork.
            warnings.simplefilter("ignore", DeprecationWarning)
            if not (process := os.fork()):
                os.close(reading)  # So that it ends, should this process be killed.
                _serve(work, writing)
    except OSError:
        os.close(reading)
        return None
    finally:
        os.close(writing)
    return process, os.fdopen(reading, "rb")


def _serve(work: Callable[[], object], pipe: int) -> NoReturn:
    try:
        with os.fdopen(pipe, "wb") as stream:
            pickle.dump(work(), stream)
    finally:
        os._exit(0)
