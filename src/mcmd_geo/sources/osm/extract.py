"""Read a map's points and base map from a local OSM extract."""

import logging
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path

import shapely
from shapely import Geometry

from mcmd_geo.config.box import swap_hint
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Backdrop, Dataset
from mcmd_geo.sources.checks import clip
from mcmd_geo.sources.osm import extent, tags
from mcmd_geo.sources.osm.cuts import cut_once
from mcmd_geo.sources.osm.detail import selection_at
from mcmd_geo.sources.osm.extract_file import CUT_ADVICE, opened
from mcmd_geo.sources.osm.extract_place import find_place
from mcmd_geo.sources.osm.feature import CREDIT, Feature
from mcmd_geo.sources.osm.layers import drawn_on
from mcmd_geo.sources.osm.points import dataset_of, labelled, request_text
from mcmd_geo.sources.osm.rings import AREA_RELATIONS
from mcmd_geo.sources.osm.stream import Extract
from mcmd_geo.sources.osm.viewport import View, lonlat_of, view_for, view_in

log = logging.getLogger(__name__)

MAX_MATCHES = 5_000_000
_COVERED = 0.98


def read_extract(options: SourceOptions, limit: Geometry | None = None) -> Dataset:
    """Read from `options.file` the points that match and lie within `limit`, and their base map."""
    path = Path(options.file or "")
    selection = tags.selection_of(options.tags)
    tags.announce(options.tags)
    log.info("Reading %s from %s", tags.describe(selection), path)
    with opened(path) as extract:
        dataset = clip(_read(extract, selection, options), limit)
        own = options.basemap_origin == options.file
        return _with_basemap(dataset, extract, path) if own else dataset


def with_extract_basemap(dataset: Dataset, path: str, view: View | None = None) -> Dataset:
    """Cut a base map for points of another origin from an extract."""
    lon, lat = lonlat_of(dataset).T
    with opened(Path(path)) as extract:
        share = 1.0
        if extract.extent:
            share = shapely.intersects_xy(shapely.box(*extract.extent), lon, lat).mean()
            if not share:
                raise InputError(
                    f"{path}: it covers {extent.describe_bbox(extract.extent)}, where none of the "
                    f"points lies; the first is at {lon[0]:.3f}, {lat[0]:.3f}. Give --basemap "
                    "(basemap) an extract of their region, or osm."
                )
        dataset = _with_basemap(dataset, extract, Path(path), view)
    if not dataset.backdrop.layers:
        warning = f"{path} holds nothing to draw where the points lie. Is it of their region?"
    elif share < _COVERED:
        warning = f"{1 - share:.0%} of the points lie beyond {path}, where the base map is blank."
    else:
        return dataset
    return replace(dataset, warnings=(*dataset.warnings, warning))


def _read(extract: Extract, selection: tags.Selection, options: SourceOptions) -> Dataset:
    choice = find_place(extract, options) if options.place or options.osm_relation else None
    if choice:
        choice.announce()
    boundary = extent.within_bbox(choice.place.boundary if choice else None, options.bbox)
    dataset = dataset_of(_matches(extract, selection, boundary, options), options, boundary)
    if dataset.points.empty:
        raise InputError(
            f"{options.file}: nothing matched {request_text(options, choice)}. "
            + _why_nothing(extract, options)
        )
    name = Path(options.file or "").name
    dataset = replace(
        dataset,
        backdrop=Backdrop(boundary, credit=CREDIT),
        source={"file": name, "retrieved": extract.date},
    )
    return labelled(dataset, options, choice, f"the OSM extract {name}")


def _matches(
    extract: Extract, selection: tags.Selection, boundary: Geometry | None, options: SourceOptions
) -> Iterator[Feature]:
    bounds = boundary.bounds if boundary else None
    found = chain(extract.nodes(selection), extract.ways(selection), extract.relations(selection))
    for count, feature in enumerate(found, 1):
        if count > MAX_MATCHES:
            raise InputError(
                f"{options.file}: more than {MAX_MATCHES:,} objects match "
                f"{tags.describe(selection)}, which is the limit. {CUT_ADVICE}"
            )
        if count % 100_000 == 0:
            log.info("%s objects matched so far", f"{count:,}")
        shape = feature.geometry
        # What lies outside will only be counted, so its tags need not be held.
        outside = bounds and shape and not extent.overlaps(shape.bounds, bounds)
        yield replace(feature, tags={}) if outside else feature


def _why_nothing(extract: Extract, options: SourceOptions) -> str:
    if options.bbox and extract.extent:
        covered = shapely.box(*extract.extent)
        if not covered.intersects(extent.bbox_polygon(options.bbox)):
            covers = extent.describe_bbox(extract.extent)
            return f"The extract covers only {covers}. {swap_hint(options.bbox)}"
    return tags.SPELLING_ADVICE


def _with_basemap(
    dataset: Dataset, extract: Extract, path: Path, view: View | None = None
) -> Dataset:
    view, boundary = view or view_for(dataset), dataset.backdrop.boundary
    if extract.extent:
        view = view_in(extract.extent, view, may_grow=boundary is None)
    cut = cut_once(path, view, lambda: _cut(extract, view))
    return replace(dataset, backdrop=replace(cut, boundary=boundary))


def _cut(extract: Extract, view: View) -> Backdrop:
    features = chain(
        extract.nodes(selection_at(view.km, "node"), exact=True),
        extract.ways(selection_at(view.km, "way"), exact=True),
        extract.relations(
            selection_at(view.km, "relation"),
            lambda _, found: found.get("type") in AREA_RELATIONS,
            near=view.boxes,
            exact=True,
        ),
    )
    return drawn_on(Backdrop(), features, view)
