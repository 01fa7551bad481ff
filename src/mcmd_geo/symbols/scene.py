"""A result made ready to draw: projected, framed, coloured and named."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.dataset import PlaceName
from mcmd_geo.model.districts import drawn_districts
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.traits import Traits
from mcmd_geo.symbols.corrections import Corrections, find_corrections
from mcmd_geo.symbols.disks import Symbols, decide_symbols
from mcmd_geo.symbols.district_figures import DistrictFigures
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
from mcmd_geo.symbols.ground.surroundings import Surroundings
from mcmd_geo.symbols.ground.view import View, choose_view, levelled
from mcmd_geo.symbols.theme import Theme
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.nouns import noun_of

Rows = NDArray[np.intp]

TOWNS_ACROSS = 500  # Of the shipped towns, for names that need no room on the map.
_NAMED_DISKS, _NAMED_DISTRICTS = 6, 24


@dataclass(frozen=True)
class Scene:
    """What all panels of a picture share.

    Attributes
    ----------
    disks, frame
        In the view's coordinates.
    counts
        Each disk's number of members.
    giant
        Marks the disks that would hide the map, and are therefore drawn as a tint.
    on_land
        Whether the base map is Natural Earth.
    periods, whole
        The scene of each period's panel; and in such a scene, the one that it is a panel of.
    """

    result: MapResult
    style: StyleOptions
    theme: Theme
    language: Language
    view: View
    disks: Footprints
    frame: land.Bounds
    counts: NDArray[np.int64]
    giant: NDArray[np.bool_]
    symbols: Symbols
    on_land: bool
    corrections: Corrections = field(default_factory=Corrections)
    periods: "tuple[Scene, ...]" = ()
    whole: "Scene | None" = None

    @cached_property
    def ringed(self) -> NDArray[np.bool_]:
        """Marks the highlighted disks."""
        return self.result.disks["id"].isin(self.corrections.ringed).to_numpy()

    @cached_property
    def points(self) -> Floats:
        """The places that the frame is drawn around: the points, or a spaced map's centres."""
        return self.view.place(anchors(self.result))

    @cached_property
    def names(self) -> list[MapName]:
        """The names in the frame, the most important first."""
        return self.names_in(self.frame)

    @cached_property
    def districts(self) -> DistrictFigures | None:
        """The districts that the points were counted in, if there are any."""
        table = self.result.districts
        return None if table is None else DistrictFigures(self.symbols, table, self.view.world)

    @property
    def named_disks(self) -> int:
        """How many of the largest disks get a label. Districts with polygons have their own."""
        if self.style.named_disks is not None:
            return self.style.named_disks
        if drawn_districts(self.result) is not None:
            return 0
        return _NAMED_DISTRICTS if self.result.summary.one_per_district else _NAMED_DISKS

    @cached_property
    def surroundings(self) -> Surroundings:
        """The points among the names that a disk or a point may be called by."""
        if self.whole:
            return self.whole.surroundings
        own = self.districts.regions if self.districts and self.districts.places else None
        names = self.names_in(self.frame, TOWNS_ACROSS)
        return Surroundings(self.result.points, self.view, names, own)

    @property
    def side(self) -> float:
        """The frame's longer side."""
        return max(self.frame[2] - self.frame[0], self.frame[3] - self.frame[1])

    def names_in(self, frame: land.Bounds, across: int = 80) -> list[MapName]:
        """Return the names in any frame; of shipped towns, at most `across` side by side."""
        if self.view.transformer is None or not self.style.place_names:
            return []
        names = own_names(self._places, self.view, frame, self.language)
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
    def traits(self) -> Traits:
        """How this kind of map shows its disks."""
        return self.result.summary.traits

    @property
    def separate(self) -> bool:
        """Whether each category was solved apart, and so has a panel of its own."""
        return self.result.summary.category_mode != "mix"

    @property
    def panelled(self) -> bool:
        """Whether the picture has several maps."""
        return self.separate or bool(self.periods)

    @property
    def bare(self) -> bool:
        """Whether the map is somewhere on Earth, yet has nothing behind it to say where."""
        backdrop = self.result.backdrop
        drawn = self.on_land or backdrop.boundary is not None or any(backdrop.layers.values())
        drawn = drawn or drawn_districts(self.result) is not None
        return self.view.transformer is not None and not drawn

    @property
    def located(self) -> bool:
        """Whether a small map of the region says where this one is."""
        return self.bare and self.style.land and not (self.panelled or self.style.inset)

    @property
    def _lacks_names(self) -> bool:
        few = self.on_land or not (self.districts and self.districts.places)
        return few and all(name.kind in LINES for name in self.result.backdrop.names)

    @property
    def _places(self) -> tuple[PlaceName, ...]:
        """The base map's names, in which the map's own districts replace any others."""
        base, own = self.result.backdrop.names, self.districts.places if self.districts else ()
        taken, kinds = {place.name for place in own}, ("district", "quarter") * bool(own)
        return (*own, *(name for name in base if name.kind not in kinds and name.name not in taken))


def build_scene(
    result: MapResult, style: StyleOptions, level: bool = True, symbols: Symbols | None = None
) -> Scene:
    """Prepare a result for drawing. Without `level`, the map keeps the result's x and y."""
    symbols = symbols or decide_symbols(result, style)
    framed = framed_anchors(result, style)
    view = choose_view(result, anchors(result), framed)
    view = levelled(view, result.backdrop.boundary) if level else view
    disks = footprints(result, view, style.symbol_scale)
    frame = choose_frame(result, view, disks, framed)
    side = max(frame[2] - frame[0], frame[3] - frame[1])
    scene = Scene(
        result=result,
        style=style,
        theme=symbols.theme,
        language=symbols.language,
        view=view,
        disks=disks,
        frame=frame,
        counts=result.disks["count"].to_numpy(np.int64),
        giant=disks.radii > 0.2 * side,
        symbols=symbols,
        on_land=land.takes_land(result, style, side),
    )
    if not (style.highlight or style.annotations or style.rename):
        return scene
    # A place can be named whether or not its name is drawn.
    named = replace(scene, style=style.model_copy(update={"place_names": True}))
    found = find_corrections(result, style, scene.language, view, frame, lambda: named.surroundings)
    return replace(scene, corrections=found)
