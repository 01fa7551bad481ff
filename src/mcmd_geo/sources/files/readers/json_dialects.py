"""The JSON of particular programs: Esri's, uMap's, TopoJSON and the replies of Overpass."""

import numpy as np
import shapely

from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.sources.files.identity import OSM_TYPES
from mcmd_geo.sources.files.readers.json_records import Group, Record, objects
from mcmd_geo.sources.files.readers.record_table import records_frame
from mcmd_geo.sources.files.table import Table, choose_layer
from mcmd_geo.sources.osm.feature import CREDIT

BROKEN = (
    RecursionError,
    ArithmeticError,
    AttributeError,
    LookupError,
    TypeError,
    ValueError,
    shapely.errors.ShapelyError,
)


def member(record: Record, key: str) -> Record:
    """Return the object under a key, or an empty one."""
    return value if isinstance(value := record.get(key), dict) else {}


def properties(feature: Record) -> Record:
    """Return a feature's properties with its id, which outranks a property called `id`."""
    own = member(feature, "properties")
    if feature.get("id") is None:
        return own
    return {**own, "@id" if "id" in own else "id": feature["id"]}


def _only(record: Record, keys: str) -> Record:
    return {key: record[key] for key in keys.split() if key in record}


def read_esri(features: list[Record], stated: Record) -> Table:
    """Read the features of an ArcGIS query or export."""
    from mcmd_geo.sources.files.readers.gdal import decode_shapes

    cells = records_frame([member(feature, "attributes") for feature in features])
    geometries = [member(feature, "geometry") for feature in features]
    if not any(geometries):
        return Table(cells, ("Esri JSON",))
    numbered = [
        {
            "attributes": {"id": row},
            "geometry": _numeric(_only(geometry, "x y points paths rings"), "x y"),
        }
        for row, geometry in enumerate(geometries)
    ]
    shapes = decode_shapes("ESRIJSON", {"features": numbered}, len(features))
    system = member(stated, "spatialReference") or member(
        next(filter(None, geometries)), "spatialReference"
    )
    crs = system.get("wkt")
    if (code := str(system.get("latestWkid") or system.get("wkid"))).isdecimal():
        crs = f"{'EPSG' if int(code) < 2**15 else 'ESRI'}:{code}"
    return Table(cells, ("Esri JSON",), geometry=shapes, crs=str(crs) if crs else None)


def read_topology(topology: Record, layer: str | None) -> Table:
    """Read the chosen object of a TopoJSON file, or its only one."""
    from mcmd_geo.sources.files.readers.gdal import decode_shapes

    layers = member(topology, "objects")
    name = choose_layer(list(layers), layer, "layer")
    chosen = member(layers, name)
    features = objects(chosen.get("geometries", [chosen]))
    numbered = [
        {**_numeric(_only(feature, "type coordinates arcs"), "coordinates"), "id": row}
        for row, feature in enumerate(features)
    ]
    collection = {"type": "GeometryCollection", "geometries": numbered}
    bare = {"type": "Topology", "arcs": [], **_only(topology, "arcs transform")}
    shapes = decode_shapes("TopoJSON", {**bare, "objects": {"a": collection}}, len(features))
    cells = records_frame([properties(feature) for feature in features])
    return Table(cells, (f"TopoJSON layer {name}",), geometry=shapes, uses=("layer",))


def umap_features(backup: Record, wanted: str | None) -> Group:
    """Gather the features of a uMap backup's layers. The column `layer` tells them apart."""
    features, names = [], []
    for layer in objects(backup.get("layers")):
        about = member(layer, "_storage") | member(layer, "_umap_options")
        names.append(str((member(layer, "properties") | about).get("name", "")))
        for feature in objects(layer.get("features")) if wanted in (None, names[-1]) else ():
            own = {"layer": names[-1]} | member(feature, "properties")
            features.append({**feature, "properties": own})
    if wanted is not None:
        choose_layer(names, wanted, "layer")
    if not features:
        raise InputError("this uMap backup holds no features. Download its remote layers' data.")
    return Group("", features)


