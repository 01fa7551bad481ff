"""QGIS styles that give a GeoPackage's layers the colours of the picture."""

import re
from itertools import pairwise
from xml.etree.ElementTree import Element, SubElement, tostring

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.districts import drawn_districts
from mcmd_geo.model.result import SPHERE, MapResult
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.categories import Categories
from mcmd_geo.symbols.colour_scale import ColourScale, size_column
from mcmd_geo.symbols.disks import Symbols, decide_symbols
from mcmd_geo.symbols.theme import text_colour_on

Rule = tuple[str, str, str]  # A filter, its label and its colour.
# The radius on paper, in millimetres, that a number of one digit needs, and of each further one.
_FIRST_DIGIT, _FURTHER_DIGIT = 1.5, 0.6
_NOT_XML = re.compile(r"[\0-\x1f\ufffe\uffff]")


def layer_styles(result: MapResult, style: StyleOptions, as_points: bool) -> dict[str, str]:
    """Return the QML of `disks`, which may be their centres, and of the other layers."""
    decided = decide_symbols(result, style)
    theme, rules = decided.theme, _rules(decided)
    if period := result.summary.period:
        rules = [(own, one_line(f"{label} ({period})"), colour) for own, label, colour in rules]
    layers = {"disks": _disk_style(decided, rules, as_points)}
    if period:
        each = [(f'"period" = {_text(p)}', one_line(p), theme.disk) for p in result.summary.periods]
        layers["periods"] = _disk_style(decided, each, as_points)
        # The periods lie on one another, so only one is ticked.
        for rule in layers["periods"].findall(".//rule")[:-1]:
            rule.set("checkstate", "0")
    points = layers["points"] = Element("qgis", version="3.22")
    symbols = SubElement(SubElement(points, "renderer-v2", type="singleSymbol"), "symbols")
    _options(_symbol(symbols, 0, "marker", theme.muted, "").find("Option"), size="0.5")
    SubElement(points, "layerOpacity").text = "0.35"
    if drawn_districts(result) is not None:
        layers["districts"] = _district_style(decided)
    return {name: tostring(root, "unicode") for name, root in layers.items()}


def _disk_style(decided: Symbols, rules: list[Rule], as_points: bool) -> Element:
    """Colour the disks by some rules, draw the small ones on top, and write their figures."""
    result, theme = decided.result, decided.theme
    disks = Element("qgis", version="3.22", labelsEnabled="1")
    renderer = SubElement(disks, "renderer-v2", type="RuleRenderer", enableorderby="1")
    listed, symbols = SubElement(renderer, "rules", key="root"), SubElement(renderer, "symbols")
    for k, (condition, label, colour) in enumerate(rules):
        SubElement(listed, "rule", key=f"rule{k}", symbol=str(k), filter=condition, label=label)
        if as_points:
            layer = _symbol(symbols, k, "marker", colour, theme.paper)
            # QGIS cannot hold this size in degrees, as it can polygons.
            unit = "RenderMetersInMapUnits" if result.summary.crs == SPHERE else "MapUnit"
            _options(layer.find("Option"), size_unit=unit)
            _defined(layer, "data_defined_properties", size='2 * "radius"')
        else:
            _symbol(symbols, k, "fill", colour, theme.paper)
    order = SubElement(SubElement(renderer, "orderby"), "orderByClause", asc="0", nullsFirst="0")
    order.text = '"radius"'
    _add_numbers(disks, _field(size_column(result)), rules)
    return disks


def _district_style(decided: Symbols) -> Element:
    """Draw the districts' borders and names, and shade them as the picture does."""
    theme, rules = decided.theme, [("TRUE", ("", decided.theme.land))]
    if scale := decided.shading:
        rules = list(zip([*_class_filters(scale), "ELSE"], scale.key, strict=True))
    root = Element("qgis", version="3.22", labelsEnabled="1")
    renderer = SubElement(root, "renderer-v2", type="RuleRenderer")
    listed, symbols = SubElement(renderer, "rules", key="root"), SubElement(renderer, "symbols")
    for k, (condition, (label, colour)) in enumerate(rules):
        SubElement(listed, "rule", key=f"rule{k}", symbol=str(k), filter=condition, label=label)
        _symbol(symbols, k, "fill", colour, theme.boundary)
    settings = SubElement(SubElement(root, "labeling", type="simple"), "settings")
    SubElement(
        settings,
        "text-style",
        fieldName="district",
        fontSize="8",
        fontWeight="50",
        textColor=theme.ink,
    )
    SubElement(settings, "placement", placement="4")
    SubElement(settings, "rendering", obstacle="0")
    return root


