"""The config's keys as typed keywords, for the functions that take whole groups of them.

A test holds these in step with the models.
"""

from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, Literal, TypedDict


class StyleKeywords(TypedDict, total=False):
    """The look of the map, and what lies behind it."""

    title: str | bool
    subtitle: str | bool
    key_title: str | bool
    notes: str | bool
    source_line: str | bool
    noun: str
    district_noun: str
    credit: str
    language: str | Path
    theme: str | Path
    colour_by: str
    colour_scale: Literal["sequential", "diverging"]
    colour_centre: float
    colour_breaks: Sequence[float]
    colour_title: str | bool
    shade_by: str
    shade_breaks: Sequence[float]
    shade_title: str | bool
    ranking: bool
    period_view: Literal["panels", "change"]
    key_values: Sequence[float]
    key_categories: Sequence[str]
    map_scale: float | str
    symbol_scale: float
    inset: bool
    named_disks: int
    place_names: bool
    land: bool
    highlight: Sequence[str | int] | str
    rename: Mapping[str, str | bool]
    annotations: Sequence[Mapping[str, Any]]
    alt_text: str | bool
    frame: Literal["auto", "all"]
    picture_width: float | str
    picture_height: float | str
    dpi: int
    basemap: Any
    boundary: Any


class ExploreKeywords(StyleKeywords, total=False):
    """The web page."""

    popup_columns: Sequence[str]
    page_points: bool


class OutputKeywords(TypedDict, total=False):
    """The result folder."""

    disk_shape: Literal["auto", "polygon", "point"]
    files: Sequence[str]
    excel_csv: bool


class SaveKeywords(ExploreKeywords, OutputKeywords, total=False):
    """All that decides a map's files."""

    pmtiles: bool


class SourceKeywords(TypedDict, total=False):
    """Where the points come from, how a file is read, and the OpenStreetMap services."""

    place: str
    osm_relation: int
    bbox: Sequence[float]
    tags: Mapping[str, bool | str | Sequence[str]]
    where: Sequence[str] | str
    boundary: str | Path
    basemap: bool | str | Path | Mapping[str, str | Path]
    districts: str | Path
    district_level: int
    district_column: str
    district_name: str
    district_layer: str
    district_crs: str
    period_column: str
    period_unit: Literal["year", "month", "day", "hour"]
    start_column: str
    end_column: str
    periods: Sequence[object] | Mapping[Any, str | Path]
    date_order: Literal["dmy", "mdy"]
    time_zone: str
    format: Literal["xyr", "latlonr"]
    input_crs: str
    encoding: str
    delimiter: str
    decimal_mark: Literal["point", "comma"]
    missing_values: Sequence[str | float]
    layer: str
    x_column: str
    y_column: str
    geometry_column: str
    axis_order: Literal["lonlat", "latlon"]
    coordinate_divisor: float
    id_column: str
    name_column: str
    overpass_url: str
    nominatim_url: str
    proxy: str
    contact: str
    timeout: float
    retries: int
    downloads: str | Path
    refresh: bool | str | datetime
