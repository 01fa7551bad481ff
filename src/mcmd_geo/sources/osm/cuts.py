"""Keep the base maps that were cut from extracts in the user's cache, so that each is cut once."""

import gzip
import hashlib
import logging
import os
import pickle
import zlib
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

import platformdirs
from filelock import FileLock

from mcmd_geo.model import dataset
from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.sources.osm.viewport import View

log = logging.getLogger(__name__)

MAX_BYTES = 500 * 10**6
"""Beyond this, the cuts that have gone unused for longest are deleted."""


def cut_once(extract: Path, view: View, cut: Callable[[], Backdrop]) -> Backdrop:
    """Return the kept cut of a view, or make it while other processes that need it wait.

    A cache that cannot be read or written costs only time.
    """
    stat = extract.stat()
    identity = extract.resolve(), stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns
    key = hashlib.sha256(repr((identity, view, _code())).encode()).hexdigest()[:32]
    path = Path(platformdirs.user_cache_dir("mcmd-geo"), "basemaps", f"{key}.pickle.gz")
    with ExitStack() as held:
        with suppress(OSError, NotImplementedError):
            path.parent.mkdir(parents=True, exist_ok=True)
            # Cuts share 256 locks, since a lock's file cannot safely be deleted.
            held.enter_context(FileLock(path.with_name(f".{key[:2]}.lock")))
        with suppress(OSError, EOFError, zlib.error):
            backdrop = pickle.loads(gzip.decompress(path.read_bytes()))
            os.utime(path)
            log.info("Using the base map that was cut from %s before", extract)
            return backdrop
        log.info("Cutting the base map from %s", extract)
        backdrop = cut()
        with suppress(OSError):
            with atomic_path(path) as staged:
                staged.write_bytes(gzip.compress(pickle.dumps(backdrop), compresslevel=1))
            _trim(path)
        return backdrop


def _trim(newest: Path) -> None:
    room = MAX_BYTES - newest.stat().st_size
    others = {path: path.stat() for path in newest.parent.glob("*.pickle.gz") if path != newest}
    for path in sorted(others, key=lambda path: -others[path].st_mtime):
        room -= others[path].st_size
        if room < 0:
            path.unlink(missing_ok=True)


@cache
def _code() -> str:
    """Hash what a cut depends on besides its extract and view."""
    digest = hashlib.sha256(" ".join(map(version, ("numpy", "osmium", "shapely"))).encode())
    for path in (Path(dataset.__file__), *sorted(Path(__file__).parent.glob("*.py"))):
        digest.update(path.read_bytes())
    return digest.hexdigest()
