"""Fonts cut down to some glyphs. Cutting is slow, so each cut is kept in the user's cache."""

import hashlib
import io
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

import fontTools
import platformdirs

from mcmd_geo.runtime.atomic import atomic_path

_SEAL = hashlib.sha256().digest_size


@lru_cache(maxsize=32)
def subset(path: Path, face: int, characters: frozenset[str]) -> bytes:
    """Return a WOFF file with some characters of a font's face, and all its notices."""
    codes = sorted(map(ord, characters))
    key = hashlib.sha256(path.read_bytes() + repr((fontTools.version, face, codes)).encode())
    # Cuts share 256 files, which bounds the cache. A seal tells ours from another or a broken one.
    kept = Path(platformdirs.user_cache_dir("mcmd-geo"), "fonts", key.hexdigest()[:2])

    def sealed(woff: bytes) -> bytes:
        return hashlib.sha256(key.digest() + woff).digest() + woff

    with suppress(OSError):
        if (stored := kept.read_bytes()) == sealed(stored[_SEAL:]):
            return stored[_SEAL:]
    woff = _cut(path, face, codes)
    with suppress(OSError), atomic_path(kept) as staged:
        staged.write_bytes(sealed(woff))
    return woff


def _cut(path: Path, face: int, codes: list[int]) -> bytes:
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    # Without hinting, glyphs have the widths that labels were measured with.
    cutter, stream = Subsetter(Options(hinting=False, name_IDs=["*"])), io.BytesIO()
    cutter.populate(unicodes=codes)
    with TTFont(path, fontNumber=face, recalcTimestamp=False) as font:
        cutter.subset(font)
        font.flavor = "woff"
        font.save(stream)
    return stream.getvalue()
