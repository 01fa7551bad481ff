"""Check an extract's file, and bring any format into the one that is quick to read many times."""

import bz2
import gzip
import lzma
import os
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import osmium

from mcmd_geo.errors import InputError
from mcmd_geo.sources.osm.stream import Extract

MAX_BYTES = 16 * 10**9
"""The limit on a file, packed or unpacked."""

CUT_ADVICE = "Cut out your area first, for example with `osmium extract`."
_SMALL_BYTES = 10**6
_OPENERS: dict[bytes, Callable[[Path], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}


@contextmanager
def opened(path: Path) -> Iterator[Extract]:
    """Open an extract of any format, and turn failures to read it into messages."""
    # /tmp is often held in memory, which /var/tmp is meant not to be.
    disk = "/var/tmp" if "TMPDIR" not in os.environ and os.access("/var/tmp", os.W_OK) else None
    with TemporaryDirectory(prefix="mcmd-geo-", dir=disk, ignore_cleanup_errors=True) as folder:
        positions = Path(folder, "positions")
        try:
            pbf = _as_pbf(path, Path(folder))
            yield Extract(osmium.io.File(pbf, "pbf"), _position_table(pbf, positions))
        except InputError:
            raise
        except (OSError, RuntimeError, ValueError, osmium.InvalidLocationError) as error:
            if "No space left" in str(error):
                raise InputError(
                    f"{path}: reading it needs more room in {Path(folder).parent}. "
                    "Free some, or set TMPDIR to a folder on a larger disk."
                ) from error
            if isinstance(error, OSError):
                raise InputError(f"{path}: cannot be read ({error}).") from error
            raise _damaged(path, error) from error
        finally:
            # libosmium never closes this file, so deleting it alone would free no space.
            with suppress(OSError):
                os.truncate(positions, 0)


def _position_table(pbf: Path, file: Path) -> osmium.index.LocationTable:
    """Keep the nodes' positions on disk, unless they are too few to be worth a file."""
    if pbf.stat().st_size < _SMALL_BYTES:
        return osmium.index.create_map("sparse_mem_array")
    # libosmium splits this string at commas. Given no name, it makes its own scratch file.
    return osmium.index.create_map("sparse_file_array" + ("" if "," in str(file) else f",{file}"))


def _as_pbf(path: Path, scratch: Path) -> Path:
    """Return the extract as PBF, converted into `scratch` if need be. Its name is not trusted."""
    if not path.is_file():
        raise InputError(f"{path}: no such file. Check the path in `file`.")
    _check_size(path, path.stat().st_size)
    # libosmium would fetch a relative name that starts like a URL.
    plain = _unpacked(path, scratch).absolute()
    start = _start(plain)
    if b"OSMHeader" in start[:32]:
        _check_single_version(path, osmium.io.File(plain, "pbf"))
        return plain
    if b"<osm" not in start or b"<osmChange" in start:
        raise _damaged(path, "it is neither OSM PBF nor OSM XML" if start else "it is empty")
    _check_no_remark(path, plain)
    converted = scratch / "extract.osm.pbf"
    with (
        osmium.io.Reader(osmium.io.File(plain, "osm")) as reader,
        osmium.SimpleWriter(converted, header=reader.header()) as writer,
    ):
        osmium.apply(reader, writer)
    (scratch / "unpacked").unlink(missing_ok=True)
    return converted


def _damaged(path: Path, cause: object) -> InputError:
    """Describe a file that cannot be read to its end."""
    return InputError(
        f"{path}: not a whole OSM extract ({cause}). It may be cut off or damaged; "
        "download it again."
    )


def _start(path: Path) -> bytes:
    with path.open("rb") as stream:
        return stream.read(4096)


def _unpacked(path: Path, scratch: Path) -> Path:
    start = _start(path)
    opener = next((each for magic, each in _OPENERS.items() if start.startswith(magic)), None)
    if opener is None:
        return path
    target = scratch / "unpacked"
    with opener(path) as packed, target.open("wb") as plain:
        while True:
            try:
                chunk = packed.read(1 << 20)
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise _damaged(path, error) from error
            if not chunk:
                return target
            plain.write(chunk)
            _check_size(path, plain.tell())


def _check_size(path: Path, size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(
            f"{path}: an extract may hold {MAX_BYTES / 1e9:g} GB, packed or unpacked, "
            f"and this one holds more. {CUT_ADVICE}"
        )


def _check_single_version(path: Path, source: osmium.io.File) -> None:
    with osmium.io.Reader(source, osmium.osm.NOTHING) as reader:
        if reader.header().has_multiple_object_versions:
            raise InputError(
                f"{path}: this is a history file. Take one moment from it with "
                "`osmium time-filter`, or use an ordinary extract."
            )


def _check_no_remark(path: Path, xml: Path) -> None:
    """Refuse a saved Overpass reply that broke off, which is well-formed but lacks objects."""
    with xml.open("rb") as stream:
        stream.seek(max(xml.stat().st_size - 4096, 0))
        remark = re.search(rb"<remark>\s*(runtime error[ -;=-~]*)", stream.read())
    if remark:
        raise _damaged(path, remark[1].decode().strip())
