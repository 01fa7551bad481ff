"""Show progress, and turn failures that users can act on into one message and an exit status."""

import atexit
import errno
import gc
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TextIO

from mcmd_geo.errors import InputError, McmdError

log = logging.getLogger("mcmd_geo")

INTERRUPTED = 130
_WAYS_OUT = {
    errno.ENOSPC: " Free some space and run again; earlier results are untouched.",
    errno.EACCES: " Check its permissions, or choose another folder.",
    errno.EROFS: " Choose another folder.",
}


@dataclass
class Outcome:
    """The exit status of a `reporting` block."""

    status: int = 0


class _Format(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        kind = f"{record.levelname.lower()}: " if record.levelno >= logging.WARNING else ""
        # Names come from users' files, and control characters would drive the terminal.
        text = record.getMessage()
        return kind + "".join(c if c.isprintable() or c.isspace() else "?" for c in text)


@contextmanager
def reporting(*streams: TextIO, quiet: bool = False) -> Iterator[Outcome]:
    """Log to the streams, and catch what is not a bug."""
    handlers, level, outcome = [logging.StreamHandler(s) for s in streams], log.level, Outcome()
    propagate, log.propagate = log.propagate, False
    log.setLevel(logging.WARNING if quiet else logging.INFO)
    for handler in handlers:
        handler.setFormatter(_Format())
        log.addHandler(handler)
    try:
        yield outcome
    except McmdError as error:
        log.error("%s", error)
        outcome.status = error.exit_status
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        log.error("%s%s.%s", place, error.strerror or error, _WAYS_OUT.get(error.errno or 0, ""))
        outcome.status = InputError.exit_status
    except MemoryError:
        log.error("Out of memory. Use fewer points, or a machine with more.")
        outcome.status = InputError.exit_status
    except KeyboardInterrupt:
        log.error("Interrupted. Earlier results are untouched.")
        outcome.status = INTERRUPTED
    finally:
        log.setLevel(level)
        log.propagate = propagate
        for handler in handlers:
            log.removeHandler(handler)


def collect_seldom() -> None:
    """Spare the libraries' objects repeated scans, and the last one at exit.

    They live as long as the process does, and scanning them took a third of a small run.
    """
    gc.set_threshold(2_000_000)
    atexit.register(gc.freeze)
