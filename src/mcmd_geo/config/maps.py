"""A whole map, and a whole config."""

import re
from collections import Counter
from typing import Any, Literal, Self

from pydantic import BaseModel, Field, field_validator, model_validator
from pydantic.fields import FieldInfo

from mcmd_geo.config.base import Options
from mcmd_geo.config.districts import DistrictOptions
from mcmd_geo.config.files import FileOptions
from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.solve import (
    PaperOptions,
    ProjectionOptions,
    SolveOptions,
    SolverOptions,
    refuse_both_kinds,
)
from mcmd_geo.config.source import SourceOptions, is_extract
from mcmd_geo.config.spaced import CategoryOptions, SpacingOptions, StatisticOptions
from mcmd_geo.config.style import PictureSize, StyleOptions
from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.errors import InputError

# A name becomes a folder and part of Snakemake's job commands.
NAME_PATTERN = r"[A-Za-z0-9][A-Za-z0-9_-]{0,79}"

_SHARED = (
    "spacing",
    "unit_radius",
    "overlap",
    "radius",
    "growth",
    "picture_width",
    "picture_height",
)
Shape = Literal["auto", "polygon", "point"]
File = Literal[
    "assignment.csv",
    "summary.json",
    "disks.csv",
    "disks.geojson",
    "disks.gpkg",
    "disks.parquet",
    "points.parquet",
    "districts.csv",
    "periods.csv",
    "district_periods.csv",
    "zoom_levels.csv",
    "map.png",
    "map.svg",
    "map.pdf",
    "map.html",
]


class OutputOptions(Options):
    """The result folder."""

    disk_shape: Shape = Field(
        "auto",
        description="The geometry in `disks.geojson` and `disks.gpkg`. `auto` is polygons, "
        "and centre points above 250,000 disks.",
    )
    files: list[File] = Field(
        [],
        description="The files to write beside `assignment.csv` and `summary.json`. By default "
        "all that the map has, but for the GeoParquet files.",
    )
    excel_csv: bool = Field(
        False,
        description="Whether CSV files start with a byte-order mark, so that Excel reads their "
        "accents right.",
    )


def check_source(options: SourceOptions) -> None:
    """Refuse options that name no points."""
    if options.file and options.period_files:
        raise InputError("periods names a file for each period, so leave out the other file")
    if not options.point_files:
        if not (options.place or options.osm_relation or options.bbox):
            raise InputError("no source of points; give a file, a place or a bbox")
        if not options.tags:
            raise InputError("no tags to download; add some, such as tags: {amenity: school}")


class MapOptions(StyleOptions, PageOptions, OutputOptions, SolveOptions, SourceOptions):
    """All the options of one map."""

    @model_validator(mode="after")
    def _has_a_source(self) -> Self:
        check_source(self)
        return self

    @model_validator(mode="before")
    @classmethod
    def _labels_follow_the_language(cls, values: Any) -> Any:
        """Choose the names of an OSM label map at once, since its radii are measured on them."""
        if not isinstance(values, dict) or not values.get("labels") or values.get("name_column"):
            return values
        file, code = (
            values.get("file"),
            re.fullmatch(r"([a-z]{2,3})(-\w+)?", str(values.get("language"))),
        )
        from_osm = not file or is_extract(str(file))
        return values | {"name_column": f"name:{code[1]}"} if code and from_osm else values

    @model_validator(mode="after")
    def _the_page_suits_the_map(self) -> Self:
        if self.pmtiles:
            refuse_both_kinds(["pmtiles"], self.paper_keys)
        if self.period_view and not self.period_keys:
            raise ValueError("period_view needs periods; give a period_column, or periods")
        if self.labels and not self.page_points:
            raise ValueError("a label map shows names, so its page_points cannot be false")
        return self


class WorkflowOptions(Options):
    """In the workflow."""

    name: str = Field(description="The folder in `results/`: letters, digits, `-` and `_`.")
    sweep: bool = Field(False, description="Whether to add `sweep.csv` and `sweep.png`.")
    same_scale: str | None = Field(
        None,
        description="Maps with the same word here share one spacing, symbol size, colour scale "
        "and map scale, so that they compare.",
    )

    @field_validator("name")
    @classmethod
    def _is_safe(cls, name: str) -> str:
        if not re.fullmatch(NAME_PATTERN, name):
            raise ValueError(
                "expected up to 80 letters (a-z), digits, - and _, such as munich-schools; "
                "any other text can go in title"
            )
        return name


class MapConfig(MapOptions, WorkflowOptions):
    """One entry of the config's `maps`."""


class Config(Options):
    """The config file."""

    maps: list[MapConfig] = Field(min_length=1)
    osm: OsmOptions = Field(default_factory=lambda: OsmOptions.model_validate({}))

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        names = Counter(entry.name.lower() for entry in self.maps)
        if twice := [name for name, count in names.items() if count > 1]:
            raise ValueError(f"two maps are named {twice[0]}; give each its own name")
        return self

    @model_validator(mode="after")
    def _peers_agree(self) -> Self:
        for entry in self.maps:
            for peer in self.peers(entry):
                if differing := [
                    key for key in _SHARED if getattr(peer, key) != getattr(entry, key)
                ]:
                    raise ValueError(
                        f"the maps {entry.name} and {peer.name} have the same_scale, and so need "
                        f"the same {differing[0]}"
                    )
                if entry.paper_keys and (entry.labels or not isinstance(entry.radius, float)):
                    raise ValueError(
                        f"map {entry.name}: same_scale needs a spaced map, or a radius in metres"
                    )
        return self

    def peers(self, entry: MapConfig) -> list[MapConfig]:
        """Return the maps that share a map's scales, itself among them if there are any."""
        return [
            each for each in self.maps if entry.same_scale and each.same_scale == entry.same_scale
        ]


GROUPS: tuple[type[BaseModel], ...] = (
    WorkflowOptions,
    SourceOptions,
    SpacingOptions,
    PaperOptions,
    DistrictOptions,
    PeriodOptions,
    CategoryOptions,
    StatisticOptions,
    SolverOptions,
    ProjectionOptions,
    PictureSize,
    StyleOptions,
    PageOptions,
    OutputOptions,
    FileOptions,
)


def own_fields(model: type[BaseModel]) -> dict[str, FieldInfo]:
    """Return the options that a group adds to those that it inherits."""
    inherited = {key for base in model.__bases__ for key in getattr(base, "model_fields", {})}
    return {key: field for key, field in model.model_fields.items() if key not in inherited}
