"""Keep the services' replies on disk, and let one process download at a time.

A download is a gzipped JSON object that holds the replies as the server sent them. Its name comes
from what was asked for, not from the wording of a query or the server's address. Users keep these
files: every later release must find and read them, so neither names nor fields may change.
"""

import gzip
import hashlib
import json
import logging
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.atomic import atomic_path

log = logging.getLogger(__name__)

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Download:
    """The replies to one request.

    Attributes
    ----------
    downloaded
        When, in ISO format.
    failure
        Why there are no replies. It is kept for a piece that proved too large, whose quarters are
        downloads of their own. Release 1.0 kept it for any base map that failed.
    """

    server: str
    downloaded: str
    replies: list[Any]
    failure: str = ""

    @property
    def has_elements(self) -> bool:
        """Whether these replies of Overpass hold anything."""
        return any(reply["elements"] for reply in self.replies)

    @classmethod
    def made_now(cls, server: str, replies: list[Any], failure: str = "") -> "Download":
        """Date some replies."""
        return cls(server, datetime.now(UTC).isoformat(), replies, failure)


def obtain(
    kind: str, request: dict[str, Any], osm: OsmOptions, ask: Callable[[], Download]
) -> Download:
    """Return the kept download for `request`, or call `ask` and keep what it brings.

    A download without replies is kept only if it records a failure, and never replaces replies.
    """
    path = path_of(kind, request, osm)
    started = datetime.now(UTC)
    if kept := find(kind, request, osm):
        return kept
    with _turn(path.parent):
        # Another process may have fetched the same while this one waited.
        if (kept := _load(path)) and _serves(kept, kind, osm, started):
            return kept
        has_data = bool(kept and kept.replies)
        del kept
        fresh = ask()
        if fresh.replies or (fresh.failure and not has_data):
            _save(path, request, fresh)
        return fresh


def keep(kind: str, request: dict[str, Any], osm: OsmOptions, download: Download) -> None:
    """Keep a download that `obtain` was not given."""
    path = path_of(kind, request, osm)
    with _turn(path.parent):
        _save(path, request, download)


def file_name(kind: str, request: dict[str, Any]) -> str:
    """Name a download so that people can recognise it, and no two requests share it."""
    digest = hashlib.sha256(json.dumps(request, sort_keys=True).encode()).hexdigest()[:16]
    words = re.findall(r"[a-z0-9]+", str(request.get("place") or "").lower())
    return "-".join(filter(None, [kind, "-".join(words)[:40], digest])) + ".json.gz"


def find(kind: str, request: dict[str, Any], osm: OsmOptions) -> Download | None:
    """Return the kept download for `request`, unless there is none or it is to be refreshed."""
    path = path_of(kind, request, osm)
    if osm.refresh in (True, kind) or not (kept := _load(path)):
        return None
    if not _serves(kept, kind, osm, datetime.now(UTC)):
        return None
    if kept.replies and request.get("piece", "1") == "1" and "relation" not in request:
        log.info("Using the %s download of %s (%s)", kind, kept.downloaded[:10], path)
    return kept


def path_of(kind: str, request: dict[str, Any], osm: OsmOptions) -> Path:
    """Return where the download for `request` is kept."""
    return Path(osm.downloads).expanduser() / file_name(kind, request)


def _serves(kept: Download, kind: str, osm: OsmOptions, started: datetime) -> bool:
    if osm.refresh is False or (osm.refresh == "basemap" and kind != "basemap"):
        return True
    oldest = osm.refresh if isinstance(osm.refresh, datetime) else started
    return datetime.fromisoformat(kept.downloaded) >= min(oldest, started)


@contextmanager
def _turn(folder: Path) -> Iterator[None]:
    """Hold the folder's lock, which the system releases if the process is killed."""
    lock = FileLock(folder / ".lock")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            log.info("Waiting for another download into %s to finish", folder)
            lock.acquire()
        yield
    except OSError as error:
        raise InputError(
            f"{folder}: downloads cannot be kept there ({error.strerror or error}). "
            "Make room, or name another folder with --downloads (`osm.downloads`)."
        ) from error
    finally:
        lock.release()


def _load(path: Path) -> Download | None:
    try:
        stored = json.loads(gzip.decompress(path.read_bytes()))
        if stored["format_version"] <= FORMAT_VERSION:
            kept = Download(**{field.name: stored[field.name] for field in fields(Download)})
            datetime.fromisoformat(kept.downloaded)
            return kept
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError):
        log.warning("%s cannot be read, so it is downloaded again.", path)
        return None
    raise InputError(
        f"{path} was written by a newer mcmd-geo. Upgrade, or name another folder with "
        "--downloads (`osm.downloads`)."
    )


def _save(path: Path, request: dict[str, Any], download: Download) -> None:
    stored = {"format_version": FORMAT_VERSION, "request": request, **vars(download)}
    with atomic_path(path) as staged:
        staged.write_bytes(gzip.compress(json.dumps(stored).encode(), compresslevel=5))
