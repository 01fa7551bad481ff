"""`disks.pmtiles`: the disks as vector tiles, and a MapLibre style that draws them.

GDAL encodes the tiles. It gives all zooms of a file the same features, so it writes one zoom at a
time, and the package `pmtiles` puts these into one archive.
"""

import html
import json
import logging
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
from pmtiles.tile import Compression, TileType, zxy_to_tileid
from pmtiles.writer import write

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.folder.names import TILE_STYLE, TILES
from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.symbols.theme_file import load_theme
from mcmd_geo.symbols.words.captions import captions
from mcmd_geo.web.tile_zooms import LAST_LATITUDE, WORLD, to_world, zoom_features

log = logging.getLogger(__name__)

LAYER = "disks"
_EXTENT = 8192  # Cells along a tile; MapLibre draws no finer.
_NO_LIMIT = 2**31 - 1


def save_tiles(result: MapResult, style: StyleOptions, folder: Path) -> None:
    """Write the nested levels of a spaced map on Earth as vector tiles, and their style."""
    about = _about(result, style)
    with atomic_path(folder / TILES) as staged, write(staged) as archive:
        for zoom, features in enumerate(zoom_features(result, style)):
            log.info("Writing the tiles of zoom %d.", zoom)
            for number, tile in _encode(features, zoom):
                archive.write_tile(number, tile)
        fields = {name: _field_type(features[name]) for name in features.drop(columns=["x", "y"])}
        layer = {"id": LAYER, "fields": fields, "minzoom": 0, "maxzoom": zoom}
        archive.finalize(_header(result), about | {"format": "pbf", "vector_layers": [layer]})
    with atomic_path(folder / TILE_STYLE) as staged:
        staged.write_text(json.dumps(_style(result, style, about), indent=2) + "\n", "utf-8")


def _encode(features: pd.DataFrame, zoom: int) -> Iterator[tuple[int, bytes]]:
    """Yield a zoom's tiles in the archive's order, each with its number there."""
    cells = _EXTENT * 2**zoom
    # A point that is rounded onto a tile's far edge is in no tile that MapLibre draws.
    x, y = ((np.floor(features[axis] * cells).clip(0, cells - 1) + 0.25) / cells for axis in "xy")
    places = gpd.points_from_xy(WORLD * (x - 0.5), WORLD * (0.5 - y), crs="EPSG:3857")
    # Circles are not cut at a tile's edge, so no tile needs a copy of its neighbours' points.
    options = {"MINZOOM": zoom, "MAXZOOM": zoom, "EXTENT": _EXTENT, "BUFFER": 0}
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "zoom.mbtiles")
        pyogrio.write_dataframe(
            gpd.GeoDataFrame(features.drop(columns=["x", "y"]), geometry=places),
            path,
            driver="MBTiles",
            layer=LAYER,
            dataset_options=options | {"MAX_SIZE": _NO_LIMIT, "MAX_FEATURES": _NO_LIMIT},
        )
        with closing(sqlite3.connect(path)) as tiles:
            rows = tiles.execute("SELECT tile_column, tile_row, tile_data FROM tiles").fetchall()
    # MBTiles counts rows from the south.
    yield from sorted((zxy_to_tileid(zoom, x, 2**zoom - 1 - y), tile) for x, y, tile in rows)


def _field_type(column: pd.Series) -> str:
    return {"b": "Boolean", "i": "Number", "f": "Number"}.get(column.dtype.kind, "String")


def _view(result: MapResult) -> tuple[Floats, Floats, int]:
    """Return the disks' south-west and north-east corners, and the zoom that shows them all."""
    lonlat = result.points[["lon", "lat"]].to_numpy(float)
    limit = np.array([180, LAST_LATITUDE])
    # Clients ask for no tile outside these bounds, so they must hold the rounded points too.
    low, high = (
        (lonlat.min(0) - 1e-4).clip(-limit, limit),
        (lonlat.max(0) + 1e-4).clip(-limit, limit),
    )
    side = np.ptp(to_world(np.array([low, high])), axis=0).max()
    return low, high, int(np.clip(-np.log2(max(side, 1e-9)), 0, 16))


def _header(result: MapResult) -> dict[str, Any]:
    low, high, zoom = _view(result)
    header = {"tile_type": TileType.MVT, "tile_compression": Compression.GZIP, "center_zoom": zoom}
    for name, corner in {"min": low, "max": high, "center": (low + high) / 2}.items():
        header |= {
            f"{name}_lon_e7": round(corner[0] * 1e7),
            f"{name}_lat_e7": round(corner[1] * 1e7),
        }
    return header


def _about(result: MapResult, style: StyleOptions) -> dict[str, str]:
    words = captions(replace(result, backdrop=Backdrop()), style)
    # MapLibre takes an attribution as HTML.
    return {"name": words.title, "attribution": html.escape(words.credit)}


def _style(result: MapResult, style: StyleOptions, about: dict[str, str]) -> dict[str, Any]:
    theme = load_theme(style.theme)
    low, high, zoom = _view(result)
    source = {"type": "vector", "url": f"pmtiles://{TILES}", "attribution": about["attribution"]}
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
        },
    }
    return {
        "version": 8,
        "name": about["name"],
        "center": ((low + high) / 2).round(6).tolist(),
        "zoom": zoom,
        "sources": {LAYER: source},
        "layers": [
            {"id": "land", "type": "background", "paint": {"background-color": theme.land}},
            disks,
        ],
    }
