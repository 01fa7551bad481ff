"""One category for values that differ only in how they were typed."""

import unicodedata
from collections.abc import Collection

import pandas as pd

from mcmd_geo.runtime.messages import first_few


def plainly(text: pd.Series) -> pd.Series:
    """Write alike what looks alike: an accent that macOS keeps apart, and a no-break space."""
    odd = text.str.contains("[\xa0\u0300-\u036f\u1160-\u11ff\u3099\u309a]", na=False)
    if not odd.any():
        return text
    plain = [unicodedata.normalize("NFC", cell).replace("\xa0", " ") for cell in text[odd]]
    text = text.copy()
    text[odd] = plain
    return text


def merge_spellings(
    values: pd.Series, preferred: Collection[str] = ()
) -> tuple[pd.Series, tuple[str, ...]]:
    """Join text that differs only in case, spacing or a full stop; warn if any was joined.

    The spelling that stays is a `preferred` one, or else the commonest. Row order plays no part.
    """
    values = plainly(values)
    counts = values.value_counts().to_dict()
    kept: dict[str, str] = {}
    changed = {}
    for value in sorted(counts, key=lambda v: (v not in preferred, -counts[v], v.isupper(), v)):
        plain = " ".join(unicodedata.normalize("NFKC", value).casefold().split())
        plain = plain.removesuffix(".") or plain
        if kept.setdefault(plain, value) != value and value not in preferred:
            changed[value] = kept[plain]
    if not changed:
        return values, ()
    pairs = first_few([f"{old!r} as {new!r}" for old, new in changed.items()])
    warning = (
        f"Some values of {values.name} differ only in how they were typed, and count as one: "
        f"{pairs}. To keep them apart, rename one."
    )
    return values.mask(values.isin(list(changed)), values.map(changed)), (warning,)
