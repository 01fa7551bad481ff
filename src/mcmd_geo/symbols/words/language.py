"""The built-in words of a map in one language, with its numbers, dates and plurals."""

import difflib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from babel import Locale, UnknownLocaleError, dates, lists, numbers

from mcmd_geo.config.style import is_file_name
from mcmd_geo.config.yaml_file import read_shipped, read_yaml
from mcmd_geo.errors import InputError
from mcmd_geo.model.result import PLANE

SHIPPED = ("en", "de", "fr", "es")
_SECTIONS = ("words", "nouns", "tags", "places", "page")
_UNUSED = {("words", "own_figures")}  # Files written for release 1.1 may hold these.
_FIELD = re.compile(r"\{(\w+)\}")
_NO_BREAK = "\N{NO-BREAK SPACE}"

Phrase = str | Mapping[str, str]
"""A text with fields in braces, or one for each plural form: `one`, `few`, `other` and so on."""


@dataclass(frozen=True, eq=False)
class Language:
    """A language's words, with English behind any that it lacks.

    Attributes
    ----------
    code
        As in HTML's `lang`, such as `de` or `de-CH`.
    words
        The phrases of the pictures.
    nouns, tags
        Plural nouns for OSM tags, and readers' words for OSM keys and values.
    places
        Names of towns, by the name that the shipped list has for them.
    page
        What a user's file says for the web page, unchecked.
    renamed
        An editor's new words for labels.
    """

    code: str
    locale: Locale
    words: Mapping[str, Phrase]
    nouns: Mapping[str, str]
    tags: Mapping[str, str]
    places: Mapping[str, str]
    page: Mapping[str, Any]
    renamed: Mapping[str, str] = field(default_factory=dict)

    def reworded(self, label: str, *names: str) -> str:
        """Return a label as an editor has renamed it, or the `names` in it. Hidden, it is empty."""
        if label in self.renamed:
            return self.renamed[label]
        own = sorted((name for name in names if name in self.renamed), key=len, reverse=True)
        if not own or not all(self.renamed[name] for name in own):
            return "" if own else label
        return re.sub("|".join(map(re.escape, own)), lambda name: self.renamed[name[0]], label)

    @property
    def base(self) -> str:
        """The code without a region, as in OSM's `name:de`."""
        return self.locale.language

    def say(self, key: str, **values: str | float) -> str:
        """Return one of `words` with its fields filled."""
        return self.fill(self.words[key], **values)

    def fill(self, phrase: Phrase, **values: str | float) -> str:
        """Fill a phrase's fields; numbers are formatted, and `count` chooses the plural form."""
        if not isinstance(phrase, str):
            phrase = phrase.get(
                self.locale.plural_form(float(values.get("count", 0))), phrase["other"]
            )
        texts = {k: v if isinstance(v, str) else self.number(v) for k, v in values.items()}
        return _FIELD.sub(lambda name: texts.get(name[1], name[0]), phrase)

    def number(self, value: float, grouped: bool = True) -> str:
        """Write a number in full, with up to 12 significant digits."""
        text = numbers.format_decimal(
            f"{value:.12g}", locale=self.locale, decimal_quantization=False, group_separator=grouped
        )
        return _printable(text)

    def fixed(self, value: float, places: int) -> str:
        """Write a number with so many decimal places, as a column of figures needs."""
        pattern = "#,##0" + ".".ljust(places + 1, "0") * bool(places)
        return _printable(numbers.format_decimal(f"{value:.{places}f}", pattern, self.locale))

    def amount(self, value: float) -> str:
        """Write a count or total briefly: whole from 100, and in millions from a million."""
        if abs(value) < 999_999.5:
            return self.number(round(value) if abs(value) >= 100 else float(f"{value:.3g}"))
        rounded = f"{value:.3g}"
        return _printable(
            numbers.format_compact_decimal(rounded, locale=self.locale, fraction_digits=2)
        )

    def signed(self, value: float) -> str:
        """Write a change as an amount with its sign."""
        return "+" * bool(value > 0) + self.amount(value)

    def percent(self, share: float) -> str:
        """Write a share of 1 as a percentage."""
        text = numbers.format_percent(
            f"{share:.3g}", locale=self.locale, decimal_quantization=False
        )
        return _printable(text)

    def length(self, length: float, crs: str) -> str:
        """Write a length in metres or kilometres, or bare in the plane, which has no unit."""
        unit = "" if crs == PLANE else "km" if length >= 1000 else "m"
        figure = self.number(float(f"{length / 1000 if unit == 'km' else length:.4g}"))
        return f"{figure} {unit}".strip()

    def day(self, stamp: str) -> str:
        """Write the day of an ISO date or time."""
        try:
            return dates.format_date(date.fromisoformat(stamp[:10]), "long", self.locale)
        except ValueError:
            return stamp[:10]

    def listed(self, items: list[str]) -> str:
        """Join words as in `bars, cafés and pubs`."""
        return lists.format_list(items, locale="en_GB" if self.base == "en" else self.locale)


