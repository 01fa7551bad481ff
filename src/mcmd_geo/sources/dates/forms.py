"""Take the ways of writing a date apart into their numbers."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

_MONTHS = (
    "january januar jänner janvier enero jan janv jän ene",
    "february februar février fevrier febrero feb févr fevr fév",
    "march märz maerz mars marzo mar mär mrz",
    "april avril abril apr avr abr",
    "may mai mayo",
    "june juni juin junio jun",
    "july juli juillet julio jul juil",
    "august août aout agosto aug ago",
    "september septembre septiembre sep sept",
    "october oktober octobre octubre oct okt",
    "november novembre noviembre nov",
    "december dezember décembre decembre diciembre dec dez déc dic",
)
MONTHS = {name: number for number, names in enumerate(_MONTHS, 1) for name in names.split()}
# Hours east of Greenwich. Names that mean several zones, such as IST and CST, are left out.
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "cet": 1, "mez": 1, "cest": 2}
_ZONES |= {"mesz": 2, "eet": 2, "eest": 3, "jst": 9, "edt": -4, "est": -5, "mdt": -6, "mst": -7}
_ZONES |= {"pdt": -7, "pst": -8}

_TIME = (
    r"(?:(?:t|,? (?:at |um |à )?)(?P<hour>\d\d?)(?:[:h.]?(?P<minute>\d\d)"
    r"(?::?(?P<second>\d\d)(?:[.,]\d+)?)?)? ?(?:(?P<half>[ap])\.?m\.?|uhr)?)?"
    rf" ?(?P<zone>{'|'.join(_ZONES)})?"
    r"(?:(?P<sign>[-+])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?(?:\[[\w/]+\])?"
)
_WEEKDAY, _NAME = r"(?:\pL+\.?,? )??", r"(?P<name>\pL+)\.?"
_DAY, _YEAR = r"(?P<day>\d\d?)(?:st|nd|rd|th|er|\.)?", r"(?P<year>\d{4}|\d\d)"
# `one` and `two` are a day and a month, in an order that the whole column decides.
_FORMS = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)" + _TIME,
    r"(?P<year>[12]\d{3})(?:[-/m](?P<month>\d\d?))?",
    rf"{_WEEKDAY}(?P<one>\d\d?)(?P<mark>[-/.]) ?(?P<two>\d\d?)[-/.] ?{_YEAR}{_TIME}",
    r"(?P<month>\d\d?)[-/.](?P<year>\d{4})",
    r"(?P<year>(?:1[89]|2[01])\d\d)(?P<month>[01]\d)(?P<day>[0-3]\d)" + _TIME,
    r"(?P<year>(?:19|20)\d\d)(?P<month>[01]\d)",
    rf"{_WEEKDAY}{_NAME} {_DAY},? (?P<year>\d{{4}}){_TIME}",
    rf"{_WEEKDAY}{_DAY}[- ]?(?:de |of )?{_NAME},?[- ]?(?:de )?{_YEAR}{_TIME}",
    rf"{_NAME}(?:[- ]|, | de )(?P<year>\d{{4}})",
    r"(?P<year>\d{4})年(?:(?P<month>\d\d?)月(?:(?P<day>\d\d?)日)?)?",
)
_NUMBERS = ("year", "month", "day", "one", "two", "hour", "minute", "second")
# A year of two digits below this is in the 2000s.
_PIVOT = 50


def parts_of(texts: pd.Series) -> pd.DataFrame:
    """Return each text's numbers, with NaN for those that it lacks, and for all if it is no date.

    `offset` is in seconds east of Greenwich, and `dotted` says that dots part `one` and `two`.
    """
    lower = pc.replace_substring_regex(
        pc.utf8_lower(pa.array(texts, pa.string())), r"[\s\pZ]+", " "
    )
    lower = pa.chunked_array([lower], pa.string()).combine_chunks()
    parts = {key: np.full(len(texts), np.nan) for key in (*_NUMBERS, "offset", "dotted")}
    left = np.arange(len(texts))
    for form in _FORMS:
        found = pc.extract_regex(lower.take(left), f"^{form}$")
        fits = np.asarray(found.is_valid())
        if fits.any():
            for key, numbers in _numbers(found.filter(fits)).items():
                parts[key][left[fits]] = numbers
        left = left[~fits]
    return pd.DataFrame(parts, copy=False)


def _numbers(found: pa.StructArray) -> dict[str, np.ndarray]:
    def has(key: str, text: str) -> np.ndarray:
        return np.asarray(pc.equal(found.field(key), text))

    def number(key: str) -> np.ndarray:
        digits = pc.if_else(has(key, ""), pa.scalar(None, pa.string()), found.field(key))
        return np.array(digits.cast(pa.float64()))

    def looked_up(key: str, table: dict[str, int]) -> np.ndarray:
        rows = pc.index_in(found.field(key), pa.array(list(table))).fill_null(-1)
        return np.array([*table.values(), np.nan])[rows]

    keys = {field.name for field in found.type}
    parts = {key: number(key) for key in _NUMBERS if key in keys}
    short = np.asarray(pc.utf8_length(found.field("year"))) == 2
    parts["year"] += short * np.where(parts["year"] < _PIVOT, 2000, 1900)
    if "name" in keys:
        parts["month"] = np.nan_to_num(looked_up("name", MONTHS))
    if "mark" in keys:
        parts["dotted"] = has("mark", ".")
    if "hour" in keys:
        twelve = ~has("half", "") & (parts["hour"] <= 12)
        parts["hour"] = np.where(twelve, parts["hour"] % 12 + 12 * has("half", "p"), parts["hour"])
        hours = number("hours") + np.nan_to_num(number("minutes")) / 60
        hours = np.where(has("sign", "-"), -hours, hours)
        parts["offset"] = 3600 * np.where(np.isnan(hours), looked_up("zone", _ZONES), hours)
    return parts
