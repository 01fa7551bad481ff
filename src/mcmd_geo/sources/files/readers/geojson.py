"""JSON of any kind, and GeoJSON's features. GDAL is not used, since it would fetch a linked CRS."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.readers import json_dialects as dialects
from mcmd_geo.sources.files.readers.json_records import (
    Group,
    Record,
    by_rows,
    find_records,
    flatten,
    is_feature,
)
from mcmd_geo.sources.files.readers.record_table import records_frame
from mcmd_geo.sources.files.table import Table

_GAP = re.compile(r"[\s\x1e\x1a\0`]*")
_GEOJSON_MEMBERS = ("type", "geometry", "coordinates", "geometries", "bbox", "crs")


def read_json(text: str, start: int, options: FileOptions) -> Table:
    """Read one document from `start` on, or several, as in a file of one feature a line."""
    limits.check_size(len(text), limits.MAX_DOCUMENT_BYTES, "its size as JSON")
    documents = list(_documents(text, start))
    if len(documents) == 1 and isinstance(root := documents[0], dict):
        if root.get("type") == "Topology":
            return replace(dialects.read_topology(root, options.layer), crs=_crs(root))
        if root.get("type") == "umap":
            return replace(_table(dialects.umap_features(root, options.layer)), uses=("layer",))
        if dialects.is_overpass(root):
            return dialects.read_overpass(root)
    group = find_records([by_rows(documents[0])] if len(documents) == 1 else documents, options)
    limits.check_shape(len(group.records))
    table = _table(group)
    if group.path:
        table = replace(table, how=(f"{table.how[0]} in {group.path}",), uses=("layer",))
    about = group.stated | dialects.member(group.stated, "properties")
    if about.get("exceededTransferLimit") is True or about.get("endOfRecords") is False:
        doubt = (
            f"The server sent only {len(group.records):,} of its records, and says that there "
            "are more. Download the whole data set."
        )
        return replace(table, warnings=(doubt,))
    return table


def _table(group: Group) -> Table:
    records = group.records
    if not any(map(is_feature, records)):
        listed = "features" in group.stated
        if any("attributes" in r and (listed or "geometry" in r) for r in records):
            return dialects.read_esri(records, group.stated)
        return Table(records_frame([flatten(record) for record in records]), ("JSON records",))
    cells = records_frame([_properties(record) for record in records])
    geometry = np.array([_shape(r.get("geometry", r)) for r in records], dtype=object)
    if shapely.is_missing(geometry).all():  # The properties may hold the coordinates.
        return Table(cells, ("GeoJSON without geometries",))
    return Table(cells, ("GeoJSON",), geometry=geometry, crs=_crs(group.stated) or _crs(records[0]))


def _documents(text: str, end: int) -> Iterator[Any]:
    decoder = json.JSONDecoder(strict=False)
    while (gap := _GAP.match(text, end)) and gap.end() < len(text):
        try:
            document, end = decoder.raw_decode(text, gap.end())
        except (ValueError, RecursionError) as error:
            raise InputError(f"it is not valid JSON ({error}). Export it again.") from None
        yield document


def _crs(holder: Record) -> str | None:
    """Read the `crs` member of GeoJSON from before RFC 7946; a link is never followed."""
    if isinstance(holder.get("crs"), str):
        return holder["crs"]
    stated = dialects.member(dialects.member(holder, "crs"), "properties")
    if "code" in stated:
        return f"EPSG:{stated['code']}"
    return str(stated["name"]) if "name" in stated else None


def _properties(feature: Record) -> Record:
    if "properties" in feature:
        return dialects.properties(feature)
    return flatten({key: v for key, v in feature.items() if key not in _GEOJSON_MEMBERS})


def _shape(geometry: Any) -> shapely.Geometry | None:
    try:
        if geometry["type"] == "Point":
            x, y, *_ = geometry["coordinates"]
            return shapely.points(float(x), float(y))
        return shapely.geometry.shape(geometry)
    except dialects.BROKEN:
        return None
