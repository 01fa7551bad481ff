"""What the districts in a user's file are called."""

import logging
import re
from collections import defaultdict

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from shapely import Geometry

from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import PlaceName, find_column
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files import identity
from mcmd_geo.sources.files.shape_rows import read_shape_rows

log = logging.getLogger(__name__)

_TRANSLATION = re.compile(r"name[:_]([a-z]{2})", re.IGNORECASE)
_CODE = re.compile(r"(id|code|key|nr|no|num|number|nummer)\d*$", re.IGNORECASE)
_SAMPLE = 2_000


def district_names(path: str, shapes: list[Geometry]) -> tuple[PlaceName, ...]:
    """Name the `shapes` of a base map's file. Rows that share a name are one district."""
    try:
        cells = read_shape_rows(path).cells
    except InputError as error:
        log.warning("The districts stay unnamed: %s: %s", path, error)
        return ()
    if (column := _likely_column(cells)) is None:
        log.info("%s has no column of names, so its districts stay unnamed. Call one `name`.", path)
        return ()
    languages = {
        match[1].lower(): identity.as_text(cells[key])
        for key in cells.columns
        if (match := _TRANSLATION.fullmatch(key))
    }
    rows = defaultdict(list)
    for row, name in enumerate(identity.as_text(cells[column])):
        if name:
            rows[name].append(row)
    districts = []
    for name, own in rows.items():
        shape = shapely.union_all([shapes[row] for row in own])
        translations = {code: text for code, texts in languages.items() if (text := texts[own[0]])}
        districts.append(PlaceName(name, "district", shape, translations=translations))
    return tuple(districts)


def unique_names(
    cells: pd.DataFrame, rows: NDArray[np.int64], wanted: str | None
) -> tuple[pd.Series, list[str]]:
    """Return the name of each row's district, and any doubts.

    Rows that share a name are one district if its column was asked for, or if they agree in all
    their words and codes. Otherwise they are namesakes, and a code or their row tells them apart.
    """
    texts = {key: identity.as_text(cells[key]) for key in cells.columns}
    codes = [key for key, text in texts.items() if text.is_unique and _is_code(key, text)]
    column = find_column(list(texts), wanted, "district_name") if wanted else _likely_column(cells)
    column = column or next(iter(codes), None)
    numbers = "row " + pd.Series(rows).astype(str)
    if column is None:
        return numbers, ["it has no column of names, so its districts are named by their rows."]
    if not wanted and column != "name":
        log.info("The districts' names are in %s; --district-name chooses another column.", column)
    names, doubts = texts[column], []
    if (blank := names == "").any():
        doubts.append(f"{int(blank.sum()):,} districts have no {column}, so rows name them.")
        names = names.mask(blank, numbers)
    if names.is_unique:
        return names, doubts
    words = pd.DataFrame({key: text for key, text in texts.items() if not _is_number(cells[key])})
    kind = words.assign(**{column: names}).groupby([*{column, *words}]).ngroup()
    apart = (kind.groupby(names).transform("nunique") > 1) & (not wanted)
    if apart.any():
        shared = first_few(names[apart].unique().tolist())
        pairs = (key for key in words if kind.groupby([names, words[key]]).nunique().max() == 1)
        mark = (
            words[key] if (key := next(pairs, None)) else numbers.groupby(kind).transform("first")
        )
        names = names.mask(apart, names + " (" + mark + ")")
        doubts.append(
            f"different districts share a name ({shared}), so their {key or 'row'} is added. To "
            f"count such rows as one district, give --district-name {column} (district_name)."
        )
    if len(joined := names[names.duplicated()].unique()):
        doubts += [f"rows that share a name count as one district ({first_few([*joined])})."] * (
            not wanted
        )
    return names, doubts


def _likely_column(cells: pd.DataFrame) -> str | None:
    """Return the column that is called a name, or else the wordy one that differs most often."""
    texts = {key: identity.as_text(cells[key]) for key in cells.columns}
    wordy = {key: text.nunique() for key, text in texts.items() if _is_wordy(text)}
    varied = {key: count for key, count in wordy.items() if count > len(cells) / 2}
    called = identity.name_column(cells, None)
    # A file of towns may name their province first, in a column such as NAME_1.
    if called and called in wordy and (called in varied or not varied or called.lower() == "name"):
        return called
    return max(varied, key=varied.__getitem__, default=None)


def _is_wordy(cells: "pd.Series[str]") -> bool:
    """Tell names from numbers, codes, addresses of web pages and long descriptions."""
    words = [
        len(text) <= 80 and "://" not in text and sum(map(str.isalpha, text)) > 0.6 * len(text)
        for text in cells[cells != ""][:_SAMPLE]
    ]
    return sum(words) > len(words) / 2


def _is_code(column: str, cells: "pd.Series[str]") -> bool:
    """Tell codes from amounts, such as people: by their column's name, or by their one length."""
    if not cells.str.fullmatch(r"[-\d.,]*").all():
        return True
    alike = cells.str.len().nunique() == 1 and cells.str.isdigit().all()
    return bool(_CODE.search(column) or alike)


def _is_number(cells: pd.Series) -> bool:
    return pd.api.types.is_numeric_dtype(cells) or _is_measure(cells)


def _is_measure(cells: pd.Series) -> bool:
    """Tell a column of fractions, such as areas, which name nothing."""
    return bool(identity.as_text(cells).str.fullmatch(r"-?\d+[.,]\d+(e[-+]?\d+)?").mean() > 0.5)
