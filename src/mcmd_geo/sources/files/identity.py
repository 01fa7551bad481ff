"""Choose each point's id and name among a table's columns."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import find_column
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files.coordinates.cells import sample
from mcmd_geo.sources.files.vocabulary import NAME, TITLE, tokens

OSM_TYPES = ("node", "way", "relation")
_OWN_IDS = ("@id", "id")
# Exports repeat these after a join or a merge, so they serve only where they are unique.
_LIKELY_IDS = ("full_id", "osm_id", "objectid", "fid", "gid", "uuid", "geonameid", "gbifid")
_TYPE_COLUMNS = ("@type", "osm_type", "element", "type")
_STAND_INS = ("species", "station", "place", "city", "town", "ort")
# A name of one of these is seldom the point's own.
_OTHERS = frozenset(
    "dataset file layer source user owner operator country county state region district".split()
)
_ADDRESS = r"(?i)<?(?:[a-z]+://|www\.|urn:|\{[\"'])"


class RepeatedIdError(InputError):
    """Several rows have one id."""


def as_text(values: pd.Series) -> pd.Series:
    """Return trimmed text, empty where unknown, with whole numbers written as such."""
    if pd.api.types.is_float_dtype(values):
        values = values.map(lambda value: repr(value).removesuffix(".0"), na_action="ignore")
    if not isinstance(values.dtype, pd.StringDtype):
        values = values.astype("string")
    text = values.fillna("").astype(str)
    # A file's cells are trimmed already, and a copy of millions would cost memory.
    return text if (trimmed := text.str.strip()).equals(text) else trimmed


def choose_ids(
    cells: pd.DataFrame,
    wanted: str | None,
    ordinals: NDArray[np.intp],
    rows: NDArray[np.int64],
    repeats: bool = False,
) -> tuple[pd.Series, str | None]:
    """Return ids that are unique unless they may repeat, and the column that they came from."""
    for name in _id_columns(list(cells.columns), wanted):
        ids = as_text(cells[name])
        blank = ids == ""
        if blank.all() and not wanted:
            continue
        if blank.any():
            ids = ids.mask(blank, "row " + _numerals(ordinals))
        unique = _is_unique(ids)
        # OpenStreetMap numbers its nodes, ways and relations separately.
        if (not unique or name == "@id") and (kinds := _osm_types(cells, ids)) is not None:
            ids = kinds + "/" + ids
            unique = _is_unique(ids)
        if not (wanted or name.lower() in _OWN_IDS) and (not unique or blank.sum() > 1):
            continue
        if unique or repeats:
            return ids, name
        example = ids[ids.duplicated()].iloc[0]
        raise RepeatedIdError(
            f"duplicate id {example!r} in column {name}, rows "
            f"{first_few(rows[(ids == example).to_numpy()].tolist())}. Make the ids unique, or "
            "give --id-column (id_column) another column, or none to number the rows. "
            "If they are of different years or dates, name that column as --period-column."
        )
    return _numerals(ordinals), None


def _id_columns(names: list[str], wanted: str | None) -> Iterator[str]:
    if wanted is None:
        for word in (*_OWN_IDS, *_LIKELY_IDS):
            yield from sorted((name for name in names if name.lower() == word), reverse=True)
    elif wanted.lower() != "none":
        yield find_column(names, wanted, "id_column")


def _numerals(numbers: NDArray[np.intp]) -> pd.Series:
    return pa.array(numbers).cast(pa.string()).to_pandas()


def _is_unique(ids: pd.Series) -> bool:
    try:  # Most ids are numbers, which sort in a fraction of the time and memory of hashing text.
        numbers = np.sort(pc.cast(pa.array(ids), pa.int64()).to_numpy())
    except pa.ArrowInvalid:
        return ids.is_unique
    return bool(np.diff(numbers).all()) or ids.is_unique


def _osm_types(cells: pd.DataFrame, ids: pd.Series) -> pd.Series | None:
    for name in _TYPE_COLUMNS:
        if name in cells and (kinds := as_text(cells[name])).isin(OSM_TYPES).all():
            return None if ids.str.contains("/", regex=False).any() else kinds
    return None


def name_column(cells: pd.DataFrame, wanted: str | None) -> str | None:
    """Return the column that is wanted, or the likeliest one that tells the points apart."""
    names = list(cells.columns)
    if wanted is not None:
        return None if wanted.lower() == "none" else find_column(names, wanted, "name_column")
    split = {name: tokens(name) for name in names}
    plain = [name for name, words in split.items() if len(words) == 1 and words[0] in NAME]
    plain = [name for name in plain if _is_text(cells[name])]
    plain += [name for name in names if split[name] == ("names", "primary")]  # As Overture has.
    plain.sort(key=lambda name: name != "name")
    titles = [name for name, words in split.items() if len(words) == 1 and words[0] in TITLE]
    if plain:  # The branches of a chain may well share their name.
        others = (name for name in plain + titles if _varies(cells[name]) and _is_text(cells[name]))
        return next(others, plain[0])
    compound = [name for name, words in split.items() if NAME.intersection(words)]
    compound += [name for name in names if re.search(r"(name|naam|navn|namn)$", name.lower())]
    candidates = (
        [name for name in names if "".join(split[name]) == "scientificname"]
        + [name for name in compound if _OTHERS.isdisjoint(split[name])]
        + titles
        + [name for name, words in split.items() if TITLE.intersection(words)]
        + [name for word in _STAND_INS[:3] for name in names if split[name] == (word,)]
        + compound
        + [name for word in _STAND_INS[3:] for name in names if split[name] == (word,)]
    )
    return next((n for n in candidates if _is_text(cells[n]) and _varies(cells[n])), None)


def _is_text(values: pd.Series) -> bool:
    """Tell whether a column holds anything, and not mostly web addresses or nested objects."""
    first = sample(values)
    return 2 * first.str.match(_ADDRESS).sum() < len(first)


def _varies(values: pd.Series) -> bool:
    return len(values) == 1 or any(as_text(v).nunique() > 1 for v in (values.head(100), values))
