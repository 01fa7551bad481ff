"""Keep the garbage collector out of the way of a process that does one job and ends."""

import atexit
import gc


def collect_seldom() -> None:
    """Spare the libraries' objects repeated scans, and the last one at exit.

    They live as long as the process does, and scanning them took a third of a small run.
    """
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
