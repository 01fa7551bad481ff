"""One solution of the points, as the page's script takes it."""

from typing import Any

import numpy as np

from mcmd_geo.model.result import MapResult
from mcmd_geo.symbols.colour_scale import ColourScale, size_column
from mcmd_geo.symbols.theme import text_colour_on
from mcmd_geo.symbols.words.captions import Captions
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.typography import labels
from mcmd_geo.web.disk_tree import Rows
from mcmd_geo.web.page_words import page_words
from mcmd_geo.web.shown_levels import PIXELS_PER_POINT, readable_scale


def level_content(
    level: MapResult, rows: Rows, scale: ColourScale | None, words: Captions, language: Language
) -> dict[str, Any]:
    """Describe a solution; the page lists its disks in the order of `rows`."""
    summary = level.summary
    sizes = level.disks[size_column(level)].to_numpy(float)
    return {
        "method": words.notes,
        "warning": words.warning,
        "collapsed": summary.collapsed,
        "choice": _choice(level, language),
        "readable": readable_scale(level),
        "count": len(level.disks),
        "growth": summary.growth,
        "radius": summary.radius,
        "spacing": summary.spacing,
        "unit": summary.unit_radius,
        "least": float(sizes[sizes > 0].min(initial=np.inf))
        if summary.weight_column and sizes.any()
        else 1,
        "largest": float(sizes.max()),
        "usual": float(sizes.sum()) / summary.points,
        "breaks": scale and scale.breaks,
        "classes": scale and _classes(scale, language),
        "labels": _labels(level, rows),
    }


def _classes(scale: ColourScale, language: Language) -> list[dict[str, str]]:
    """Return the entries of the key of colours; the last is for disks with no value."""
    texts, colours = [*scale.labels, language.say("no_data")], [*scale.colours, scale.missing]
    return [
        {"text": text, "colour": colour, "ink": text_colour_on(colour)}
        for text, colour in zip(texts, colours, strict=True)
    ]


def _choice(level: MapResult, language: Language) -> str:
    summary = level.summary
    if summary.labels:
        return f"1:{language.number(round(summary.labels['scale']))}"
    if length := summary.spacing or summary.radius:
        return language.length(length, summary.crs)
    usual = language.length(level.points["radius"].median(), summary.crs)
    return language.fill(page_words(language)["roughly"], length=usual)


def _labels(level: MapResult, rows: Rows) -> dict[str, Any] | None:
    """Return the labels in pixels, each with the width that its disk has room for."""
    solved = level.summary.labels
    if not solved:
        return None
    texts = labels.label_texts(level)
    height = solved["height"] * PIXELS_PER_POINT
    reach = level.disks["radius"].to_numpy(float)[rows] * readable_scale(level)
    return {
        "size": solved["size"] * PIXELS_PER_POINT,
        "height": height,
        "padding": labels.PADDING * solved["size"] * PIXELS_PER_POINT,
        "text": [texts[disk] for disk in rows],
        "width": np.floor(10 * np.sqrt(np.maximum(0, reach**2 - height**2))) / 10,
    }
