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
_OCEAN = 60  # Degrees of longitude with no point.
_FIGURE = 12  # The size of a disk's figure, in pixels.


class View(NamedTuple):
    """Where the points are. The east of `bounds` is over 180 if they span the antimeridian."""

    bounds: list[float]
    centre: list[float]
    zoom: int


def view_of(lonlat: Floats) -> View:
    """Return the narrowest view of some points, with the zoom at which one tile's width has it."""
    west, east = _span(lonlat[:, 0])
    south, north = np.clip([lonlat[:, 1].min(), lonlat[:, 1].max()], -LAST_LATITUDE, LAST_LATITUDE)
    corners = to_world(np.array([[west, south], [east, north]]))
    side = max(np.ptp(corners, axis=0).max(), 2.0**-_CLOSEST_OPENING)
    x, y = corners.mean(axis=0)
    centre = [x % 1 * 360 - 180, np.degrees(np.arctan(np.sinh(np.pi * (1 - 2 * y))))]
    bounds = np.round([west, south, east, north], 6).tolist()
    return View(bounds, np.round(centre, 6).tolist(), int(max(0, -np.log2(side))))


def _span(lon: Floats) -> tuple[float, float]:
    """Return the west and the east of some longitudes, going the short way round."""
    distinct = np.unique(lon)
    gaps = np.diff(distinct, append=distinct[0] + 360)
    if gaps.max() > _OCEAN:
        seam = distinct[gaps.argmax()] + gaps.max() / 2
    else:
        # Points all round the globe keep the usual map, unless most of them lie near its edges.
        mean = np.exp(1j * np.radians(lon)).mean()
        seam = np.angle(-mean, deg=True) if mean.real < -0.25 else -180
    west, east = distinct[np.argsort((distinct - seam) % 360)[[0, -1]]]
    return west, east + 360 * (east < west)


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
            "keys": [_key(symbols) for symbols in zooms.symbols],
            # Among the layers, it would make MapLibre before 5.11 refuse a style with no glyphs.
            "figures": _figures(zooms),
        },
        "sources": {LAYER: source},
        "layers": [
            {"id": "land", "type": "background", "paint": {"background-color": theme.land}},
            disks,
        ],
    }


def _key(symbols: Symbols) -> dict[str, Any]:
    """Say what a zoom's sizes and colours stand for."""
    level, entries = symbols.result, symbols.colouring.key
    sizes, colours = captions(level, symbols.style).key_title, ""
    if symbols.pies:
        colours = symbols.language.say("key_largest_category")
    elif scale := symbols.scale:
        colours = "" if scale.title == sizes else scale.title
        present = symbols.entries[level.disks["count"].to_numpy() > 0]
        entries = entries if len(scale.colours) in present else entries[:-1]
    return {
        "title": ", ".join(filter(None, [sizes, level.summary.period])),
        "colour_title": colours,
        "entries": [{"label": label, "colour": colour} for label, colour in entries],
    }


def _figures(zooms: TileZooms) -> dict[str, Any]:
    """Return a layer that writes on the disks what their sizes stand for.

    A figure that does not fit is left out, but far out there is room for it under its disk.
    """
    weighted, theme = zooms.result.summary.weight_column, zooms.symbols[0].theme
    text = ["get", "weight_abbreviated" if weighted else "point_count_abbreviated"]
    radius = ["get", "pixel_radius"]
    fits = [">=", radius, ["+", 3.5, ["*", 0.25 * _FIGURE, ["length", text]]]]
    inside = fits if weighted else ["all", ["has", "cluster"], fits]
    fills = sorted({colour for symbols in zooms.symbols for _, colour in symbols.colouring.key})
    inks = [part for fill in fills for part in (fill, text_colour_on(fill))]
    return {
        "id": "figures",
        "type": "symbol",
        "source": LAYER,
        "source-layer": LAYER,
        "filter": ["any", inside, ["<", ["zoom"], zooms.own_zoom]],
        "layout": {
            "text-field": text,
            "text-size": _FIGURE,
            "text-padding": 0,
            "text-anchor": ["case", fits, "center", "top"],
            "text-radial-offset": ["case", fits, 0, ["/", ["+", radius, 3], _FIGURE]],
            "symbol-sort-key": radius,
        },
        "paint": {
            "text-color": ["case", fits, ["match", ["get", "colour"], *inks, theme.ink], theme.ink],
            "text-halo-color": theme.land,
            "text-halo-width": ["case", fits, 0, 1],
        },
    }
