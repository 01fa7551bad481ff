"""A result made ready to draw: projected, framed, coloured and named."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import SPACED, MapResult
from mcmd_geo.symbols.categories import category_colours
from mcmd_geo.symbols.colour_scale import ColourScale, colour_scale, size_column
from mcmd_geo.symbols.ground import gazetteer, land
from mcmd_geo.symbols.ground.footprints import Footprints, footprints
from mcmd_geo.symbols.ground.frame import anchors, choose_frame, framed_anchors
from mcmd_geo.symbols.ground.places import (
    LINES,
    MapName,
    own_names,
    shipped_countries,
    shipped_towns,
)
from mcmd_geo.symbols.ground.view import View, choose_view
from mcmd_geo.symbols.theme import Theme
from mcmd_geo.symbols.theme_file import load_theme
from mcmd_geo.symbols.words.language import Language, load_language
from mcmd_geo.symbols.words.nouns import noun_of

Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Scene:
    """What all panels of a picture share.

    Attributes
    ----------
    disks, frame
        In the view's coordinates.
    counts, sizes
        Each disk's number of members, and what its size stands for: that number, or a weight.
    giant
        Marks the disks that would hide the map, and are therefore drawn as a tint.
    colours
        The scale that colours the disks, unless they show their mix.
    mix
        The categories' colours where disks show their mix, else None.
    on_land
        Whether the base map is Natural Earth.
    """

    result: MapResult
    style: StyleOptions
    theme: Theme
    language: Language
    view: View
    disks: Footprints
    frame: land.Bounds
    counts: NDArray[np.int64]
    sizes: Floats
    giant: NDArray[np.bool_]
    colours: ColourScale
    mix: dict[str, str] | None
    on_land: bool

    @cached_property
    def points(self) -> Floats:
        """The places that the frame is drawn around: the points, or a spaced map's centres."""
        return self.view.place(anchors(self.result))

    @cached_property
    def names(self) -> list[MapName]:
        """The names in the frame, the most important first."""
        return self.names_in(self.frame)

    def names_in(self, frame: land.Bounds, across: int = 80) -> list[MapName]:
        """Return the names in any frame; of shipped towns, at most `across` side by side."""
        if self.view.transformer is None or not self.style.place_names:
            return []
        names = own_names(self.result.backdrop.names, self.view, frame, self.language)
        if self._lacks_names:
            names = shipped_towns(self.view, frame, self.language, across) + names
        return (shipped_countries(self.view, frame, self.language) if self.on_land else []) + names

    @property
    def credits(self) -> list[str]:
        """The credits of the shipped data that the map draws on."""
        named = self.located or (self._lacks_names and bool(self.names))
        return [land.CREDIT] * (self.on_land or self.located) + [gazetteer.CREDIT] * named

    @property
    def noun(self) -> str:
        """What the points are, in the plural."""
        return noun_of(self.result.summary.source, self.style, self.language)

    @property
    def spaced(self) -> bool:
        """Whether the disks are symbols, whose size is no distance on the ground."""
        return self.result.summary.rule == SPACED

    @property
    def separate(self) -> bool:
        """Whether each category was solved apart, and so has a panel of its own."""
        return self.result.summary.category_mode != "mix"

    @property
    def bare(self) -> bool:
        """Whether the map is somewhere on Earth, yet has nothing behind it to say where."""
        backdrop = self.result.backdrop
        drawn = self.on_land or backdrop.boundary is not None or any(backdrop.layers.values())
        return self.view.transformer is not None and not drawn

    @property
    def located(self) -> bool:
        """Whether a small map of the region says where this one is."""
        return self.bare and self.style.land and not (self.separate or self.style.inset)

    @property
    def _lacks_names(self) -> bool:
        return all(name.kind in LINES for name in self.result.backdrop.names)


def build_scene(result: MapResult, style: StyleOptions) -> Scene:
    """Prepare a result for drawing."""
    summary, theme, language = (
        result.summary,
        load_theme(style.theme),
        load_language(style.language),
    )
    framed = framed_anchors(result, style)
    view = choose_view(result, anchors(result), framed)
    disks = footprints(result, view, style.symbol_scale)
    frame = choose_frame(result, view, disks, framed)
    side = max(frame[2] - frame[0], frame[3] - frame[1])
    mixed = summary.category is not None and summary.category_mode == "mix" and not style.colour_by
    return Scene(
        result=result,
        style=style,
        theme=theme,
        language=language,
        view=view,
        disks=disks,
        frame=frame,
        counts=result.disks["count"].to_numpy(np.int64),
        sizes=result.disks[size_column(result)].to_numpy(float),
        giant=disks.radii > 0.2 * side,
        colours=colour_scale(result, style, theme, language),
        mix=category_colours(result.points["category"], theme, style.key_categories)
        if mixed
        else None,
        on_land=land.takes_land(result, style, side),
    )
