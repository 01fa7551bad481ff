"""The names that say where a map is, in its language and in order of importance."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.model.dataset import PlaceName
from mcmd_geo.model.outlines import Floats
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.ground.gazetteer import in_box, read_gazetteer, town_radius
from mcmd_geo.symbols.ground.land import METRES_A_DEGREE, Bounds
from mcmd_geo.symbols.ground.view import View
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.place_phrases import country_name

LINES = ("river", "street")
# The people that a place is taken to have, where its source does not say.
_USUAL_PEOPLE = {"city": 2e5, "town": 2e4, "district": 1.5e4, "village": 1e3, "quarter": 2e3}
_COUNTRIES_FROM = 1_500_000.0  # Metres across.


@dataclass(frozen=True)
class MapName:
    """A name on a map.

    Attributes
    ----------
    kind
        That of a `PlaceName`, or `country`.
    shape, xy
        In the view's coordinates: a point, an area or a line, and a place on it.
    extent
        About how far from that place the name applies, in map units.
    country
        A town's ISO code, if its source gives one.
    whole
        The shape of a base map's name before it was cut to the frame.
    """

    text: str
    kind: str
    shape: Geometry
    xy: Floats
    extent: float
    country: str = ""
    whole: Geometry | None = None


def own_names(
    names: tuple[PlaceName, ...], view: View, frame: Bounds, language: Language
) -> list[MapName]:
    """Return a base map's names in a frame: places by their size, then rivers, then streets."""
    if not names:
        return []
    shapes = view.project_whole([name.geometry for name in names])
    seen = np.isfinite(shapely.bounds(shapes)).all(axis=1)
    areas = seen & (shapely.get_dimensions(shapes) == 2)
    shapes[areas] = shapely.make_valid(shapes[areas], method="structure", keep_collapsed=False)
    cut = np.full(len(names), shapely.Point())
    cut[seen] = shapely.intersection(shapes[seen], shapely.box(*frame))
    ranked = []
    for row in np.flatnonzero(~shapely.is_empty(cut)):
        name, shape = names[row], cut[row]
        if not (text := one_line(name.translations.get(language.base) or name.name)):
            continue
        if name.kind in LINES:
            extent, rank = shape.length / 2, (1 + LINES.index(name.kind), -name.importance)
        else:
            people = name.importance if name.importance >= 50 else _USUAL_PEOPLE[name.kind]
            extent = np.sqrt(shapes[row].area / np.pi) if areas[row] else town_radius(people)
            rank = (0, -_USUAL_PEOPLE[name.kind] if areas[row] else -people)
        middle = shape.centroid if shape.contains(shape.centroid) else shape.point_on_surface()
        xy = shapely.get_coordinates(middle)[0]
        found = MapName(text, name.kind, shape, xy, float(extent), whole=shapes[row])
        ranked.append(((*rank, -extent, text), found))
    return [name for _, name in sorted(ranked, key=lambda pair: pair[0])]


def shipped_towns(view: View, frame: Bounds, language: Language, across: int) -> list[MapName]:
    """Return the largest town in each square of a grid over a frame, largest first."""
    listed = read_gazetteer()
    rows = in_box(listed.lonlat, view.lonlat_bounds(frame))
    xy = view.project(*listed.lonlat[rows].T)
    rows, xy = rows[shown := within(frame, xy)], xy[shown]
    order = np.argsort(-listed.people[rows] / (1 + 2 * listed.boroughs[rows]), kind="stable")
    cells = (xy[order] - frame[:2]) // (max(frame[2] - frame[0], frame[3] - frame[1]) / across)
    order = order[np.sort(np.unique(cells @ (1, across + 1), return_index=True)[1])]
    people, places = listed.people[rows[order]], xy[order]
    kinds = np.select(
        [listed.boroughs[rows[order]], people >= 1e5, people >= 1e4],
        ["district", "city", "town"],
        "village",
    )
    texts = [language.places.get(name := listed.names[row], name) for row in rows[order]]
    columns = texts, kinds.tolist(), shapely.points(places), places, town_radius(people).tolist()
    return list(map(MapName, *columns, listed.codes[rows[order]].tolist()))


def shipped_countries(view: View, frame: Bounds, language: Language) -> list[MapName]:
    """Return the countries of a map that spans several, largest first."""
    if frame[2] - frame[0] < _COUNTRIES_FROM:
        return []
    listed, known = read_gazetteer(), language.locale.territories
    rows = in_box(listed.countries[:, :2], view.lonlat_bounds(frame))
    xy, extents = (
        view.project(*listed.countries[rows, :2].T),
        np.sqrt(listed.countries[:, 2] / np.pi),
    )
    return [
        MapName(
            country_name(code, language),
            "country",
            shapely.Point(place),
            place,
            float(extents[row]),
        )
        for row, place, shown in zip(rows, xy, within(frame, xy), strict=True)
        if shown and (code := str(listed.country_codes[row])) in known
    ]


def whereabouts(lon: float, lat: float, reach: float, language: Language) -> list[str]:
    """Return the largest town within `reach` metres of a place and its country, if there is one."""
    listed = read_gazetteer()
    offsets = (listed.lonlat - (lon, lat) + 180) % 360 - 180
    apart = np.hypot(offsets[:, 0] * np.cos(np.radians(lat)), offsets[:, 1]) * METRES_A_DEGREE
    near = np.flatnonzero(apart <= reach + town_radius(listed.people))
    if not len(near):
        return []
    row = near[listed.people[near].argmax()]
    town, country = listed.names[row], language.locale.territories.get(str(listed.codes[row]))
    return list(dict.fromkeys(filter(None, [language.places.get(town, town), country])))
