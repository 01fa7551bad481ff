"""Find what is wrong with a style before any solving, and the files that it reads."""

import logging
from collections.abc import Sequence
from pathlib import Path

from mcmd_geo.config.style import StyleOptions, style_paths
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.messages import first_few

log = logging.getLogger(__name__)

_MOST_PIXELS = 400_000_000


def check_style(style: StyleOptions, columns: Sequence[str] | None = None) -> None:
    """Refuse a bad colour, font, size or language.

    With the `columns` that the disks will have, such as `count` and `mean_age`, also refuse a
    `colour_by` that names none of them.
    """
    for key, path in style_paths(style).items():
        if not Path(path).expanduser().is_file():
            raise InputError(
                f"--{key} ({key}): {path}: no such file. Paths start from {Path.cwd()}."
            )
    width, height = style.picture_width, style.picture_height
    if width and height and not 1 / 4 <= width / height <= 4:
        raise InputError(
            "--picture-width and --picture-height leave no room for a map: one may be at most "
            "four times the other."
        )
    if width and width * (height or 0) * style.dpi**2 > _MOST_PIXELS:
        raise InputError("The picture would have over 400 million pixels. Lower --dpi (dpi).")
    # The defaults need no check, and so no import of the drawing libraries.
    if style.language != "en":
        from mcmd_geo.symbols.words.language import load_language, untranslated

        if english := untranslated(load_language(style.language)):
            log.warning(
                "%s lacks words, which stay English: %s.", style.language, first_few(english)
            )
    if "theme" in style_paths(style):
        from mcmd_geo.symbols.theme_file import load_theme

        load_theme(style.theme)
    if columns is not None and style.colour_by and style.colour_by != "none":
        from mcmd_geo.symbols.colour_scale import colour_column

        colour_column(style.colour_by, columns)


def style_files(style: StyleOptions) -> list[str]:
    """Return the files that a style reads: its theme, that theme's fonts, and its language."""
    paths = style_paths(style)
    found = [str(Path(path).expanduser()) for path in paths.values()]
    if "theme" in paths and Path(paths["theme"]).expanduser().is_file():
        from mcmd_geo.symbols.theme_file import font_files

        found += font_files(paths["theme"])
    return found
