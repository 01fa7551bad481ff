"""Answer queries for tagged objects as Overpass does: by their tags and areas, with members."""

import re

import shapely

_TEXT = r"""(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')"""
_AREA = r"""\((?:poly:["'][-\d. ]+["']|[-\d.]+,[-\d.]+,[-\d.]+,[-\d.]+)\)"""
_STATEMENT = re.compile(rf"(node|way|relation|nwr)\[({_TEXT})(?:([=~])({_TEXT}))?\]({_AREA})")


def areas(query):
    found = []
    for text in re.findall(_AREA, query):
        numbers = [float(number) for number in re.findall(r"-?[\d.]+", text)]
        corners = shapely.Polygon if "poly" in text else shapely.MultiPoint
        shape = corners(list(zip(numbers[1::2], numbers[::2], strict=True)))
        found.append(shape if "poly" in text else shape.envelope)
    return found


def answer(query, elements):
    by_id = {(each["type"], each["id"]): each for each in elements}
    found = {}
    for kind, key, operator, value, area in _STATEMENT.findall(query):
        for element in by_id.values():
            tag = element.get("tags", {}).get(_unquoted(key))
            if kind in ("nwr", element["type"]) and _holds(tag, operator, _unquoted(value)):
                parts = _with_members(element, by_id)
                spots = [(each["lon"], each["lat"]) for each in parts if "lon" in each]
                if areas(area)[0].intersects(shapely.MultiPoint(spots)):
                    found |= {(each["type"], each["id"]): each for each in parts}
    return list(found.values())


def _unquoted(text):
    return re.sub(r"""\\(["'\\])""", r"\1", text[1:-1])


def _holds(tag, operator, value):
    return tag is not None and (re.search(value, tag) if operator == "~" else value in ("", tag))


def _with_members(element, by_id):
    keys = [("node", number) for number in element.get("nodes", ())]
    keys += [(member["type"], member["ref"]) for member in element.get("members", ())]
    members = (by_id[key] for key in keys if key in by_id)
    return [element, *(part for member in members for part in _with_members(member, by_id))]
