"""Report the count and the bound while long work goes on."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.deadline import clock
from mcmd_geo.merge.paper.proper import ProperWork
from mcmd_geo.merge.paper.relaxed.work import RelaxedWork

log = logging.getLogger(__name__)

REPORT_SECONDS = 3.0


@contextmanager
def showing_progress(
    work: ProperWork | None, relaxed: RelaxedWork | None = None, rows: Ints | None = None
) -> Iterator[None]:
    """Log a line every few seconds, where `rows` are the points left to the relaxed rule."""
    over = threading.Event()

    def report() -> None:
        due = clock() + REPORT_SECONDS
        while work is not None and not over.wait(REPORT_SECONDS / 10):
            if clock() >= due and log.isEnabledFor(logging.INFO):
                log.info("Solving: %s.", _so_far(work, relaxed, rows))
                due = clock() + REPORT_SECONDS

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield
    finally:
        over.set()
        reporter.join()


def _so_far(work: ProperWork, relaxed: RelaxedWork | None, rows: Ints | None) -> str:
    owner, bounds, _ = work.outcome(settle_for_one=False)
    remark = ""
    if relaxed is not None and rows is not None:
        found, bounds[rows] = relaxed.outcome()
        owner[rows], remark = rows[found], f", with {len(rows):,} points under the relaxed rule"
    elif waiting := np.count_nonzero(owner < 0):
        remark = f"; {waiting:,} points have no proper assignment yet"
    disks = np.count_nonzero(owner == np.arange(len(owner)))
    return f"{disks:,} disks so far, of at most {bounds.sum():,}{remark}"
