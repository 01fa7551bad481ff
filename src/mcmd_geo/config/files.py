"""Options for reading users' files."""

from typing import Literal

from pydantic import Field

from mcmd_geo.config.base import Options


class FileOptions(Options):
    """Reading a file."""

    format: Literal["xyr", "latlonr"] | None = Field(
        None, description="Plain lines `x y r` in the plane, or `lat lon metres`."
    )
    input_crs: str | None = Field(None, description="The CRS of the file's coordinates.")
