"""What a map says of its districts: their names, one figure each, and who has least and most."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.dataset import PlaceName
from mcmd_geo.model.districts import CONSTANT, NOWHERE, district_rows, drawn_districts
from mcmd_geo.model.outlines import Floats
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.sources.antimeridian import joined_at_antimeridian
from mcmd_geo.symbols.colour_scale import size_column
from mcmd_geo.symbols.disks import Symbols
from mcmd_geo.symbols.ground.surroundings import Regions
from mcmd_geo.symbols.words.districts import holds_country_codes
from mcmd_geo.symbols.words.place_phrases import country_name

Rows = NDArray[np.intp]

_MOST_NAMED = 1_000


class Rank(NamedTuple):
    """A line of a ranking: a district's row or, where several tie, their number too."""

    row: int
    ties: int = 1


@dataclass(frozen=True)
class DistrictFigures:
    """The districts of a result that has some, row for row with its table, in a view."""

    symbols: Symbols
    table: pd.DataFrame
    world: bool = False

    @cached_property
    def names(self) -> list[str]:
        """Their names for readers: a country's in place of its code."""
        names = self.table["district"].tolist()
        if not holds_country_codes(self.symbols.result):
            return list(map(one_line, names))
        language = self.symbols.language
        return [country_name(n.upper(), language) if len(n) == 2 else one_line(n) for n in names]

    @cached_property
    def regions(self) -> Regions:
        """The district of each point."""
        rows = district_rows(self.table, self.symbols.result.points["district"])
        named = (self.table["district"] != NOWHERE).to_numpy()
        return Regions(self.names, np.where(named[rows], rows, -1))

    @cached_property
    def places(self) -> tuple[PlaceName, ...]:
        """The districts that have polygons, as names on the map; of thousands, the largest."""
        if (drawn := drawn_districts(self.symbols.result)) is None:
            return ()
        largest = drawn.nlargest(_MOST_NAMED, "km2")
        areas = np.asarray(largest["geometry"])
        shapes = pd.Series(areas if self.world else joined_at_antimeridian(areas), largest.index)
        return tuple(PlaceName(self.names[row], "district", shape) for row, shape in shapes.items())

    @property
    def column(self) -> str:
        """The figure beside a district's name: what shades it, or else its total."""
        shading = self.symbols.shading
        return shading.column if shading else size_column(self.symbols.result)

    @property
    def changes(self) -> bool:
        """Whether that figure is a change between two periods."""
        return self.symbols.signed and self.column not in CONSTANT

    @cached_property
    def values(self) -> Floats:
        """That figure of each district, and NaN for the points in none."""
        named = self.table["district"] != NOWHERE
        return self.table[self.column].where(named).to_numpy(float)

    def figure(self, row: int) -> str:
        """Write a district's figure, with as many digits as keep it in its class."""
        value, language = self._shown[row], self.symbols.language
        if np.isnan(value):
            return language.say("no_data")
        plus = "+" * bool(self.changes and value > 0)
        if self.column.startswith("share_"):
            return plus + language.percent(value)
        if abs(value) >= 999_999.5:
            return plus + language.amount(value)
        places = min(self._places, max(0, 3 - int(np.log10(abs(value))))) if value else 0
        while places < 12 and (
            (value and not round(value, places)) or self._misleads(value, places)
        ):
            places += 1
        return plus + language.fixed(value, places)

    def ranking(self, lines: int, highest: bool) -> list[Rank]:
        """Return so many lines of the lowest or highest figures. A tie is never cut in two."""
        known = np.flatnonzero(np.isfinite(self.values))
        values = self.values[known] * (-1 if highest else 1)
        order = np.argsort(values, kind="stable")
        ranks: list[Rank] = []
        for tied in np.split(known[order], np.flatnonzero(np.diff(values[order])) + 1)[:lines]:
            if len(ranks) < lines:
                fits = len(ranks) + len(tied) <= lines
                ranks += map(Rank, tied.tolist()) if fits else [Rank(int(tied[0]), len(tied))]
        return ranks

    def wholly_in(self, disk_row: Rows, centres: Rows, groups: Rows | int = 0) -> Rows:
        """Return for each disk the district whose points are exactly its members, or -1.

        Where disks come in `groups` that were solved apart, only their own group's points count.
        """
        own, sizes = self.regions.of_point, np.bincount(disk_row)
        home, first = own[centres], np.broadcast_to(groups, len(sizes)) * (len(self.table) + 1) + 1
        total = np.bincount(first[disk_row] + own)[first + home]
        inside = np.bincount(disk_row, own == home[disk_row])
        return np.where((inside == sizes) & (inside == total), home, -1)

    @cached_property
    def _shown(self) -> Floats:
        """The figures in the unit of the key."""
        return self.values * (self.symbols.shading.factor if self.symbols.shading else 1)

    @cached_property
    def _places(self) -> int:
        """The decimal places that give a usual figure two digits, or three to suit the key."""
        known = np.abs(self._shown[np.isfinite(self.values) & (self.values != 0)])
        if not (known % 1).any():
            return 0
        places = int(np.clip(1 - np.floor(np.log10(np.median(known))), 0, 9))
        return places + self._misleads(self._shown, places)

    def _misleads(self, values: Floats | float, places: int) -> bool:
        """Say whether rounding would move some figure into another class of the key."""
        if (shading := self.symbols.shading) is None:
            return False
        rounded, exact = (each / shading.factor for each in (np.round(values, places), values))
        return bool((shading.index(rounded) != shading.index(exact)).any())
