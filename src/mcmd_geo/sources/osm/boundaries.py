"""OSM's own administrative boundaries where a map's points lie."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd
import shapely
from shapely import Geometry

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SERVICES
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT, Dataset
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.osm import query, store
from mcmd_geo.sources.osm.elements import features_of
from mcmd_geo.sources.osm.extent import polygons_of, rounded_outward
from mcmd_geo.sources.osm.extract_file import opened
from mcmd_geo.sources.osm.feature import CREDIT, Feature
from mcmd_geo.sources.osm.objects import download_objects
from mcmd_geo.sources.osm.rings import AREA_RELATIONS
from mcmd_geo.sources.osm.tags import Tags
from mcmd_geo.sources.osm.viewport import lonlat_of, view_of

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

_SLIVER = 0.02  # Two drawings of one border differ by less than this share of a district.
_LEVELS = (
    "Levels differ by country: 8 is often a municipality, and 9 or 10 its districts. "
    "See wiki.openstreetmap.org/wiki/Tag:boundary=administrative."
)


def admin_boundaries(dataset: Dataset, level: int, origin: str, osm: OsmOptions) -> GeoDataFrame:
    """Return the boundaries at an `admin_level` that make up a dataset's area.

    The area is the dataset's boundary, without the neighbours that only touch it, or else what
    its points span. `origin` is `"osm"` for a download, or the path of an extract.

    Returns
    -------
    GeoDataFrame
        In EPSG:4326 and the order of the ids, with the columns `id` (as `relation/123`), `name`
        and `population` (NaN unless the tag is a plain number). In its `attrs`, `cut_off` lists the
        ids that were left out since their outline is not whole, `warnings` says so in words, and
        `credit` is OSM's.
    """
    from geopandas import GeoDataFrame

    if origin == SERVICES:
        found = _downloaded(dataset, level, osm)
    else:
        with opened(Path(origin)) as extract:
            wanted = {"admin_level": (str(level),)}
            found = list(extract.relations(wanted, lambda _, tags: _is_boundary(tags), exact=True))
    whole, cut = _sorted_out(found, dataset)
    source = "OpenStreetMap" if origin == SERVICES else origin
    warnings = (_cut_warning(cut, len(whole), level, source),) if cut else ()
    if not whole:
        nothing = f"{source} has no whole boundary at admin_level {level} in this area."
        raise InputError(" ".join([nothing, *warnings, _LEVELS]))
    columns = {
        "id": pd.Series([each.id for each in whole], dtype="str"),
        "name": pd.Series([each.name for each in whole], dtype="str"),
        "population": [_population(each.tags) for each in whole],
    }
    shapes = [polygons_of(each.geometry) for each in whole]
    frame = GeoDataFrame(columns, geometry=shapes, crs=LONLAT)
    frame.attrs = {"cut_off": [each.id for each in cut], "warnings": warnings, "credit": CREDIT}
    return frame


def _downloaded(dataset: Dataset, level: int, osm: OsmOptions) -> list[Feature]:
    """Ask for rounded boxes, which all maps of a place share and which give away no position."""
    if (boundary := dataset.backdrop.boundary) is None:
        exact = list(view_of(lonlat_of(dataset)).boxes)
    else:
        exact = [cluster.bounds for cluster in query.clusters(boundary)]
    boxes = sorted(map(rounded_outward, exact))
    selection = {"admin_level": (str(level),)}

    def ask() -> store.Download:
        pieces = query.pieces_of(shapely.union_all([shapely.box(*box) for box in boxes]))
        return download_objects(pieces, selection, osm, in_lists=False)

    download = store.obtain("boundaries", {"boxes": boxes, "admin_level": level}, osm, ask)
    found = features_of(download.replies, selection)
    return [each for each in found if each.kind == "relation" and _is_boundary(each.tags)]


def _is_boundary(tags: Tags) -> bool:
    return tags.get("boundary") == "administrative" and tags.get("type") in AREA_RELATIONS


def _sorted_out(found: Iterable[Feature], dataset: Dataset) -> tuple[list[Feature], list[Feature]]:
    """Return the area's whole boundaries, and the broken ones that may hold some of the rest."""
    points = shapely.multipoints(lonlat_of(dataset))
    boundary = dataset.backdrop.boundary
    area = points.convex_hull if boundary is None else boundary
    # A place is made of its districts, whereas a box or the points' span cuts through them.
    is_place = boundary is not None and "bbox" not in dataset.source

    def belongs(shape: Geometry) -> bool:
        least = _SLIVER * min(shape.area, area.area) if is_place else 0
        return bool(shape.intersection(area).area > least or shape.contains_properly(area))

    whole, broken = [], []
    for feature in sorted(found, key=lambda each: each.number):
        shape = polygons_of(feature.geometry) if feature.whole and feature.geometry else None
        if shape is None:
            broken.append(feature)
        elif belongs(shape):
            whole.append(feature)
    covered = shapely.union_all([each.geometry for each in whole])
    rest = area.difference(covered) if whole else area
    # Where the whole ones leave no gap, the broken ones are neighbours.
    if rest.is_empty or (is_place and rest.area < 1e-4 * area.area):
        return whole, []
    return whole, [each for each in broken if each.geometry and each.geometry.intersects(rest)]


def _cut_warning(cut: list[Feature], whole: int, level: int, source: str) -> str:
    names = first_few([each.name or each.id for each in cut])
    return (
        f"Left out {len(cut):,} of {len(cut) + whole:,} boundaries at admin_level {level}, which "
        f"are only partly in {source}: {names}. A larger extract would hold them."
    )


def _population(tags: Tags) -> float:
    """Read a count, with or without marks between its thousands."""
    text = tags.get("population", "").strip()
    is_count = re.fullmatch(r"\d+|\d{1,3}([ ,.'\xa0\u202f]\d{3})+", text)
    return float(re.sub(r"\D", "", text)) if is_count else float("nan")
