"""Options that say in which periods the points count, and how dates are read."""

from collections.abc import Mapping
from datetime import date
from os import PathLike, fspath
from typing import Annotated, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BeforeValidator, Field, field_serializer, model_validator

from mcmd_geo.config.base import Options

Unit = Literal["year", "month", "day", "hour"]
DateOrder = Literal["dmy", "mdy"]
PERIOD_KEYS = ("period_column", "start_column", "end_column", "periods")
"""The keys that give a map periods."""


def _label(value: object) -> str:
    """YAML reads years as numbers, and days as dates."""
    return value.isoformat() if isinstance(value, date) else str(value).strip()


def _parse_periods(value: object) -> object:
    if (
        isinstance(value, list)
        and value
        and all(isinstance(v, list) and len(v) == 2 for v in value)
    ):
        value = dict(value)
    if isinstance(value, Mapping):
        return {_label(k): fspath(v) if isinstance(v, PathLike) else v for k, v in value.items()}
    if isinstance(value, str):
        value = value.split(",")
    labels = [_label(each) for each in (value if hasattr(value, "__iter__") else [value])]
    if twice := [label for label in labels if labels.count(label) > 1]:
        raise ValueError(f"{twice[0]} is listed twice")
    return labels


def _check_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError("expected a time zone such as Europe/Berlin or UTC") from None
    return name


class PeriodOptions(Options):
    """Periods and dates."""

    period_column: str | None = Field(
        None, description="The column of years, dates or labels that gives each row its period."
    )
    period_unit: Unit | None = Field(
        None,
        description="What dates are grouped by. By default they are periods as they are written, "
        "and times are grouped by day.",
    )
    start_column: str | None = Field(
        None, description="The column of the dates from which the points count."
    )
    end_column: str | None = Field(
        None, description="The column of the dates from which they no longer count."
    )
    periods: Annotated[list[str] | dict[str, str], BeforeValidator(_parse_periods)] = Field(
        [],
        description="The periods or dates to show; for a place, the dates at which to download "
        "OSM. Or a file for each period: `2015=old.csv 2025=new.csv` as a flag, "
        "`{2015: old.csv, 2025: new.csv}` in a config.",
    )
    date_order: DateOrder | None = Field(
        None, description="Whether 03/04/2020 is in April (`dmy`) or in March (`mdy`)."
    )
    time_zone: Annotated[str, AfterValidator(_check_zone)] | None = Field(
        None,
        description="The zone, such as `Europe/Berlin`, to which times that state theirs are "
        "converted. By default their own if they share one, and else UTC.",
    )

    @field_serializer("periods", when_used="json")
    def _keep_order(self, periods: list[str] | dict[str, str]) -> list[str] | list[list[str]]:
        """Store files as pairs, since the workflow takes a mapping in another order as the same."""
        return [[*pair] for pair in periods.items()] if isinstance(periods, dict) else periods

    @property
    def period_keys(self) -> list[str]:
        """The options given that make a map one of periods."""
        return [key for key in PERIOD_KEYS if getattr(self, key)]

    @property
    def period_files(self) -> dict[str, str]:
        """Each period's file, if `periods` names them."""
        return self.periods if isinstance(self.periods, dict) else {}

    @property
    def date_column(self) -> str | None:
        """The column that tells apart the rows of one id."""
        return self.period_column or self.start_column or self.end_column

    @model_validator(mode="after")
    def _one_source_of_periods(self) -> Self:
        span = "start_column" if self.start_column else self.end_column and "end_column"
        sources = [self.period_column and "period_column", span]
        sources.append("a file for each of the periods" if self.period_files else None)
        if len(given := [source for source in sources if source]) > 1:
            raise ValueError(f"{given[0]} and {given[1]} both give the periods; keep one")
        if span and not (self.periods or self.period_unit):
            raise ValueError(
                f"{span} needs the dates to count at, such as --periods 2000 2010 2020, or a "
                "period_unit for every year, month, day or hour"
            )
        if self.period_unit and not self.date_column:
            raise ValueError("period_unit needs a period_column, a start_column or an end_column")
        return self
