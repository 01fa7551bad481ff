"""Write a file so that readers see the old content or the new, never a part.

New files are made in a hidden folder beside their target. Its process holds a lock in it, which
ends with the process, so other runs can tell a folder in use from one that a kill left behind.
"""

import os
import random
import shutil
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

STAGING_PREFIX = ".mcmd-geo-staging-"
STALE_SECONDS = 86_400
# A few renames take far less, so an older flag is that of a run that was killed amid them.
_MOVING_SECONDS = 60
_LOCK, _FILES, _MOVING = "lock", "files", "moving"
# Some network file systems have no locks.
_NO_LOCKS = (OSError, NotImplementedError)


@contextmanager
def atomic_path(target: Path) -> Iterator[Path]:
    """Yield a path of the same name to write to, and move it over `target` on success."""
    with hidden_folder(target.parent) as folder:
        staged = folder / target.name
        yield staged
        flush(staged)
        staged.replace(target)


@contextmanager
def hidden_folder(parent: Path) -> Iterator[Path]:
    """Yield an empty folder inside `parent`, and remove it and those that killed runs left."""
    from filelock import FileLock

    parent.mkdir(parents=True, exist_ok=True)
    for other in parent.glob(STAGING_PREFIX + "*"):
        if _is_abandoned(other):
            shutil.rmtree(other, ignore_errors=True)
    # On Windows, files made in a folder of `tempfile` stay private to their owner when moved out.
    own = parent / (STAGING_PREFIX + os.urandom(6).hex())
    own.mkdir()
    with ExitStack() as stack:
        stack.callback(shutil.rmtree, own, ignore_errors=True)
        with suppress(*_NO_LOCKS):
            stack.enter_context(FileLock(own / _LOCK))
        (own / _FILES).mkdir()
        yield own / _FILES


@contextmanager
def in_turn(staged: Path) -> Iterator[None]:
    """Wait until no other run is moving files from its hidden folder into the same parent.

    Each raises its flag before it looks for the others', so two never both go on.
    """
    flag = staged.with_name(_MOVING)
    while True:
        flag.touch()
        raised = staged.parents[1].glob(f"{STAGING_PREFIX}*/{_MOVING}")
        if all(other == flag or _age(other) > _MOVING_SECONDS for other in raised):
            break
        flag.unlink()
        time.sleep(random.SystemRandom().uniform(0.01, 0.1))
    try:
        yield
    finally:
        flag.unlink()


def _is_abandoned(folder: Path) -> bool:
    """Tell by a hidden folder's lock whether its process is gone, or else by its age."""
    from filelock import FileLock, Timeout

    # The folder of files is made under the lock, so a run that is just starting has none.
    try:
        if (folder / _FILES).exists() and (folder / _LOCK).exists():
            with FileLock(folder / _LOCK, blocking=False):
                return True
    except Timeout:
        return False
    except _NO_LOCKS:
        pass
    return _age(folder) > STALE_SECONDS


def _age(path: Path) -> float:
    try:
        return time.time() - path.stat().st_mtime
    except OSError:
        return float("inf")


def flush(path: Path) -> None:
    """Force a file to disk, which is where some file systems first report that they are full."""
    with path.open("rb+") as stream:
        os.fsync(stream.fileno())
