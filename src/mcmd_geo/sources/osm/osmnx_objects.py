"""Recognise the frames and street graphs that a user has made with osmnx, without importing it."""

from typing import Any

import numpy as np
import shapely
from pyproj import Transformer

from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT, Backdrop
from mcmd_geo.sources.osm.feature import CREDIT, KINDS, Feature
from mcmd_geo.sources.osm.toponyms import Toponyms
from mcmd_geo.sources.osm.viewport import view_of

# The columns that hold an object's kind and id: of features, those of osmnx 1, and of places.
_KIND_AND_ID = (("element", "id"), ("element_type", "osmid"), ("osm_type", "osm_id"))
_GRAPH_TABLES = ({"u", "v", "key"}, {"osmid", "street_count"})
# `frame.loc["node"]` leaves only an index `id`, and the tags as columns.
_TAG_KEYS = {"addr:street", "amenity", "highway", "leisure", "public_transport", "shop", "tourism"}


def is_osmnx_frame(frame: object) -> bool:
    """Tell whether a frame holds osmnx's features, places, nodes or edges, also reshaped."""
    levels = list(getattr(getattr(frame, "index", None), "names", ()))
    names = {*levels, *getattr(frame, "columns", ())}
    for kind, number in _KIND_AND_ID:
        if {kind, number} <= names:
            table: Any = frame
            kinds = table.index.get_level_values(kind) if kind in levels else table[kind]
            return bool(np.asarray(kinds.isin(KINDS)).any())
    if levels == ["id"] and names & _TAG_KEYS:
        return True
    return levels == ["osmid"] or any(columns <= names for columns in _GRAPH_TABLES)


def is_graph(value: object) -> bool:
    """Tell whether something is a networkx graph."""
    return all(hasattr(value, name) for name in ("graph", "nodes", "edges"))


def streets_of(graph: Any) -> Backdrop:
    """Return a street graph's edges as roads, each drawn once, with the names of its streets."""
    try:
        to_lonlat = Transformer.from_crs(graph.graph["crs"], LONLAT, always_xy=True)
        at = {node: (data["x"], data["y"]) for node, data in graph.nodes(data=True)}
    except KeyError as error:
        raise InputError(
            f"basemap: the graph lacks {error}. Give a street graph as osmnx makes it."
        ) from None
    edges = list(graph.edges(data=True))
    if not edges:
        raise InputError("basemap: the graph has no streets.")
    lines = [data.get("geometry") or shapely.LineString([at[u], at[v]]) for u, v, data in edges]
    lines = shapely.normalize(shapely.transform(lines, to_lonlat.transform, interleaved=False))
    # A two-way street is an edge in each direction.
    streets = {line.wkb: (line, data) for line, (_, _, data) in zip(lines, edges, strict=True)}
    toponyms = Toponyms(view_of(shapely.get_coordinates(lines)).km)
    for line, data in streets.values():
        # An edge that joins several ways has lists, and no one name.
        tags = {key: data[key] for key in ("name", "highway") if isinstance(data.get(key), str)}
        toponyms.add_line(Feature("way", 0, tags, line), [line])
    joined = shapely.line_merge(shapely.multilinestrings([line for line, _ in streets.values()]))
    return Backdrop(None, {"roads": list(shapely.get_parts(joined))}, CREDIT, toponyms.names())
