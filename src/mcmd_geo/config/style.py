"""Options for the look of a map."""

from typing import Literal

from pydantic import Field

from mcmd_geo.config.base import Options


class StyleOptions(Options):
    """The look of the map."""

    title: str | None = Field(None, description="The map's title.")
    noun: str | None = Field(None, description="What the points are, such as `schools`.")
    credit: str | None = Field(None, description="The credit for your own data.")
    theme: Literal["light", "dark"] = Field("light", description="The colour theme.")
