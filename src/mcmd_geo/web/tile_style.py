"""`disks.style.json`: how MapLibre draws the tiles, where it opens them, and their key."""

import html
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from mcmd_geo.folder.names import TILES
from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.model.outlines import Floats
from mcmd_geo.symbols.disks import Symbols
from mcmd_geo.symbols.theme import text_colour_on
from mcmd_geo.symbols.words.captions import Captions, captions
from mcmd_geo.web.tile_zooms import LAST_LATITUDE, TileZooms, to_world

LAYER = "disks"
_CLOSEST_OPENING = 16
_FIGURE = 12  # The size of a disk's figure, in pixels.


class View(NamedTuple):
    """Where the points are. The east of `bounds` is over 180 if they span the antimeridian."""

    bounds: list[float]
    centre: list[float]
    zoom: int


def view_of(lonlat: Floats) -> View:
    """Return the narrowest view of some points, with the zoom at which one tile's width has it."""
    lon = np.unique(lonlat[:, 0])
    west, east, gaps = lon[0], lon[-1], np.diff(lon)
    # Points all round the globe keep the usual map of the world.
    if gaps.max(initial=0) > max(360 - (east - west), 60):
        west, east = lon[gaps.argmax() + 1], lon[gaps.argmax()] + 360
    south, north = np.clip([lonlat[:, 1].min(), lonlat[:, 1].max()], -LAST_LATITUDE, LAST_LATITUDE)
    corners = to_world(np.array([[west, south], [east, north]]))
    side = max(np.ptp(corners, axis=0).max(), 2.0**-_CLOSEST_OPENING)
    x, y = corners.mean(axis=0)
    centre = [x % 1 * 360 - 180, np.degrees(np.arctan(np.sinh(np.pi * (1 - 2 * y))))]
    bounds = np.round([west, south, east, north], 6).tolist()
    return View(bounds, np.round(centre, 6).tolist(), int(max(0, -np.log2(side))))


def tile_words(zooms: TileZooms) -> Captions:
    """Return the map's words, which credit no base map, since the tiles have none."""
    words = captions(replace(zooms.result, backdrop=Backdrop()), zooms.symbols[0].style)
    # MapLibre takes an attribution as HTML.
    return replace(words, credit=html.escape(words.credit))


def tile_style(zooms: TileZooms, view: View, words: Captions) -> dict[str, Any]:
    """Return the style. Its `metadata` has what a page needs beyond the disks."""
    theme = zooms.symbols[0].theme
    source = {"type": "vector", "url": f"pmtiles://{TILES}", "attribution": words.credit}
    disks = {
        "id": LAYER,
        "type": "circle",
        "source": LAYER,
        "source-layer": LAYER,
        "layout": {"circle-sort-key": ["-", ["get", "pixel_radius"]]},
        "paint": {
            "circle-radius": ["get", "pixel_radius"],
            "circle-color": ["get", "colour"],
            "circle-opacity": 0.92,
            "circle-stroke-color": theme.land,
            "circle-stroke-width": 0.6,
        },
    }
    return {
        "version": 8,
        "name": words.title,
        "center": view.centre,
        "zoom": view.zoom,
        "metadata": {
            "bounds": view.bounds,
            "keys": [
                _key(symbols, words, zooms.result.summary.period) for symbols in zooms.symbols
            ],
            # Among the layers, it would make MapLibre before 5.11 refuse a style with no glyphs.
            "figures": _figures(zooms),
        },
        "sources": {LAYER: source},
        "layers": [
            {"id": "land", "type": "background", "paint": {"background-color": theme.land}},
            disks,
        ],
    }


def _key(symbols: Symbols, words: Captions, period: str | None) -> dict[str, Any]:
    """Say what a zoom's sizes stand for, and its colours, but for those that it has no use for."""
    title = ", ".join(filter(None, [words.key_title, period]))
    used = np.unique(symbols.entries[symbols.result.disks["count"].to_numpy() > 0])
    if symbols.scale and len(classes := used[used < len(symbols.scale.colours)]):
        used = np.union1d(used, np.arange(classes[0], classes[-1]))
    entries = [symbols.colouring.key[entry] for entry in used]
    colours = symbols.scale.title if symbols.scale else ""
    if symbols.pies:
        colours = symbols.language.say("key_largest_category")
    return {
        "title": title,
        "colour_title": "" if colours == words.key_title else colours,
        "entries": [{"label": label, "colour": colour} for label, colour in entries],
    }


def _figures(zooms: TileZooms) -> dict[str, Any]:
    """Return a layer that writes on each disk with room for it what its size stands for."""
    weighted = zooms.result.summary.weight_column
    text = ["get", "weight_abbreviated" if weighted else "point_count_abbreviated"]
    fits = [">=", ["get", "pixel_radius"], ["+", 3.5, ["*", 0.25 * _FIGURE, ["length", text]]]]
    fills = sorted({colour for symbols in zooms.symbols for _, colour in symbols.colouring.key})
    inks = [part for fill in fills for part in (fill, text_colour_on(fill))]
    return {
        "id": "figures",
        "type": "symbol",
        "source": LAYER,
        "source-layer": LAYER,
        "filter": fits if weighted else ["all", ["has", "cluster"], fits],
        "layout": {
            "text-field": text,
            "text-size": _FIGURE,
            "text-padding": 0,
            "symbol-sort-key": ["get", "pixel_radius"],
        },
        "paint": {"text-color": ["match", ["get", "colour"], *inks, zooms.symbols[0].theme.ink]},
    }
