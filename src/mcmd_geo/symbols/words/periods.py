"""The words on a map of periods. None states a sum over them."""

import re
from datetime import datetime

from babel import dates

from mcmd_geo.model.result import MapResult, Summary
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.nouns import capitalised, column_label, counted

_MONTH_OR_DAY = re.compile(r"(\d{4}-\d\d)(-\d\d)?( \d\d:\d\d)?")


def period_name(label: str, summary: Summary, language: Language) -> str:
    """Write a month or a day as readers do, and a user's own label as it is."""
    match = _MONTH_OR_DAY.fullmatch(label)
    if not match or summary.source.get("periods_from") not in ("dates", "spans", "history"):
        return one_line(label)
    day, locale = datetime.fromisoformat(match[1] + (match[2] or "-01")), language.locale
    form = "yMMMd" if match[2] else "yMMM"
    text = dates.format_skeleton(form, day, locale="en_GB" if str(locale) == "en" else locale)
    return text + f",{match[3]}" * bool(match[3])


def first_and_last(summary: Summary, language: Language) -> dict[str, str]:
    """Return the fields `first` and `last` of a phrase."""
    first, last = (period_name(summary.periods[k], summary, language) for k in (0, -1))
    return {"first": first, "last": last}


def periods_subtitle(summary: Summary, noun: str, language: Language) -> str:
    """Say what is counted, and from when to when."""
    ends = first_and_last(summary, language)
    when = language.say("from_to", **ends)
    if len(summary.periods) <= 3:
        when = language.listed([period_name(each, summary, language) for each in summary.periods])
    quantity = column_label(summary.weight_column or "", language)
    key = "subtitle_periods" + "_weighted" * bool(quantity)
    return capitalised(language.say(key, noun=noun, quantity=quantity, when=when))


def period_notes(summary: Summary, noun: str, language: Language) -> list[str]:
    """Say when the points were counted, which were not, and what else may have changed."""
    source, say = summary.source, language.say
    origin, years = source.get("periods_from"), all(len(each) == 4 for each in summary.periods)
    notes = [say("at_years_end" if years else "at_periods_end")] * (origin == "spans")
    notes += [say("at_years_start" if years else "at_periods_start")] * (origin == "history")
    if origin in ("history", "files") and "OpenStreetMap" in source.get("credit", ""):
        notes.append(say("more_mapped"))
    if covered := [period_name(each, summary, language) for each in source.get("covered", ())]:
        notes.append(say("partly_covered", first=covered[0], last=covered[1]))
    if undated := source.get("undated"):
        notes.append(say("undated", points=counted(undated, noun, language)))
    return notes + [say("some_in_no_district")] * bool((summary.districts or {}).get("outside"))


def period_total(result: MapResult, noun: str, language: Language, category: str | None) -> str:
    """Give the total of the period that a result's disks hold, or of one category's disks."""
    disks = result.disks
    disks = disks if category is None else disks[disks["category"] == category]
    points = counted(int(disks["count"].sum()), noun, language)
    if not result.summary.weight_column:
        return points
    return language.say("total_of", total=language.amount(disks["weight"].sum()), points=points)
