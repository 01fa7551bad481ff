"""The `mcmd-geo` command."""

import os
import signal
import sys
from collections.abc import Sequence

from mcmd_geo.cli.parser import parse
from mcmd_geo.runtime.aside import allow_forks
from mcmd_geo.runtime.reporting import collect_seldom, reporting


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    if arguments is None:
        collect_seldom()
        allow_forks()
        # No matrix here is large, and idle threads of BLAS spin on the core that we need.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        # A polite kill then cleans up as Ctrl-C does.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    command, values = parse(sys.argv[1:] if arguments is None else list(arguments))
    with reporting(sys.stderr, quiet=values.pop("quiet", False)) as outcome:
        from mcmd_geo.cli import commands

        getattr(commands, f"run_{command}")(values)
    return outcome.status
