"""What the disks' colours stand for: classes of their size or of a statistic, or categories."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.symbols.diverging import about_centre, at_centre
from mcmd_geo.symbols.theme import Theme, shades
from mcmd_geo.symbols.words.captions import captions, chosen
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.nouns import capitalised, category_label, column_label
from mcmd_geo.symbols.words.periods import first_and_last

SIZES = ("count", "weight")
CHANGE = "change"
_STATISTIC = re.compile(r"(sum|mean|min|max|share)_(.+)")
_CLASSES = 6
_SKEW = 0.2  # Totals whose median is under this share of the largest get a log scale.


@dataclass(frozen=True)
class ColourScale:
    """Classes of one column of the disks.

    Attributes
    ----------
    breaks, ticks
        The value at which each class after the first begins, as numbers and as text.
    labels, colours
        One a class.
    missing, missing_label
        The colour and label of a disk that has no value.
    factor
        What the words multiply the values by, as when a density is given for 100 km².
    neutral
        The class that holds only the centre of a diverging scale, if there is one.
    """

    column: str
    title: str
    breaks: tuple[float, ...]
    ticks: tuple[str, ...]
    labels: tuple[str, ...]
    colours: tuple[str, ...]
    missing: str
    missing_label: str
    factor: float = 1.0
    neutral: int | None = None

    @property
    def key(self) -> list[tuple[str, str]]:
        """The label and colour of each class and, last, of a missing value."""
        return [*zip(self.labels, self.colours, strict=True), (self.missing_label, self.missing)]

    def index(self, values: ArrayLike) -> NDArray[np.intp]:
        """Return the class of each value; that after the last stands for a missing one."""
        values = np.asarray(values, float)
        found = np.searchsorted(self.breaks, values, side="right")
        return np.where(np.isnan(values), len(self.colours), found)

    def entries(self, level: MapResult) -> NDArray[np.intp]:
        """Return each disk's entry in the key."""
        return self.index(level.disks[self.column])


def size_column(result: MapResult) -> str:
    """Return the column that the disks' sizes stand for."""
    return "weight" if result.summary.weight_column else "count"


def colour_column(wanted: str, columns: Sequence[str]) -> str:
    """Return the one of the disks' columns that `colour_by` names, in any case."""
    usable = [name for name in columns if name in (*SIZES, CHANGE) or _STATISTIC.fullmatch(name)]
    found = [name for name in usable if name.casefold() == wanted.casefold()]
    if not found:
        raise InputError(
            f"--colour-by (colour_by) names no statistic of the disks: {wanted!r}. They have "
            f"{', '.join(usable)}. Add one with --mean-columns, --sum-columns, --min-columns, "
            "--max-columns or --shares, and name it as in mean_age or share_cafe."
        )
    return wanted if wanted in found else found[0]


def coloured_values(result: MapResult, style: StyleOptions) -> tuple[str, Floats]:
    """Return the column that colours a result's disks, and its known values."""
    column = size_column(result)
    if style.colour_by not in (None, "none"):
        column = colour_column(str(style.colour_by), list(result.disks.columns))
    table = result.disks
    # All periods share one key. A page's lean levels know only their own figures.
    if result.timeline and result.periods is not None and column in result.periods:
        table = result.periods[result.periods["count"] > 0]
    values = table[column].to_numpy(float)
    return column, values[np.isfinite(values)]


def colour_breaks(column: str, values: Floats, style: StyleOptions) -> list[float]:
    """Return the style's breaks between classes, or round ones that suit some values."""
    # Over shaded districts, a second scale of colours would only repeat the disks' sizes.
    if style.colour_by == "none" or (
        style.shade_by and not (style.colour_by or style.colour_breaks)
    ):
        return []
    if style.colour_breaks or not len(values) or not np.ptp(values):
        return style.colour_breaks
    total = _is_total(column, values.min())
    # A statistic's few extremes must not stretch the scale.
    low, high = np.percentile(values, (0, 100) if total else (2, 98))
    if low == high:
        low, high = values.min(), values.max()
    if style.colour_scale == "diverging":
        centre = 0.0 if column == CHANGE and style.colour_centre is None else style.colour_centre
        if centre is None:
            step = _round_step((high - low) / 10)
            centre = 0.0 if low < 0 < high else np.round(np.median(values) / step) * step
        breaks = centre + _round_step(max(high - centre, centre - low) / 3.5) * np.arange(-2, 3)
    elif total and (np.median(values) < _SKEW * high or (column == "count" and high < 20)):
        breaks = _log_breaks(low, high, column == "count")
    else:
        step = _round_step((high - low) / (_CLASSES - 0.5))
        step = np.ceil(step) if column == "count" else step
        breaks = step * np.arange(np.floor(low / step + 1e-9) + 1, high / step - 0.4 * total - 1e-9)
    return [float(f"{value:.12g}") for value in breaks]


