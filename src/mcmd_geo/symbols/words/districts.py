"""Readers' words for districts and their figures."""

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.result import Summary
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.nouns import capitalised, column_label, noun_of


def district_noun(summary: Summary, style: StyleOptions, language: Language) -> str:
    """Say what one district is: the style's word, the name of their column, or a district."""
    column = column_label((summary.districts or {}).get("column", ""), language)
    return one_line(style.district_noun or "") or column or language.say("district")


def figure_title(column: str, summary: Summary, style: StyleOptions, language: Language) -> str:
    """Name a column of `districts.csv` with its unit; a statistic has no name of its own here."""
    noun, about = noun_of(summary.source, style, language), summary.districts or {}
    amount = column_label(summary.weight_column or "", language) or noun
    if column in ("count", "weight", "disks"):
        what = {"count": noun, "weight": amount, "disks": language.say("district_circles")}[column]
        district = district_noun(summary, style, language)
        return capitalised(language.say("per_district", noun=what, district=district))
    if column == "rate":
        return capitalised(language.say("district_rate", noun=amount, count=about["rate_per"]))
    if column in ("km2", "per_km2", "population"):
        return capitalised(language.say(f"district_{column}", noun=amount))
    return ""
