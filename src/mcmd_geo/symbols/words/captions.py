"""The words on a map. All are plain text, to be escaped by whatever shows them."""

from collections.abc import Sequence
from dataclasses import dataclass

from mcmd_geo.config.solve import growth_name
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.result import MapResult, Summary
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.words.credits import source_line
from mcmd_geo.symbols.words.districts import district_noun
from mcmd_geo.symbols.words.language import Language, load_language
from mcmd_geo.symbols.words.nouns import capitalised, column_label, counted, default_title, noun_of
from mcmd_geo.symbols.words.periods import period_notes, periods_subtitle


@dataclass(frozen=True)
class Captions:
    """A map's words in its language. Those that are turned off or do not apply are empty.

    Attributes
    ----------
    noun
        What the points are, in the plural.
    subtitle
        What the map shows.
    key_title
        What a disk's size stands for.
    notes
        How the disks were made and, but under a spaced map, whether their number is the largest.
    warning
        What a collapse means, and the way out.
    credit
        The source line.
    """

    title: str
    noun: str
    subtitle: str
    key_title: str
    notes: str
    warning: str
    credit: str


def captions(
    result: MapResult,
    style: StyleOptions,
    shipped: Sequence[str] = (),
    remarks: Sequence[str] = (),
    brief: bool = False,
    about: bool = False,
    blank: bool = False,
) -> Captions:
    """Write a map's words.

    Parameters
    ----------
    shipped
        The credits of the shipped data that is drawn, as in `Scene.credits`.
    remarks
        Sentences on the drawing, which end the built-in notes.
    brief
        Whether the words must do with little room.
    about
        Whether the notes are for those who ask how the map was made, as in a page's About.
    blank
        Whether the subtitle keeps its `{points}` and `{total}`, for a page to count.
    """
    summary, language = result.summary, load_language(style.language)
    noun = noun_of(summary.source, style, language)
    outside = 0 if summary.periods else (summary.districts or {}).get("outside", 0)
    cut = len((summary.districts or {}).get("cut", ()))
    points = counted(summary.points, noun, language)
    quantity = column_label(summary.weight_column or "", language)
    title = default_title(summary.source, style, language) or language.say("title_plain", noun=noun)
    total = language.amount(result.disks["weight"].sum()) if summary.weight_column else ""
    points, total = ("{points}", "{total}") if blank else (points, total)
    subtitle = language.say(
        f"subtitle_{_kind(summary, brief)}", points=points, quantity=quantity, total=total
    )
    key_title = language.say(
        "key_weight" if quantity else "key_count", noun=noun, quantity=quantity
    )
    if summary.districts and summary.traits.symbolic:
        district = district_noun(result, style, language)
        key = "one_each" if summary.one_per_district else "districts"
        sizes = {"quantity": quantity, "total": total}
        subtitle = language.say(
            f"subtitle_{key}" + "_weighted" * bool(quantity),
            points=points,
            district=district,
            **sizes,
        )
        if summary.one_per_district and not about:  # On a page the disks split as one zooms.
            key_title = language.say("per_district", noun=quantity or noun, district=district)
    if summary.periods:
        subtitle = periods_subtitle(summary, noun, language)
    notes = [
        *(period_notes(summary, noun, language) if summary.periods else ()),
        *_METHODS[summary.traits.name](summary, language, brief),
        *[proof(summary, language)] * (about or not summary.traits.symbolic),
        *[language.say("in_no_district", count=outside)] * bool(outside),
        *[language.say("cut_districts", count=cut)] * bool(cut),
        *remarks,
    ]
    borders = (summary.districts or {}).get("credit", "")
    return Captions(
        title=chosen(style.title, capitalised(title)),
        noun=noun,
        subtitle=chosen(style.subtitle, subtitle),
        key_title=chosen(style.key_title, capitalised(key_title)),
        notes=chosen(style.notes, " ".join(notes)),
        warning=_collapse_warning(result, points, language) if summary.collapsed else "",
        credit=source_line(
            style, language, summary.source, [result.backdrop.credit, borders, *shipped]
        ),
    )


def chosen(own: str | None, default: str) -> str:
    """Return the user's words if there are any, which are empty when they are turned off."""
    return default if own is None else one_line(own)


def proof(summary: Summary, language: Language) -> str:
    """Say how many disks there are, and that no more are possible or how many may be."""
    marks = language.say(summary.traits.marks, count=summary.disks)
    key = "proved" if summary.status == "optimal" else "unproved"
    return language.say(key, marks=marks, bound=summary.upper_bound)


def _kind(summary: Summary, brief: bool) -> str:
    traits = summary.traits
    if not traits.labelled and (summary.weight_column or summary.disks == summary.points):
        return "weighted" if summary.weight_column else "single"
    return traits.name + "_short" * (brief and traits.symbolic)


def _apart(summary: Summary, language: Language) -> list[str]:
    return [language.say("apart")] * (summary.category_mode != "mix")


def _labels_method(summary: Summary, language: Language, brief: bool) -> list[str]:
    solved = summary.labels or {}
    return [language.say("method_labels", size=solved["size"], scale=round(solved["scale"]))]


def _spaced_method(summary: Summary, language: Language, brief: bool) -> list[str]:
    spacing = language.length(summary.spacing or 0, summary.crs)
    method = language.say("method_spaced" + "_short" * brief, spacing=spacing)
    if summary.districts:
        key = "method_one_each" if summary.one_per_district else "method_districts"
        method = language.say(key, spacing=spacing)
    return [method, *_apart(summary, language)]


def _merged_method(summary: Summary, language: Language, brief: bool) -> list[str]:
    say, growth = language.say, summary.growth
    start = say("method_own_radius")
    if summary.radius is not None:
        start = say("method_radius", radius=language.length(summary.radius, summary.crs))
    effect = {1.0: "sum", 2.0: "area"}.get(growth, "part_areas" if growth > 2 else "part_radii")
    sentences = [start, say(f"growth_{effect}", growth=growth)]
    sentences += [say("disjoint")] * (not brief) + _apart(summary, language)
    if summary.rule == "relaxed":
        sentences.append(say("relaxed_all"))
    elif relaxed := sum(summary.relaxed_disks.values()):
        sentences.append(say("relaxed_some", count=relaxed))
    return sentences


_METHODS = {"labels": _labels_method, "spaced": _spaced_method, "merged": _merged_method}


def _collapse_warning(result: MapResult, points: str, language: Language) -> str:
    summary, largest = result.summary, int(result.disks["count"].max())
    if summary.traits.labelled:
        return language.say("labels_collapsed", count=largest)
    way_out = language.say("collapsed_try")
    if advice := summary.advice:
        # In full, since a rounded radius is not the one that was tried.
        flags = f"--radius {advice['radius']:.12g} --growth {growth_name(advice['growth'])}"
        way_out = language.say("collapsed_works", flags=flags)
    return f"{language.say('collapsed', count=largest, points=points)} {way_out}"