def load_language(name: str = "en") -> Language:
    """Return the language of a code such as `de` or `de-CH`, or of a user's file."""
    if not is_file_name(name):
        return _of_code(name)
    own = read_yaml(Path(name).expanduser())
    if unknown := sorted(map(str, own.keys() - {"language", *_SECTIONS})):
        raise InputError(
            f"{name}: unknown key {unknown[0]}. A language file has: language, "
            f"{', '.join(_SECTIONS)}."
        )
    if (locale := _locale(str(own.get("language")))) is None:
        raise InputError(f"{name}: name the language by its code, as in `language: it`.")
    for section in _SECTIONS:
        if not isinstance(entries := own.get(section, {}), dict):
            raise InputError(f"{name}: {section} must hold keys with values.")
        for key, phrase in entries.items():
            checked = section != "page" and (section, key) not in _UNUSED
            if checked and (fault := _fault(section, key, phrase)):
                raise InputError(f"{name}: {section}.{key}: {fault}")
    return _layered(locale, own)


def untranslated(language: Language) -> list[str]:
    """Return the keys of the words that a language takes from English."""
    english = _shipped("en")["words"]
    return [k for k, v in language.words.items() if v is english[k] and language.base != "en"]


@cache
def _of_code(code: str) -> Language:
    locale = _locale(code)
    if locale is None or locale.language not in SHIPPED:
        raise InputError(
            f"--language (language): expected {', '.join(SHIPPED)} or a file that ends in .yaml, "
            f"not {code!r}. A language file adds any other language."
        )
    return _layered(locale, {})


def _locale(code: str) -> Locale | None:
    try:
        return Locale.parse(code.strip().replace("-", "_"))
    except (ValueError, UnknownLocaleError):
        return None


def _layered(locale: Locale, own: dict[str, Any]) -> Language:
    shipped = _shipped(locale.language) if locale.language in SHIPPED else {}
    sections = {key: shipped.get(key, {}) | own.get(key, {}) for key in _SECTIONS}
    sections["words"] = _shipped("en")["words"] | sections["words"]
    return Language(str(locale).replace("_", "-"), locale, **sections)


@cache
def _shipped(code: str) -> dict[str, Any]:
    return read_shipped(files(__package__) / "languages" / f"{code}.yaml")


def _fault(section: str, key: object, phrase: object) -> str:
    """Say what is wrong with an entry of a user's file, if anything."""
    plural = section == "words" and isinstance(phrase, dict) and "other" in phrase
    if not all(isinstance(form, str) and form.strip() for form in _forms(phrase, plural)):
        return "expected text in quotes" + ", or plural forms with `other`" * (section == "words")
    english = _shipped("en")["words"]
    if section != "words":
        return ""
    if key not in english:
        close = difflib.get_close_matches(str(key), english, 1)
        return "there is no such phrase." + "".join(f" Did you mean {word}?" for word in close)
    known = set(_FIELD.findall(" ".join(_forms(english[key], isinstance(english[key], dict)))))
    if unknown := set(_FIELD.findall(" ".join(_forms(phrase, plural)))) - known:
        return f"{{{min(unknown)}}} is not one of its fields: {', '.join(sorted(known)) or 'none'}."
    return ""


def _forms(phrase: Any, plural: bool) -> list[Any]:
    return list(phrase.values()) if plural else [phrase]


def _printable(text: str) -> str:
    # Many fonts lack the narrow space that French groups digits with.
    return text.replace("\N{NARROW NO-BREAK SPACE}", _NO_BREAK).replace("-", "\N{MINUS SIGN}")
