"""The shades of the districts. Every output reads them here, and decides none itself."""

from collections.abc import Sequence

import numpy as np

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.districts import NOWHERE, drawn_districts
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.symbols.colour_scale import ColourScale, class_words, column_title
from mcmd_geo.symbols.theme import Theme, blend, shades
from mcmd_geo.symbols.words.captions import chosen
from mcmd_geo.symbols.words.districts import figure_title
from mcmd_geo.symbols.words.language import Language

_CLASSES = 5
# A break may leave its quantile by this share of the districts, to fall on a round number.
_LEEWAY = 0.08
_THIN = 0.1  # Densities under this are given for more than one square kilometre.
_NEEDS = {
    "rate": " A rate needs --district-population (district_population).",
    "weight": " A weight needs --weight-column (weight_column).",
}


def shade_column(wanted: str, columns: Sequence[str]) -> str:
    """Return the one of the districts' columns that `shade_by` names, in any case."""
    if "km2" not in columns:
        raise InputError(
            "--shade-by (shade_by) needs districts with polygons. Give --districts (districts)."
        )
    usable = [name for name in columns if name not in ("district", "geometry")]
    spelt = {"density": "per_km2"}.get(wanted.casefold(), wanted.casefold())
    if not (found := [name for name in usable if name.casefold() == spelt]):
        raise InputError(
            f"--shade-by (shade_by) names no figure of the districts: {wanted!r}. They have "
            f"{', '.join(usable)}.{_NEEDS.get(spelt, '')}"
        )
    return wanted if wanted in found else found[0]


def shaded_values(result: MapResult, style: StyleOptions) -> tuple[str, Floats]:
    """Return the column that shades a result's districts, and its known values."""
    table = drawn_districts(result)
    column = shade_column(str(style.shade_by), [] if table is None else list(table.columns))
    assert table is not None
    if result.district_periods is not None and column in result.district_periods:
        table = result.district_periods[result.district_periods["district"] != NOWHERE]
    values = table[column].to_numpy(float)
    return column, values[np.isfinite(values)]


def shade_scale(
    result: MapResult, style: StyleOptions, theme: Theme, language: Language
) -> ColourScale | None:
    """Divide the values that shade the districts into classes, if the style asks for that."""
    if not style.shade_by:
        return None
    if result.summary.separate:
        raise InputError(
            "--shade-by (shade_by) shows all the points, and each panel only one category. Leave "
            "out --category-mode separate, or make a map of each category."
        )
    column, values = shaded_values(result, style)
    breaks = style.shade_breaks or shade_breaks(values)
    factor, title = 1.0, district_title(column, result, style, language)
    # A title of the user's own may name the column's unit.
    if (
        column == "per_km2"
        and style.shade_title is None
        and breaks
        and 0 < np.median(breaks) < _THIN
    ):
        factor = 10.0 ** -np.floor(np.log10(np.median(breaks)))
        title = figure_title(column, result, style, language, factor)
    ticks, labels = class_words(column, factor * values, [factor * b for b in breaks], language, 0)
    colours = shades(theme.shades, len(labels)) if breaks else shades(theme.shades, 3)[1:2]
    title = chosen(style.shade_title, title)
    missing = blend(theme.other, theme.paper, 0.45), language.say("no_data")
    return ColourScale(column, title, (*breaks,), ticks, labels, colours, *missing, factor)


def district_title(column: str, result: MapResult, style: StyleOptions, language: Language) -> str:
    """Say what a column of the districts is, with its unit, as a heading."""
    own = figure_title(column, result, style, language)
    return own or column_title(column, result, style, language)


def shade_breaks(values: Floats) -> list[float]:
    """Return round numbers that part the values into classes of about equal size.

    Districts with nothing are often the story, so where they are many they get the lowest class.
    """
    if not len(values) or not np.ptp(values):
        return []
    whole, above, first = bool((values % 1 == 0).all()), values[values > values.min()], []
    if len(few := np.unique(values)) <= _CLASSES:
        gaps = zip(few[1:], np.diff(few), strict=True)
        return [_roundest(high - 0.9 * gap, high, high - gap / 2, whole) for high, gap in gaps]
    if len(above) < (1 - 1 / _CLASSES) * len(values):
        least = above.min()
        first = [_roundest(least / 2 if values.min() == 0 else least, least, least, whole)]
        values = above
    shares = np.arange(1, classes := _CLASSES - len(first)) / classes
    near = np.quantile(values, np.add.outer(shares, (-_LEEWAY, _LEEWAY, 0)))
    found = {_roundest(low, high, best, whole) for low, high, best in near}
    # Of several breaks with no value between them, one is enough.
    below = {int((values < each).sum()): each for each in sorted(found, reverse=True)}
    return first + sorted(each for count, each in below.items() if 0 < count < len(values))


def _roundest(low: float, high: float, best: float, whole: bool) -> float:
    """Return the roundest number between two, and of such the nearest to the best."""
    top = np.ceil(np.log10(max(abs(low), abs(high)) or 1))
    for step in np.outer(10.0 ** (top - np.arange(4)), (1, 0.5)).ravel():
        first, last = np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9)
        if first <= last and (step >= 1 or not whole):
            return float(f"{step * np.clip(np.round(best / step), first, last):.12g}")
    return float(np.ceil(best) if whole else f"{best - 5e-3 * abs(best):.3g}")
