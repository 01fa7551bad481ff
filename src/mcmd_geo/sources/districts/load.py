"""Get a map's districts from a file, a frame, OpenStreetMap or a column of its points."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mcmd_geo.config.districts import DistrictOptions
from mcmd_geo.config.files import FileOptions
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SERVICES, is_extract
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT, Dataset
from mcmd_geo.sources import osm
from mcmd_geo.sources.backdrop import says_osm
from mcmd_geo.sources.districts.polygons import polygons_of
from mcmd_geo.sources.files.coordinates.columns import unique_names
from mcmd_geo.sources.files.coordinates.crs import stated_crs
from mcmd_geo.sources.files.shape_rows import read_shape_rows, with_shapes_only
from mcmd_geo.sources.files.table import LayerChoiceError, Table
from mcmd_geo.sources.files.values.blanks import without_missing
from mcmd_geo.sources.osm.feature import CREDIT

# These formats have a place for their CRS, so degrees cannot be taken for granted.
_STATE_A_CRS = ("shapefile", "GeoPackage", "FlatGeobuf", "data frame")


def with_districts(
    dataset: Dataset,
    options: DistrictOptions,
    services: OsmOptions,
    extract: str | None = None,
    frame: Any = None,
) -> Dataset:
    """Add the districts that the options name. A `frame` stands in for their file.

    `extract` is the map's own, in which `osm` looks for boundaries instead of downloading them.
    """
    origin = extract if options.districts == SERVICES and extract else options.districts
    from_osm = bool(origin) and (origin == SERVICES or is_extract(str(origin)))
    _check_keys(options, from_osm, bool(origin and not from_osm))
    if options.district_column:
        dataset.column(options.district_column, "district_column")
        return replace(dataset, districts=options.district_column)
    if not origin:
        return dataset
    if dataset.crs is None:
        raise InputError(
            "Points in the plane lie in no district. Name their CRS with --input-crs (input_crs)."
        )
    label = Path(origin).name
    notes: tuple[str, ...] = ()
    if from_osm:
        frame = osm.admin_boundaries(dataset, options.district_level, origin, services)
        label, notes = "OpenStreetMap", frame.attrs["warnings"]
        frame = frame.assign(name=frame["name"].mask(frame["name"] == "", frame["id"]))
    try:
        table = _frame_table(frame) if frame is not None else _file_table(origin, options)
        credit = CREDIT if from_osm or says_osm(origin) else table.credit
        polygons, doubts = polygons_of(table, _crs(table, options), options.district_name, label)
    except InputError as error:
        raise InputError(f"{origin}: {error}") from None
    notes += tuple(f"{label}: {doubt}" for doubt in (*table.warnings, *doubts))
    codes = options.missing_values if isinstance(options, FileOptions) else []
    rows = polygons.rows
    cells = without_missing(rows.attributes, codes, None, table.decimal_mark)
    polygons = replace(polygons, credit=credit, rows=replace(rows, attributes=cells))
    return replace(dataset, districts=polygons, warnings=(*dataset.warnings, *notes))


def _check_keys(options: DistrictOptions, from_osm: bool, from_file: bool) -> None:
    if from_osm and not options.district_level:
        raise InputError(
            "An extract's districts need --district-level (district_level): 8 is often a "
            "municipality, and 9 or 10 its districts."
        )
    if options.district_level and not from_osm:
        raise InputError(
            "--district-level (district_level) chooses among OSM's boundaries. Give it with "
            "--districts osm, or leave it out."
        )
    for key in ("district_name", "district_layer", "district_crs"):
        if getattr(options, key) and not from_file:
            raise InputError(
                f"--{key.replace('_', '-')} ({key}) is for a file of polygons. Name one with "
                "--districts (districts), or leave it out."
            )


def _file_table(path: str, options: DistrictOptions) -> Table:
    try:
        return read_shape_rows(path, options.district_layer)
    except LayerChoiceError as error:
        raise InputError(
            f"{error.problem}. Choose with --district-layer (district_layer)."
        ) from None


def _frame_table(frame: Any) -> Table:
    if getattr(frame, "active_geometry_name", None) is None:
        raise InputError(f"expected a path or a GeoDataFrame, not {type(frame).__name__}.")
    cells = pd.DataFrame(frame.drop(columns=frame.active_geometry_name))
    cells = cells.reset_index(drop=frame.index.name is None or frame.index.name in cells)
    cells = cells.set_axis(unique_names(cells.columns), axis=1)
    crs = frame.crs.to_wkt() if frame.crs else None
    return with_shapes_only(Table(cells, ("data frame",), None, np.asarray(frame.geometry), crs))


def _crs(table: Table, options: DistrictOptions) -> str:
    way_out = "Name it with --district-crs (district_crs), for example EPSG:25832 or EPSG:4326."
    stated = options.district_crs or table.crs
    if not stated and table.how[0].startswith(_STATE_A_CRS):
        raise InputError(f"it states no CRS. {way_out}")
    try:
        crs = stated_crs(stated or LONLAT)
    except InputError:
        crs = None
    if crs is None:
        raise InputError(f"its CRS {str(stated)[:60]!r} is not known. {way_out}")
    return crs
