"""Which categories get a colour or a panel, and in what order."""

import re
from collections.abc import Mapping, Sequence

import pandas as pd

from mcmd_geo.symbols.theme import Theme, shades
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.nouns import category_label

_NUMBER = re.compile(r"[<>≤≥]?\s*(-?\d+(?:[.,]\d+)?)")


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
