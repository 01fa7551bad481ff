"""Give the elements of Overpass replies their shapes, by the same rules as in an extract."""

from collections.abc import Container, Iterator
from functools import cache
from typing import Any

import shapely
from shapely import Geometry

from mcmd_geo.sources.osm.feature import KINDS, Feature
from mcmd_geo.sources.osm.rings import area_of, encloses_area, member_ways, relation_shape
from mcmd_geo.sources.osm.tags import Selection, matching


def features_of(
    replies: list[dict[str, Any]], selection: Selection, known: Container[str] = ()
) -> Iterator[Feature]:
    """Yield once each selected element whose id is not `known`. The others are their parts."""
    elements: dict[str, dict[int, Any]] = {kind: {} for kind in KINDS}
    for reply in replies:
        for element in reply["elements"]:
            if "tags" in element or element["id"] not in elements[element["type"]]:
                elements[element["type"]][element["id"]] = element
    positions = {number: (node["lon"], node["lat"]) for number, node in elements["node"].items()}

    @cache
    def member_line(number: int) -> Geometry | None:
        way = elements["way"].get(number)
        return _line(way["nodes"], positions) if way else None

    for kind, by_number in elements.items():
        for number in sorted(by_number):
            element = by_number[number]
            tags = element.get("tags", {})
            if not (tags and matching(tags, selection)) or f"{kind}/{number}" in known:
                continue
            whole = True
            if kind == "node":
                shape = shapely.Point(positions[number])
            elif kind == "way":
                shape = _line(element["nodes"], positions)
                if shape and len(element["nodes"]) > 3 and shape.is_closed and encloses_area(tags):
                    shape = area_of([shape], None)
            else:
                members = ((each["type"], each["ref"], each["role"]) for each in element["members"])
                lines = [member_line(way) for way in member_ways(members, tags)]
                shape, whole = relation_shape([*filter(None, lines)], tags, None), all(lines)
            yield Feature(kind, number, tags, shape, whole)


def _line(nodes: list[int], positions: dict[int, tuple[float, float]]) -> Geometry | None:
    corners = [positions.get(node) for node in nodes]
    return shapely.linestrings(corners) if len(corners) > 1 and all(corners) else None
