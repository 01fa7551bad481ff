"""The quiet geography behind the disks."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.model.districts import drawn_districts
from mcmd_geo.model.outlines import Floats, Shapes
from mcmd_geo.sources.antimeridian import joined_at_antimeridian
from mcmd_geo.symbols.ground.land import METRES_A_DEGREE, Bounds, read_land
from mcmd_geo.symbols.ground.view import View, is_box
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.theme import Theme, blend

# Bottom to top, with the width of each layer's lines in points on a map of a whole city.
_LINE_WIDTHS = {"green": 0.4, "water": 1.3, "districts": 0.5, "roads": 0.8, "rail": 0.4}
_FILLED = {"green", "water"}
# A tint of their own would pass for another class of the districts.
_UNDER_SHADES = {"green"}
_ROOMY = 2  # A frame of so many times a map's area is mostly something else.
_CITY_SCALE = 1 / 40  # Points a metre.


@dataclass(frozen=True)
class MapLayer:
    """Shapes in map coordinates: filled if `width` is 0, else stroked.

    `role` marks the `shades` and the `borders` of the map's own districts.
    """

    shapes: Shapes
    colour: str
    width: float = 0.0
    alpha: float = 1.0
    role: str = ""


def base_layers(scene: Scene, frame: Bounds, scale: float) -> list[MapLayer]:
    """Return the base map of a frame, bottom to top, in the detail that a scale shows."""
    theme, view, backdrop = scene.theme, scene.view, scene.result.backdrop
    sheet = shapely.box(*frame).buffer(4 / scale, join_style="mitre")
    ground = view.globe() if view.world else sheet
    if view.transformer is None:
        return [MapLayer(np.array([ground]), theme.land)]
    inside, districts = ground, drawn_districts(scene.result)
    fills, borders = _district_layers(scene, sheet, scale)
    outlined, known = backdrop.boundary is not None, None
    if backdrop.boundary is not None:
        parts = shapely.make_valid(view.project_shapes([backdrop.boundary]), method="structure")
        inside = shapely.union_all(parts).simplify(0.1 / scale)
    elif districts is not None and not scene.on_land:
        inside, outlined = _united(borders[0].shapes, scale), True
    elif (known := _short_of(scene, sheet)) is not None:
        inside, outlined = known, True
    # Districts need not end where the base map does.
    beyond = backdrop.boundary is None and any(backdrop.layers.values())
    layers = [MapLayer(np.array([ground if beyond else inside]), theme.land)]
    if scene.on_land:
        lonlat = scene.result.disks[["lon", "lat"]].to_numpy(float)
        layers = land_layers(view, frame, scale, theme, lonlat)
    layers += fills
    weight = float(np.clip((scale / _CITY_SCALE) ** 0.4, 0.6, 2.6))
    for name, width in _LINE_WIDTHS.items():
        if (name in _UNDER_SHADES and scene.symbols.shading) or (name == "districts" and borders):
            continue
        shapes = _thinned(view.project_shapes(backdrop.layers.get(name, [])), sheet, scale)
        filled = (shapely.get_dimensions(shapes) == 2) & (name in _FILLED)
        colour = getattr(theme, name)
        alpha = 0.45 if name != "water" and scene.symbols.shading else 1.0
        layers += [
            MapLayer(shapes[filled], colour),
            MapLayer(shapes[~filled], colour, width * weight, alpha),
        ]
    layers += borders
    if outlined:
        # Beyond a place only a veil, so that rivers and roads are seen to go on.
        # A box ends sharply, unless a scale that it shares would leave it a patch in its frame.
        patch = scene.style.map_scale and sheet.area > _ROOMY * inside.area
        veil = 1.0 if is_box(backdrop.boundary) and not patch else 0.6
        veil = 1.0 if inside is known else veil
        layers.append(MapLayer(np.array([sheet - inside]), theme.paper, alpha=veil))
        if not view.world:
            layers.append(MapLayer(_thinned(np.array([inside]), sheet, scale), theme.boundary, 0.7))
    return layers


def _short_of(scene: Scene, sheet: Geometry) -> Geometry | None:
    """Return the ground that a base map covers, if a given scale shows much more than that.

    The blank beyond it would pass for empty land, also at sea.
    """
    layers = scene.result.backdrop.layers
    if not scene.style.map_scale or scene.on_land or not layers.get("roads"):
        return None
    shapes = scene.view.project_shapes([shape for each in layers.values() for shape in each])
    known = shapely.box(*shapely.total_bounds([*shapes, shapely.multipoints(scene.points)]))
    return known if sheet.area > _ROOMY * known.area else None


def _district_layers(
    scene: Scene, sheet: Geometry, scale: float
) -> tuple[list[MapLayer], list[MapLayer]]:
    """Return the shades of the map's own districts, if they have any, and their borders."""
    if (table := drawn_districts(scene.result)) is None:
        return [], []
    theme, shading, areas = scene.theme, scene.symbols.shading, np.asarray(table["geometry"])
    areas = areas if scene.view.world else joined_at_antimeridian(areas)
    classes = shading.index(table[shading.column]) if shading else np.zeros(len(table), int)
    shapes = {
        each: _thinned(scene.view.project_shapes(areas[classes == each]), sheet, scale)
        for each in np.unique(classes)
    }
    fills = [
        MapLayer(own, shading.key[each][1], role="shades")
        for each, own in shapes.items()
        if shading
    ]
    borders = np.concatenate(list(shapes.values()))
    # Around districts of a few points across, full lines would be all that one sees.
    across = scale * np.sqrt(np.median(shapely.area(borders))) if len(borders) else 0
    colour, width = blend(theme.boundary, theme.ink, 0.12), np.interp(across, (5, 50), (0.1, 0.6))
    return fills, [MapLayer(borders, colour, float(width), role="borders")]


