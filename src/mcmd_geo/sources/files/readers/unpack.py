"""Get a file's bytes within the limits: from disk, standard input, gzip or a zip archive."""

from __future__ import annotations

import gzip
import io
import sys
import zipfile
import zlib
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import IO

from mcmd_geo.errors import InputError
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.table import choose_layer

ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_SIDECARS = (".shx", ".dbf", ".prj", ".cpg")
# Archives often hold a readme or a code list beside the data, so the first group present wins.
_MEMBERS = (
    (".shp", ".gpkg", ".geojson", ".geojsonl", ".fgb", ".parquet", ".geoparquet", ".kml", ".gpx"),
    (".csv", ".tsv", ".xlsx", ".xls", ".ods"),
    (".json", ".topojson", ".jsonl", ".ndjson", ".txt"),
)
_BROKEN = (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, ValueError)


@dataclass(frozen=True)
class Content:
    """The bytes of one unpacked file.

    Attributes
    ----------
    data
        The file itself.
    sidecars
        A shapefile's other parts, by suffix.
    how
        Phrases on how it was unpacked.
    layer
        The layer that was asked for, unless it named the archive's member.
    """

    data: bytes
    sidecars: dict[str, bytes] = field(default_factory=dict)
    how: tuple[str, ...] = ()
    layer: str | None = None


def load(path: str, layer: str | None) -> Content:
    """Read and unpack a file, or standard input for `-`."""
    if path == "-":
        content = Content(_capped(sys.stdin.buffer, limits.MAX_FILE_BYTES, "its size"))
    else:
        content = _from_disk(path)
    content = replace(content, layer=layer)
    try:
        if content.data.startswith(b"\x1f\x8b"):
            content = replace(content, data=_gunzip(content.data), how=("gzipped",))
        if content.data.startswith(ZIP):
            content = _from_zip(content)
    except _BROKEN as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            f"it cannot be unpacked ({error}). Fetch it again, or unpack it yourself."
        ) from None
    return content


def _from_disk(path: str) -> Content:
    if "://" in path:
        raise InputError("addresses are not fetched. Download the file and give its path.")
    file = Path(path)
    try:
        if file.suffix.lower() in _SIDECARS:
            raise InputError("this is one part of a shapefile. Give the .shp file.")
        sidecars = {}
        if file.suffix.lower() == ".shp":
            parts = [p for p in file.parent.iterdir() if _is_sidecar(p.name, file.name)]
            sidecars = {part.suffix.lower(): _read(part) for part in parts}
        return Content(_read(file), sidecars)
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror}). Check the path.") from None


def _read(file: Path) -> bytes:
    limits.check_size(file.stat().st_size, limits.MAX_FILE_BYTES, "its size")
    with file.open("rb") as stream:
        return _capped(stream, limits.MAX_FILE_BYTES, "its size")


def _capped(stream: IO[bytes] | gzip.GzipFile, limit: int, what: str) -> bytes:
    """Read a stream whose size is not known beforehand, or cannot be trusted."""
    buffer = io.BytesIO()
    while chunk := stream.read(2**22):
        buffer.write(chunk)
        limits.check_size(buffer.tell(), limit, what)
    return buffer.getvalue()


def _gunzip(data: bytes) -> bytes:
    with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        return _capped(stream, limits.MAX_UNPACKED_BYTES, "its unpacked size")


def _is_sidecar(name: str, main: str) -> bool:
    return name.lower() in (main.lower()[:-4] + suffix for suffix in _SIDECARS)


def _from_zip(content: Content) -> Content:
    """Take one member into memory. No name from the archive ever becomes a path."""
    with zipfile.ZipFile(io.BytesIO(content.data)) as archive:
        if len(archive.infolist()) > limits.MAX_ARCHIVE_MEMBERS:
            raise InputError(
                f"it has more members than the limit of {limits.MAX_ARCHIVE_MEMBERS:,}. "
                "Unpack it and give the file that you need."
            )
        # zipfile never unpacks more than a member's declared size.
        size = sum(member.file_size for member in archive.infolist())
        limits.check_size(size, limits.MAX_UNPACKED_BYTES, "its unpacked size")
        names = archive.namelist()
        if "xl/workbook.xml" in names or {"mimetype", "content.xml"} <= set(names):
            return content
        name, layer = _member(names, content.layer)
        sidecars = {
            other[-4:].lower(): archive.read(other) for other in names if _is_sidecar(other, name)
        }
        return Content(archive.read(name), sidecars, (f"zipped as {name}",), layer)


def _member(names: list[str], layer: str | None) -> tuple[str, str | None]:
    """Return the member to read, and the layer if it is still to be chosen inside that."""
    paths = {name: PurePosixPath(name.replace("\\", "/")) for name in names}
    paths = {n: p for n, p in paths.items() if "__MACOSX" not in p.parts and p.name[:1] != "."}
    groups = [[n for n, p in paths.items() if p.suffix.lower() in group] for group in _MEMBERS]
    for group in groups:
        named = [name for name in group if layer in (name, paths[name].name, paths[name].stem)]
        if named:
            return choose_layer(named, layer if layer in named else None, "file"), None
    if layer is None and {"meta.xml", "occurrence.txt"} <= paths.keys():  # A Darwin Core archive.
        return "occurrence.txt", None
    candidates = next((group for group in groups if group), [])
    candidates = [n for n in candidates if paths[n].stem.lower() != "readme"] or candidates
    if not candidates:
        raise InputError(
            "the archive holds no file in a format that can be read. "
            "Export the data as CSV, Excel (.xlsx) or GeoPackage."
        )
    return choose_layer(candidates, None if len(candidates) == 1 else layer, "file"), layer
