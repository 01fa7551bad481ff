"""The page's own words: its buttons, hints and notes, in the map's language."""

import difflib
import logging
from functools import cache
from importlib.resources import files

from mcmd_geo.config.yaml_file import read_shipped
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.symbols.words.language import SHIPPED, Language

log = logging.getLogger(__name__)


def page_words(language: Language) -> dict[str, str]:
    """Return the shipped phrases, with those of a language file in their place."""
    english = _phrases("en")
    for key, phrase in language.page.items():
        if key not in english:
            close = difflib.get_close_matches(str(key), english, 1)
            hint = "".join(f" Did you mean {word}?" for word in close)
            raise InputError(f"The language file's page.{key}: there is no such phrase.{hint}")
        if not isinstance(phrase, str):
            raise InputError(f"The language file's page.{key}: expected text in quotes.")
    return _phrases(language.base if language.base in SHIPPED else "en") | dict(language.page)


def check_page_words(language: Language) -> None:
    """Refuse a language file's bad phrases for the page, and warn of those that it lacks."""
    lacking = [key for key in page_words(language) if key not in language.page]
    if lacking and language.base not in SHIPPED:
        log.warning(
            "The language file lacks words for the page, which stay English: %s.",
            first_few(lacking),
        )


@cache
def _phrases(code: str) -> dict[str, str]:
    return read_shipped(files(__package__) / "phrases" / f"{code}.yaml")
