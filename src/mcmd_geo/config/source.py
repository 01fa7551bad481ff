"""Options that say where a map's points and base map come from."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from mcmd_geo.config.box import Box, check_box
from mcmd_geo.config.files import FileOptions

Layer = Literal["water", "green", "roads", "rail", "districts"]


class SourceOptions(FileOptions):
    """Where the points come from."""

    file: str | None = Field(None, description="A file of points, or an OSM extract.")
    place: str | None = Field(None, description="A place to look up, such as `Munich, Germany`.")
    osm_relation: int | None = Field(
        None, gt=0, description="The OSM relation id of the place, which pins it."
    )
    bbox: Annotated[Box, AfterValidator(check_box)] | None = Field(
        None, description="West, south, east and north, in degrees."
    )
    tags: dict[str, bool | str | list[str]] = Field({}, description="OSM tags; any one matches.")
    boundary: str | None = Field(None, description="A polygon file; points outside are dropped.")
    basemap: bool | dict[Layer, str] = Field(
        True,
        description="Whether to draw a base map, or a file for each of its layers: `water`, "
        "`green`, `roads`, `rail` and `districts`.",
    )
