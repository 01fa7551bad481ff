"""Find the records of a JSON document, inside whatever wrappers it has."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from mcmd_geo.config.files import FileOptions
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.coordinates import columns
from mcmd_geo.sources.files.coordinates.cells import holds_pairs, shape_columns
from mcmd_geo.sources.files.readers.record_table import json_text, records_frame
from mcmd_geo.sources.files.table import choose_layer

Record = dict[str, Any]
_SHAPES = (
    "Point MultiPoint LineString MultiLineString Polygon MultiPolygon GeometryCollection"
).split()
_DEPTH = 8


@dataclass(frozen=True)
class Group:
    """The objects at one place in a document.

    Attributes
    ----------
    path
        The keys that lead there, joined by dots.
    records
        The objects of all the lists at that place.
    stated
        The members of the objects around them, such as `crs`.
    """

    path: str
    records: list[Record]
    stated: Record = field(default_factory=dict)


def is_shape(value: Any) -> bool:
    """Tell whether a value is a GeoJSON geometry."""
    if not isinstance(value, dict) or value.get("type") not in _SHAPES:
        return False
    return "coordinates" in value or "geometries" in value


def is_feature(record: Record) -> bool:
    """Tell whether an object is a GeoJSON feature or geometry."""
    return record.get("type") == "Feature" or is_shape(record.get("geometry", record))


def objects(items: Any) -> list[Record]:
    """Return a list's items as objects. One that is none keeps its place, to be listed later."""
    return [i if isinstance(i, dict) else {} for i in items] if isinstance(items, list) else []


def by_rows(document: Any) -> Any:
    """Turn a table into records if it is given by columns, or as lists under a list of names."""
    for key in ("data", "records", "rows") if isinstance(document, dict) else ():
        if isinstance(data := document.get(key), list) and (rows := _under_columns(document, data)):
            return rows
    if isinstance(document, list):
        return _under_names(document) or document
    pair = next(iter(columns.coordinate_pairs(list(document)[: limits.MAX_COLUMNS])), None)
    if not pair or not all(isinstance(cells, list | dict) for cells in document.values()):
        return document
    keyed = {k: v if isinstance(v, dict) else dict(enumerate(v)) for k, v in document.items()}
    return [{name: cells.get(row) for name, cells in keyed.items()} for row in keyed[pair[0]]]


def _under_columns(document: Record, lines: list[Any]) -> list[Record]:
    """Name the cells of rows by the columns that pandas, CKAN or a Socrata portal lists apart."""
    view = flatten({"meta": document.get("meta")}, 2)
    listed = view.get("meta.view.columns") or document.get("columns") or document.get("fields")
    if not isinstance(listed, list) or not all(isinstance(line, list) for line in lines):
        return []
    described = objects(listed)
    names = [d.get("name", d.get("id", c)) for d, c in zip(described, listed, strict=True)]
    # Socrata starts the names of its own columns with a colon.
    hidden = [str(column.get("fieldName")).startswith(":") for column in described]
    names = [f":{name}" if own else name for name, own in zip(names, hidden, strict=True)]
    if not (records := _under_names([names, *lines])):
        return []
    for name, column, own in zip(columns.unique_names(names), described, hidden, strict=True):
        parts = column.get("subColumnTypes")
        for record in records if own or isinstance(parts, list) else ():
            if isinstance(cell := record.pop(name, None), list) and isinstance(parts, list):
                record[name] = dict(zip(map(str, parts), cell, strict=False))
    return records


def _under_names(lines: list[Any]) -> list[Record]:
    if not lines or not all(isinstance(line, list) for line in lines):
        return []
    if not all(isinstance(name, str) for name in lines[0]):
        return []
    names = columns.unique_names(lines[0])
    return [dict(zip(names, line, strict=False)) for line in lines[1:]]


