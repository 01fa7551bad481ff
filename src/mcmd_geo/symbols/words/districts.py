"""Readers' words for districts and their figures."""

import numpy as np

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.result import MapResult
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.ground.surroundings import countries_of
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.nouns import capitalised, column_label, noun_of

_SAMPLE, _AGREEING = 200, 0.6


def holds_country_codes(result: MapResult) -> bool:
    """Say whether the districts are ISO codes of the countries that their points lie in.

    Codes alone cannot tell, since CA and DE also stand for California and Delaware.
    """
    table = result.districts
    if table is None or table["district"].str.len().median() != 2:
        return False
    sample = result.points.iloc[:: len(result.points) // _SAMPLE + 1]
    if "lon" not in sample or sample["lon"].isna().any():  # A page's finer levels have none.
        return False
    countries = countries_of(sample[["lon", "lat"]].to_numpy(float))
    found = np.array([*countries.names, ""])[countries.of_point]
    return bool((found == sample["district"].str.upper()).mean() > _AGREEING)


def district_noun(result: MapResult, style: StyleOptions, language: Language) -> str:
    """Say what one district is: the style's word, the name of their column, or a district."""
    column = column_label((result.summary.districts or {}).get("column", ""), language)
    column = language.say("country") if holds_country_codes(result) else column
    return one_line(style.district_noun or "") or column or language.say("district")


def figure_title(
    column: str, result: MapResult, style: StyleOptions, language: Language, km2: float = 1
) -> str:
    """Name a column of `districts.csv` with its unit; a statistic has no name of its own here."""
    summary = result.summary
    noun, about = noun_of(summary.source, style, language), summary.districts or {}
    amount = column_label(summary.weight_column or "", language) or noun
    if column in ("count", "weight", "disks"):
        what = {"count": noun, "weight": amount, "disks": language.say("district_circles")}[column]
        district = district_noun(result, style, language)
        return capitalised(language.say("per_district", noun=what, district=district))
    if column == "rate":
        return capitalised(language.say("district_rate", noun=amount, count=about["rate_per"]))
    if column == "per_km2" and km2 != 1:
        return capitalised(language.say("district_per_area", noun=amount, count=km2))
    if column in ("km2", "per_km2", "population"):
        return capitalised(language.say(f"district_{column}", noun=amount))
    return ""
