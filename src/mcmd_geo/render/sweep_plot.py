"""The plot of a sweep: how the disks fare as the radius or the spacing grows."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator

from mcmd_geo.config.solve import growth_name
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.folder.names import sweep_note
from mcmd_geo.render.figure import fill_figure
from mcmd_geo.render.page.layout import lay_out_page
from mcmd_geo.render.surface.canvas import NOTHING, Block, Canvas, TextStyle, stack
from mcmd_geo.render.surface.export import own_settings, save_figure
from mcmd_geo.symbols.categories import leading_categories
from mcmd_geo.symbols.words.captions import Captions, chosen
from mcmd_geo.symbols.words.credits import source_line
from mcmd_geo.symbols.words.language import Language, load_language
from mcmd_geo.symbols.words.nouns import capitalised, category_label, counted, noun_of, titled

_LEFT, _GUTTER, _TOP, _FOOT = 34.0, 16.0, 22.0, 28.0


@dataclass(frozen=True)
class _Sweep:
    """A sweep's answers. The column `radius` holds the spacing if it is `spaced`."""

    table: pd.DataFrame
    spaced: bool
    crs: str
    language: Language


def save_sweep_plot(
    table: pd.DataFrame,
    style: StyleOptions,
    path: Path,
    crs: str = "",
    source: Mapping[str, Any] | None = None,
) -> None:
    """Plot disks and the largest disk against radius or spacing, a line a growth and category.

    The table has a row a run: `growth`, `radius` or `spacing`, `points, disks, upper_bound,
    largest_disk, status, collapsed`, and `category` if those were solved apart. A `crs` of
    "plane" leaves lengths without a unit. The `source` gives the title, noun and credit.
    """
    spaced, source, language = "spacing" in table, source or {}, load_language(style.language)
    solved = table.assign(radius=table["spacing" if spaced else "radius"])[table["disks"] > 0]
    if solved.empty:
        raise InputError(f"{path}: the sweep has no answer to plot. Try --rule auto (rule).")
    solved = solved.assign(category=solved.get("category", "")).sort_values(["growth", "radius"])
    sweep = _Sweep(solved, spaced, crs, language)
    words = _words(sweep, titled(style, source), source)
    with own_settings():
        figure = Figure()
        fill_figure(figure, style, partial(_picture, sweep, words))
        save_figure(figure, path, style.dpi, words.title, sweep_note(source))


def _words(sweep: _Sweep, style: StyleOptions, source: Mapping[str, Any]) -> Captions:
    table, language, kind = sweep.table, sweep.language, "_spaced" * sweep.spaced
    noun = noun_of(source, style, language)
    points = counted(int(table.groupby("category")["points"].max().sum()), noun, language)
    if "periods_from" in source:  # The rows of all periods were never there at one time.
        points = capitalised(noun)
    notes = ["sweep_cross"] * (not sweep.spaced)
    notes += ["sweep_hollow"] * bool((table["status"] != "optimal").any())
    # A map's own subtitle and notes would not be true of this plot, but they can be turned off.
    return Captions(
        title=chosen(style.title, language.say(f"sweep_title{kind}")),
        noun=noun,
        subtitle=language.say(f"sweep_subtitle{kind}", points=points) * (style.subtitle != ""),
        key_title="",
        notes=" ".join(map(language.say, notes)) * (style.notes != ""),
        warning="",
        credit=source_line(style, language, source),
    )


def _picture(
    sweep: _Sweep, words: Captions, canvas: Canvas, width: float, height: float | None
) -> Block:
    theme, table, say = canvas.theme, sweep.table, sweep.language.say
    tally = table.groupby("category")["points"].max().to_dict()
    runs = [
        rows
        for category in leading_categories(tally, len(theme.categories))
        for _, rows in table[table["category"] == category].groupby("growth")
    ]
    colours = [theme.categories[i % len(theme.categories)] for i in range(len(runs))]
    key = stack(
        [
            (2.0, _key_line(sweep, canvas, rows, colour, width, len(tally) > 1))
            for rows, colour in zip(runs, colours, strict=True)
        ]
    )
    panel_width = (width - _GUTTER) / 2 - _LEFT
    tall = min(0.85 * panel_width, 260)
    if height:
        bare = lay_out_page(canvas, words, [key, Block(width, _TOP + _FOOT, NOTHING.draw)], width)
        tall = max(height - bare.height, 40)
    headings = say("sweep_circles"), capitalised(say("sweep_largest", noun=words.noun))

    def charts(left: float, top: float) -> None:
        face = TextStyle(canvas.sizes.label + 1, theme.ink, bold=True)
        for i, column in enumerate(("disks", "largest_disk")):
            x, y = left + _LEFT + i * (_LEFT + panel_width + _GUTTER), top + _TOP
            ax = (canvas.panel if i else canvas.move_axes)(x, y, panel_width, tall)
            heading = canvas.wrap(headings[i], face, panel_width + _LEFT, most=1)[0]
            canvas.text(x - _LEFT, top + 9, heading, face)
            for rows, colour in zip(runs, colours, strict=True):
                _draw_line(ax, rows, column, colour, theme.paper)
            _draw_axes(ax, canvas, sweep, (x, y, panel_width, tall), log=bool(i))

    return lay_out_page(canvas, words, [key, Block(width, _TOP + tall + _FOOT, charts)], width)


