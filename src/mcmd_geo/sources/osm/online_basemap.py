"""Download a base map, or fall back on a kept one."""

import math
from dataclasses import replace
from typing import Any

import shapely
from shapely import Geometry

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.sources.osm import query, store
from mcmd_geo.sources.osm.basemap_pieces import KIND, NotKeptError, Piece, Reading, are_kept
from mcmd_geo.sources.osm.detail import selection_at
from mcmd_geo.sources.osm.elements import features_of
from mcmd_geo.sources.osm.extent import rounded_outward
from mcmd_geo.sources.osm.layers import drawn_on
from mcmd_geo.sources.osm.service import GaveUpError, host_of
from mcmd_geo.sources.osm.viewport import KM_PER_DEGREE, View, lonlat_of, view_for, view_of

MAX_BASEMAP_KM = 150
# A piece's side is this share of the map's, or this many kilometres if that is more.
_PIECE_SHARE, _PIECE_KM = 0.4, 14


def with_downloaded_basemap(
    dataset: Dataset, osm: OsmOptions, area: dict[str, Any] | None = None, view: View | None = None
) -> Dataset:
    """Add a base map, or a warning if there can be none.

    `area` is the request for the points, under which release 1.0 kept their base map.
    """
    if view is None:
        view = view_for(dataset)
        if view.km > MAX_BASEMAP_KM and dataset.backdrop.boundary is not None:
            view = view_of(shapely.get_coordinates(_main_part(dataset)))
    if view.km > MAX_BASEMAP_KM:
        return _warned(
            dataset,
            f"The area is {view.km:,.0f} km across, and a base map is downloaded only up to "
            f"{MAX_BASEMAP_KM} km. An extract gives one at any size: --basemap FILE.osm.pbf.",
        )
    pieces = _pieces(view)
    if not are_kept(pieces, osm) and (earlier := _from_release_1(dataset, view, area, osm)):
        return earlier
    try:
        if fresh := _drawn(dataset, view, pieces, osm, may_ask=True):
            return fresh
        failure = f"Overpass at {host_of(osm.overpass_url)} sent nothing for this area."
        advice = (
            "Check that the server (`osm.overpass_url`) covers it. The next run asks again, "
            "unless you give --no-basemap (`basemap: false`)."
        )
    except GaveUpError as error:
        failure, advice = error.failure, "The next run goes on where this one stopped."
    as_kept = osm.model_copy(update={"refresh": False})
    try:
        older = _drawn(dataset, view, pieces, as_kept, may_ask=False)
    except NotKeptError:
        older = None
    if older := older or _from_release_1(dataset, view, area, as_kept):
        return _warned(older, f"The kept base map is used, since a new one failed: {failure}")
    return _warned(
        replace(dataset, incomplete=True),
        f"There is no base map, since its download failed: {failure} {advice}",
    )


def _drawn(
    dataset: Dataset, view: View, pieces: list[Piece], osm: OsmOptions, may_ask: bool
) -> Dataset | None:
    """Add the base map, unless every piece of it is empty."""
    reading = Reading(pieces, selection_at(view.km), osm, may_ask)
    backdrop = drawn_on(dataset.backdrop, reading.features(), view)
    if reading.found:
        return replace(dataset, backdrop=backdrop, warnings=(*dataset.warnings, *reading.warnings))
    if may_ask and not reading.asked and osm.refresh != KIND:  # Release 1.1 kept such base maps.
        return _drawn(dataset, view, pieces, osm.model_copy(update={"refresh": KIND}), may_ask)
    return None


def _pieces(view: View) -> list[Piece]:
    """Cut up a view, rounded outward so that it gives away no point's position."""
    step = 10 ** math.floor(math.log10(max(view.km, 1)) - 1)
    km = round(math.ceil(view.km / step) * step, 1)
    side = max(km * _PIECE_SHARE, _PIECE_KM) / KM_PER_DEGREE
    boxes = []
    for box in view.boxes:
        west, south, east, north = rounded_outward(box)
        width = (east - west) * math.cos(math.radians((south + north) / 2))
        counts = math.ceil(width / side), math.ceil((north - south) / side)
        boxes += query.grid_cells(shapely.box(west, south, east, north), *counts)
    return [Piece(box, str(number), km) for number, box in enumerate(boxes, 1)]


def _main_part(dataset: Dataset) -> Geometry:
    """Return, of a place with far islands, the part that holds most points."""
    lonlat = lonlat_of(dataset)
    parts = query.clusters(dataset.backdrop.boundary)
    return max(parts, key=lambda part: shapely.intersects_xy(part, lonlat).sum())


def _from_release_1(
    dataset: Dataset, view: View, area: dict[str, Any] | None, osm: OsmOptions
) -> Dataset | None:
    if area is None:
        return None
    if view_of(shapely.get_coordinates(dataset.backdrop.boundary)).km > MAX_BASEMAP_KM:
        area = area | {"part": [round(side, 1) for side in _main_part(dataset).bounds]}
    kept = store.find(KIND, area, osm)
    if not (kept and kept.has_elements):
        return None
    backdrop = drawn_on(dataset.backdrop, features_of(kept.replies, selection_at(view.km)), view)
    return _warned(
        replace(dataset, backdrop=backdrop),
        f"The base map of {kept.downloaded[:10]} was downloaded without the names of towns and "
        "districts. --refresh basemap (`osm.refresh: basemap`) would bring them.",
    )


def _warned(dataset: Dataset, warning: str) -> Dataset:
    return replace(dataset, warnings=(*dataset.warnings, warning))
