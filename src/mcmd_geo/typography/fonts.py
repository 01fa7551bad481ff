"""Fonts for given texts: the same base font everywhere, then whatever installed ones they need."""

import base64
import difflib
import logging
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib import font_manager
from matplotlib.font_manager import FontEntry, FontProperties, fontManager
from matplotlib.ft2font import FT2Font

from mcmd_geo.errors import InputError
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.typography.families import BOLD, ITALIC, REGULAR
from mcmd_geo.typography.subsets import subset

NO_GLYPH = "□"
_SECOND = "DejaVu Sans"
_UPRIGHT: dict[str, Any] = dict.fromkeys(("style", "variant", "weight", "stretch"), "normal")
# A placeholder for every character, and colour bitmaps that FreeType cannot scale.
_UNUSABLE = ("Last Resort", "LastResort", "Color Emoji")
_USUAL = frozenset([*map(chr, range(0x20, 0x100)), *"…−–’“”„€"])


@dataclass(frozen=True)
class Fonts:
    """The families that cover some texts.

    Attributes
    ----------
    families
        In order of preference, the base font first.
    missing
        The characters that no installed font has.
    """

    families: tuple[str, ...]
    missing: str = ""

    def properties(self, size: float) -> FontProperties:
        """Return the font at a size in points, whatever matplotlib's settings are."""
        return FontProperties(family=list(self.families), size=size, **_UPRIGHT)

    def drawable(self, text: str) -> str:
        """Put a box in the place of each character that no font has."""
        return text.translate(dict.fromkeys(map(ord, self.missing), NO_GLYPH))

    @property
    def warnings(self) -> list[str]:
        """One warning on what to install if characters are missing, else none."""
        if not self.missing:
            return []
        return [
            f"No installed font has {len(self.missing)} of the characters on the map, such as "
            f"{' '.join(self.missing[:5])}, so they are drawn as boxes. Install the Noto fonts "
            "(on Debian or Ubuntu: apt install fonts-noto-core fonts-noto-cjk) and draw again."
        ]


def choose_fonts(texts: Iterable[str], first: str = REGULAR) -> Fonts:
    """Find the families that together have every character of the texts.

    Bold and italic are families of their own, as many fallback fonts come in one weight.
    """
    _register_base_fonts()
    wanted = {c for c in set().union(*texts) if unicodedata.category(c)[0] not in "CZ"}
    missing = wanted - _characters(font_file(first))
    families = [first]
    candidates = _fallback_families(missing)
    while missing and (family := next(candidates, None)):
        if found := missing & _characters(font_file(family)):
            families.append(family)
            missing -= found
    return Fonts(tuple(families), "".join(sorted(missing)))


def font_file(family: str) -> font_manager.FontPath:
    """Return the file that matplotlib draws a family from, with its `face_index`."""
    _register_base_fonts()
    return fontManager.findfont(FontProperties(family=[family], size=10, **_UPRIGHT))


def installed_font(family: str, bold: bool) -> Path:
    """Return the file that holds `installed_face`."""
    return Path(installed_face(family, bold).path)


def installed_face(family: str, bold: bool) -> font_manager.FontPath:
    """Return an installed family's upright face, the bold one if it has one."""
    if family.casefold() == REGULAR.casefold():
        return font_file(BOLD if bold else REGULAR)
    known = {name.casefold(): name for name in _installed_families()}
    if family.casefold() not in known:
        close = difflib.get_close_matches(family.casefold(), known, 1)
        raise InputError(
            f"no font named {family!r} is installed. "
            + "".join(f"Did you mean {known[name]}? " for name in close)
            + "Install it, or give the path of its .ttf or .otf file."
        )
    settings: dict[str, Any] = _UPRIGHT | {"weight": "bold" if bold else "normal"}
    wanted = FontProperties(family=[known[family.casefold()]], size=11, **settings)
    return fontManager.findfont(wanted)


