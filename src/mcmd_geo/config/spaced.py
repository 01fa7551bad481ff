"""Options for spaced maps, and for what each disk says of its members."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, WrapValidator, model_validator
from pydantic_core.core_schema import ValidatorFunctionWrapHandler

from mcmd_geo.config.base import Length, Options


def _parse_spacing(value: object, handler: ValidatorFunctionWrapHandler) -> object:
    if value is False or value == "false":
        return False
    if value == 0:  # It would pass for `false`.
        raise ValueError("must be greater than 0. For the paper's rule, write false")
    return value if value == "auto" else handler(value)


def _as_list(value: list[str] | str) -> list[str]:
    return [value] if isinstance(value, str) else value


class CategoryOptions(Options):
    """Categories."""

    category: str | None = Field(None, description="The column or tag to colour or split by.")
    category_mode: Literal["mix", "separate"] = Field(
        "mix", description="`mix` shows each disk's mix; `separate` solves each category apart."
    )

    @model_validator(mode="after")
    def _mode_has_a_category(self) -> Self:
        if self.category_mode != "mix" and not self.category:
            raise ValueError("category_mode needs a category")
        return self


class SpacingOptions(Options):
    """Spaced maps."""

    spacing: Annotated[Length | Literal["auto", False] | None, WrapValidator(_parse_spacing)] = (
        Field(
            None,
            description="The least distance between two centres, such as `500 m`, or `auto` to "
            "suit the picture. That is the default, unless the points have radii or an option "
            "of the paper's rule is given. `false` always takes the paper's rule.",
        )
    )
    hot_spots: bool | None = Field(
        None,
        description="Whether the densest points become centres first, so that disks stand on the "
        "crowds. By default they do, unless `spacing` is a length and there are no districts or "
        "periods.",
    )
    pin: Annotated[list[str] | str, AfterValidator(_as_list)] = Field(
        [], description="The ids or names of points that must be centres."
    )
    one_per_district: bool = Field(False, description="Whether each district gets a single disk.")
    weight_column: str | None = Field(
        None,
        description="The column or tag whose total a disk's area shows, not its count.",
    )
    overlap: bool = Field(
        False, description="Whether disks may overlap, as long as none covers another's centre."
    )
    unit_radius: Length | None = Field(
        None,
        description="The drawn radius of one point, or of a weight of 1. By default the largest "
        "that fits.",
    )


class StatisticOptions(CategoryOptions):
    """Statistics of each disk."""

    sum_columns: list[str] = Field([], description="Numeric columns to add up, as `sum_NAME`.")
    mean_columns: list[str] = Field([], description="Numeric columns to average, as `mean_NAME`.")
    min_columns: list[str] = Field([], description="Columns whose minimum to give, as `min_NAME`.")
    max_columns: list[str] = Field([], description="Columns whose maximum to give, as `max_NAME`.")
    shares: list[str] = Field(
        [], description="Values of `category` whose share of the points to give, as `share_VALUE`."
    )
    district_population: str | None = Field(
        None, description="The districts' column of people, which gives each district a `rate`."
    )
    rate_per: float | None = Field(
        None,
        gt=0,
        allow_inf_nan=False,
        description="The number of people that a rate is for; by default 10,000.",
    )

    @property
    def statistics(self) -> list[str]:
        """The columns that these options add to the disks."""
        kinds = {kind: getattr(self, f"{kind}_columns") for kind in ("sum", "mean", "min", "max")}
        return [
            f"{k}_{name}" for k, names in (kinds | {"share": self.shares}).items() for name in names
        ]

    @model_validator(mode="after")
    def _a_rate_has_people(self) -> Self:
        if self.rate_per and not self.district_population:
            raise ValueError("rate_per needs district_population, the districts' column of people")
        return self

    @model_validator(mode="after")
    def _shares_have_a_category(self) -> Self:
        if self.shares and (not self.category or self.category_mode != "mix"):
            raise ValueError("shares needs a category, and the category_mode mix")
        return self
