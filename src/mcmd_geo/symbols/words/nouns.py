"""Readers' words for what the points are: from OSM's tags, columns and the name of a file."""

import re
from collections.abc import Mapping
from typing import Any

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.words.language import Language, load_language

# Keys whose values name a thing; `cuisine=italian` or `wheelchair=yes` describe one.
_THING_KEYS = {"amenity", "highway", "historic", "leisure", "man_made", "natural", "railway"}
_THING_KEYS |= {"aeroway", "emergency", "place", "tourism"}


def noun_of(source: Mapping[str, Any], style: StyleOptions, language: Language) -> str:
    """Say what the points of a source are, in the plural."""
    return one_line(style.noun or "") or noun_from_tags(source.get("tags") or {}, language)


def noun_from_tags(tags: Mapping[str, bool | str | list[str]], language: Language) -> str:
    """Name what OSM tags select, in the plural; `points` where no short name is safe."""
    nouns = []
    for key, values in tags.items():
        if isinstance(values, bool):
            nouns.append(language.nouns.get(key, "") if values else "")
        else:
            nouns += [
                _noun(key, v, language) for v in ([values] if isinstance(values, str) else values)
            ]
    if not nouns or not all(nouns):
        return language.say("points")
    return one_line(language.listed(nouns)) if len(nouns) <= 3 else language.say("places")


def counted(count: int, noun: str, language: Language) -> str:
    """Write a number of points. A noun has no known singular, so one of anything is a point."""
    return language.say("one_point" if count == 1 else "counted", count=count, noun=noun)


def column_label(column: str, language: Language) -> str:
    """Write the name of a column or tag for readers."""
    return language.tags.get(column) or one_line(column.replace("_", " "))


def category_label(category: str, language: Language) -> str:
    """Write a category for readers: `fast_food` as `fast food`, and the empty one as unknown."""
    labels = []
    for value in category.split(";"):
        noun = language.nouns.get(value) or language.nouns.get(f"shop={value}")
        known = noun if language.base != "en" else None
        labels.append(known or column_label(value, language))
    label = ", ".join(filter(None, labels)) or language.say("unknown")
    # A colour with no words would say nothing, so a category cannot be hidden.
    own = (language.renamed.get(old) for old in (category, label, capitalised(label)))
    return next(filter(None, own), label)


def capitalised(text: str) -> str:
    """Raise the first letter, and leave the others as they are."""
    return text[:1].upper() + text[1:]


def default_title(source: Mapping[str, Any], style: StyleOptions, language: Language) -> str:
    """Return a title from the place and tags, or from the file's name; empty if there is none."""
    stem = re.sub(r"(\.[A-Za-z][A-Za-z0-9]{0,6})+$", "", str(source.get("file") or ""))
    title = " ".join(re.split(r"[\s_-]+", stem)).strip()
    if isinstance(source.get("tags"), dict):
        place = source.get("place")
        where = str(place.get("name", "") if isinstance(place, dict) else place or title.title())
        where, title = where.split(",")[0], noun_of(source, style, language)
        if where:
            where = language.places.get(where, where)
            title = language.say("title_in_place", noun=title, place=where)
    return capitalised(re.sub(r"\bosm\b", "OSM", title))


def titled(style: StyleOptions, source: Mapping[str, Any]) -> StyleOptions:
    """Give a style that says nothing of a title the one that its source suggests."""
    if style.title is not None:
        return style
    title = default_title(source, style, load_language(style.language))
    return style.model_copy(update={"title": title or None})


def _noun(key: str, value: str, language: Language) -> str:
    if value == "yes" or key not in {*_THING_KEYS, "shop"}:
        return ""
    known = language.nouns.get(f"shop={value}" if key == "shop" else value)
    if known or language.base != "en":
        return known or language.nouns.get(key) or language.say("places")
    word = value.replace("_", " ")
    if key == "shop":
        return f"{word} shops"
    if word.endswith(("ch", "sh", "x", "ss")):
        return word + "es"
    if word.endswith("y") and word[-2:-1] not in "aeiou":
        return word[:-1] + "ies"
    return word if word.endswith("s") else word + "s"
