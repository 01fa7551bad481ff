"""Options that say what to solve, and how."""

import math
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, WrapValidator, model_validator
from pydantic_core.core_schema import ValidatorFunctionWrapHandler

from mcmd_geo.config.base import Length, Options

GROWTHS = {"sum": 1.0, "area": 2.0, "volume": 3.0}


def _parse_growth(value: object) -> float | None:
    if value is None or value == "auto":
        return None
    try:
        growth = GROWTHS.get(str(value).lower()) or float(str(value))
    except ValueError:
        growth = math.nan
    if not 1 <= growth < math.inf:
        raise ValueError("expected sum, area, volume, or a number of at least 1")
    return growth


def _or_auto(value: object, handler: ValidatorFunctionWrapHandler) -> object:
    return value if value == "auto" else handler(value)


def _parse_scale(value: object) -> object:
    if value == "auto":
        return None
    return value.removeprefix("1:").replace(",", "") if isinstance(value, str) else value


def growth_name(growth: float) -> str:
    """Return the growth as the config spells it."""
    return next((name for name, p in GROWTHS.items() if p == growth), f"{growth:g}")


Positive = Annotated[float, Field(gt=0, allow_inf_nan=False)]


class ProjectionOptions(Options):
    """Measuring distance."""

    crs: str = Field(
        "auto", description="`auto`, a CRS in metres such as `EPSG:32632`, or `sphere`."
    )


class RadiusOptions(Options):
    """Radii and growth."""

    radius: Annotated[Length | Literal["auto"] | None, WrapValidator(_or_auto)] = Field(
        None,
        description="Each point's radius, such as `50`, `50 m` or `0.5 km`, or `auto`. "
        "By default `auto`, unless the radii come from elsewhere.",
    )
    radius_column: str | None = Field(None, description="The column or tag that holds the radii.")
    radius_by: str | None = Field(None, description="The column or tag for `radius_table`.")
    radius_table: dict[str, Length] = Field(
        {}, description="A radius for each value of `radius_by`; `radius` serves all others."
    )
    growth: Annotated[float | None, BeforeValidator(_parse_growth)] = Field(
        None,
        description="`sum`, `area`, `volume`, or any exponent from 1 up. "
        "By default `sum`, or chosen along with an automatic radius.",
    )
    zoom_levels: list[Length] = Field(
        [], max_length=12, description="More radii, between which the web page switches."
    )
    labels: bool = Field(False, description="Merge name labels for a map that turns.")
    label_scale: Annotated[Positive | None, BeforeValidator(_parse_scale)] = Field(
        None,
        description="The N of the labels' map scale 1:N; by default the farthest that "
        "does not collapse.",
    )
    label_size: float = Field(9, ge=4, le=72, description="The labels' font size in points.")
    category: str | None = Field(None, description="The column or tag to colour or split by.")
    category_mode: Literal["mix", "separate"] = Field(
        "mix", description="`mix` shows each disk's mix; `separate` solves each category apart."
    )
    sum_columns: list[str] = Field([], description="Numeric columns to add up for each disk.")

    @model_validator(mode="after")
    def _one_source_of_radii(self) -> Self:
        given = {
            "radius": self.radius is not None and not self.radius_by,
            "radius_column": self.radius_column,
            "radius_by": self.radius_by,
            "labels": self.labels,
        }
        if len(keys := [key for key, value in given.items() if value]) > 1:
            raise ValueError(f"{keys[0]} and {keys[1]} both set the radii; keep one")
        faults = {
            "radius_by and radius_table go together": bool(self.radius_by)
            != bool(self.radius_table),
            "beside radius_table, radius must be a length": self.radius_by
            and self.radius == "auto",
            "labels need the growth sum, since joined names add up": self.labels
            and (self.growth or 1) != 1,
            "labels cannot have zoom_levels": self.labels and self.zoom_levels,
            "labels cannot be solved by category": self.labels and self.category_mode != "mix",
            "label_scale needs labels: true": self.label_scale and not self.labels,
            "category_mode needs a category": self.category_mode != "mix" and not self.category,
        }
        for fault, found in faults.items():
            if found:
                raise ValueError(fault)
        return self


class SolverOptions(Options):
    """Solving."""

    rule: Literal["auto", "proper", "relaxed"] = Field(
        "auto", description="`auto` is proper, and relaxed only where it must be."
    )
    time_limit: Positive = Field(60, description="Seconds of solving for the whole map.")
    tile_size: Length | None = Field(
        None,
        description="The side of a tile. By default 5 km in the workflow, and one tile elsewhere.",
    )
    solver: str = Field(
        "auto",
        description="The ILP solver: `HiGHS`, `CP-SAT` or any that PuLP finds. "
        "`auto` is HiGHS, with CP-SAT for hard parts.",
    )
    method: Literal["auto", "ilp", "textbook", "collinear"] = Field(
        "auto",
        description="`ilp` gives even small parts to the ILP solver; `textbook` and "
        "`collinear` are the paper's two algorithms.",
    )
    threads: int | None = Field(
        None, ge=1, le=256, description="Hard parts worked on at once; by default 2."
    )


class SolveOptions(SolverOptions, RadiusOptions, ProjectionOptions):
    """All that decides an assignment."""


class SweepOptions(Options):
    """What a sweep tries; by default, radii that suit the map and the three named growths."""

    radii: list[Length] = Field([])
    growths: list[Annotated[float, BeforeValidator(_parse_growth)]] = Field([])
