"""The quiet geography behind the disks."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.model.outlines import Floats, Shapes
from mcmd_geo.symbols.ground.land import METRES_A_DEGREE, Bounds, read_land
from mcmd_geo.symbols.ground.view import View
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.theme import Theme, blend

# Bottom to top, with the width of each layer's lines in points on a map of a whole city.
_LINE_WIDTHS = {"green": 0.4, "water": 1.3, "districts": 0.5, "roads": 0.8, "rail": 0.4}
_FILLED = {"green", "water"}
_CITY_SCALE = 1 / 40  # Points a metre.


@dataclass(frozen=True)
class MapLayer:
    """Shapes in map coordinates: filled if `width` is 0, else stroked."""

    shapes: Shapes
    colour: str
    width: float = 0.0
    alpha: float = 1.0


def base_layers(scene: Scene, frame: Bounds, scale: float) -> list[MapLayer]:
    """Return the base map of a frame, bottom to top, in the detail that a scale shows."""
    theme, view, backdrop = scene.theme, scene.view, scene.result.backdrop
    sheet = shapely.box(*frame).buffer(4 / scale, join_style="mitre")
    ground = view.globe() if view.world else sheet
    if view.transformer is None:
        return [MapLayer(np.array([ground]), theme.land)]
    inside = ground
    if backdrop.boundary is not None:
        parts = shapely.make_valid(view.project_shapes([backdrop.boundary]), method="structure")
        inside = shapely.union_all(parts).simplify(0.1 / scale)
    layers = [MapLayer(np.array([inside]), theme.land)]
    if scene.on_land:
        lonlat = scene.result.disks[["lon", "lat"]].to_numpy(float)
        layers = land_layers(view, frame, scale, theme, lonlat)
    weight = float(np.clip((scale / _CITY_SCALE) ** 0.4, 0.6, 2.6))
    for name, width in _LINE_WIDTHS.items():
        shapes = _thinned(view.project_shapes(backdrop.layers.get(name, [])), sheet, scale)
        filled = (shapely.get_dimensions(shapes) == 2) & (name in _FILLED)
        colour = getattr(theme, name)
        layers += [
            MapLayer(shapes[filled], colour),
            MapLayer(shapes[~filled], colour, width * weight),
        ]
    if backdrop.boundary is not None:
        # Only a veil, so that rivers and roads are seen to go on.
        layers.append(MapLayer(np.array([sheet - inside]), theme.paper, alpha=0.6))
        if not view.world:
            layers.append(MapLayer(_thinned(np.array([inside]), sheet, scale), theme.boundary, 0.7))
    return layers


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