def _numeric(geometry: Record, keys: str) -> Record:
    """Make numbers of a point's members, or return nothing: GDAL puts a broken point at 0,0."""
    try:
        arrays = {key: np.array(v, dtype=float) for key, v in _only(geometry, keys).items()}
    except BROKEN:
        return {}
    for key, array in arrays.items():
        if not np.isfinite(array).all() or (key == "coordinates" and array.shape[-1:] < (2,)):
            return {}
    return geometry | {key: array.tolist() for key, array in arrays.items()}


def is_overpass(document: Record) -> bool:
    """Tell whether a document is a reply of Overpass or of the OpenStreetMap API."""
    elements = document.get("elements")
    first = objects(elements)[:1]
    return isinstance(elements, list) and all(e.get("type") in OSM_TYPES for e in first)


def read_overpass(reply: Record) -> Table:
    """Read a saved reply, whether it has centres, shapes, boxes or the ways' own nodes."""
    if "error" in (remark := one_line(str(reply.get("remark", "")))):
        raise InputError(f"Overpass cut this reply short ({remark[:200]}). Run the query again.")
    known: dict[str, Record] = {}
    for element in objects(reply["elements"]):  # `out; >; out skel;` gives some twice.
        if element.get("type") not in ("count", "area"):
            known.setdefault(f"{element.get('type')}/{element.get('id')}", {}).update(element)
    parts = {key for element in known.values() for key in _parts(element)} & known.keys()
    bare = {key for key in parts if not known[key].get("tags")}
    wanted = {key: element for key, element in known.items() if key not in bare}
    how, doubts = "Overpass reply", []
    if bare:
        how += f" (not the {len(bare):,} untagged parts of its ways and relations)"
    if bare and parts - bare:
        doubts.append(
            f"{len(parts - bare):,} tagged objects are parts of others, as an entrance is of a "
            "building, and count as points too. Choose with --tags, or query with `out center`."
        )
    return Table(
        records_frame([{**member(e, "tags"), "@id": key} for key, e in wanted.items()]),
        (how,),
        geometry=np.array([_element_shape(e, known) for e in wanted.values()], dtype=object),
        crs=LONLAT,
        warnings=tuple(doubts),
        credit=CREDIT,
    )


def _parts(element: Record) -> list[str]:
    nodes = element.get("nodes")
    keys = [f"node/{node}" for node in nodes] if isinstance(nodes, list) else []
    return keys + [f"{m.get('type')}/{m.get('ref')}" for m in objects(element.get("members"))]


def _element_shape(element: Record, known: dict[str, Record]) -> shapely.Geometry | None:
    try:
        if "lat" in (place := element.get("center", element)):
            return shapely.points(float(place["lon"]), float(place["lat"]))
        if element["type"] == "way":
            nodes = element.get("geometry") or [known.get(key) for key in _parts(element)]
            line = [(node["lon"], node["lat"]) for node in nodes if node]
            closed = len(line) > 3 and line[0] == line[-1]
            shape = shapely.Polygon(line) if closed else shapely.LineString(line)
        else:
            members = zip(_parts(element), objects(element.get("members")), strict=True)
            inner = [known.get(key, {}) | m for key, m in members if m["type"] != "relation"]
            parts = filter(None, (_element_shape(part, known) for part in inner))
            lines = shapely.union_all([part.boundary if part.area else part for part in parts])
            # A relation of nodes alone is still one object.
            shape = shapely.build_area(lines) or (lines if lines.length else lines.centroid)
        if shape:
            return shape
        box = element["bounds"]
        return shapely.points(*((box[f"min{a}"] + box[f"max{a}"]) / 2 for a in ("lon", "lat")))
    except BROKEN:
        return None