def _united(areas: Shapes, scale: float) -> Geometry:
    """Join thinned areas, and close the slivers between them."""
    grown = shapely.buffer(areas, 0.2 / scale, join_style="bevel")
    return shapely.union_all(grown).simplify(0.1 / scale)


def land_layers(
    view: View, frame: Bounds, scale: float, theme: Theme, lonlat: Floats
) -> list[MapLayer]:
    """Return sea, land and borders; a country that holds nearly all the points stands out."""
    sheet = shapely.box(*frame).buffer(4 / scale, join_style="mitre")
    land = read_land(view.lonlat_bounds(frame), tolerance=0.12 / scale / METRES_A_DEGREE)
    sample = shapely.points(lonlat[:: len(lonlat) // 400 + 1])
    holders = shapely.STRtree(sample).query(np.array(land.countries, dtype=object), "intersects")[0]
    tally = np.bincount(holders, minlength=1)
    home = [land.countries[tally.argmax()]] if tally.max() > 0.9 * len(holders) else []

    def flat(shapes: list[Geometry]) -> Shapes:
        return _thinned(view.project_shapes(shapes), sheet, scale)

    sea = theme.sea
    layers = [MapLayer(np.array([view.globe() if view.world else sheet]), sea)]
    if view.name and frame[2] - frame[0] > 3e6:
        layers.append(MapLayer(flat(_graticule()), blend(sea, theme.boundary, 0.22), 0.3))
    countries = flat(land.countries)
    return [
        *layers,
        # The fill hides all of this line but the coast.
        MapLayer(countries, blend(sea, theme.boundary, 0.45), 0.6),
        MapLayer(countries, theme.abroad if home else theme.land),
        MapLayer(flat(home), theme.land),
        MapLayer(flat(land.lakes), sea),
        MapLayer(flat(land.borders), theme.boundary, 0.25 if view.world else 0.5),
    ]


def _thinned(shapes: Shapes, sheet: Geometry, scale: float) -> Shapes:
    """Drop what lies off the sheet or is too fine to see."""
    shapes = shapes[shapely.intersects(shapely.envelope(shapes), sheet)]
    areas = shapely.get_dimensions(shapes) == 2
    seen = np.where(areas, shapely.area(shapes) * scale**2 > 0.15, shapely.length(shapes) > 0)
    return shapely.simplify(shapes[seen], 0.08 / scale)


def _graticule() -> list[Geometry]:
    # In short pieces, so that a view that cannot hold one piece keeps the rest.
    return [
        line
        for lon in range(-180, 180, 30)
        for lat in range(-90, 90, 30)
        for line in shapely.linestrings(
            [[(lon, lat), (lon, lat + 30)], [(lon, lat), (lon + 30, lat)]]
        )
    ]
