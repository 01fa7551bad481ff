"""The colours and fonts of a map."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.typography.families import BOLD, ITALIC, REGULAR


@dataclass(frozen=True)
class Theme:
    """The colours of a map, as `#rrggbb`, and its fonts.

    Attributes
    ----------
    paper
        The page, and the ground outside the boundary.
    land
        The ground inside the boundary.
    ink, muted, warning
        Text: the title and names, notes, and the collapse warning.
    water, green, roads, rail, districts, boundary
        The base map's layers, and the line around them.
    sea, abroad
        On large maps: the water, and the land around the country that holds the points.
    counts
        Few members to many. Lightness runs one way, so the order survives colour blindness.
    categories, other
        Okabe and Ito's colour-blind-safe hues, and the grey for all remaining categories.
    disk
        The disks, where all have one colour.
    diverging
        Low values to high ones, faintest in the middle.
    gain, loss
        The disks of a map of change.
    shades
        Shaded districts, from low values to high ones. They stay quieter than the disks.
    font, bold_font, title_font, italic_font
        Families that `typography.fonts` knows, each of one weight.
    """

    paper: str
    land: str
    ink: str
    muted: str
    warning: str
    water: str
    green: str
    roads: str
    rail: str
    districts: str
    boundary: str
    sea: str
    abroad: str
    counts: tuple[str, ...]
    categories: tuple[str, ...]
    other: str
    disk: str
    diverging: tuple[str, ...]
    font: str = REGULAR
    bold_font: str = BOLD
    title_font: str = BOLD
    italic_font: str = ITALIC
    shades: tuple[str, ...] = ("#fcf9ec", "#e3ecde", "#c5ddd3", "#a3c8c5", "#82b0b5")
    gain: str = "#2a6fb0"
    loss: str = "#d9562b"

    @property
    def halo(self) -> str:
        """The colour around words on the map, which may lie on land or on paper."""
        return blend(self.land, self.paper, 0.35)

    @property
    def neutral(self) -> str:
        """The colour of no change: a grey that is fainter than that of a missing value."""
        return blend(self.other, self.paper, 0.4)

    @property
    def dark(self) -> bool:
        """Whether the paper is dark."""
        return text_colour_on(self.paper) == "#ffffff"


THEMES = {
    "light": Theme(
        paper="#ffffff",
        land="#f0ede6",
        ink="#1c1c21",
        muted="#65656d",
        warning="#b3261e",
        water="#c3dae8",
        green="#dde5d0",
        roads="#ffffff",
        rail="#d9d5cd",
        districts="#c2bcae",
        boundary="#aaa59b",
        sea="#dbe7ef",
        abroad="#e3e1da",
        counts=("#eda03a", "#e46f3a", "#cb3f56", "#9a2a72", "#5d2079", "#21154d"),
        categories=("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#3b2a70"),
        other="#a3a19c",
        disk="#cb3f56",
        diverging=("#1b4f8f", "#4f8fc4", "#a3c6df", "#f2bb94", "#dd6f4a", "#a31f2c"),
    ),
    "dark": Theme(
        paper="#101217",
        land="#21252e",
        ink="#f2f1ec",
        muted="#a0a3ad",
        warning="#ff9a8a",
        water="#173349",
        green="#22302b",
        roads="#333743",
        rail="#2f333e",
        districts="#424755",
        boundary="#565b69",
        sea="#0a0d14",
        abroad="#181b22",
        counts=("#7163c6", "#b96ec0", "#f2839b", "#fda672", "#fdd07a", "#fdf7b8"),
        categories=("#3d95d6", "#e69f00", "#1fb98b", "#d98bb6", "#a5dcfa", "#e8661a", "#f0e442"),
        other="#737782",
        disk="#f2839b",
        diverging=("#a9dcff", "#58a0dc", "#3c6690", "#94583f", "#e3854f", "#ffd0a1"),
        shades=("#1a1e24", "#21332f", "#284a40", "#326353", "#437d69"),
        gain="#6db3ea",
        loss="#f08c55",
    ),
}


def text_colour_on(colour: str) -> str:
    """Return near-black or white, whichever reads better on a colour."""
    luminance = (_channels(colour) / 255) ** 2.2 @ (0.2126, 0.7152, 0.0722)
    return "#16161a" if luminance > 0.22 else "#ffffff"


def blend(colour: str, other: str, share: float) -> str:
    """Mix a share of another colour into a colour."""
    mixed = (1 - share) * _channels(colour) + share * _channels(other)
    return "#" + bytes(mixed.round().astype(np.uint8)).hex()


def shades(ramp: Sequence[str], count: int) -> tuple[str, ...]:
    """Return colours at even steps along a ramp, from its first to its last."""
    places = np.linspace(0, len(ramp) - 1, count)
    return tuple(blend(ramp[int(at)], ramp[int(np.ceil(at))], at % 1) for at in places)


def _channels(colour: str) -> NDArray[np.float64]:
    return np.array(list(bytes.fromhex(colour[1:])), dtype=float)
