"""Options that say where a map's points and base map come from."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from mcmd_geo.config.box import Box, check_box
from mcmd_geo.config.conditions import Conditions
from mcmd_geo.config.districts import DistrictOptions
from mcmd_geo.config.files import FileOptions
from mcmd_geo.config.periods import PeriodOptions

SERVICES = "osm"
"""The value of `basemap` that asks for a download."""

Layer = Literal["from", "water", "green", "roads", "rail", "districts"]
_EXTRACT_NAME = re.compile(r"\.(pbf|osm|osm\.xml)(\.(gz|bz2|xz))?$", re.IGNORECASE)


def is_extract(path: str | Path) -> bool:
    """Tell by its name whether a file is an OSM extract."""
    return bool(_EXTRACT_NAME.search(Path(path).name))


def _paths_as_text(value: object) -> object:
    if isinstance(value, dict):
        return {layer: _paths_as_text(path) for layer, path in value.items()}
    if isinstance(value, str) and value.lower() == SERVICES:
        return SERVICES
    return str(value) if isinstance(value, Path) else value


def _check_basemap(value: bool | str | dict[Layer, str]) -> bool | str | dict[Layer, str]:
    origin = value.get("from") if isinstance(value, dict) else value
    if isinstance(origin, str) and origin != SERVICES and not is_extract(origin):
        raise ValueError(
            "expected true, false, osm, an OSM extract (.osm.pbf), or a file for a layer "
            "(districts=FILE as a flag, {districts: FILE} in a config)"
        )
    return value


Basemap = Annotated[
    bool | str | dict[Layer, str],
    Field(union_mode="left_to_right"),
    BeforeValidator(_paths_as_text),
    AfterValidator(_check_basemap),
]


class SourceOptions(FileOptions, DistrictOptions, PeriodOptions):
    """Where the points come from."""

    file: str | None = Field(None, description="A file of points, or an OSM extract.")
    place: str | None = Field(None, description="A place to look up, such as `Munich, Germany`.")
    osm_relation: int | None = Field(
        None, gt=0, description="The OSM relation id of the place, which settles the match."
    )
    bbox: Annotated[Box, AfterValidator(check_box)] | None = Field(
        None, description="West, south, east and north, in degrees."
    )
    tags: dict[str, bool | str | list[str]] = Field({}, description="OSM tags; any one matches.")
    where: Conditions = Field(
        [],
        description="Conditions on tags or columns that must all hold, such as `cuisine=pizza`, "
        "`access!=private`, `name` (present), `!fee` (absent), `capacity>=100` or "
        "`opened<2020-06-30`.",
    )
    boundary: str | None = Field(None, description="A polygon file; points outside are dropped.")
    basemap: Basemap = Field(
        True,
        description="The base map. `true` gives OSM points theirs. Under any points, `osm` "
        "downloads one and the path of an extract cuts one from it. You can also name a file for "
        "each of the layers `water`, `green`, `roads`, `rail` and `districts`, with `osm` or an "
        "extract under `from` for the rest.",
    )

    @property
    def point_files(self) -> list[str]:
        """The file of points, or the file of each period."""
        return [self.file] if self.file else list(self.period_files.values())

    @property
    def osm_origin(self) -> str | None:
        """Where the points come from if they are OSM's: `SERVICES`, or an extract's path."""
        if not self.point_files:
            return SERVICES
        return self.point_files[-1] if is_extract(self.point_files[-1]) else None

    @property
    def basemap_origin(self) -> str | None:
        """The same for the base map."""
        if isinstance(self.basemap, bool):
            return self.osm_origin if self.basemap else None
        return self.basemap if isinstance(self.basemap, str) else self.basemap.get("from")

    @property
    def own_extract(self) -> str | None:
        """The extract that the points or the base map come from, if there is one."""
        origins = (self.osm_origin, self.basemap_origin)
        return next((each for each in origins if each and each != SERVICES), None)

    @property
    def district_file(self) -> str | None:
        """The file that the districts come from, if `districts` names one."""
        return None if self.districts == SERVICES else self.districts

    @property
    def layer_files(self) -> dict[str, str]:
        """The user's own layers of the base map."""
        layers = self.basemap if isinstance(self.basemap, dict) else {}
        return {layer: path for layer, path in layers.items() if layer != "from"}

    @property
    def needs_network(self) -> bool:
        """Whether the map asks the OSM services for whatever is not kept yet."""
        districts = None if self.own_extract else self.districts
        return SERVICES in (self.osm_origin, self.basemap_origin, districts)

    def located_paths(self, locate: Callable[[str], str]) -> dict[str, object]:
        """Return the options that hold paths, with each path passed through `locate`."""
        paths: dict[str, object] = {
            key: locate(path) for key in ("file", "boundary") if (path := getattr(self, key))
        }
        if self.period_files:
            paths["periods"] = {label: locate(path) for label, path in self.period_files.items()}
        if self.district_file:
            paths["districts"] = locate(self.district_file)
        if isinstance(self.basemap, dict):
            paths["basemap"] = {
                layer: path if (layer, path) == ("from", SERVICES) else locate(path)
                for layer, path in self.basemap.items()
            }
        elif isinstance(self.basemap, str) and self.basemap != SERVICES:
            paths["basemap"] = locate(self.basemap)
        return paths
