"""The map of gains and losses: area is the size of the change, and colour its sign."""

from dataclasses import replace

import numpy as np
import pandas as pd

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.kinds.spaced.sizes import largest_unit
from mcmd_geo.model.districts import CONSTANT
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.recount import in_period
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import COUNTED
from mcmd_geo.symbols.colour_scale import ColourScale, class_words, colour_breaks, size_column
from mcmd_geo.symbols.disks import Symbols, decide_symbols
from mcmd_geo.symbols.diverging import about_centre
from mcmd_geo.symbols.ground.footprints import footprints
from mcmd_geo.symbols.scene import Scene, build_scene
from mcmd_geo.symbols.theme import blend
from mcmd_geo.symbols.words.captions import chosen
from mcmd_geo.symbols.words.language import load_language
from mcmd_geo.symbols.words.nouns import capitalised, column_label, noun_of
from mcmd_geo.symbols.words.periods import first_and_last

# In spacings, so that no disk reaches the mark of an unchanged neighbour.
_WIDEST = 0.85
_LEAST = np.nextafter(0.0, 1.0)


def change_scene(result: MapResult, style: StyleOptions, level: bool) -> Scene:
    """Return the scene of the last period against the first."""
    periods, unit = result.summary.periods, result.summary.unit_radius or 0
    first, last = (in_period(result, periods[k], members=False) for k in (0, -1))
    style = _worded(first, last, style)
    # A disk is there if it held a point at either end, and so are the points that name it.
    changed = replace(
        last,
        points=last.points.assign(**{COUNTED: first.points[COUNTED] | last.points[COUNTED]}),
        disks=last.disks.assign(
            radius=unit * np.sqrt(last.disks["change"].abs()),
            count=np.maximum(first.disks["count"], last.disks["count"]),
        ),
        districts=_district_changes(first, last),
    )
    factor = style.symbol_scale or _enlargement(changed)
    # Symbols are decided on true tables, which those of the change are not.
    plain = decide_symbols(last, style)
    scene = build_scene(changed, style.model_copy(update={"symbol_scale": factor}), level, plain)
    if not style.symbol_scale and scene.view.name:
        enlarged = changed.disks.assign(radius=factor * changed.disks["radius"])
        factor *= footprints(replace(changed, disks=enlarged), scene.view).factor
    return replace(
        scene,
        disks=footprints(changed, scene.view, factor),
        giant=np.zeros(len(changed.disks), bool),
        symbols=_symbols(replace(plain, result=changed)),
    )


def _enlargement(changed: MapResult) -> float:
    """Return the largest factor on the radii that fits, since changes are mostly below totals."""
    summary, widest = changed.summary, float(changed.disks["radius"].max())
    if not widest or "unit_radius" not in summary.chosen:
        return 1.0
    fitting = largest_unit(replace(changed, summary=replace(summary, periods=[])))
    # No disk need be smaller than the largest of the totals, as one for each district may be.
    totals = (summary.unit_radius or 0) * np.sqrt(changed.disks[size_column(changed)].max())
    room = totals if summary.one_per_district else _WIDEST * (summary.spacing or 0)
    return min(fitting, max(room, _WIDEST * (summary.spacing or 0)) / widest)


def _district_changes(first: MapResult, last: MapResult) -> pd.DataFrame | None:
    if first.districts is None or last.districts is None:
        return None
    figures = last.districts.columns.difference(CONSTANT)
    before, after = first.districts[figures], last.districts[figures]
    changes = (after - before).mask(np.isclose(after, before, 1e-12, 0), 0)
    return last.districts.assign(**changes)


def _worded(first: MapResult, last: MapResult, style: StyleOptions) -> StyleOptions:
    """Give a style the words of a change, wherever it has none of its own."""
    summary, language = last.summary, load_language(style.language)
    noun, column = noun_of(summary.source, style, language), size_column(last)
    quantity = column_label(summary.weight_column or "", language)
    before, after = (float(then.disks[column].sum()) for then in (first, last))
    subtitle = language.say(
        "subtitle_change" + "_weighted" * bool(quantity),
        noun=noun,
        quantity=quantity,
        before=language.amount(before),
        after=language.amount(after),
        change=language.signed(last.disks["change"].sum()),
        **first_and_last(summary, language),
    )
    words = {"subtitle": chosen(style.subtitle, capitalised(subtitle))}
    title = language.say("key_change")
    return style.model_copy(update=words | {"key_title": chosen(style.key_title, title)})


def _symbols(plain: Symbols) -> Symbols:
    theme, say = plain.theme, plain.language.say
    labels, colours = (
        map(say, ("loss", "no_change", "gain")),
        (theme.loss, blend(theme.other, theme.ink, 0.15), theme.gain),
    )
    missing = theme.other, say("no_data")
    signs = ColourScale("change", "", (0.0, _LEAST), (), (*labels,), colours, *missing, 1)
    return replace(plain, colouring=signs, signed=True, shading=_shades(plain))


def change_breaks(changes: Floats, style: StyleOptions) -> list[float]:
    """Return the breaks between the shades of the districts' changes, both ways from none."""
    both_ways = {"colour_scale": "diverging", "colour_centre": 0.0, "colour_by": style.shade_by}
    even = style.model_copy(update=both_ways | {"colour_breaks": style.shade_breaks})
    return colour_breaks("change", changes, even) or [0.0]


def _shades(plain: Symbols) -> ColourScale | None:
    """Shade the districts by the change in their figure, in tints of the disks' two colours."""
    result, style, theme, language = plain.result, plain.style, plain.theme, plain.language
    if (scale := plain.shading) is None or result.districts is None or scale.column in CONSTANT:
        return scale
    values = result.districts[scale.column].dropna().to_numpy(float)
    breaks = change_breaks(values, style)
    ticks, labels = class_words(
        "change", scale.factor * values, [scale.factor * b for b in breaks], language, 0
    )
    title = chosen(style.shade_title, language.say("change_of", figure=scale.title))
    scale = replace(scale, title=title, breaks=(*breaks,), ticks=ticks, labels=labels)
    ramp = [blend(theme.loss, theme.paper, share) for share in (0.5, 0.7, 0.87)]
    ramp += [blend(theme.gain, theme.paper, share) for share in (0.87, 0.7, 0.5)]
    return about_centre(scale, 0.0, ramp, theme.land, exact=True)