def find_records(documents: list[Any], options: FileOptions) -> Group:
    """Return the chosen list of objects, or the only one that has positions."""
    listed = len(documents) > 1 or isinstance(documents[0], list)
    items = [i for document in documents for i in objects(document) or objects([document])]
    root = Group("", items)
    groups = list(_groups(root, listed, options))
    located = {group.path: group for group, has_positions in groups if has_positions}
    if "" in located:
        return located[""]
    if options.layer and groups:
        every = {group.path: group for group, _ in groups if group.path}
        ends = [path for path in every if path.endswith(f".{options.layer}")]
        wanted = ends[0] if len(ends) == 1 and options.layer not in every else options.layer
        return every[choose_layer(list(every), wanted, "list")]
    if located:
        return located[choose_layer(list(located), None, "list")]
    longest = max((group for group, _ in groups), key=lambda g: len(g.records), default=root)
    alone = len(longest.records) < 2 and _has_positions(items, options)
    return root if alone or (listed and len(items) > 1) else longest


def _groups(group: Group, listed: bool, options: FileOptions) -> Iterator[tuple[Group, bool]]:
    """Yield the lists of objects, and whether each has positions; look inside those without."""
    records, stated = group.records, dict(group.stated)
    if any(_members(record) is not None for record in records):
        features: list[Record] = []
        for record in records:
            members = _members(record)
            stated |= {} if members is None else record
            features += [record] if members is None else objects(members)
        yield Group(group.path, features, stated), True
        return
    if (listed or not group.path) and any(map(is_feature, records)) and not _is_map(records):
        yield Group(group.path, records, stated | (records[0] if len(records) == 1 else {})), True
        return
    if listed:
        yield group, (found := _has_positions(records, options))
        if found:
            return
    elif len(records) == 1 and len(records[0]) > 1:  # The objects may be keyed by their ids.
        keyed = [{"key": key, **v} for key, v in records[0].items() if isinstance(v, dict)]
        if len(keyed) == len(records[0]) and all(_has_positions([r], options) for r in keyed[:2]):
            yield Group(group.path, keyed, stated), True
            return
    if group.path.count(".") >= _DEPTH:
        return
    inner: defaultdict[tuple[str, bool], list[Record]] = defaultdict(list)
    for record in records:
        for key, value in record.items():
            if isinstance(value, dict):
                inner[key, False].append(value)
            elif _is_table(value) or (value == [] and not listed):
                inner[key, True] += objects(value)
    stated |= records[0] if len(records) == 1 else {}
    for (key, is_list), found_there in list(inner.items())[:100]:
        path = f"{group.path}.{json_text(key)}".lstrip(".")
        yield from _groups(Group(path, found_there, stated), is_list, options)


def _members(record: Record) -> list[Any] | None:
    """Return what a collection of features or geometries holds."""
    kind = record.get("type")
    members = record.get("geometries" if kind == "GeometryCollection" else "features")
    if not isinstance(members, list):
        return None
    # A record may well list its own `features`, such as a playground's.
    shaped = any("geometry" in item or "attributes" in item for item in objects(members[:20]))
    known = kind in ("FeatureCollection", "GeometryCollection") or "spatialReference" in record
    return members if shaped or known or len(record) == 1 else None


def _is_map(records: list[Record]) -> bool:
    """Tell whether one object holds layers of features, so that its own position is a view's."""
    lists = records[0].values() if len(records) == 1 else ()
    return any(_members(layer) is not None for value in lists for layer in objects(value))


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and any(isinstance(item, dict) for item in value[:20])


def _has_positions(records: list[Record], options: FileOptions) -> bool:
    some = [flatten(record) for record in records[:: 1 + len(records) // 200]]
    plain = [{key: v for key, v in record.items() if not _is_table(v)} for record in some]
    names = list(dict.fromkeys(key for record in plain for key in record))[: limits.MAX_COLUMNS]
    if given := options.x_column or options.geometry_column:
        return given.strip().casefold() in (name.casefold() for name in names)
    if columns.coordinate_pairs(names):
        return True
    cells = records_frame(plain)
    return bool(shape_columns(cells)) or any(holds_pairs(cells[name]) for name in cells)


def flatten(record: Record, depth: int = _DEPTH) -> Record:
    """Give the members of nested objects names such as `position.lat`."""
    flat: Record = {}
    for key, value in record.items():
        if isinstance(value, dict) and depth and not is_shape(value):
            flat |= {f"{key}.{inner}": v for inner, v in flatten(value, depth - 1).items()}
        else:
            flat[key] = value
    return flat
