"""Made-up OSM data, as Overpass elements that can also be written as an extract."""

from xml.sax.saxutils import quoteattr

import osmium
import shapely
from shapely.geometry import mapping

BBOX = (10.0, 50.0, 10.04, 50.03)
RELATION = 900


def node(number, lon, lat, /, **tags):
    return _element("node", number, tags, lon=lon, lat=lat)


def way(number, corners, /, **tags):
    """A way, after its nodes."""
    nodes = [node(number * 100 + corners.index(corner), *corner) for corner in corners]
    return [*nodes, _element("way", number, tags, nodes=[each["id"] for each in nodes])]


def square(lon, lat, side=0.002):
    corners = [(0, 0), (side, 0), (side, side), (0, side), (0, 0)]
    return [(round(lon + east, 7), round(lat + north, 7)) for east, north in corners]


def relation(number, roles, /, **tags):
    members = [{"type": "way", "ref": ref, "role": role} for ref, role in roles.items()]
    return _element("relation", number, {"type": "multipolygon", **tags}, members=members)


def place(name="Testville, Testland", number=RELATION, kind="town", shape=None):
    """One Nominatim result."""
    shape = shape or shapely.box(*BBOX)
    return {
        "osm_type": "relation" if shape.area else "node",
        "osm_id": number,
        "display_name": name,
        "addresstype": kind,
        "geojson": mapping(shape),
    }


def write_extract(path, elements, bounds=None, sort=True):
    """Write elements as OSM XML, or as PBF if the name ends so."""
    by_id = {(each["type"], each["id"]): each for each in elements}
    order = sorted(by_id, key=lambda key: ("nwr".index(key[0][0]), key[1])) if sort else by_id
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
    if bounds:
        lines.append('<bounds minlon="{}" minlat="{}" maxlon="{}" maxlat="{}"/>'.format(*bounds))
    text = "\n".join([*lines, *(_xml(by_id[key]) for key in order), "</osm>"]).encode()
    if path.suffix != ".pbf":
        path.write_bytes(text)
        return path
    with (
        osmium.io.Reader(osmium.io.FileBuffer(text, "osm")) as reader,
        osmium.SimpleWriter(path, header=reader.header()) as writer,
    ):
        osmium.apply(reader, writer)
    return path


def _element(kind, number, tags, **fields):
    return {"type": kind, "id": number, **fields, **({"tags": tags} if tags else {})}


def _xml(element):
    kind = element["type"]
    at = f' lon="{element["lon"]}" lat="{element["lat"]}"' if kind == "node" else ""
    children = [f'<nd ref="{ref}"/>' for ref in element.get("nodes", ())]
    for member in element.get("members", ()):
        children.append('<member type="{type}" ref="{ref}" role="{role}"/>'.format(**member))
    for key, value in element.get("tags", {}).items():
        children.append(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>")
    head = f'{kind} id="{element["id"]}" version="1" timestamp="2023-02-01T00:00:00Z"{at}'
    return f"<{head}>{''.join(children)}</{kind}>"


SCHOOLS = ["node/1", "node/2", "way/10", "relation/20"]
POINTS = [
    node(1, 10.01, 50.01, amenity="school", name="North School"),
    node(2, 10.0103, 50.01, amenity="school", name="South School"),
    node(3, 10.021, 50.021, amenity="school", name="Mill School"),
    node(4, 10.0405, 50.01, amenity="school", name="Out-of-town School"),
    node(5, 10.015, 50.015, amenity="cafe", name="Corner Cafe"),
    node(6, 10.025, 50.005, amenity="cafe"),
    *way(10, square(10.02, 50.02), amenity="school", name="Mill School"),
    *way(11, square(10.03, 50.01, 0.003)),
    *way(12, square(10.031, 50.011, 0.001)),
    relation(20, {11: "outer", 12: "inner"}, amenity="school", name="Courtyard School"),
]
BASEMAP = [
    *way(30, square(10.004, 50.02, 0.005), natural="water"),
    *way(31, square(10.014, 50.002, 0.005), leisure="park"),
    *way(32, [(10.0, 50.016), (10.04, 50.017)], highway="primary"),
    *way(33, [(10.028, 50.0), (10.027, 50.03)], railway="rail"),
]
BOUNDARY = [
    *way(40, [(10.0, 50.0), (10.04, 50.0), (10.04, 50.03)]),
    *way(41, [(10.04, 50.03), (10.0, 50.03), (10.0, 50.0)]),
    relation(
        RELATION,
        {40: "outer", 41: "outer"},
        type="boundary",
        boundary="administrative",
        admin_level="8",
        name="Testville",
    ),
]
