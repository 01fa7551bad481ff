"""`disks.pmtiles`: the disks as vector tiles, and a MapLibre style that draws them."""

import gzip
import json
import logging
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pmtiles.tile import Compression, TileType, zxy_to_tileid
from pmtiles.writer import Writer, write

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.folder.names import TILE_STYLE, TILES
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.web.tile_encoding import encode_tiles
from mcmd_geo.web.tile_style import LAYER, View, tile_style, tile_words, view_of
from mcmd_geo.web.tile_zooms import LAST_LATITUDE, TileZooms

log = logging.getLogger(__name__)

REPORT_SECONDS = 3.0


def save_tiles(result: MapResult, style: StyleOptions, folder: Path) -> None:
    """Write the nested levels of a spaced map on Earth as vector tiles, and their style."""
    zooms, lonlat = TileZooms(result, style), result.points[["lon", "lat"]].to_numpy(float)
    view, words = view_of(lonlat), tile_words(zooms)
    with atomic_path(folder / TILES) as staged, write(staged) as archive:
        about = {"name": words.title, "attribution": words.credit, "format": "pbf"}
        about_layers = {"vector_layers": [_write_zooms(zooms, archive)]}
        archive.finalize(_header(lonlat, view), about | about_layers)
    with atomic_path(folder / TILE_STYLE) as staged:
        staged.write_text(json.dumps(tile_style(zooms, view, words), indent=2) + "\n", "utf-8")


def _write_zooms(zooms: TileZooms, archive: Writer) -> dict[str, Any]:
    """Write all tiles, and return the description of their layer."""
    total = sum(zooms.shown(zoom).sum() for zoom in range(len(zooms.symbols)))
    done, due = 0, time.monotonic() + REPORT_SECONDS
    for zoom, features in enumerate(zooms):
        if features.empty:  # A period may have no points, but an archive must have a tile.
            archive.write_tile(zxy_to_tileid(zoom, 0, 0), gzip.compress(b"", mtime=0))
        for tile in encode_tiles(features, zoom, LAYER):
            archive.write_tile(tile.number, tile.data)
            done += tile.features
            if time.monotonic() >= due:
                log.info("Writing the tiles: %d%%, at zoom %d.", 100 * done // total, zoom)
                due = time.monotonic() + REPORT_SECONDS
    fields = {name: _field_type(features[name]) for name in features.drop(columns=["x", "y"])}
    return {"id": LAYER, "fields": fields, "minzoom": 0, "maxzoom": zoom}


def _field_type(column: pd.Series) -> str:
    return {"b": "Boolean", "i": "Number", "f": "Number"}.get(column.dtype.kind, "String")


def _header(lonlat: Floats, view: View) -> dict[str, Any]:
    # Clients ask for no tile outside the bounds, and take none that span the antimeridian.
    limit = np.array([180, LAST_LATITUDE])
    low, high = np.clip([lonlat.min(0) - 1e-4, lonlat.max(0) + 1e-4], -limit, limit)
    header = {"tile_type": TileType.MVT, "tile_compression": Compression.GZIP}
    for name, (lon, lat) in {"min": low, "max": high, "center": view.centre}.items():
        header |= {f"{name}_lon_e7": round(lon * 1e7), f"{name}_lat_e7": round(lat * 1e7)}
    return header | {"center_zoom": view.zoom}
