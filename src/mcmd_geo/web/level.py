"""One solution of the points, as the page's script takes it."""

from typing import Any

import numpy as np

from mcmd_geo.model.result import MapResult
from mcmd_geo.symbols.disks import Symbols
from mcmd_geo.symbols.theme import text_colour_on
from mcmd_geo.symbols.words.captions import Captions
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.typography import labels
from mcmd_geo.web.disk_tree import Rows
from mcmd_geo.web.page_words import page_words
from mcmd_geo.web.shown_levels import PIXELS_PER_POINT, readable_scale


def level_content(symbols: Symbols, rows: Rows, words: Captions) -> dict[str, Any]:
    """Describe a solution; the page lists its disks in the order of `rows`."""
    level, sizes, scale = symbols.result, symbols.sizes, symbols.scale
    summary = level.summary
    return {
        "method": words.notes,
        "warning": words.warning,
        "collapsed": summary.collapsed,
        "choice": _choice(level, symbols.language),
        "readable": readable_scale(level),
        "count": len(level.disks),
        "growth": summary.growth,
        "radius": summary.radius,
        "symbolic": summary.traits.symbolic,
        "spacing": summary.spacing,
        "unit": summary.unit_radius,
        "least": float(sizes[sizes > 0].min(initial=np.inf))
        if summary.weight_column and sizes.any()
        else 1,
        "largest": float(sizes.max()),
        "breaks": scale and scale.breaks,
        "classes": scale and key_content(scale.key),
        "labels": _labels(level, rows),
    }


def key_content(key: list[tuple[str, str]]) -> list[dict[str, str]]:
    """Return the entries of a key of colours, each with the colour of a figure on it."""
    return [{"text": text, "colour": fill, "ink": text_colour_on(fill)} for text, fill in key]


def _choice(level: MapResult, language: Language) -> str:
    summary = level.summary
    if summary.traits.labelled:
        return f"1:{language.number(round(labels.solved_scale(summary)))}"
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
        "separator": labels.SEPARATOR,
        "text": [texts[disk] for disk in rows],
        "width": np.floor(10 * np.sqrt(np.maximum(0, reach**2 - height**2))) / 10,
    }
