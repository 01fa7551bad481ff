"""Write a figure as PNG, SVG or PDF, with the same bytes every time and its text as text."""

import io
from collections import defaultdict
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import matplotlib.style
from fontTools.ttLib import TTFont
from matplotlib.figure import Figure
from matplotlib.text import Text

from mcmd_geo.errors import InputError
from mcmd_geo.render.surface.svg import svg_of
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.typography.fonts import embedded_font, font_file

_SETTINGS = {"svg.fonttype": "none", "svg.hashsalt": "mcmd-geo", "text.hinting": "none"}
_UNDATED: dict[str, dict[str, Any]] = {
    ".png": {"Software": "mcmd-geo"},
    ".svg": {"Creator": "mcmd-geo", "Date": None},
    ".pdf": {"Creator": "mcmd-geo", "CreationDate": None},
}


def own_settings() -> AbstractContextManager[None]:
    """Set the user's matplotlib settings aside while a figure is built and written."""
    return matplotlib.style.context(["default", _SETTINGS])


def picture_suffix(path: Path) -> str:
    """Return the suffix of a picture's name, or refuse a format that is not written."""
    if path.suffix.lower() not in _UNDATED:
        raise InputError(f"{path}: a picture's name must end in .png, .svg or .pdf.")
    return path.suffix.lower()


def save_figure(figure: Figure, path: Path, dpi: int, title: str, description: str = "") -> None:
    """Write a figure in the format of the path's suffix; call it within `own_settings`."""
    save_bytes(path, figure_bytes(figure, picture_suffix(path), dpi, title, description))


def save_bytes(path: Path, content: bytes) -> None:
    """Write a whole file, or none."""
    with atomic_path(path) as staged:
        staged.write_bytes(content)


def figure_bytes(figure: Figure, suffix: str, dpi: int, title: str, description: str) -> bytes:
    """Return a figure in the format of a suffix; call it within `own_settings`."""
    buffer = io.BytesIO()
    metadata = _UNDATED[suffix] | {"Title": title}
    if description:
        metadata["Subject" if suffix == ".pdf" else "Description"] = description
    # In a vector file the resolution serves only the image of the smallest marks.
    settings: dict[str, Any] = {"dpi": dpi if suffix == ".png" else max(dpi, 300)}
    if suffix == ".svg":
        buffer.write(
            svg_of(figure, description, _font_faces(figure), metadata=metadata, **settings)
        )
    else:
        # matplotlib calls every Type 42 font TrueType, which strict readers reject if it is not.
        true = suffix != ".pdf" or all(map(_is_truetype, _characters_by_family(figure)))
        with matplotlib.rc_context({"pdf.fonttype": 42 if true else 3}):
            figure.savefig(buffer, format=suffix[1:], metadata=metadata, **settings)
    return buffer.getvalue()


def _characters_by_family(figure: Figure) -> dict[str, set[str]]:
    used: dict[str, set[str]] = defaultdict(set)
    for text in figure.findobj(Text):
        if text.get_text():
            for family in text.get_fontfamily():
                used[family].update(text.get_text())
    return used


def _is_truetype(family: str) -> bool:
    path = font_file(family)
    with TTFont(path.path, fontNumber=path.face_index, lazy=True) as font:
        return "glyf" in font


def _font_faces(figure: Figure) -> str:
    """Return CSS that carries the glyphs in use, so that an SVG looks the same everywhere."""
    return "".join(
        f"@font-face{{font-family:'{family}';src:{embedded_font(family, frozenset(characters))}}}"
        for family, characters in sorted(_characters_by_family(figure).items())
    )