def colour_scale(
    result: MapResult, style: StyleOptions, theme: Theme, language: Language
) -> ColourScale:
    """Divide the values that colour a result's disks into classes."""
    column, values = coloured_values(result, style)
    breaks = colour_breaks(column, values, style)
    if result.summary.one_per_district and not style.colour_by:
        breaks = style.colour_breaks  # Its many small disks need a strong colour.
    closed = not style.colour_breaks and bool(breaks) and values.max() <= breaks[-1]
    ticks, labels = class_words(column, values, breaks, language, 1, closed)
    # The ramp's far end is kept for maps with enough classes to lead up to it.
    ramp = shades(theme.counts, _CLASSES)[: 2 * len(breaks) + 1]
    ramp = theme.diverging if style.colour_scale == "diverging" else ramp
    colours = shades(ramp, len(labels)) if breaks else (theme.disk,)
    title = chosen(style.colour_title, column_title(column, result, style, language))
    missing = theme.other, language.say("no_data")
    scale = ColourScale(column, title, (*breaks,), ticks, labels, colours, *missing)
    if style.colour_scale != "diverging" or not breaks:
        return scale
    centre = style.colour_centre
    if centre is None:
        straddles = style.colour_breaks and breaks[0] <= 0 <= breaks[-1]
        centre = 0.0 if straddles else float(np.median(breaks))
    centre = float(f"{centre:.12g}")
    # Finer zoom levels share this scale, and their disks come down to single points.
    exact = at_centre(np.append(values, result.values.get(column, [])), centre, breaks)
    # A gain has the same hue here as in the view of change.
    ramp = theme.diverging[::-1] if column == CHANGE else theme.diverging
    return about_centre(scale, centre, ramp, theme.neutral, exact)


def class_words(
    column: str,
    values: Floats,
    breaks: list[float],
    language: Language,
    least: int,
    closed: bool = False,
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Write the breaks and classes. Counts run from `least`, and to the last break if `closed`."""
    ticks = [_tick(column, value, breaks, language) for value in breaks]
    # A bare dash beside a minus sign cannot be read.
    dash = " … " if min(breaks or values, default=0) < 0 else "–"
    if not breaks:
        ends = [values.min(), values.max()] if len(values) else []
        ends = [round(end) if abs(end) >= 100 else float(f"{end:.3g}") for end in ends]
        labels = [dash.join(dict.fromkeys(_tick(column, end, ends, language) for end in ends))]
    elif column == "count" and breaks[0] > least and all(value.is_integer() for value in breaks):
        spans = (dict.fromkeys((start, stop - 1)) for start, stop in pairwise([least, *breaks]))
        labels = ["–".join(map(language.number, span)) for span in spans]
        labels.append(ticks[-1] + "+" * (not closed))
    else:
        labels = [language.say("under", value=ticks[0]), *map(dash.join, pairwise(ticks))]
        labels.append(language.say("at_least", value=ticks[-1]))
    return (*ticks,), (*labels,)


def _is_total(column: str, low: float) -> bool:
    """Say whether a column adds up, and so has many small values and a few large ones."""
    return low >= 0 and (column in SIZES or column.startswith("sum_"))


def _round_step(least: float) -> float:
    power = 10.0 ** np.floor(np.log10(least))
    return float(min(step * power for step in (1, 2, 3, 5, 10) if step * power >= least * 0.999))


def _log_breaks(low: float, high: float, whole: bool) -> Floats:
    """Return round numbers evenly on a log scale, which part the large values best."""
    if whole and high <= _CLASSES:
        return np.arange(2.0, high + 1)
    # A top class such as 200-204 would be no class at all.
    top = high if whole and high < 20 else 0.75 * high
    powers = 10.0 ** (np.floor(np.log10(high)) + np.arange(-3, 1))
    steps = np.outer(powers, (1, 2, 5)).ravel()
    steps = np.union1d(steps, [3] * bool(whole and high < 50))
    return steps[(steps > max(low, whole)) & (steps <= top)][1 - _CLASSES :]


def _tick(column: str, value: float, breaks: list[float], language: Language) -> str:
    if column.startswith("share_"):
        return language.percent(value)
    if value >= 1e6 and _is_total(column, value):
        return language.amount(value)
    years = not _is_total(column, value) and all(1000 <= other <= 2200 for other in breaks)
    return language.number(value, grouped=not years)


def column_title(column: str, result: MapResult, style: StyleOptions, language: Language) -> str:
    """Say what one of the disks' statistics is, as a heading."""
    if column == size_column(result):
        return captions(result, style).key_title
    if column == CHANGE:
        return language.say("change_since", first=first_and_last(result.summary, language)["first"])
    if not (match := _STATISTIC.fullmatch(column)):
        return capitalised(language.say("key_count", noun=captions(result, style).noun))
    label = category_label if match[1] == "share" else column_label
    return capitalised(language.say(f"key_{match[1]}", column=label(match[2], language)))
