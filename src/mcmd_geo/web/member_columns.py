"""The cells of the pop-up's columns, with numbers, dates and truth values in the map's language."""

import re

import numpy as np
import pandas as pd

from mcmd_geo.symbols.words.language import Language
from mcmd_geo.web.page_words import page_words

_TRUTHS = {"true": "is_true", "yes": "is_true", "false": "is_false", "no": "is_false"}
# No leading zero or plus, which mark a code or a telephone number.
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,11})(\.\d+)?")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_DAY = re.compile(r"\d{4}-\d\d-\d\d( 00:00:00)?")
_CODE = re.compile(r"(\b|_)(id|ref|nr|number|zip|plz)(\b|_)|code|phone|version", re.I)


def readable_cells(cells: pd.Series, language: Language, amounts: bool) -> pd.Series:
    """Rewrite a column of text if all its cells are of one kind. Any other stays as it was typed.

    `amounts` says that the map adds up this column, whose numbers are therefore no codes.
    """
    codes, distinct = cells.factorize()
    texts = [text for text in distinct.tolist() if text]
    if all(text.lower() in _TRUTHS for text in texts):
        words = page_words(language)
        written = [words[_TRUTHS[text.lower()]] for text in texts]
    elif all(map(_DAY.fullmatch, texts)):
        written = list(map(language.day, texts))
    elif _are_numbers(texts) and (amounts or not _CODE.search(str(cells.name))):
        grouped = amounts or not _are_codes(texts)
        written = [language.number(float(text), grouped) for text in texts]
    else:
        return cells
    rewritten = dict(zip(texts, written, strict=True))
    return pd.Series(np.array([rewritten.get(text, "") for text in distinct], object)[codes])


def _are_numbers(texts: list[str]) -> bool:
    """Say whether all are numbers whose point, if they have one, cannot stand for thousands."""
    pointed = [text for text in texts if "." in text]
    doubtful = pointed and all(map(_THOUSANDS.fullmatch, pointed))
    return all(map(_NUMBER.fullmatch, texts)) and not doubtful


def _are_codes(texts: list[str]) -> bool:
    """Tell years and postcodes, whose digits are not grouped, by their being whole and as long."""
    wholes = [text.removesuffix(".0") for text in texts]
    return all(map(str.isdigit, wholes)) and len(set(map(len, wholes))) == 1
