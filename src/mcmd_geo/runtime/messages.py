"""Users' text and values, made fit for a message or a caption."""

import difflib
import unicodedata
from collections.abc import Iterable, Sequence


def first_few(items: Sequence[object], limit: int = 5) -> str:
    """List the first items for a message, and count the rest."""
    shown = ", ".join(str(item) for item in items[:limit])
    return shown if len(items) <= limit else f"{shown} and {len(items) - limit:,} more"


def nearest_names(wanted: str, names: Iterable[str], most: int = 3) -> str:
    """Return a question that offers the names most like a word, or nothing if none is like it."""
    spelt, word = {name.casefold(): name for name in names if name}, wanted.casefold()
    holding = sorted((name for name in spelt if word and word in name), key=len)[:most]
    close = dict.fromkeys([*holding, *difflib.get_close_matches(word, spelt, most, 0.7)])
    shown = " or ".join(repr(spelt[name]) for name in list(close)[:most])
    return shown and f"Did you mean {shown}? "


def one_line(text: str) -> str:
    """Put text on one line, without the control characters that fonts and XML reject."""
    kept = (" " if unicodedata.category(c) in {"Cc", "Cs", "Cn"} else c for c in text)
    return " ".join("".join(kept).split())
