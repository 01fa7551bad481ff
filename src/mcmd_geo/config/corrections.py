"""The values of an editor's corrections."""

import re
from collections.abc import Mapping
from typing import Annotated

from pydantic import BeforeValidator, Field

from mcmd_geo.config.base import Options

_POSITION = re.compile(r"\s*(-?[\d.]+)\s*,\s*(-?[\d.]+)\s*")


def _parse_position(value: object) -> object:
    match = _POSITION.fullmatch(value) if isinstance(value, str) else None
    return match.groups() if match else value


_Coordinate = Annotated[float, Field(allow_inf_nan=False)]


class Annotation(Options):
    """An author's words, and the position, point or place that they are about."""

    at: Annotated[tuple[_Coordinate, _Coordinate] | str, BeforeValidator(_parse_position)]
    text: str = Field(pattern=r"\S", max_length=400)


def _parse_annotations(value: object) -> object:
    """Take one annotation for a list of one, and the command line's `AT=TEXT`."""
    if isinstance(value, Mapping | str):
        value = [value]
    if not isinstance(value, list | tuple):
        return value
    if any(isinstance(each, str) and "=" not in each for each in value):
        raise ValueError("expected {at: Soho, text: Your words}, or Soho=Your words")
    return [
        dict(zip(("at", "text"), each.split("=", 1), strict=True))
        if isinstance(each, str)
        else each
        for each in value
    ]


def _parse_label(value: object) -> object:
    return "" if value is False or value is None or value == "false" else value


def _parse_names(value: object) -> object:
    return [value] if isinstance(value, str | int) else value


Annotations = Annotated[list[Annotation], BeforeValidator(_parse_annotations)]
NewLabels = dict[str, Annotated[str, BeforeValidator(_parse_label)]]
Names = Annotated[list[str], BeforeValidator(_parse_names)]
