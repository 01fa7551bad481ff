"""Text and small marks at places on the page, measured in points from its top left corner."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.patheffects import Stroke
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox, ScaledTranslation, Transform
from numpy.typing import ArrayLike

from mcmd_geo.render.surface.layers import HALO_ALPHA, Words, put_in_layer
from mcmd_geo.symbols.theme import Theme
from mcmd_geo.typography.fonts import NO_GLYPH, Fonts, choose_fonts

_ABOVE_MAPS = 20
_NARROW = 360.0
# After a hyphen, or at a space that does not part a number from its unit.
_BREAK = re.compile(r"(?<=\w-)| (?!k?m\b)")


@dataclass(frozen=True)
class TextStyle:
    """A size in points, a colour, and a weight, or else a family of the theme."""

    size: float
    colour: str
    bold: bool = False
    family: str = ""


@dataclass(frozen=True)
class TypeSizes:
    """The sizes of type that suit a page, in points; none is under 6."""

    title: float
    subtitle: float
    label: float
    small: float
    narrow: bool


def type_sizes(width: float) -> TypeSizes:
    """Return the sizes for a page of a width, from one newspaper column up."""
    steps = (13, 22, 30), (8, 11.5, 14), (7, 8.5, 9.5), (6.2, 7.5, 8.5)
    title, subtitle, label, small = (
        round(float(np.interp(width, (235, 600, 1100), sizes)), 1) for sizes in steps
    )
    return TypeSizes(title, subtitle, label, small, narrow=bool(width < _NARROW))


@dataclass(frozen=True)
class Block:
    """Something measured, and how to draw it from a top left corner."""

    width: float
    height: float
    draw: Callable[[float, float], None]


NOTHING = Block(0, 0, lambda x, y: None)


def beside(blocks: Sequence[Block], gap: float) -> Block:
    """Set blocks side by side on one foot line; an empty one takes no room."""
    blocks = [block for block in blocks if block.height]
    height = max((block.height for block in blocks), default=0)

    def draw(x: float, y: float) -> None:
        for block in blocks:
            block.draw(x, y + height - block.height)
            x += block.width + gap

    return Block(sum(block.width + gap for block in blocks) - gap, height, draw)


def stack(blocks: Sequence[tuple[float, Block]]) -> Block:
    """Set blocks one below the other, each after a space; an empty one takes no room."""
    blocks = [(space, block) for space, block in blocks if block.height]

    def draw(x: float, y: float) -> None:
        for space, block in blocks:
            block.draw(x, y + space)
            y += space + block.height

    height = sum(space + block.height for space, block in blocks)
    return Block(max((block.width for _, block in blocks), default=0), height, draw)


@dataclass(frozen=True)
class Canvas:
    """Draws on the page that an Axes belongs to, and remembers the characters that it lacked.

    Attributes
    ----------
    page
        From page coordinates, which run right and down, to the display.
    zoom
        The true size of a page unit in points; under 1 in a cramped Axes, over 1 on a poster.
    """

    ax: Axes
    page: Transform
    theme: Theme
    sizes: TypeSizes
    zoom: float = 1.0
    missing: set[str] = field(default_factory=set)
    remarks: list[str] = field(default_factory=list)
    _layers: list[str] = field(default_factory=lambda: ["labels"])

    @contextmanager
    def layer(self, name: str) -> Iterator[None]:
        """Draw into a layer other than that of the labels."""
        self._layers.append(name)
        try:
            yield
        finally:
            self._layers.pop()

    def layered(self, name: str, block: Block) -> Block:
        """Return a block that draws into a layer."""

        def draw(x: float, y: float) -> None:
            with self.layer(name):
                block.draw(x, y)

        return replace(block, draw=draw)

    @property
    def warnings(self) -> list[str]:
        """The `remarks`, and what to install if any text was drawn with boxes."""
        return self.remarks + Fonts((), "".join(sorted(self.missing))).warnings

    def width(self, text: str, face: TextStyle) -> float:
        """Measure a line of text."""
        return _width(text, self._family(face)) * face.size

    def text(
        self,
        x: float,
        y: float,
        text: str,
        face: TextStyle,
        align: str = "left",
        halo: str = "",
        angle: float = 0.0,
    ) -> None:
        """Write a line on the baseline `y`, over a halo if that has a colour."""
        if not text:
            return
        text, fonts = _drawable(text, self._family(face))
        self.missing.update(fonts.missing)
        settings: dict[str, Any] = {
            "fontproperties": fonts.properties(face.size * self.zoom),
            "color": face.colour,
            "horizontalalignment": align,
            "verticalalignment": "baseline",
            "rotation": angle,
            "rotation_mode": "anchor",
            "parse_math": False,
            "usetex": False,
        }
        words = Words(x, y, text, **settings)
        if halo:
            # Apart from the text, since a path effect would turn that into outlines in a PDF.
            width = 0.3 * face.size * self.zoom
            stroke = Stroke(linewidth=width, foreground=halo, alpha=HALO_ALPHA, joinstyle="round")
            words.halo = Words(x, y, text, path_effects=[stroke], **settings), halo, width
            self._add(words.halo[0], 1)
        self._add(words, 2)

    def wrap(self, text: str, face: TextStyle, width: float, most: int = 12) -> list[str]:
        """Break text into at most `most` lines, within a word where there is no other way."""
        lines: list[str] = []
        while text and len(lines) < most:
            end = self._fitting(text, face, width)
            if end < len(text):
                breaks = (gap.start() for gap in _BREAK.finditer(text[: end + 4], 1))
                end = max((at for at in breaks if at <= end), default=end)
            if end < len(text) and len(lines) == most - 1:
                end = self._fitting(text[:end], face, width - face.size)
                return [*lines, text[:end].rstrip(" ,;-/(") + "…"]
            lines.append(text[:end].rstrip())
            text = text[end:].lstrip()
        return lines

    def halves(self, text: str, face: TextStyle) -> list[str]:
        """Break a name into the two most even lines, if it has a space or a hyphen."""
        cuts = [gap.start() for gap in _BREAK.finditer(text[:80], 3) if gap.end() < len(text) - 2]
        pairs = [[text[:cut].rstrip(), text[cut:].lstrip()] for cut in cuts]
        return min(pairs, key=lambda pair: max(self.width(t, face) for t in pair), default=[text])

    def paragraph(self, text: str, face: TextStyle, width: float, most: int = 12) -> Block:
        """Set text to a width, ready to be drawn."""
        # Hinting may set a line a little longer than it measures.
        lines, leading = (
            self.wrap(text, face, 0.985 * width, most),
            (1.26 if face.size < 12 else 1.16) * face.size,
        )

        def draw(x: float, y: float) -> None:
            for i, line in enumerate(lines):
                self.text(x, y + i * leading + 0.9 * face.size, line, face)

        widest = max((self.width(line, face) for line in lines), default=0)
        return Block(widest, leading * len(lines), draw)

    def line(self, xy: ArrayLike, colour: str, width: float = 0.6) -> None:
        """Draw a line through places."""
        x, y = np.asarray(xy).T
        self._add(Line2D(x, y, color=colour, linewidth=width * self.zoom, solid_capstyle="butt"))

    def patch(self, patch: Patch) -> None:
        """Draw a shape."""
        patch.set_linewidth(patch.get_linewidth() * self.zoom)
        self._add(patch)

    def panel(self, x: float, y: float, width: float, height: float) -> Axes:
        """Add an Axes whose top left corner is at a place."""
        place = Affine2D().scale(width, -height).translate(x, y + height) + self.page
        ax = self.ax.inset_axes((0, 0, 1, 1), transform=place, zorder=10)
        if len(self._layers) > 1:
            put_in_layer(ax, self._layers[-1])
        return ax

    def move_axes(self, x: float, y: float, width: float, height: float) -> Axes:
        """Move the canvas's own Axes, so that its top left corner is at a place."""
        to_figure = self.page + self.ax.figure.transSubfigure.inverted()
        self.ax.set_position(Bbox(to_figure.transform([(x, y + height), (x + width, y)])))
        return self.ax

    def _family(self, face: TextStyle) -> str:
        return face.family or (self.theme.bold_font if face.bold else self.theme.font)

    def _fitting(self, text: str, face: TextStyle, width: float) -> int:
        """Count the leading characters that fit a width; at least one."""
        low, high = 1, min(len(text), int(5 * width / face.size))
        if self.width(text[:high], face) <= width:
            return high
        while low < high:
            middle = (low + high + 1) // 2
            fits = self.width(text[:middle], face) <= width
            low, high = (middle, high) if fits else (low, middle - 1)
        return low

    def _add(self, artist: Text | Line2D | Patch, above: int = 0) -> None:
        artist.set(transform=self.page, clip_on=False, zorder=_ABOVE_MAPS + above)
        put_in_layer(artist, self._layers[-1])
        self.ax.add_artist(artist)


def open_canvas(
    ax: Axes, theme: Theme, corner: tuple[float, float], width: float, zoom: float = 1.0
) -> Canvas:
    """Start a page of a width at a corner, given as a share of the figure's width and height."""
    figure = ax.figure
    page = Affine2D().scale(zoom / 72, -zoom / 72) + figure.dpi_scale_trans
    shift = ScaledTranslation(*corner, figure.transSubfigure)  # type: ignore[arg-type]
    return Canvas(ax, page + shift, theme, type_sizes(width), zoom)


@lru_cache(maxsize=4096)
def _width(text: str, family: str) -> float:
    """Measure text in ems."""
    text, fonts = _drawable(text, family)
    return text_to_path.get_text_width_height_descent(text, fonts.properties(1), ismath=False)[0]


def _drawable(text: str, family: str) -> tuple[str, Fonts]:
    """Swap characters that no font has for a box, of each of which matplotlib would warn."""
    fonts = choose_fonts([text], family)
    if fonts.missing:
        fonts = choose_fonts([text, NO_GLYPH], family)
    return fonts.drawable(text), fonts
