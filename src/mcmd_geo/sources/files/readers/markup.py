"""KML and GPX. GDAL is not used, since it may follow their links."""

import html
import re
from collections.abc import Iterable, Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np
import pandas as pd
import shapely

from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.readers.record_table import records_frame
from mcmd_geo.sources.files.table import Table, choose_layer, with_numbers

# Each GPX layer's element, and the element of its vertices.
_GPX_LAYERS = {"waypoints": ("wpt", "wpt"), "routes": ("rte", "rtept"), "tracks": ("trk", "trkpt")}
_CELL = re.compile(r"(?i)<t[dh]\b[^<>]*+>(?:<[abi]\b[^<>]*+>)*+([^<]*+)(?:</[abi]>)*+</t[dh]>")
_BROKEN = (LookupError, TypeError, ValueError, shapely.errors.ShapelyError)


def read_markup(text: str, layer: str | None, shapes_only: bool) -> Table:
    """Read KML's placemarks, or a GPX layer: its waypoints, unless shapes are wanted."""
    limits.check_size(len(text), limits.MAX_DOCUMENT_BYTES, "its size as XML")
    if "<html" in text[:1000].lower():
        raise InputError("it is a web page, not data. Download the file itself.")
    if "<!ENTITY" in text:
        raise InputError("it declares XML entities, which are not allowed. Export it again.")
    try:
        root = ElementTree.fromstring(text.strip().rstrip("\0\x1a"))
    except ElementTree.ParseError as error:
        raise InputError(f"it is not valid KML or GPX ({error}). Export it again.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag == "gpx":
        return _gpx(root, layer, shapes_only)
    if root.tag in ("kml", "Document"):
        return _kml(root, layer)
    raise InputError(
        f"it is XML of the kind <{root.tag}>, not KML or GPX. Export it as one of them."
    )


def _gpx(root: Element, layer: str | None, shapes_only: bool) -> Table:
    present = [name for name, (tag, _) in _GPX_LAYERS.items() if root.find(tag) is not None]
    if layer is None and present:
        layer = present[-1 if shapes_only else 0]
    layer = choose_layer(present, layer, "layer")
    tag, vertex = _GPX_LAYERS[layer]
    items = root.findall(tag)
    shapes = [_path([(p.get("lon"), p.get("lat")) for p in item.iter(vertex)]) for item in items]
    how = f"GPX {layer}"
    if others := [name for name in present if name != layer]:
        how += f" (not its {' or '.join(others)}; see --layer)"
    return _table([_with_extensions(item) for item in items], shapes, how, {"ele"})


def _kml(root: Element, layer: str | None) -> Table:
    """Read all folders, since KML uses them to group one data set; `folder` tells them apart."""
    folders = {
        mark: folder.findtext("name", "").strip()
        for folder in root.iter("Folder")
        for mark in folder.findall("Placemark")
    }
    marks = list(root.iter("Placemark"))
    if layer is not None:
        choose_layer(list(dict.fromkeys(folders.values())), layer, "folder")
        marks = [mark for mark in marks if folders.get(mark) == layer]
    if not marks and root.find(".//NetworkLink") is not None:
        raise InputError("it only links to its data, and links are not followed. Export the data.")
    records = []
    for mark in marks:
        record = {data.get("name", ""): data.findtext("value", "") for data in mark.iter("Data")}
        record |= {data.get("name", ""): data.text or "" for data in mark.iter("SimpleData")}
        record |= _fields(mark)
        record |= {k: v for k, v in _described(record.get("description", "")) if k not in record}
        if mark in folders:
            record.setdefault("folder", folders[mark])
        records.append(record)
    how = f"KML folder {layer}" if layer else "KML placemarks"
    fields = root.iter("SimpleField")
    numeric = {f.get("name", "") for f in fields if f.get("type") in ("float", "double")}
    return _table(records, [_placemark(mark) for mark in marks], how, numeric)


def _placemark(mark: Element) -> shapely.Geometry | None:
    try:
        parts = [_path(_vertices(e)) for e in mark.iter() if e.tag in ("Point", "LineString")]
        for polygon in mark.iter("Polygon"):
            shell, *holes = (
                np.array(_vertices(r), dtype=float) for r in polygon.iter("LinearRing")
            )
            parts.append(shapely.Polygon(shell, holes))
    except _BROKEN:
        return None
    return parts[0] if len(parts) == 1 else shapely.GeometryCollection(parts)


def _vertices(element: Element) -> list[list[str]]:
    text = ",".join(part.strip() for part in element.findtext("coordinates", "").split(","))
    return [vertex.split(",")[:2] for vertex in text.split()]


def _path(vertices: Sequence[Sequence[str | None]]) -> shapely.Geometry | None:
    """Return a point or a line, or `None` if a number is missing."""
    try:
        xy = [
            (float(str(x).replace(",", ".")), float(str(y).replace(",", "."))) for x, y in vertices
        ]
        return shapely.points(xy[0]) if len(xy) == 1 else shapely.linestrings(xy)
    except _BROKEN:
        return None


def _fields(element: Element) -> dict[str, str]:
    return {child.tag: text for child in element if (text := (child.text or "").strip())}


def _with_extensions(item: Element) -> dict[str, str]:
    """Return a GPX item's own fields, and the values in its extensions at any depth."""
    record = _fields(item)
    for element in item.iterfind("extensions//*"):
        if text := (element.text or "").strip():
            record.setdefault(element.tag, text)
    return record


def _described(description: str) -> list[tuple[str, str]]:
    """Return the names and values of a table of two columns, in which ArcGIS exports them."""
    rows = (_CELL.findall(row) for row in re.split(r"(?i)<tr\b", description)[1:])
    pairs = ([html.unescape(cell).strip() for cell in row] for row in rows if len(row) == 2)
    return [(name, "" if value == "<Null>" else value) for name, value in pairs if name]


def _table(
    records: list[dict[str, str]],
    shapes: Iterable[shapely.Geometry | None],
    how: str,
    numeric: set[str],
) -> Table:
    geometry = np.array(list(shapes), dtype=object)
    cells = records_frame(records)
    for name in numeric & set(cells.columns):
        values = pd.to_numeric(cells[name], errors="coerce")
        cells[name] = with_numbers(cells[name], values[values % 1 > 0].to_dict())
    return Table(cells, (how,), geometry=geometry, crs=LONLAT, uses=("layer",))
