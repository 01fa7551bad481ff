"""Guess the legacy code page of text that is not Unicode."""

from charset_normalizer import from_bytes


def guess_code_page(data: bytes) -> str:
    """Return the likeliest code page."""
    best = from_bytes(data).best()
    return best.encoding if best else "cp1252"