def _rules(symbols: Symbols) -> list[Rule]:
    """Return the entries of the key, each with a filter that finds its disks."""
    colouring = symbols.colouring
    if isinstance(colouring, Categories):
        filters = [_category_filter(symbols, k, name) for k, name in enumerate(colouring.names)]
    else:
        filters = _class_filters(colouring)
    filters += ["ELSE"] * bool((symbols.entries == len(filters)).any() or not symbols.scale)
    return [
        (own, one_line(label), colour)
        for own, (label, colour) in zip(filters, colouring.key, strict=False)
    ]


def _category_filter(symbols: Symbols, entry: int, name: str) -> str:
    """Go by the column of the commonest category, and list the disks with another largest slice."""
    disks, condition = symbols.result.disks, f'"category" = {_text(name)}'
    found, wanted = (disks["category"] == name).to_numpy(bool), symbols.entries == entry
    for joint, rows in ('AND "id" NOT IN', found & ~wanted), ('OR "id" IN', wanted & ~found):
        if rows.any():
            condition = f"({condition}) {joint} ({', '.join(map(_text, disks['id'][rows]))})"
    return condition


def _class_filters(scale: ColourScale) -> list[str]:
    column = _field(scale.column)
    return [
        " AND ".join(
            [f"{column} >= {low!r}"] * (low is not None)
            + [f"{column} < {high!r}"] * (high is not None)
        )
        or f"{column} IS NOT NULL"
        for low, high in pairwise([None, *scale.breaks, None])
    ]


def _add_numbers(root: Element, column: str, rules: list[Rule]) -> None:
    """Write each disk's count or total in it, wherever the scale leaves room."""
    text = f"format_number({column}, if({column} < 10 AND {column} % 1 > 0, 1, 0))"
    settings = SubElement(SubElement(root, "labeling", type="simple"), "settings")
    SubElement(
        settings, "text-style", fieldName=text, isExpression="1", fontSize="7", fontWeight="63"
    )
    SubElement(settings, "placement", placement="1", quadOffset="4", centroidWhole="1")
    inks = (f"WHEN {'TRUE' if f == 'ELSE' else f} THEN '{text_colour_on(c)}'" for f, _, c in rules)
    room = f"{_FIRST_DIGIT} + {_FURTHER_DIGIT} * (length({text}) - 1)"
    fits = f'1000 * "radius" / @map_scale >= {room}'
    _defined(settings, "dd_properties", Show=fits, Color=f"CASE {' '.join(inks)} END")


def _text(value: object) -> str:
    """Quote text for an expression. What XML cannot hold is given by its code."""
    quoted = "'" + str(value).replace("\\", "\\\\").replace("'", "''") + "'"
    coded = _NOT_XML.sub(lambda found: f"' || char({ord(found[0])}) || '", quoted)
    return quoted if coded == quoted else f"({coded})"


def _field(name: str) -> str:
    if _NOT_XML.search(name):
        return f"attribute($currentfeature, {_text(name)})"
    return '"' + name.replace('"', '""') + '"'


def _symbol(parent: Element, number: int, kind: str, fill: str, rim: str) -> Element:
    symbol = SubElement(parent, "symbol", name=str(number), type=kind, alpha="1")
    layer = SubElement(symbol, "layer", {"class": f"Simple{kind.title()}", "enabled": "1"})
    outline = {"outline_color": rim, "outline_width": "0.12"} if rim else {"outline_style": "no"}
    _options(SubElement(layer, "Option", type="Map"), color=fill, **outline)
    return layer


def _options(parent: Element | None, **values: str) -> None:
    assert parent is not None
    for name, value in values.items():
        SubElement(parent, "Option", name=name, value=value, type="QString")


def _defined(parent: Element, tag: str, **expressions: str) -> None:
    """Let expressions set properties for each feature."""
    collection = SubElement(SubElement(parent, tag), "Option", type="Map")
    _options(collection, type="collection")
    properties = SubElement(collection, "Option", name="properties", type="Map")
    for name, expression in expressions.items():
        entry = SubElement(properties, "Option", name=name, type="Map")
        SubElement(entry, "Option", name="active", value="true", type="bool")
        SubElement(entry, "Option", name="type", value="3", type="int")
        _options(entry, expression=expression)
