"""Value types and settings that all groups of options share."""

import re
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

_METRES = {"": 1.0, "m": 1.0, "km": 1000.0, "ft": 0.3048, "mi": 1609.344}
_LENGTH = re.compile(r"([-+]?(?:\d+[.,]?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(m|km|ft|mi|)")


def parse_length(value: object) -> object:
    """Turn text such as `50 m` or `0.5 km` into metres, and leave numbers as they are."""
    if not isinstance(value, str | bool):
        return value
    match = _LENGTH.fullmatch(str(value).strip().lower())
    if not match:
        raise ValueError("expected a length such as 50, 50 m or 0.5 km")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", match[1]):
        raise ValueError("the comma may mark thousands or decimals; write 1500 or 1.5")
    return float(match[1].replace(",", ".")) * _METRES[match[2]]


Length = Annotated[float, Field(gt=0, allow_inf_nan=False), BeforeValidator(parse_length)]


class Options(BaseModel):
    """A frozen group of options that accepts no unknown key."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, defer_build=True, coerce_numbers_to_str=True
    )

    @classmethod
    def deciding_keys(cls, options: Any) -> set[str]:
        """Return the keys of this group that have an effect, among a map's whole `options`."""
        return set(cls.model_fields)
