"""Stream the wanted objects out of an extract.

Each pass reads one kind of object, so the file need not be sorted. libosmium drops unwanted
objects before Python sees them, and fills in the positions of a way's nodes.
"""

import sys
from collections.abc import Callable, Collection, Iterator
from datetime import UTC, datetime
from functools import cached_property
from itertools import groupby
from typing import Any

import osmium
import shapely
from osmium.osm import NODE, RELATION, WAY
from shapely import Geometry

from mcmd_geo.config.box import Box
from mcmd_geo.sources.osm.extent import overlaps
from mcmd_geo.sources.osm.feature import Feature
from mcmd_geo.sources.osm.rings import area_of, encloses_area, line_of, member_ways, relation_shape
from mcmd_geo.sources.osm.tags import Selection, Tags, matching

_EPOCH = datetime.fromtimestamp(0, UTC)
_ENOUGH_TO_DATE = 10_000  # Among this many objects, some were edited in the last days.
_MAX_FILTERED_ID = 2**32  # libosmium's id filter takes one bit for every id up to the largest.


class Extract:
    """An extract in PBF format.

    Attributes
    ----------
    extent
        The box that the file says it covers, if it says so.
    """

    def __init__(self, file: osmium.io.File, positions: osmium.index.LocationTable) -> None:
        self._file = file
        self._wkb = osmium.geom.WKBFactory()
        self._table = positions
        header = osmium.FileProcessor(file).header
        self._stamp = header.get("osmosis_replication_timestamp")
        self.extent: Box | None = None
        if (box := header.box()).valid() and box.size() > 0:
            low, high = box.bottom_left, box.top_right
            self.extent = (low.lon, low.lat, high.lon, high.lat)

    @cached_property
    def date(self) -> str | None:
        """The day of the data: as the file states it, or else that of its newest tagged object."""
        if self._stamp:
            return self._stamp[:10]
        newest, count = _EPOCH, 0
        for kind in (RELATION, WAY, NODE):
            for element in self._read(kind, osmium.filter.EmptyTagFilter()):
                newest, count = max(newest, element.timestamp), count + 1
            if count >= _ENOUGH_TO_DATE:
                break
        return newest.date().isoformat() if newest > _EPOCH else None

    @cached_property
    def _positions(self) -> osmium.NodeLocationsForWays:
        positions = osmium.NodeLocationsForWays(self._table)
        positions.ignore_errors()
        with osmium.io.Reader(self._file, NODE) as reader:
            osmium.apply(reader, positions)
        return positions

    def nodes(self, selection: Selection, exact: bool = False) -> Iterator[Feature]:
        """Yield the selected nodes. `exact` is faster, and misses tags with several values."""
        for node, tags in self._selected(NODE, selection, exact):
            at = node.location
            yield Feature(
                "node", node.id, tags, shapely.Point(at.lon, at.lat) if at.valid() else None
            )

    def ways(self, selection: Selection, exact: bool = False) -> Iterator[Feature]:
        """Yield the selected ways."""
        for way, tags in self._selected(WAY, selection, exact, self._positions):
            runs, whole = self._runs(way)
            is_area = len(way.nodes) > 3 and way.is_closed() and encloses_area(tags)
            shape = area_of(runs, self.extent) if is_area else line_of(runs)
            yield Feature("way", way.id, tags, shape or self._lone_node(way), whole)

    def relations(
        self,
        selection: Selection,
        accept: Callable[[int, Tags], bool] = lambda number, tags: True,
        near: Collection[Box] = (),
        exact: bool = False,
    ) -> Iterator[Feature]:
        """Yield the selected relations, whose shapes need only be right within the boxes `near`."""
        wanted = [
            (relation.id, tags, member_ways(_listed(relation), tags))
            for relation, tags in self._selected(RELATION, selection, exact)
            if accept(relation.id, tags)
        ]
        ways = self._members({way for _, _, members in wanted for way in members}, near)
        for number, tags, members in wanted:
            found = [ways[way] for way in members if way in ways]
            runs = [run for way_runs, _ in found for run in way_runs]
            whole = len(found) == len(members) and all(complete for _, complete in found)
            yield Feature("relation", number, tags, relation_shape(runs, tags, self.extent), whole)

    def _read(self, kind: Any, *handlers: Any) -> Iterator[Any]:
        with osmium.io.Reader(self._file, kind) as reader:
            yield from osmium.OsmFileIterator(reader, *handlers)

    def _selected(
        self, kind: Any, selection: Selection, exact: bool, *then: Any
    ) -> Iterator[tuple[Any, Tags]]:
        pairs = [(key, value) for key, values in selection.items() for value in values]
        sieve = osmium.filter.TagFilter(*pairs) if exact else osmium.filter.KeyFilter(*selection)
        for element in self._read(kind, sieve, *then):
            if exact or matching(element.tags, selection):
                yield element, {sys.intern(key): value for key, value in element.tags}

    def _members(
        self, numbers: set[int], near: Collection[Box]
    ) -> dict[int, tuple[list[Geometry], bool]]:
        if not numbers:
            return {}
        can_filter = min(numbers) >= 0 and max(numbers) < _MAX_FILTERED_ID
        sieves = [osmium.filter.IdFilter(numbers)] if can_filter else []
        members = {}
        for way in self._read(WAY, *sieves, self._positions):
            if way.id in numbers:
                runs, whole = self._runs(way)
                members[way.id] = ([each for run in runs for each in _thinned(run, near)], whole)
        return members

    def _runs(self, way: Any) -> tuple[list[Geometry], bool]:
        """Return the stretches of a way whose nodes are in the file, and whether all are."""
        try:
            return [shapely.from_wkb(self._wkb.create_linestring(way))], True
        except (osmium.InvalidLocationError, RuntimeError):
            places = [self._place(node) for node in way.nodes]
        runs = [list(run) for known, run in groupby(places, bool) if known]
        return [shapely.LineString(run) for run in runs if len(set(run)) > 1], all(places)

    def _lone_node(self, way: Any) -> Geometry | None:
        place = next(filter(None, map(self._place, way.nodes)), None)
        return shapely.Point(place) if place else None

    def _place(self, node: Any) -> tuple[float, float] | None:
        if node.location.valid():
            return node.lon, node.lat
        return self._drafts.get(node.ref) if node.ref < 0 else None

    @cached_property
    def _drafts(self) -> dict[int, tuple[float, float]]:
        """Nodes drawn in an editor and not uploaded, whose negative ids libosmium cannot index."""
        return {
            node.id: (node.lon, node.lat)
            for node in self._read(NODE)
            if node.id < 0 and node.location.valid()
        }


def _listed(relation: Any) -> Iterator[tuple[str, int, str]]:
    return ((member.type, member.ref, member.role) for member in relation.members)


def _thinned(run: Geometry, near: Collection[Box]) -> list[Geometry]:
    """Straighten a line that is out of sight, which changes no area within sight."""
    if not near or any(overlaps(run.bounds, box) for box in near):
        return [run]
    return [] if run.is_closed else [shapely.linestrings(shapely.get_coordinates(run)[[0, -1]])]
