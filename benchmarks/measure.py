"""Time calls and whole processes side by side."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]

MCMD_GEO = Path(sys.executable).with_name("mcmd-geo")
# A child's peak memory starts from its parent's, so a small process stands in between.
_LAUNCHER = (
    "import resource, subprocess, sys, time\n"
    "began = time.perf_counter()\n"
    "status = subprocess.call(sys.argv[1:], stdout=sys.stderr)\n"
    "used = resource.getrusage(resource.RUSAGE_CHILDREN)\n"
    "print(time.perf_counter() - began, used.ru_maxrss, used.ru_utime + used.ru_stime)\n"
    "sys.exit(status)"
)


class Cost(NamedTuple):
    """A process's wall time, its peak resident memory in bytes, and its processor time."""

    seconds: float
    memory: float
    processor: float


def seconds_of(call: Callable[[], object]) -> float:
    """Return the wall time of one call."""
    began = time.perf_counter()
    call()
    return time.perf_counter() - began


def time_calls(*calls: Callable[[], object], rounds: int = 5) -> list[float]:
    """Return each call's median time. They take turns, after one round that warms them up."""
    taken = [[seconds_of(call) for call in calls] for _ in range(1 + rounds)]
    return [statistics.median(column) for column in zip(*taken[1:], strict=True)]


def run(command: Command, cores: int | None = None) -> Cost:
    """Run a command, on so many cores if that is given."""

    def confine() -> None:
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])

    with tempfile.TemporaryFile("w+") as said:
        done = subprocess.run(
            [sys.executable, "-S", "-c", _LAUNCHER, *command],
            stdout=subprocess.PIPE,
            stderr=said,
            preexec_fn=confine if cores and hasattr(os, "sched_setaffinity") else None,
            check=False,
        )
        if done.returncode:
            said.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{said.read()}")
    seconds, peak, processor = map(float, done.stdout.split())
    return Cost(seconds, peak * (1 if sys.platform == "darwin" else 1024), processor)


def time_commands(*commands: Command, rounds: int = 7) -> list[Cost]:
    """Return each command's median cost. They take turns."""
    costs = [[run(command) for command in commands] for _ in range(rounds)]
    return [
        Cost(*map(statistics.median, zip(*column, strict=True)))
        for column in zip(*costs, strict=True)
    ]