def face_named(path: Path, name: str) -> int:
    """Return the number of a collection's face, by its family with or without its style."""
    faces = [_opened(path, k) for k in range(_opened(path, 0).num_faces)]
    full = [f"{face.family_name} {face.style_name}" for face in faces]
    for wanted in (name, f"{name} Regular", f"{name} Book"):
        if wanted.casefold() in (folded := [each.casefold() for each in full]):
            return folded.index(wanted.casefold())
    raise InputError(f"{path} has no face named {name!r}. It has: {first_few(full, 20)}.")


def _opened(path: Path, face: int) -> FT2Font:
    from fontTools.ttLib import TTFont, TTLibError

    try:
        font = FT2Font(str(path), face_index=face)
        TTFont(path, fontNumber=face, lazy=True).close()
    except (OSError, RuntimeError, TTLibError):
        raise InputError(f"{path} cannot be read as a font. Give a .ttf or .otf file.") from None
    if not font.scalable:
        raise InputError(f"{path} is a bitmap font. Give one with outlines.")
    return font


def register_font(path: Path, face: int = 0) -> str:
    """Make a face of a font file known, and return the family to ask for it by."""
    _register_base_fonts()
    font = _opened(path, face)
    # The name goes into style sheets, so it keeps only what is harmless there.
    name = re.sub(r" (Regular|Book)$", "", f"{font.family_name} {font.style_name}")
    family = " ".join(re.findall(r"[A-Za-z0-9]+", name)) or "House font"
    entry = FontEntry(str(path.resolve()), index=face, name=family, size="scalable")
    if entry not in fontManager.ttflist:
        fontManager.ttflist.insert(0, entry)
    return family


def embedded_font(family: str, characters: Iterable[str]) -> str:
    """Return a CSS `url()` that holds some glyphs of a family, and all its notices."""
    # With the usual glyphs always there, most pictures and pages share one cut.
    wanted = frozenset(characters) | (_USUAL if family in (REGULAR, BOLD) else set())
    path = font_file(family)
    woff = subset(Path(path.path), path.face_index, wanted)
    return f"url(data:font/woff;base64,{base64.b64encode(woff).decode()})"


@cache
def _register_base_fonts() -> None:
    # fontTools reports every table that it trims, which would pass for our progress.
    logging.getLogger("fontTools.subset").setLevel(logging.ERROR)
    # Fallback works only among registered families. At the front, ours beat installed namesakes.
    folder = files("font_source_sans_pro") / "files"
    for family, path in {
        REGULAR: folder / "SourceSansPro-Regular.ttf",
        BOLD: folder / "SourceSansPro-Semibold.ttf",
        ITALIC: folder / "SourceSansPro-It.ttf",
        _SECOND: Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"),
    }.items():
        fontManager.ttflist.insert(0, FontEntry(str(path), name=family, size="scalable"))


def _fallback_families(characters: set[str]) -> Iterator[str]:
    yield from (REGULAR, _SECOND)
    scripts = {unicodedata.name(c, "?").split()[0] for c in characters}
    # Chinese, Japanese and Korean share characters but draw them differently.
    region = "JP" if scripts & {"HIRAGANA", "KATAKANA"} else "KR" if "HANGUL" in scripts else "SC"
    preferred = {f"Noto Sans CJK {region}", *(f"Noto Sans {s.title()}" for s in scripts)}
    yield from sorted(
        _installed_families(),
        key=lambda name: (name not in preferred, not name.startswith("Noto Sans"), name),
    )


@cache
def _installed_families() -> set[str]:
    # matplotlib's font cache does not notice fonts that were installed after it was built.
    known = {entry.fname for entry in fontManager.ttflist}
    for path in sorted(set(font_manager.findSystemFonts()) - known):
        with suppress(OSError, RuntimeError, ValueError):
            fontManager.addfont(path)
    return {
        entry.name
        for entry in fontManager.ttflist
        if entry.style == "normal"
        and entry.weight in {400, "normal"}
        and not any(word in entry.name for word in _UNUSABLE)
        and Path(entry.fname).is_file()
    }


@cache
def _characters(path: font_manager.FontPath) -> frozenset[str]:
    return frozenset(map(chr, FT2Font(path.path, face_index=path.face_index).get_charmap()))
