"""Options for the look of a map."""

import re
from collections.abc import Mapping
from os import PathLike, fspath
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from mcmd_geo.config.base import Options
from mcmd_geo.config.corrections import Annotations, Names, NewLabels

DPI = 220
THEME_NAMES = ("light", "dark")
FILE_SUFFIXES = (".yaml", ".yml", ".json")
_INCHES = {"": 1.0, "in": 1.0, "mm": 1 / 25.4, "cm": 1 / 2.54}
_SIZE = re.compile(r"(\d+[.,]?\d*|\.\d+)\s*(in|mm|cm|px|)")
_SHORTEST, _LONGEST = 50 / 25.4, 48.0


def _parse_side(value: object) -> float | None:
    """Turn a side of the picture into inches; pixels are left only where the dpi is the default."""
    if value is None:
        return None
    match = _SIZE.fullmatch(str(value).strip().lower())
    if not match:
        raise ValueError("expected a size such as 85 mm, 7 in or 1200 px")
    inches = float(match[1].replace(",", ".")) * _INCHES.get(match[2], 1 / DPI)
    if not _SHORTEST <= inches <= _LONGEST:
        hint = {"": "; a bare number is inches", "px": f"; pixels count at dpi, by default {DPI}"}
        raise ValueError(f"expected 50 mm to 48 in{hint.get(match[2], '')}")
    return inches


def _parse_words(value: object) -> object:
    """Keep the default as None, and words that are turned off as empty text."""
    return None if value is True else "" if value is False or value == "false" else value


def _parse_scale(value: object) -> object:
    return value.removeprefix("1:").replace(",", "") if isinstance(value, str) else value


def _parse_path(value: object) -> object:
    return fspath(value) if isinstance(value, PathLike) else value


Side = Annotated[float | None, BeforeValidator(_parse_side)]
Words = Annotated[str | None, BeforeValidator(_parse_words)]
NameOrFile = Annotated[str, BeforeValidator(_parse_path)]
Number = Annotated[float, Field(allow_inf_nan=False)]
Positive = Annotated[float, Field(gt=0, allow_inf_nan=False)]


class PictureSize(Options):
    """The size of the picture, which an automatic spacing follows."""

    picture_width: Side = Field(
        None,
        description="Such as `85 mm`, `7 in` or `1200 px`; a bare number is inches. "
        "By default 7 to 13 in, to suit the map.",
    )
    picture_height: Side = Field(
        None, description="In the same units; by default what the map and its words need."
    )

    @model_validator(mode="before")
    @classmethod
    def _count_pixels(cls, values: Any) -> Any:
        """Convert pixels at the dpi that is given beside them."""
        if not isinstance(values, Mapping) or not re.fullmatch(
            r"[1-9]\d*(\.0)?", dpi := str(values.get("dpi"))
        ):
            return values
        sides = {}
        for key in ("picture_width", "picture_height"):
            match = _SIZE.fullmatch(str(values.get(key)).strip().lower())
            if match and match[2] == "px":
                sides[key] = f"{float(match[1].replace(',', '.')) / float(dpi)!r} in"
        return {**values, **sides}


