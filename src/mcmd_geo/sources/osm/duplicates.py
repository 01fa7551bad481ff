"""Find things that are mapped twice: as a node, and as the area around it."""

import re
from collections import defaultdict
from collections.abc import Sequence

import shapely

from mcmd_geo.sources.osm.feature import Feature
from mcmd_geo.sources.osm.tags import Selection, matching

# These keys say what a thing is. Sharing `wheelchair=yes` does not make a shop its mall.
_DEFINING_KEYS: Selection = dict.fromkeys(
    ("amenity", "shop", "tourism", "leisure", "office", "craft", "healthcare", "historic"), ()
)


def duplicates(features: Sequence[Feature], selection: Selection) -> set[str]:
    """Return the ids to drop so that each thing counts once.

    The area stands for the thing, unless only the nodes in it have names: then it is their
    grounds. Different names are different things.
    """
    nodes = [feature for feature in features if feature.kind == "node"]
    areas = [feature for feature in features if shapely.get_dimensions(feature.geometry) == 2]
    if not nodes or not areas:
        return set()
    tree = shapely.STRtree([node.geometry for node in nodes])
    inside = defaultdict(list)
    for area, node in tree.query([area.geometry for area in areas], predicate="covers").T:
        if _same_kind(areas[area], nodes[node], selection):
            inside[area].append(nodes[node])
    dropped = set()
    for area, held in inside.items():
        name = _plain(areas[area].name)
        if not name and any(_plain(node.name) for node in held):
            dropped.add(areas[area].id)
        else:
            dropped.update(node.id for node in held if _plain(node.name) in ("", name))
    return dropped


def _same_kind(area: Feature, node: Feature, selection: Selection) -> bool:
    if set(matching(area.tags, selection)).isdisjoint(matching(node.tags, selection)):
        return False
    first, second = (set(matching(each.tags, _DEFINING_KEYS)) for each in (area, node))
    return first == second or not first.isdisjoint(second)


def _plain(name: str) -> str:
    return re.sub(r"[\s.,'’\"-]+", "", name.casefold())
