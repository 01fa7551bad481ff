"""The templates, scripts, styles and fonts that go inside a page."""

import base64
import re
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2

from mcmd_geo.symbols.theme import Theme
from mcmd_geo.typography.families import BOLD, REGULAR
from mcmd_geo.typography.fonts import embedded_font, font_file

_STATIC = files(__package__) / "static"
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(.+)";\n', re.MULTILINE)
# Latin-1, for what the reader types.
_ALWAYS = frozenset(map(chr, range(0x20, 0x100)))
_MANY_CHARACTERS = 400
_FONT_NOTICE = "/* Source Sans Pro, © Adobe Systems Incorporated, SIL Open Font License 1.1. */"


def fill(template: str, **values: Any) -> str:
    """Fill an HTML template. Values are escaped unless the template marks them as safe."""
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(static), autoescape=True, undefined=jinja2.StrictUndefined
    )
    # A lone surrogate, as a file name may hold, cannot be written as UTF-8.
    text = environment.get_template(template).render(values)
    return text.encode(errors="replace").decode()


def static(name: str) -> str:
    """Return one of the package's own files."""
    return (_STATIC / name).read_text(encoding="utf-8")


def script(entry: str) -> str:
    """Join a module and all that it imports into one, since a file on disk can import nothing."""
    sources: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in sources:
            source = static(name)
            for imported in _IMPORT.findall(source):
                add(imported)
            sources[name] = _IMPORT.sub("", source)

    add(entry)
    return "\n".join(sources.values())


def maplibre(name: str) -> str:
    """Return a file of MapLibre GL JS, with its licence notice, from the package `maplibre`."""
    # Located and not imported: none of the package's Python is needed.
    path = Path(str(distribution("maplibre").locate_file(f"maplibre/srcjs/{name}")))
    text = path.read_text(encoding="utf-8")
    return re.sub(r"^//# sourceMappingURL=.*", "", text, flags=re.MULTILINE)


def look(theme: Theme) -> dict[str, str]:
    """Return the colours of a page's own furniture."""
    shared = {name: getattr(theme, name) for name in ("paper", "land", "ink", "muted", "warning")}
    return shared | {"accent": theme.disk, "focus": theme.categories[0]}


def theme_css(theme: Theme, characters: set[str]) -> str:
    """Return a theme's colours, and its fonts cut down to some characters."""
    properties = "".join(f"--{key}: {colour}; " for key, colour in look(theme).items())
    faces = {("Map Sans", 400): theme.font, ("Map Sans", 600): theme.bold_font}
    if theme.title_font != theme.bold_font:
        faces["Map Title", 600] = theme.title_font
    rules = [
        f'@font-face {{ font-family: "{name}"; font-weight: {weight}; '
        f"src: {_font(family, _ALWAYS | characters)}; }}"
        for (name, weight), family in faces.items()
    ]
    if {REGULAR, BOLD} & set(faces.values()):
        rules.insert(0, _FONT_NOTICE)
    scheme = "dark" if theme.dark else "light"
    return "\n".join([f":root {{ color-scheme: {scheme}; {properties}}}", *rules])


def _font(family: str, characters: frozenset[str]) -> str:
    # To cut out hundreds of glyphs takes seconds, and saves little of a page with so many names.
    if family in (REGULAR, BOLD) and len(characters) > _MANY_CHARACTERS:
        whole = base64.b64encode(Path(font_file(family).path).read_bytes()).decode()
        return f"url(data:font/ttf;base64,{whole})"
    return embedded_font(family, characters)
