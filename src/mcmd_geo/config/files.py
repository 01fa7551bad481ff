"""Options for reading users' files."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from mcmd_geo.config.base import Options

AxisOrder = Literal["lonlat", "latlon"]
DecimalMark = Literal["point", "comma"]


def _as_codes(value: object) -> object:
    """Accept one code, and codes by column."""
    if isinstance(value, dict):
        lists = {key: v if isinstance(v, list) else [v] for key, v in value.items()}
        return [f"{key}={code}" for key, codes in lists.items() for code in codes]
    return [value] if isinstance(value, str | int | float) else value


class FileOptions(Options):
    """Reading a file."""

    format: Literal["xyr", "latlonr"] | None = Field(
        None, description="Plain lines `x y r` in the plane, or `lat lon metres`."
    )
    input_crs: str | None = Field(
        None, description="The CRS of the file's coordinates, such as `EPSG:27700`, or `plane`."
    )
    encoding: str | None = Field(None, description="The file's text encoding, such as `cp1252`.")
    delimiter: str | None = Field(
        None, description="What separates the columns: one character, `tab` or `space`."
    )
    decimal_mark: DecimalMark | None = Field(
        None, description="The decimal mark, where a number such as `1,500` leaves it open."
    )
    missing_values: Annotated[list[str], BeforeValidator(_as_codes)] = Field(
        [],
        description="Cells that mean no value, such as `-999`, or `beds=0` for one column.",
    )
    layer: str | None = Field(
        None, description="The layer, sheet or archive member to read, if there are several."
    )
    x_column: str | None = Field(None, description="The column of longitudes or eastings.")
    y_column: str | None = Field(None, description="The column of latitudes or northings.")
    geometry_column: str | None = Field(
        None, description="The column that holds WKT, or both coordinates."
    )
    axis_order: AxisOrder | None = Field(
        None, description="Which comes first in the file: east (`lonlat`) or north (`latlon`)."
    )
    coordinate_divisor: float | None = Field(
        None,
        gt=0,
        allow_inf_nan=False,
        description="Divides the coordinates, such as `1000000` for degrees with no decimal mark.",
    )
    id_column: str | None = Field(
        None, description="The column of unique ids, or `none` to number the rows."
    )
    name_column: str | None = Field(None, description="The column of names, or `none`.")
