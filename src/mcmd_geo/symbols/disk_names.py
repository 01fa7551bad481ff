"""What to call a disk, on the picture and on the page alike.

A name stands beside the disk's figure. It is therefore bare only where the figure is that of the
thing named. Any other says how the disk stands to the place, which is measured on the points.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.symbols.disk_measures import DiskMeasures
from mcmd_geo.symbols.scene import Rows, Scene
from mcmd_geo.symbols.words.nouns import capitalised
from mcmd_geo.symbols.words.place_phrases import (
    NEARLY_ALL,
    Overlap,
    country_name,
    offset_phrase,
    parts_phrase,
    shortened,
)

# Metres from a town to a disk's members, as a root mean square, up to which it says where they are.
_TOWN_REACH = 80_000.0
_STREET_REACH = 125.0  # Metres around a disk, up to which a street says more than a town.
_WIDER = 1.3
_HEAVY = 1 / 3  # The share of a disk's weight from which any member may name it.
_LISTED = 0.5  # The share of a disk that the districts in its name, or one area alone, must hold.
_MOST_DISTRICTS, _MOST_COUNTRIES = 2, 3


class DiskName(NamedTuple):
    """A disk's label, and the bare names in it.

    `counted` says that it gives the disk's count, and `plain` that the map itself shows as much.
    `loose` is the label for a part of the members, if the first holds only for them all.
    """

    text: str = ""
    places: tuple[str, ...] = ()
    counted: bool = False
    plain: bool = False
    loose: str = ""


Found = Iterator[tuple[int, DiskName]]


def name_disks(
    scene: Scene,
    rows: Rows,
    level: MapResult | None = None,
    blurred: bool = False,
    pooled: bool = False,
) -> list[DiskName]:
    """Name some disks of a scene, or of one of its levels, each by the first rule that applies.

    The points of a `blurred` scene are not where they were, so nothing is measured on them.
    Those of a `pooled` one are of several periods, so no member names a disk.
    """
    disks = _Disks(scene, scene.result if level is None else level)
    rules: list[Callable[[Rows], Found]] = [disks.by_member, disks.as_district]
    if disks.level.summary.one_per_district:
        rules.reverse()
    rules += [disks.as_in_all_periods] * bool(scene.whole)
    if scene.surroundings.names and blurred:
        rules += [disks.near_chief_town, disks.near_district, disks.near_town, disks.near_street]
    elif scene.surroundings.names:
        rules += [disks.by_districts, disks.by_town]
        rules += [disks.near_street] * bool(np.median(disks.near) <= _STREET_REACH)
        rules += [disks.in_city_centre, disks.near_town, disks.near_street, disks.off_town]
        rules += [disks.by_countries] * scene.on_land
    rules += [disks.by_centre] * (disks.level is scene.result)
    rules += [disks.in_city] * bool(scene.surroundings.names)
    rules[:0] = [disks.as_highlighted] * (disks.level is scene.result)
    if scene.symbols.signed or pooled:
        by_members = disks.as_highlighted, disks.by_member, disks.by_centre
        rules = [rule for rule in rules if rule not in by_members]
    found: dict[int, DiskName] = {}
    for rule in rules:
        if len(left := rows[~np.isin(rows, list(found))]):
            found.update(rule(left))
    names = [found.get(row, DiskName()) for row in rows.tolist()]
    if not scene.language.renamed or pooled:
        return names
    own = own_labels(scene) if disks.level is scene.result else {}
    return [
        DiskName(own[row])
        if row in own
        else name._replace(text=scene.language.reworded(name.text, *name.places))
        for row, name in zip(rows.tolist(), names, strict=True)
    ]


def own_labels(scene: Scene) -> dict[int, str]:
    """Return the labels that an editor gave to disks by their ids, by row."""
    renamed, ids = scene.language.renamed, scene.result.disks["id"]
    categories = set(scene.result.disks.get("category", ())) if renamed else ()
    rows = np.flatnonzero(ids.isin([old for old in renamed if old not in categories]))
    return {int(row): renamed[ids.iloc[row]] for row in rows}


@dataclass(frozen=True)
class _Disks(DiskMeasures):
    """A level's disks with the rules that name them. Each rule yields the rows that it can name."""

    def as_highlighted(self, rows: Rows) -> Found:
        """Name by the member for which an editor has highlighted the disk."""
        scene = self.scene
        # Among periods, that member need not be there in each.
        for row in rows[scene.ringed[rows] & (not scene.result.summary.periods)]:
            name = scene.corrections.ringed[scene.result.disks["id"].iloc[row]]
            there = self.counted & (self.level.disk_row == row)
            if not scene.result.summary.periods or name in scene.result.points["name"][there].array:
                yield from self._with_others(row, name)

    def by_member(self, rows: Rows) -> Found:
        """Name by the only member, or by the heavy one that the disk stands on."""
        owner = self.level.disk_row
        for member in np.flatnonzero(np.isin(owner, rows[self.counts[rows] == 1]) & self.counted):
            yield from self._with_others(owner[member], self.member_names[member])
        rows = rows[self.counts[rows] > 1]
        if not self.level.summary.weight_column or not len(rows):
            return
        near = self.counted & (self.moves <= self.near[owner] / 2)
        close = np.flatnonzero(np.isin(owner, rows) & near)
        rows, heaviest = _best(owner[close], close, self.amounts[close])
        heavy = self.amounts[heaviest] >= _HEAVY * self.sizes[rows]
        towns, around = np.full(len(rows), -1), self.around
        if around.names:
            towns = around.best_town(heaviest, around.settlements, around.extents)
        for row, member, town, suffices in zip(rows, heaviest, towns, heavy, strict=True):
            name = self.member_names[member]
            as_town = self.scene.language.places.get(name, name)
            if town >= 0 and around.towns[town].text == as_town:
                yield from self._with_others(row, as_town)
            elif suffices:
                yield from self._with_others(row, name)

    def as_in_all_periods(self, rows: Rows) -> Found:
        """Name a panel's disk by the place of its members of all periods, as the others do."""
        assert self.scene.whole is not None
        for row, name in zip(rows, name_disks(self.scene.whole, rows, pooled=True), strict=True):
            if len(name.places) == 1:  # A list of areas must be that of the period itself.
                yield row, name._replace(text=name.loose or name.text)

    def as_district(self, rows: Rows) -> Found:
        """Name by the district whose points are exactly the members."""
        if districts := self.scene.districts:
            whole = districts.wholly_in(self.level.disk_row, self.centres, self.groups)
            for row in rows[whole[rows] >= 0]:
                yield row, DiskName(name := shortened(districts.names[whole[row]]), (name,))

    def by_districts(self, rows: Rows) -> Found:
        """Name by the outlined areas that hold most of the members."""
        if not (districts := self.around.districts).names:
            return
        for row, own, overlaps in self.tally(districts, rows, _MOST_DISTRICTS):
            if sum(each.both for each in overlaps) >= _LISTED * self.sizes[row]:
                yield row, self._in_areas([shortened(name) for name in own], overlaps)

    def by_town(self, rows: Rows) -> Found:
        """Name by the chief town at the disk, if the members lie near enough to it."""
        around = self.around
        rows, towns = self._chief_towns(rows[self.spread[rows] < _TOWN_REACH], _TOWN_REACH)
        # A town's extent is a guess from its people, so the words must hold for a wider one too.
        guessed, wider = self.overlaps(rows, towns), self.overlaps(rows, towns, _WIDER)
        stands_in = around.bearings(towns, self.centres[rows])[1] <= around.extents[towns]
        for row, town, own, wide, within in zip(
            rows, towns, guessed, wider, stands_in, strict=True
        ):
            if not around.settlements[town] or self.counts[row] == 1:
                key = ""
            elif own.covers and wide.disk >= wide.place:
                key = "around_place"
            elif own.inside and wide.mostly and own.both < NEARLY_ALL * own.place:
                key = "most_of_place"
            else:
                key = "cluster_on" if within else ""
            yield row, self._at(row, around.towns[town].text, key)

    def near_chief_town(self, rows: Rows) -> Found:
        """Name by the chief town at the disk, and say no more than that it is near."""
        for row, town in zip(*self._chief_towns(rows, np.inf), strict=True):
            yield row, self._at(row, self.around.towns[town].text)

    def near_district(self, rows: Rows) -> Found:
        """Name by the outlined area that the centre lies in."""
        districts = self.around.districts
        for row, district in zip(rows, districts.of_point[self.centres[rows]], strict=True):
            if district >= 0:
                yield row, self._at(row, districts.names[district])

    def near_street(self, rows: Rows) -> Found:
        """Name by the nearest street, on a map so close that one can say where a disk is."""
        if not (streets := [name for name in self.around.names if name.kind == "street"]):
            return
        centres = shapely.points(self.scene.view.place(self.around.points.iloc[self.centres[rows]]))
        tree = shapely.STRtree([street.shape for street in streets])
        pairs, apart = tree.query_nearest(centres, return_distance=True, all_matches=False)
        for own, street in pairs.T[apart <= self.near[rows[pairs[0]]]]:
            yield rows[own], self._at(rows[own], streets[street].text)

    def in_city_centre(self, rows: Rows) -> Found:
        """Name by a city whose middle is at the disk, and which reaches far beyond it."""
        around = self.around
        own, towns, _ = around.towns_near(self.centres[rows], 3 * self.near[rows])
        large = around.settlements[towns] & (around.extents[towns] > 10 * self.near[rows[own]])
        own, towns = _best(own[large], towns[large], around.extents[towns[large]])
        for row, town in zip(rows[own], towns, strict=True):
            yield row, self._at(row, around.towns[town].text, "centre_of_place")

    def near_town(self, rows: Rows) -> Found:
        """Name by a lesser place that the disk stands in, or that has no nearer disk."""
        around, rows = self.around, rows[self.spread[rows] < _TOWN_REACH]
        if not len(rows):
            return
        reach = np.maximum(0.4 * around.extents, min(2 * np.median(self.near[rows]), _TOWN_REACH))
        towns = around.best_town(self.centres[rows], around.extents < self.scene.side / 8, reach)
        rows, towns = rows[towns >= 0], towns[towns >= 0]
        inside = around.bearings(towns, self.centres[rows])[1] <= 0.4 * around.extents[towns]
        own = around.nearest_points(towns, self.centres) == rows
        found = (inside | own) & self.at_home(rows, towns)
        for row, town in zip(rows[found], towns[found], strict=True):
            yield row, self._at(row, around.towns[town].text)

    def off_town(self, rows: Rows) -> Found:
        """Name by the way from a town, or from the middle of the city that the disk is in."""
        around, rows = self.around, rows[self.spread[rows] < _TOWN_REACH]
        reach = around.extents + min(self.scene.side / 4, _TOWN_REACH)
        on_map = around.settlements & (around.extents < self.scene.side)
        cities = on_map & np.array([town.kind == "city" for town in around.towns], bool)
        towns = around.best_town(self.centres[rows], cities, around.extents, largest=True)
        towns[towns < 0] = around.best_town(self.centres[rows[towns < 0]], on_map, reach)
        rows, towns = rows[towns >= 0], towns[towns >= 0]
        ways = around.bearings(towns, self.centres[rows])
        for row, town, azimuth, apart in zip(rows, towns, *ways, strict=True):
            place, extent = around.towns[town].text, around.extents[town]
            if apart < max(extent / 8, _STREET_REACH):
                yield row, self._at(row, place, "centre_of_place")
            else:
                key = "off_centre" if apart < extent else "off_place"
                text = offset_phrase(key, place, apart, azimuth, self.scene.language)
                yield row, DiskName(text, (place,), plain=True)

    def in_city(self, rows: Rows) -> Found:
        """Name by a city that the disk lies deep within."""
        around = self.around
        reach = 0.7 * around.extents - 2 * self.near[rows].max()
        towns = around.best_town(self.centres[rows], around.settlements & (reach > 0), reach)
        for row, town in zip(rows[towns >= 0], towns[towns >= 0], strict=True):
            yield row, self._at(row, around.towns[town].text, "part_of_place")

    def by_countries(self, rows: Rows) -> Found:
        """Name by the members' countries. A part of one is told from the others by its city."""
        around, language = self.around, self.scene.language
        with_city, towns = self._chief_towns(rows, np.inf)
        homes = zip(with_city, around.town_countries(towns), towns, strict=True)
        cities = {(row, home): around.towns[town].text for row, home, town in homes}
        for row, codes, overlaps in self.tally(around.countries, rows, _MOST_COUNTRIES):
            first, bare = overlaps[0], tuple(country_name(code, language) for code in codes)
            names = [country_name(code, language, in_phrase=True) for code in codes]
            text, *_, loose = self._in_areas(names, overlaps)
            if first.same:
                text, loose = bare[0], ""
            elif first.inside and not first.mostly and (city := cities.get((row, codes[0]))):
                text = language.say("part_around", country=names[0], place=shortened(city))
                bare = (city,)
            yield row, DiskName(capitalised(text), bare, loose=capitalised(loose))

    def by_centre(self, rows: Rows) -> Found:
        """Name by the most central member that has a name, where no place will do."""
        owner = self.level.disk_row
        members = np.flatnonzero(np.isin(owner, rows) & self.counted)
        members = members[np.asarray(self.member_names[members] != "", bool)]
        rank = np.where(self.centres[owner[members]] == members, 1, -self.moves[members])
        for row, member in zip(*_best(owner[members], members, rank), strict=True):
            yield from self._with_others(row, self.member_names[member])

    def _with_others(self, row: int, member: str) -> Found:
        if name := shortened(member):
            others = int(self.counts[row]) - 1
            say, counted = self.scene.language.say, not self.level.summary.weight_column
            text = say("member_and_others", name=name, count=others) if others else name
            yield row, DiskName(text, (name,), counted, loose=say("cluster_near", place=name))

    def _at(self, row: int, place: str, key: str = "") -> DiskName:
        key = key or ("near_place" if self.counts[row] == 1 else "cluster_near")
        say, name = self.scene.language.say, shortened(place)
        loose = say("cluster_near", place=name) * (key == "most_of_place")
        return DiskName(say(key, place=name), (place,), loose=loose)

    def _in_areas(self, names: list[str], overlaps: list[Overlap]) -> DiskName:
        language, first = self.scene.language, overlaps[0]
        if first.same:
            return DiskName(names[0], (names[0],))
        if (first.covers and first.both >= _LISTED * first.disk) or first.mostly:
            key = "place_and_beyond" if first.covers else "most_of_place"
            loose = "" if first.covers else language.say("part_and_beyond", place=names[0])
            return DiskName(language.say(key, place=names[0]), (names[0],), loose=loose)
        complete = sum(each.both for each in overlaps) >= NEARLY_ALL * first.disk
        return DiskName(parts_phrase(names, complete, language), tuple(names))

    def _chief_towns(self, rows: Rows, reach: float) -> tuple[Rows, Rows]:
        """Return the disks that have a town at their centre and within `reach` of their members."""
        around, near = self.around, self.near[rows]
        if np.isfinite(reach):
            near = np.minimum(near, np.sqrt(reach**2 - self.spread[rows] ** 2))
        own, towns, apart = around.towns_near(self.centres[rows], near)
        rank = around.extents[towns] * (1.2 - apart / near[own]) * (1 + around.settlements[towns])
        # A city's name is no name for one of the many disks within it.
        fits = around.extents[towns] <= 4 * self.near[rows[own]]
        fits &= self.at_home(rows[own], towns)
        own, towns = _best(own[fits], towns[fits], rank[fits])
        return rows[own], towns


def _best(owners: Rows, offers: Rows, rank: Floats) -> tuple[Rows, Rows]:
    """Return the owners that have an offer, and the one of highest rank for each."""
    order = np.lexsort((offers, -rank))
    found, first = np.unique(owners[order], return_index=True)
    return found, offers[order][first]
