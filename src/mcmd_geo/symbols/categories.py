"""Which categories get a colour or a panel, and in what order."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import COUNTED
from mcmd_geo.symbols.theme import Theme, shades
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.nouns import category_label

_NUMBER = re.compile(r"[<>≤≥]?\s*(-?\d+(?:[.,]\d+)?)")


@dataclass(frozen=True)
class Categories:
    """The points' categories as a key has them, for any grouping of those points into disks.

    Attributes
    ----------
    names
        The categories that have a colour of their own.
    key
        The label and colour of each of them and, last, of all the rest if there are any.
    codes, weights
        Each point's entry in the key, and its weight if it has one.
    counted
        On a map of periods, whether each point counts in the period at hand.
    """

    names: list[str]
    key: list[tuple[str, str]]
    codes: NDArray[np.intp]
    weights: Floats | None
    counted: NDArray[np.bool_] | slice = field(default_factory=lambda: slice(None))

    def counts(self, level: MapResult) -> NDArray[np.number]:
        """Return each disk's number of members in each entry."""
        return self._tally(level, None)

    def slices(self, level: MapResult) -> NDArray[np.number]:
        """Return each entry's part of each disk's size."""
        return self._tally(level, self.weights)

    def entries(self, level: MapResult) -> NDArray[np.intp]:
        """Return the entry of each disk's largest slice, or if it weighs nothing its commonest."""
        slices = self.slices(level)
        if (weightless := ~slices.any(axis=1)).any():
            slices[weightless] = self.counts(level)[weightless]
        order = self.precedence
        return order[slices[:, order].argmax(axis=1)]

    @property
    def precedence(self) -> NDArray[np.intp]:
        """The entries in the order in which they win a tie: by name, as in the disks' table."""
        named = sorted(range(len(self.names)), key=self.names.__getitem__)
        return np.array([*named, *range(len(named), len(self.key))])

    def _tally(self, level: MapResult, weights: Floats | None) -> NDArray[np.number]:
        across = len(self.key)
        cells = level.disk_row.astype(np.intp) * across + self.codes
        weights = None if weights is None else weights[self.counted]
        return np.bincount(cells[self.counted], weights, len(level.disks) * across).reshape(
            -1, across
        )


def key_categories(
    result: MapResult, theme: Theme, language: Language, chosen: Sequence[str]
) -> Categories:
    """Sort a result's points into the entries of its key."""
    own = result.points["category"]
    names = list(category_colours(own, theme, chosen))
    codes = pd.Index(names, dtype=own.dtype).get_indexer(own)
    return Categories(
        names,
        category_key(own, theme, language, chosen),
        np.where(codes < 0, len(names), codes),
        result.points["weight"].to_numpy(float) if result.summary.weight_column else None,
        result.points[COUNTED].to_numpy() if COUNTED in result.points else slice(None),
    )


def panel_categories(result: MapResult, chosen: Sequence[str], most: int) -> list[str]:
    """Return the largest of the categories that were solved apart, the `chosen` ones first."""
    tally = {name: part["points"] for name, part in result.summary.categories.items()}
    kept = leading_categories(tally, most)
    return [name for name in dict.fromkeys([*chosen, *kept]) if name in kept]


def leading_categories(tally: Mapping[str, int], most: int) -> list[str]:
    """Return the commonest categories: in their own order if numbers, else commonest first."""
    kept = sorted(tally, key=lambda name: (-tally[name], name))[:most]
    if not _are_numbers(kept):
        return kept
    return sorted(kept, key=lambda name: (not name, _number(name), name[:1] not in "<≤", name))


def category_colours(
    categories: pd.Series, theme: Theme, chosen: Sequence[str] = ()
) -> dict[str, str]:
    """Give the `chosen` or else the commonest categories a colour each, in the order of the key.

    The empty category and all that are left out take `theme.other`.
    """
    tally = categories.value_counts().drop("", errors="ignore").to_dict()
    kept = list(dict.fromkeys(chosen)) or leading_categories(tally, len(theme.categories))
    kept = kept[: len(theme.categories)]
    ordered = len(kept) > 2 and _are_numbers(kept)
    colours = shades(theme.counts, len(kept)) if ordered else theme.categories
    return dict(zip(kept, colours, strict=False))


def category_key(
    categories: pd.Series, theme: Theme, language: Language, chosen: Sequence[str] = ()
) -> list[tuple[str, str]]:
    """Return the label and colour of each entry of a key; the last may stand for all the rest."""
    colours = category_colours(categories, theme, chosen)
    entries = [(category_label(name, language), colour) for name, colour in colours.items()]
    if rest := set(categories.unique()) - set(colours):
        key = "unknown" if rest == {""} else "other_or_unknown" if "" in rest else "other"
        entries.append((language.say(key), theme.other))
    return entries


def _are_numbers(names: list[str]) -> bool:
    """Say whether all start with a number, as do years, grades and ranges such as `10-19`."""
    return all(_NUMBER.match(name) for name in names if name)


def _number(name: str) -> float:
    match = _NUMBER.match(name)
    return float(match[1].replace(",", ".")) if match else 0.0
