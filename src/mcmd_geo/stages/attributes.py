"""Read from the points' columns their categories, their weights and the numbers to sum up."""

import logging
import shlex
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.config.files import DecimalMark
from mcmd_geo.config.spaced import CategoryOptions, SpacingOptions, StatisticOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.periods import FIRST
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files import column_numbers, merge_spellings
from mcmd_geo.sources.files.values.column import Numbers
from mcmd_geo.sources.osm.tags import values_of
from mcmd_geo.stages.districts import with_population

log = logging.getLogger(__name__)

MOST_SEPARATE = 60
# Sums of weights must not overflow.
_HEAVIEST = 1e100


def with_statistics(
    instance: Instance, options: StatisticOptions, mark: DecimalMark | None
) -> Instance:
    """Read what the disks say of their members, and solving does not depend on."""
    if not instance.separate:
        instance = with_categories(instance, options, options.shares)
    return _with_values(with_population(instance, options, mark), options, mark)


def with_categories(
    instance: Instance, options: CategoryOptions, spellings: Sequence[str] = ()
) -> Instance:
    """Give each point its category, if one is asked for, and keep to these `spellings`."""
    if not options.category:
        return instance
    typed = instance.dataset.text(options.category, "category").astype(str)
    wanted = instance.dataset.source.get("tags", {}).get(options.category)
    if isinstance(wanted, list):
        # A point tagged `nightclub;restaurant` was chosen as a restaurant, and counts as one.
        several = typed[typed.str.contains(";", regex=False)].unique()
        chosen = {text: [v for v in values_of(text) if v in wanted] for text in several}
        typed = typed.replace({text: found[0] for text, found in chosen.items() if found})
    values, doubts = merge_spellings(typed, spellings)
    separate = options.category_mode == "separate"
    if separate and (count := values.nunique()) > MOST_SEPARATE:
        raise InputError(
            f"{options.category!r} has {count:,} values, and at most {MOST_SEPARATE} can be "
            "solved apart. Choose some with --tags, or use --category-mode mix."
        )
    points = instance.points.assign(category=values)
    return replace(instance, points=points, category=options.category, separate=separate).warned(
        *doubts
    )


def _with_values(
    instance: Instance, options: StatisticOptions, mark: DecimalMark | None
) -> Instance:
    values, columns = {}, {}
    weight_column = options.weight_column if isinstance(options, SpacingOptions) else None
    for kind in ("sum", "mean", "min", "max"):
        for name in getattr(options, key := f"{kind}_columns"):
            if name not in columns:
                columns[name], doubts = _statistic(instance.dataset, name, key, mark)
                if name != weight_column:  # That one is described when it is read as the weights.
                    log.info("%s", columns[name].describe(_whole(instance, name)))
                instance = instance.warned(*doubts)
            values[f"{kind}_{name}"] = columns[name].values
    for value in options.shares:
        categories = instance.points["category"]
        values[f"share_{value}"] = (categories == value).to_numpy(float)
        if not values[f"share_{value}"].any():
            raise InputError(
                f"--shares (shares): no point has the {options.category} {value!r}. "
                f"The values are {first_few(categories.value_counts().index.tolist(), 20)}."
            )
    return replace(instance, values=values)


def _statistic(
    dataset: Dataset, name: str, key: str, mark: DecimalMark | None
) -> tuple[Numbers, tuple[str, ...]]:
    """Read a column to sum up, with the doubts about it."""
    numbers = column_numbers(dataset, name, key, mark)
    unread = dataset.column(name, key)[numbers.unread].astype(str).unique()
    examples = first_few([repr(cell[:40]) for cell in unread], 3)
    if (missing := int(np.isnan(numbers.values).sum())) == len(numbers.values):
        raise InputError(
            f"--{key.replace('_', '-')} ({key}): {name!r} holds no numbers"
            f"{examples and ', only such as '}{examples}. Name another."
        )
    doubt = f"{missing:,} points have no number in {name!r}; they add nothing."
    doubt += examples and f" These could not be read: {examples}."
    return numbers, (*numbers.warnings, *[doubt] * bool(missing))


def with_weights(instance: Instance, column: str, mark: DecimalMark | None) -> Instance:
    """Give each point its weight. A missing one counts as 0."""
    dataset = instance.dataset
    numbers = column_numbers(dataset, column, "weight_column", mark)
    weight = np.where(numbers.empty, 0.0, numbers.values)
    bad = ~((weight >= 0) & (weight < _HEAVIEST))
    if bad.any():
        cell = dataset.text(column, "weight_column").iloc[bad.argmax()]
        way_out = (
            "leave them empty. If they stand for no data, name them as in "
            f"--missing-values {shlex.quote(cell[:40])} (missing_values)"
        )
        refuse_values(dataset, column, bad, "a weight must be a number of at least 0", way_out)
    log.info("%s", numbers.describe(_whole(instance, column)))
    if not weight.any():
        raise InputError(f"--weight-column (weight_column): {column!r} has no number above 0.")
    if numbers.empty.any():
        ids = dataset.points["id"][numbers.empty].tolist()
        instance = instance.warned(
            f"{len(ids):,} of the points have no weight in {column!r} (id {first_few(ids)}). "
            "They are counted in their disks, and add no area.",
        )
    return replace(instance, points=instance.points.assign(weight=weight)).warned(*numbers.warnings)


def _whole(instance: Instance, column: str) -> str:
    return column + ", over all periods" * (FIRST in instance.points)


def refuse_values(
    dataset: Dataset, column: str, bad: NDArray[np.bool_], rule: str, way_out: str
) -> None:
    """Name the first cells of a column that break a rule, if there are any."""
    if len(rows := np.flatnonzero(bad)):
        cells = dataset.column(column, "column")
        shown = [f"id {dataset.points['id'].iloc[k]} has '{cells.iloc[k]}'" for k in rows[:5]]
        raise InputError(
            f"{dataset.source.get('file', 'The points')}: {rule}, but in the column {column!r} "
            f"{', '.join(shown)} ({len(rows):,} in all). Correct them, or {way_out}."
        )
