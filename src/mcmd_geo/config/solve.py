"""Options that say what to solve, and how."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, WrapValidator, model_validator
from pydantic_core.core_schema import ValidatorFunctionWrapHandler

from mcmd_geo.config.base import Length, Options
from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.config.spaced import CategoryOptions, SpacingOptions, StatisticOptions
from mcmd_geo.config.style import PictureSize
from mcmd_geo.errors import InputError

GROWTHS = {"sum": 1.0, "area": 2.0, "volume": 3.0}
_SPACED_KEYS = (
    "spacing",
    "weight_column",
    "overlap",
    "unit_radius",
    "hot_spots",
    "pin",
    "one_per_district",
)
_RADIUS_KEYS = ("radius", "radius_column", "radius_by", "growth", "labels")
# These have defaults, so only their presence tells that the paper's rule is meant.
_SOLVER_KEYS = ("rule", "method", "growth", "label_size", "label_scale")
_CHOOSES = " Giving this key, even with its default, chooses the paper's rule."


def refuse_both_kinds(spaced: list[str], paper: list[str]) -> None:
    """Refuse options of a spaced map beside options of the paper's rule."""
    if spaced and paper:
        raise InputError(
            f"{spaced[0]} is for a spaced map, and {paper[0]} for the paper's rule; keep one"
        )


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
    return "auto" if value in ("auto", ["auto"]) else handler(value)


def _parse_scale(value: object) -> object:
    if value == "auto":
        return None
    return value.removeprefix("1:").replace(",", "") if isinstance(value, str) else value


def growth_name(growth: float) -> str:
    """Return the growth as the config spells it."""
    return next((name for name, p in GROWTHS.items() if p == growth), f"{growth:g}")


Positive = Annotated[float, Field(gt=0, allow_inf_nan=False)]
Levels = Annotated[list[Length], Field(max_length=12)]


class ProjectionOptions(Options):
    """Measuring distance."""

    crs: str = Field(
        "auto", description="`auto`, a CRS in metres such as `EPSG:32632`, or `sphere`."
    )


class PaperOptions(Options):
    """Radii and growth under the paper's rule, and zoom levels."""

    radius: Annotated[Length | Literal["auto"] | None, WrapValidator(_or_auto)] = Field(
        None,
        description="Each point's radius, such as `50`, `50 m` or `0.5 km`, or `auto`. "
        "Under the paper's rule it is `auto` unless the radii come from elsewhere.",
    )
    radius_column: str | None = Field(None, description="The column or tag that holds the radii.")
    radius_by: str | None = Field(None, description="The column or tag for `radius_table`.")
    radius_table: dict[str, Length] = Field(
        {}, description="A radius for each value of `radius_by`; `radius` serves all others."
    )
    growth: Annotated[float | None, BeforeValidator(_parse_growth)] = Field(
        None,
        description="`sum`, `area`, `volume`, or any exponent from 1 up. "
        "By default `sum`, or chosen along with an automatic radius." + _CHOOSES,
    )
    zoom_levels: Annotated[Levels | Literal["auto"], WrapValidator(_or_auto)] = Field(
        [],
        description="`auto` gives a spaced map nested levels down to single points, as its web "
        "page does by itself. Under the paper's rule, more radii between which the page switches.",
    )
    labels: bool = Field(False, description="Merge name labels for a map that turns.")
    label_scale: Annotated[Positive | None, BeforeValidator(_parse_scale)] = Field(
        None,
        description="The N of the labels' map scale 1:N; by default the farthest that "
        "does not collapse.",
    )
    label_size: float = Field(
        9, ge=4, le=72, description="The labels' font size in points." + _CHOOSES
    )


class SizeOptions(PaperOptions, SpacingOptions, CategoryOptions, PictureSize):
    """All that decides the kind of map, and its spacing or radii."""

    @classmethod
    def deciding_keys(cls, options: Any) -> set[str]:
        """Leave out the picture's size, unless the spacing follows it."""
        follows = options.spacing in (None, "auto") and not options.paper_keys
        return set(cls.model_fields) - (set() if follows else set(PictureSize.model_fields))

    @property
    def kind_key(self) -> str:
        """The first option given that decides the kind of map, if any does."""
        return next(iter(self.spaced_keys + self.paper_keys), "")

    @property
    def spaced_keys(self) -> list[str]:
        """The options given that only a spaced map has."""
        keys = [key for key in _SPACED_KEYS if getattr(self, key)]
        return keys + ["zoom_levels: auto"] * (self.zoom_levels == "auto")

    @property
    def paper_keys(self) -> list[str]:
        """The options given that only the paper's rule has."""
        keys = [key for key in _RADIUS_KEYS if getattr(self, key)]
        keys += ["a list of zoom_levels"] * (self.zoom_levels not in ([], "auto"))
        if self.spacing is False:
            keys += [key for key in _SOLVER_KEYS if key in self.model_fields_set]
            keys.append("spacing: false")
        return keys

    @model_validator(mode="after")
    def _one_source_of_radii(self) -> Self:
        refuse_both_kinds(self.spaced_keys, self.paper_keys)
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
        }
        for fault, found in faults.items():
            if found:
                raise ValueError(fault)
        return self