def _key_line(
    sweep: _Sweep, canvas: Canvas, rows: pd.DataFrame, colour: str, width: float, apart: bool
) -> Block:
    """Name a line, and say where it collapses."""
    language, growth = sweep.language, rows["growth"].iloc[0]
    names = [capitalised(category_label(rows["category"].iloc[0], language))] * apart
    verdict = ""
    if not sweep.spaced:
        named = language.words.get(f"sweep_{growth_name(growth)}")
        names.append(language.say("sweep_growth", growth=language.fill(named) if named else growth))
        collapsed = rows["collapsed"].to_numpy(bool)
        radii = [language.length(radius, sweep.crs) for radius in rows["radius"]]
        first = int(collapsed.argmax())
        fate = "collapsed" if collapsed[0] else "collapses" if collapsed.any() else "holds"
        verdict = language.say(f"sweep_{fate}", first=radii[first], last=radii[first - 1])
    if not names:
        return NOTHING
    bold = TextStyle(canvas.sizes.label + 0.5, canvas.theme.ink, bold=True)
    name = canvas.paragraph(", ".join(names), bold, width / 2, most=1)
    rest = canvas.paragraph(
        verdict, TextStyle(bold.size, canvas.theme.muted), width - 25 - name.width
    )

    def draw(x: float, y: float) -> None:
        canvas.line([(x, y + 0.6 * bold.size), (x + 16, y + 0.6 * bold.size)], colour, 2)
        name.draw(x + 21, y)
        rest.draw(x + 25 + name.width, y)

    return Block(width, max(name.height, rest.height), draw)


def _draw_line(ax: Axes, rows: pd.DataFrame, column: str, colour: str, paper: str) -> None:
    radius, value = rows["radius"].to_numpy(float), rows[column].to_numpy(float)
    collapsed = rows["collapsed"].to_numpy(bool)
    proved = (rows["status"] == "optimal").to_numpy()
    if column == "disks":
        bound = rows["upper_bound"].to_numpy(float)
        ax.fill_between(radius, value, bound, color=colour, alpha=0.18, linewidth=0)
    ax.plot(radius, value, color=colour, linewidth=1.6, clip_on=False)
    for shown, marker in ((~collapsed, "o"), (collapsed, "X")):
        ax.scatter(
            radius[shown],
            value[shown],
            s=12 if marker == "o" else 44,
            marker=marker,
            facecolors=np.where(proved[shown], colour, paper).tolist(),
            edgecolors=colour,
            linewidths=0.8 if marker == "o" else 0.5,
            clip_on=False,
            zorder=3,
        )


def _draw_axes(ax: Axes, canvas: Canvas, sweep: _Sweep, box: tuple[float, ...], log: bool) -> None:
    """Scale an Axes, and rule and letter it with the canvas, in the manner of the maps."""
    x, y, width, height = box
    table, language = sweep.table, sweep.language
    theme, face = canvas.theme, TextStyle(canvas.sizes.small, canvas.theme.muted)
    points = max(int(table["points"].max()), 2)
    low, high = table["radius"].min() / 1.15, table["radius"].max() * 1.15
    ax.set(xscale="log", xlim=(low, high), yscale="log" if log else "linear")
    ax.set_ylim(int(log), points)
    ax.set_axis_off()
    ticks = _log_ticks(1, points) if log else MaxNLocator(5, integer=True).tick_values(0, points)
    for tick in sorted({*ticks, points}):
        share = np.log(tick) / np.log(points) if log else tick / points
        if share > 0.94 and tick != points:
            continue
        colour = theme.rail if share else theme.muted
        ax.axhline(tick, color=colour, linewidth=0.5, zorder=0, clip_on=False)
        canvas.text(x - 4, y + height * (1 - share) + 2.5, language.amount(tick), face, "right")
    for tick in _log_ticks(low, high, most=int(width // 34)) or [table["radius"].min()]:
        at = x + width * np.log(tick / low) / np.log(high / low)
        canvas.line([(at, y + height), (at, y + height + 4)], theme.muted, 0.5)
        canvas.text(at, y + height + 13, language.length(tick, sweep.crs), face, "center")
    title = language.say("sweep_spacing" if sweep.spaced else "sweep_radius")
    canvas.text(x + width / 2, y + height + 25, title, face, "center")


def _log_ticks(low: float, high: float, most: int = 8) -> list[float]:
    for steps in ((1, 2, 5), (1, 3), (1,)):
        ticks = [t for t in LogLocator(subs=steps).tick_values(low, high) if low <= t <= high]
        if len(ticks) <= most:
            break
    return ticks
