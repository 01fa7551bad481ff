"""Get a map's points and backdrop from wherever its options say."""

import logging
from dataclasses import replace
from datetime import date
from functools import partial

from shapely import Geometry

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SourceOptions, is_extract
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources import files, osm
from mcmd_geo.sources.backdrop import read_boundary, with_basemap
from mcmd_geo.sources.checks import clip, position_warnings
from mcmd_geo.sources.districts.load import with_districts
from mcmd_geo.sources.files.values.blanks import without_missing
from mcmd_geo.sources.filters import meeting, with_tags
from mcmd_geo.sources.osm.extent import bbox_polygon
from mcmd_geo.sources.periods import read_snapshots, with_periods

log = logging.getLogger(__name__)


def load_dataset(options: SourceOptions, services: OsmOptions) -> Dataset:
    """Download or read the points, drop the unwanted ones, add the base map, and report."""
    boundary = read_boundary(options.boundary) if options.boundary else None
    read = partial(_read, services, boundary)
    if options.periods and not (options.file or options.date_column):
        dataset = read_snapshots(options, read)
    else:
        dataset = with_periods(read(options, None), options)
    dataset = with_districts(dataset, options, services, options.own_extract)
    return reported(with_basemap(dataset, options, services))


def _read(
    services: OsmOptions, boundary: Geometry | None, options: SourceOptions, day: date | None
) -> Dataset:
    if not options.file:
        dataset = clip(osm.download(options, services, day), boundary)
    elif is_extract(options.file):
        dataset = osm.read_extract(options, boundary)
    else:
        dataset = clip(_read_file(options.file, options), boundary)
    if options.osm_origin:
        tags = without_missing(dataset.attributes, options.missing_values, "point")
        dataset = replace(dataset, attributes=tags)
    return dataset


def reported(dataset: Dataset) -> Dataset:
    """Add the doubts about positions, and log how the data was read."""
    warnings = tuple(dict.fromkeys([*dataset.warnings, *position_warnings(dataset)]))
    log.info("%s", dataset.source.get("description", ""))
    for reason, count in dataset.dropped.items():
        rows = dataset.dropped_rows.get(reason)
        log.info("Dropped %s (%s)%s", f"{count:,}", reason, f": {first_few(rows)}" if rows else "")
    for warning in warnings:
        log.warning("%s", warning)
    return replace(dataset, warnings=warnings)


def _read_file(path: str, options: SourceOptions) -> Dataset:
    if options.place or options.osm_relation:
        raise InputError(
            f"{path}: a place selects from OpenStreetMap or an OSM extract, not from this file. "
            "Leave the place out, or clip the points with --boundary or --bbox."
        )

    def select(dataset: Dataset) -> Dataset:
        if options.tags:
            dataset = with_tags(dataset, options.tags)
            if dataset.points.empty:
                raise InputError(
                    f"{path}: no row matches the tags {options.tags}. Check or drop them."
                )
        return meeting(dataset, options.where, options.decimal_mark, options)

    dataset = files.read_points(path, options, select if options.tags or options.where else None)
    return clip(dataset, bbox_polygon(options.bbox)) if options.bbox else dataset
