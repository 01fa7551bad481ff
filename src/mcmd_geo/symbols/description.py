"""What a map shows, in a few sentences for those who cannot see it."""

import numpy as np

from mcmd_geo.symbols.disk_names import name_disks
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.words.captions import captions, chosen
from mcmd_geo.symbols.words.nouns import counted
from mcmd_geo.symbols.words.periods import period_name, period_total

_MOST_TOTALS = 6


def alt_text(scene: Scene) -> str:
    """Return the editor's description, or one that is made from the result."""
    if scene.style.alt_text is not None:
        return chosen(scene.style.alt_text, "")
    result, say = scene.result, scene.language.say
    words = captions(result, scene.style.model_copy(update={"subtitle": None}))
    if scene.symbols.signed and scene.style.subtitle:
        words = captions(result, scene.style)
    marks = say(scene.traits.marks, count=result.summary.disks)
    sentences = [say("alt_map", marks=marks), words.subtitle, _largest(scene), *_totals(scene)]
    sentences += [] if scene.periods else [_ends(scene)]
    sentences += [note.text for note in scene.corrections.notes]
    ended = (text if text[-1] in ".!?…" else f"{text}." for text in sentences if text)
    return " ".join(ended)


def _totals(scene: Scene) -> list[str]:
    """Give each panel's total, or of many those of the first and last."""
    panels = (
        scene.periods
        if len(scene.periods) <= _MOST_TOTALS
        else scene.periods[:: len(scene.periods) - 1]
    )
    return [
        f"{period_name(str(then.result.summary.period), then.result.summary, scene.language)}: "
        + period_total(then.result, scene.noun, scene.language, None)
        for then in panels
    ]


def _largest(scene: Scene) -> str:
    """Say how much the largest disk holds, and which it is if no other is as large."""
    language, summary, sizes = scene.language, scene.result.summary, scene.symbols.sizes
    if scene.traits.labelled or np.ptp(sizes) == 0 or summary.periods:
        return ""
    rows = np.flatnonzero(sizes == sizes.max())
    amount = counted(int(sizes.max()), scene.noun, language)
    if summary.weight_column:
        amount = language.say("alt_total", total=language.amount(sizes.max()))
    # Without its panel's category, a name would claim the figure for the whole place.
    name = name_disks(scene, rows)[0].text if len(rows) == 1 and not summary.separate else ""
    return language.say("alt_largest" + "_named" * bool(name), amount=amount, name=name)


def _ends(scene: Scene) -> str:
    """Name the districts with the lowest and the highest shade, if each stands alone."""
    districts, shading = scene.districts, scene.symbols.shading
    if districts is None or shading is None or not shading.title:
        return ""
    ends = [rank for highest in (False, True) for rank in districts.ranking(1, highest)]
    if len({rank.row for rank in ends}) < 2 or any(rank.ties > 1 for rank in ends):
        return ""
    low, high = (
        f"{scene.language.reworded(districts.names[rank.row])} ({districts.figure(rank.row)})"
        for rank in ends
    )
    return scene.language.say("alt_ends", quantity=shading.title, low=low, high=high)


def ring_note(scene: Scene) -> str:
    """Say what the rings mean, if there are any."""
    language = scene.language
    names = [language.renamed.get(each.name) or each.name for each in scene.corrections.highlights]
    return language.say("ringed", names=language.listed(names)) if names else ""
