"""Bytes to text: by a byte-order mark, as UTF-8 or UTF-16, or in the likeliest code page."""

import codecs
import re

from mcmd_geo.errors import InputError

# UTF-32's little-endian mark begins with UTF-16's, so it goes first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DAMAGED = "damaged utf-8"
_UTF8 = ("utf-8", _DAMAGED)


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """Return the text, without a byte-order mark, and the name of its encoding.

    A byte-order mark outranks `encoding`. A name that does not start with `utf` is a guess
    unless it was given. Line ends stay as they are.
    """
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if stated := marked or encoding or _unmarked_utf16(data):
        return _decode_as(data, stated).lstrip("\ufeff"), codecs.lookup(stated).name
    try:
        return data.decode("utf-8"), "utf-8"
    except UnicodeDecodeError:
        from mcmd_geo.runtime.code_pages import guess_code_page

    guess = guess_code_page(data)
    return data.decode(guess, errors="replace"), _DAMAGED if guess == "utf-8" else guess


def describe(encoding: str, given: str | None) -> tuple[str, tuple[str, ...]]:
    """Return the encoding for the description, and a warning if it was guessed."""
    if given or encoding.startswith("utf"):
        return encoding, ()
    if encoding == _DAMAGED:
        return encoding, ("Some bytes are not valid UTF-8; they are shown as \ufffd.",)
    return f"{encoding} (guessed)", (
        f"The text is not valid UTF-8 and was read as {encoding}. If names look wrong, "
        "give the encoding with --encoding (encoding).",
    )


def belies(data: bytes, stated: str) -> tuple[str, ...]:
    """Warn if text is UTF-8, which little else passes for, though its file states otherwise."""
    if data.isascii() or re.search("(?i)utf|65001", stated) or decode(data)[1] not in _UTF8:
        return ()
    return (
        f"The file says that its text is {stated[:20]}, but it is UTF-8, and was read as such. "
        "If names look wrong, give the encoding with --encoding (encoding).",
    )


def _unmarked_utf16(data: bytes) -> str | None:
    """Recognise UTF-16 by the zero byte that each digit and separator has."""
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 6 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"line {line} is not valid {encoding}. "
            "Give the right encoding with --encoding (encoding), or save the file as UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"--encoding (encoding) {encoding!r} is unknown. Try utf-8, cp1252 or shift_jis."
        ) from None
