"""Options that say where a map's districts come from."""

from os import PathLike, fspath
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from mcmd_geo.config.base import Options

NEEDS_DISTRICTS = "needs districts. Give --districts (districts) or --district-column."


def _parse_origin(value: object) -> object:
    if isinstance(value, PathLike):
        return fspath(value)
    return "osm" if isinstance(value, str) and value.lower() == "osm" else value


class DistrictOptions(Options):
    """Districts."""

    districts: Annotated[str | None, BeforeValidator(_parse_origin)] = Field(
        None,
        description="A file of polygons to count the points in. With `district_level`, `osm` or "
        "the path of an extract gives OSM's own boundaries.",
    )
    district_level: int | None = Field(
        None, ge=2, le=12, description="The `admin_level` of OSM's boundaries, such as 8 or 9."
    )
    district_column: str | None = Field(
        None,
        description="The points' column or tag that names their districts, such as a country "
        "code, where there are no polygons.",
    )
    district_name: str | None = Field(
        None, description="The column of names in the file of `districts`; by default a likely one."
    )
    district_layer: str | None = Field(
        None, description="The layer of that file to read, if there are several."
    )
    district_crs: str | None = Field(
        None, description="The CRS of that file, if it states none, or a wrong one."
    )

    @model_validator(mode="after")
    def _one_source_of_districts(self) -> Self:
        if self.districts and self.district_column:
            raise ValueError(
                "districts and district_column both give the districts; keep one. The column of "
                "names in a file of polygons is district_name"
            )
        if self.districts == "osm" and not self.district_level:
            raise ValueError(
                "OSM's districts need a district_level: 8 is often a municipality, and 9 or 10 "
                "its districts"
            )
        return self
