"""Write out a config's `defaults` and `each`, so that every map stands alone."""

import math
import re
import unicodedata
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from mcmd_geo.config.maps import MapConfig
from mcmd_geo.config.validate import nearest
from mcmd_geo.errors import InputError

MOST_MAPS = 10_000
_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{([^{}]*)\}")
_EXAMPLE = "as in each: {city: [Vienna, Graz]}"
# Letters that Unicode does not split into a plain one and an accent.
_PLAIN = str.maketrans(
    dict(zip("łŁøØđĐı", "lLoOdDi", strict=True)) | {"ß": "ss", "æ": "ae", "Æ": "Ae", "œ": "oe"}
)


def written_out(config: Mapping[str, Any]) -> dict[str, Any]:
    """Return a config's raw values with one entry for each map, and with no `defaults`."""
    values = dict(config)
    defaults = _checked_defaults(values.pop("defaults", None) or {})
    if not isinstance(entries := values.get("maps"), list):
        return values
    maps = []
    for number, entry in enumerate(entries, 1):
        if not isinstance(entry, Mapping):
            maps.append(entry)
            continue
        unset = {key for key in defaults if key in entry and entry[key] is None}
        whole = {key: value for key, value in {**defaults, **entry}.items() if key not in unset}
        try:
            maps += _combinations(whole) if "each" in whole else [whole]
        except InputError as error:
            name = whole.get("name")
            raise InputError(
                f"map {name if isinstance(name, str) else number!r}, {error}"
            ) from None
    return values | {"maps": maps}


def _checked_defaults(defaults: object) -> Mapping[str, Any]:
    if not isinstance(defaults, Mapping):
        raise InputError("defaults: expected keys with values, as in defaults: {language: de}.")
    known = [*MapConfig.model_fields, "each"]
    for key in defaults:
        if key not in known:
            raise InputError(f"defaults.{key}: a map has no such key.{nearest(key, known)}")
    return defaults


def _combinations(entry: dict[str, Any]) -> list[dict[str, Any]]:
    each = entry.pop("each")
    _check_each(each)
    maps, taken = [], dict[str, str]()
    for chosen in product(*each.values()):
        words = dict(_words(dict(zip(each, chosen, strict=True))))
        filled = {key: _filled(value, words, key) for key, value in entry.items()}
        which = ", ".join(f"{key} {value}" for key, value in zip(each, chosen, strict=True))
        if isinstance(name := filled.get("name"), str):
            if name.lower() in taken:
                unused = [key for key in each if f"{{{key}" not in entry["name"]]
                raise InputError(
                    f"name: the maps for {taken[name.lower()]} and for {which} would both be named "
                    f"{name}. "
                    + (f"Put {{{unused[0]}}} in the name." if unused else "Change or drop one.")
                )
            taken[name.lower()] = which
        maps.append(filled)
    return maps


def _check_each(each: object) -> None:
    if not isinstance(each, Mapping) or not each:
        raise InputError(f"each: expected words with lists of values, {_EXAMPLE}.")
    for word, values in each.items():
        if not isinstance(values, list) or not values or None in values:
            raise InputError(f"each.{word}: expected a list of values, {_EXAMPLE}.")
    if (count := math.prod(map(len, each.values()))) > MOST_MAPS:
        raise InputError(f"each: it makes {count:,} maps. Split it into lots of {MOST_MAPS:,}.")


def _words(chosen: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Yield each placeholder with its value; a value with keys also fills `{city.key}`."""
    for word, value in chosen.items():
        yield str(word), value
        if isinstance(value, Mapping):
            yield from ((f"{word}.{key}", inner) for key, inner in value.items())


def _filled(value: Any, words: Mapping[str, Any], key: str) -> Any:
    if isinstance(value, list):
        return [_filled(item, words, key) for item in value]
    if isinstance(value, Mapping):
        if len(value) == 1 and (word := next(iter(value))) in words and value[word] is None:
            raise InputError(f'{key}: put "{{{word}}}" in quotes, or YAML takes it for a table.')
        return {
            _text(inner, words, key) if isinstance(inner, str) else inner: _filled(item, words, key)
            for inner, item in value.items()
        }
    if not isinstance(value, str):
        return value
    # A placeholder that stands alone keeps its value's type, such as a list or a number.
    if key != "name" and (alone := _PLACEHOLDER.fullmatch(value)) and alone[1] in words:
        return words[alone[1]]
    return _text(value, words, key)


def _text(text: str, words: Mapping[str, Any], key: str) -> str:
    def fill(match: re.Match[str]) -> str:
        if (word := match[1]) is None:
            return match[0][0]
        if word not in words:
            known = [f"{{{each}}}" for each in words]
            raise InputError(
                f"{key}: each has no value for {match[0]}.{nearest(match[0], known)} It fills "
                f"{', '.join(known)}. For braces as text, write {{{match[0]}}}."
            )
        if isinstance(value := words[word], list | Mapping) or value is None:
            raise InputError(
                f"{key}: {match[0]} is {value}, which cannot be part of a text. Give the values "
                f"keys, and use one that holds a word, such as {{{word.split('.')[0]}.name}}."
            )
        plain = str(value).lower() if isinstance(value, bool) else str(value)
        return _folder_name(plain, word) if key == "name" else plain

    return _PLACEHOLDER.sub(fill, text)


def _folder_name(text: str, word: str) -> str:
    """Turn `São Paulo` into `Sao-Paulo`."""
    letters = unicodedata.normalize("NFKD", text.translate(_PLAIN))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    if not (name := re.sub(r"[^A-Za-z0-9_]+", "-", bare).strip("-")):
        raise InputError(
            f"name: {text} has no letter from a to z for a folder's name. Write the value as "
            f"{{id: ..., name: {text}}}, and use {{{word.split('.')[0]}.id}} in the name."
        )
    return name
