"""Each disk's size, colour and slices. Every output reads them here, and decides none itself."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import COUNTED
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.categories import Categories, key_categories
from mcmd_geo.symbols.colour_scale import CHANGE, ColourScale, colour_scale, size_column
from mcmd_geo.symbols.shading import shade_scale
from mcmd_geo.symbols.theme import Theme
from mcmd_geo.symbols.theme_file import load_theme
from mcmd_geo.symbols.words.language import Language, load_language


@dataclass(frozen=True)
class Symbols:
    """How the disks of a result, or of one of its levels, look.

    Attributes
    ----------
    categories
        The points' categories, if they have any, whether or not these colour the disks.
    colouring
        What colours the disks. It has a `key`, and gives each disk one of its `entries`.
    shading
        The classes that shade the districts. Its `index` takes their column of the table.
    signed
        Whether the disks show their `change`.
    """

    result: MapResult
    style: StyleOptions
    theme: Theme
    language: Language
    categories: Categories | None
    colouring: ColourScale | Categories
    shading: ColourScale | None = None
    signed: bool = False

    @cached_property
    def sizes(self) -> Floats:
        """What each disk's size stands for: its number of members, their weight, or a change."""
        if self.signed:
            return np.abs(self.result.disks[CHANGE].to_numpy(float))
        return self.result.disks[size_column(self.result)].to_numpy(float)

    def figure(self, row: int) -> str:
        """Write a disk's figure."""
        if self.signed:
            return self.language.signed(self.result.disks[CHANGE].iloc[row])
        return self.language.amount(self.sizes[row])

    @cached_property
    def entries(self) -> NDArray[np.intp]:
        """Each disk's entry in the key."""
        return self.colouring.entries(self.result)

    @property
    def fills(self) -> NDArray[np.str_]:
        """Each disk's colour; for a pie, that of its largest slice."""
        return np.array([colour for _, colour in self.colouring.key])[self.entries]

    @property
    def scale(self) -> ColourScale | None:
        """The colouring, if it is by classes of a number."""
        return self.colouring if isinstance(self.colouring, ColourScale) else None

    @property
    def pies(self) -> Categories | None:
        """The categories, if disks are cut into their `slices` wherever an output can do that."""
        mixed = self.result.summary.category_mode == "mix"
        return self.categories if mixed and self.colouring is self.categories else None

    def in_period(self, then: MapResult) -> "Symbols":
        """Return the symbols of the result in another period, under the same key."""
        categories = self.categories and replace(
            self.categories, counted=then.points[COUNTED].to_numpy()
        )
        colouring = self.scale or categories or self.colouring
        return replace(self, result=then, categories=categories, colouring=colouring)

    def of_levels(self, levels: Sequence[MapResult]) -> list["Symbols"]:
        """Return the symbols of the result's levels, which share its categories and statistics."""

        def colouring(level: MapResult) -> ColourScale | Categories:
            if self.scale and self.scale.column == size_column(self.result):
                # Sizes fall about fourfold with each level, and would soon be all of one class.
                return colour_scale(level, self.style, self.theme, self.language)
            return self.colouring

        return [replace(self, result=level, colouring=colouring(level)) for level in levels]


def decide_symbols(result: MapResult, style: StyleOptions) -> Symbols:
    """Colour the disks by the style's `colour_by`, or else their categories, or else their size."""
    theme, language, categories = load_theme(style.theme), load_language(style.language), None
    if style.rename:
        renamed = {one_line(old): one_line(new) for old, new in style.rename.items()}
        language = replace(language, renamed=renamed)
    shading = shade_scale(result, style, theme, language)
    if result.summary.category is not None:
        categories = key_categories(result, theme, language, style.key_categories)
        if not style.colour_by:
            return Symbols(result, style, theme, language, categories, categories, shading)
    scale = colour_scale(result, style, theme, language)
    return Symbols(result, style, theme, language, categories, scale, shading)
