"""Read a theme from a user's small file of colours and fonts."""

import difflib
import re
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from mcmd_geo.config.yaml_file import read_yaml
from mcmd_geo.errors import InputError
from mcmd_geo.symbols.theme import THEMES, Theme, blend, text_colour_on

_RAMPS = ("counts", "categories", "diverging", "shades")
_FONTS = ("font", "bold_font", "title_font", "italic_font")
_FONT_FILE = re.compile(r"(.*\.(?:ttf|otf|ttc|otc))(?:#(.+))?", re.IGNORECASE)  # And a face in it.


def load_theme(name: str) -> Theme:
    """Return a built-in theme, or that of a file: its `base` with the file's changes."""
    if name in THEMES:
        return THEMES[name]
    path = Path(name).expanduser()
    own, changes = read_yaml(path), dict[str, Any]()
    base = own.pop("base", None)
    if base is not None and str(base) not in THEMES:
        raise InputError(f"{name}: base: expected light or dark, not {base!r}.")
    for key, value in own.items():
        try:
            changes[key] = _value(str(key), value, path.parent)
        except InputError as error:
            raise InputError(f"{name}: {key}: {error}") from None
    dark = text_colour_on(changes.get("paper", "#ffffff")) == "#ffffff"
    theme = THEMES[base or ("dark" if dark else "light")]
    return replace(theme, **_implied(changes, own, theme) | changes)


def font_files(name: str) -> list[str]:
    """Return the font files that a theme file names."""
    path = Path(name).expanduser()
    values = [str(value) for key, value in read_yaml(path).items() if key in _FONTS]
    files = filter(None, map(_FONT_FILE.fullmatch, values))
    return [str(path.parent / Path(file[1]).expanduser()) for file in files]


def _implied(changes: dict[str, Any], own: dict[str, Any], theme: Theme) -> dict[str, Any]:
    """Carry a house's one colour and one font over to what the file does not name."""
    implied: dict[str, Any] = {}
    if disk := changes.get("disk"):
        ground, ink = changes.get("land", theme.land), changes.get("ink", theme.ink)
        implied["counts"] = (blend(disk, ground, 0.5), disk, blend(disk, ink, 0.6))
    if counts := changes.get("counts"):
        implied["disk"] = counts[len(counts) // 2]
    if font := changes.get("font"):
        family = str(own["font"])
        bold = font if _FONT_FILE.fullmatch(family) else _font(family, Path(), bold=True)
        implied |= {"bold_font": bold, "italic_font": font}
    if bold := changes.get("bold_font", implied.get("bold_font")):
        implied["title_font"] = bold
    return implied


def _value(key: str, value: object, folder: Path) -> str | tuple[str, ...]:
    keys = ["base", *(field.name for field in fields(Theme))]
    if key not in keys:
        close = difflib.get_close_matches(key, keys, 1)
        hint = f"Did you mean {close[0]}?" if close else f"The keys are: {', '.join(keys)}."
        raise InputError(f"a theme has no such key. {hint}")
    if key in _FONTS:
        return _font(str(value), folder, bold=key in ("bold_font", "title_font"))
    if key not in _RAMPS:
        return _colour(value)
    if not isinstance(value, list) or len(value) < 2:
        raise InputError('expected two or more colours, such as ["#f6c28b", "#7a1f3d"].')
    return tuple(map(_colour, value))


def _font(name: str, folder: Path, bold: bool) -> str:
    # Here and below, so that a built-in theme needs no matplotlib.
    from mcmd_geo.typography.fonts import face_named, installed_face, register_font

    if not (file := _FONT_FILE.fullmatch(name)):
        found = installed_face(name, bold)
        return register_font(Path(found.path), found.face_index)
    path = folder / Path(file[1]).expanduser()
    return register_font(path, face_named(path, file[2]) if file[2] else 0)


def _colour(value: object) -> str:
    from matplotlib.colors import is_color_like, to_hex

    if value is None:
        raise InputError(
            'the colour is missing. Put it in quotes, since # starts a comment: "#c00".'
        )
    if not isinstance(value, str) or value.lower() == "none" or not is_color_like(value):
        raise InputError(f'{value!r} is not a colour. Write one such as "#cb3f56" or navy.')
    return to_hex(value)