class RadiusOptions(SizeOptions, StatisticOptions):
    """The sizes and the statistics together."""

    @property
    def disk_columns(self) -> list[str]:
        """The columns of numbers that the disks will have."""
        return ["count", *["weight"] * bool(self.weight_column), *self.statistics]


class SolverOptions(Options):
    """Solving."""

    rule: Literal["auto", "proper", "relaxed"] = Field(
        "auto",
        description="`auto` is proper, and relaxed only where no proper assignment exists or "
        "is found in time. `relaxed` keeps the most disks." + _CHOOSES,
    )
    time_limit: Positive = Field(
        60,
        description="Seconds of solving for the whole map. A spaced map takes a few seconds, "
        "and searches in proportion to this limit only if you give it.",
    )
    tile_size: Length | None = Field(
        None,
        description="The side of a tile. By default 5 km in the workflow, and one tile elsewhere. "
        "Tiles with little work are joined, unless you also give `method: ilp`.",
    )
    solver: str = Field(
        "auto",
        description="The solver of hard parts: `HiGHS`, `CP-SAT` or any that PuLP finds. `auto` "
        "is the built-in branch and cut, and the first two where that does not apply. A spaced "
        "map gives its small parts to this solver, by default HiGHS.",
    )
    method: Literal["auto", "ilp", "textbook", "collinear"] = Field(
        "auto",
        description="`ilp` gives even small parts to the ILP solver; `textbook` and "
        "`collinear` are the paper's two algorithms." + _CHOOSES,
    )
    threads: int | None = Field(
        None,
        ge=1,
        le=256,
        description="Hard parts worked on at once; by default the cores that the process may "
        "use, as far as memory allows.",
    )

    @classmethod
    def deciding_keys(cls, options: Any) -> set[str]:
        """Leave out a time limit that was not given, since one that is buys a longer search."""
        return set(cls.model_fields) - ({"time_limit"} - options.model_fields_set)


class SolveOptions(SolverOptions, RadiusOptions, ProjectionOptions, PeriodOptions):
    """All that decides an assignment."""

    @property
    def spaced_keys(self) -> list[str]:
        """The options given that only a spaced map has, those of periods among them."""
        return self.period_keys + super().spaced_keys

    @property
    def disk_columns(self) -> list[str]:
        """The columns of numbers that the disks will have."""
        return super().disk_columns + ["change"] * bool(self.period_keys)

    @model_validator(mode="before")
    @classmethod
    def _a_rule_means_the_papers(cls, values: Any) -> Any:
        if not isinstance(values, dict) or all(values.get(key) is None for key in _SOLVER_KEYS):
            return values
        spaced = any(values.get(key) for key in _SPACED_KEYS)
        if spaced or values.get("zoom_levels") in ("auto", ["auto"]):
            return values
        return values | {"spacing": False} if values.get("spacing") is None else values

    @model_validator(mode="after")
    def _spaced_maps_have_no_rule(self) -> Self:
        chosen = [key for key in ("rule", "method") if getattr(self, key) != "auto"]
        refuse_both_kinds(self.spaced_keys, chosen)
        return self


class SweepOptions(Options):
    """What a sweep tries; by default, radii that suit the map and the three named growths."""

    spacings: Annotated[list[Length] | Literal["auto"], WrapValidator(_or_auto)] = Field([])
    radii: list[Length] = Field([])
    growths: list[Annotated[float, BeforeValidator(_parse_growth)]] = Field([])

    def beside(self, options: SizeOptions) -> "SweepOptions":
        """Return what to try, given a map's options. Those of a spaced map call for spacings."""
        spaced = ["spacings"] * bool(self.spacings) + options.spaced_keys
        paper = [key for key in ("radii", "growths") if getattr(self, key)]
        refuse_both_kinds(spaced, paper)
        return self.model_copy(update={"spacings": self.spacings or "auto"}) if spaced else self