class StyleOptions(PictureSize):
    """The look of the map."""

    title: Words = Field(None, description="The map's title; `false` for none.")
    subtitle: Words = Field(None, description="The line under the title; `false` for none.")
    key_title: Words = Field(None, description="The heading of the key; `false` for none.")
    notes: Words = Field(None, description="The notes under the map; `false` for none.")
    source_line: Words = Field(
        None,
        description="The last line, in place of the credits; `false` for none. "
        "OpenStreetMap's credit always stays.",
    )
    noun: str | None = Field(None, description="What the points are, such as `schools`.")
    district_noun: str | None = Field(
        None, description="What one district is, such as `borough` or `country`."
    )
    credit: str | None = Field(None, description="The credit for your own data.")
    language: NameOrFile = Field(
        "en",
        description="`en`, `de`, `fr`, `es`, one of those with a region such as `de-CH`, "
        "or a language file.",
    )
    theme: NameOrFile = Field(
        "light", description="`light`, `dark`, or a file of colours and fonts."
    )
    colour_by: str | None = Field(
        None,
        description="The column of the disks that colours them, such as `mean_age` or "
        "`share_cafe`, or `none` for one colour. By default their size or categories.",
    )
    colour_scale: Literal["sequential", "diverging"] = Field(
        "sequential", description="`diverging` runs both ways from `colour_centre`."
    )
    colour_centre: Number | None = Field(
        None,
        description="The middle of a diverging scale; by default 0 if the values have both "
        "signs, and else a round number near their median.",
    )
    colour_breaks: list[Number] = Field(
        [],
        max_length=8,
        description="The values at which the colour changes, rising; shares run from 0 to 1. "
        "By default round numbers that suit the disks.",
    )
    colour_title: Words = Field(None, description="The heading of the colour key.")
    shade_by: str | None = Field(
        None,
        description="The column of `districts.csv` that shades the districts, such as `rate`, "
        "`per_km2` or `count`.",
    )
    shade_breaks: list[Number] = Field(
        [],
        max_length=8,
        description="The values at which the shade changes, rising; by default round numbers.",
    )
    shade_title: Words = Field(None, description="The heading of the key to the shades.")
    ranking: bool = Field(
        True,
        description="Whether a picture lists the shaded districts that are lowest and highest.",
    )
    period_view: Literal["panels", "change"] | None = Field(
        None,
        description="How the picture shows periods: side by side in `panels`, which is the "
        "default, or as the `change` from the first to the last.",
    )
    key_values: list[Positive] = Field(
        [], max_length=5, description="The counts or totals that the key draws circles for."
    )
    key_categories: list[str] = Field(
        [], description="The categories that get a colour, in order; by default the commonest."
    )
    map_scale: Annotated[Positive | None, BeforeValidator(_parse_scale)] = Field(
        None, description="The N of the picture's scale 1:N; by default the points fill it."
    )
    symbol_scale: Positive | None = Field(
        None,
        le=10,
        description="A factor on the radii in a spaced map's picture. By default 1, or less "
        "where the projection would make disks overlap.",
    )
    inset: bool = Field(False, description="Whether an inset enlarges the densest area.")
    named_disks: int | None = Field(
        None,
        ge=0,
        le=40,
        description="How many of the largest disks to name. By default 6, or 24 with "
        "`one_per_district`, and none where districts have polygons, which carry the names.",
    )
    place_names: bool = Field(
        True, description="Whether towns, districts, rivers and streets are named."
    )
    land: bool = Field(
        True, description="Whether a large map with no base map gets coasts and borders."
    )
    highlight: Names = Field(
        [], description="Ids or names of points, or places, whose disks are ringed and labelled."
    )
    rename: NewLabels = Field(
        {},
        description="New words for a label, a name within labels, a category or a disk's id; "
        "`false` hides it.",
    )
    annotations: Annotations = Field(
        [],
        description="Your own words with a leader: each has a `text`, and is `at` a point's id or "
        "name, a place, or `[lon, lat]`.",
    )
    alt_text: Words = Field(
        None,
        description="What the map shows, for those who cannot see it. By default it is made "
        "from the result.",
    )
    frame: Literal["auto", "all"] = Field(
        "auto", description="`auto` leaves a few far outliers off the map; `all` shows every point."
    )
    dpi: int = Field(DPI, ge=30, le=600, description="Pixels an inch in `map.png`.")

    @field_validator("theme")
    @classmethod
    def _is_a_theme(cls, theme: str) -> str:
        if theme not in THEME_NAMES and not is_file_name(theme):
            raise ValueError("expected light, dark, or a file that ends in .yaml")
        return theme

    @field_validator("colour_breaks", "shade_breaks")
    @classmethod
    def _rises(cls, breaks: list[float]) -> list[float]:
        if breaks != sorted(set(breaks)):
            raise ValueError("expected numbers that rise, such as 10, 20, 50")
        return breaks

    @model_validator(mode="after")
    def _colours_agree(self) -> Self:
        if self.colour_centre is not None and self.colour_scale != "diverging":
            raise ValueError("colour_centre needs colour_scale: diverging")
        if self.colour_scale == "diverging" and self.colour_by in (None, "none"):
            raise ValueError("a diverging colour_scale needs colour_by, such as mean_age")
        return self


def is_file_name(value: str) -> bool:
    """Say whether a `theme` or `language` names a file, and not one that is built in."""
    return value.lower().endswith(FILE_SUFFIXES)


def style_paths(style: StyleOptions) -> dict[str, str]:
    """Return the keys of a style that name a file, each with its path."""
    values = {"theme": style.theme, "language": style.language}
    return {key: value for key, value in values.items() if is_file_name(value)}
