"""All that a page's script needs to know about a result."""

from typing import Any

import numpy as np

from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import is_statistic, weights_of
from mcmd_geo.symbols.colour_scale import column_title
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.words.captions import captions
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.nouns import capitalised, category_label, column_label
from mcmd_geo.symbols.words.periods import period_name
from mcmd_geo.web.assets import look
from mcmd_geo.web.base_layers import ground
from mcmd_geo.web.corrections import corrections_content
from mcmd_geo.web.level import key_content, level_content
from mcmd_geo.web.member_columns import readable_cells
from mcmd_geo.web.packing import Differences
from mcmd_geo.web.page_districts import district_content
from mcmd_geo.web.page_periods import level_symbols, pooled
from mcmd_geo.web.page_sheet import Sheet, lay_out
from mcmd_geo.web.page_tables import PageTables
from mcmd_geo.web.parcels import parcel_content
from mcmd_geo.web.place_anchors import place_content
from mcmd_geo.web.popup import popup_columns, statistics_among
from mcmd_geo.web.shown_levels import ordered_levels

# With more points, a page holds only disks, and only the levels that have no more than these.
MOST_POINTS = 500_000
MOST_DISKS = 250_000


def page_content(
    original: MapResult, scene: Scene, options: PageOptions, true: Scene | None = None
) -> dict[str, Any]:
    """Describe a picture's result and its levels, in the values that `pack` takes.

    Where the page leaves out the points, the `original` result and its `true` scene differ from
    the one that is shown.
    """
    result, style, language = pooled(scene.result), scene.style, scene.language
    periods = scene.result.summary.periods
    large = len(result.points) > MOST_POINTS
    levels = ordered_levels(result, MOST_DISKS if large else len(result.points))
    tables = PageTables(result, levels, complete=options.page_points and not large)
    sheet = lay_out(scene, levels)
    symbols, scale = level_symbols(scene.symbols, levels, result), scene.symbols.scale
    disks, outlines = tables.nesting(), list[list[Any]]([] for _ in levels)
    if not result.summary.traits.symbolic:
        circles, outlines = tables.true_circles(sheet.projection, sheet.quantizer, sheet.positions)
        disks |= circles
    popup = _popup(original, scene, tables, options)
    wanted = [each["column"] for each in popup["statistics"]]
    wanted += [each.column for each in (scale, scene.symbols.shading) if each]
    # Only the slider needs the numbers of a page that leaves out its points.
    numbers = (original if periods else result).values
    statistics = dict.fromkeys(filter(is_statistic, wanted))
    known = {name: numbers[name] for name in statistics if name in numbers}
    disks["whole"] = tables.figures([name for name in statistics if name not in known])
    # Nested levels are not searched, so the notes keep to the map that was.
    searched = [scene.result if result.summary.traits.symbolic else each for each in levels]
    words = [captions(each, style, about=True) for each in searched]
    usual = float(weights_of(result.points).mean())
    points = _points(tables, sheet, language)
    return {
        "complete": tables.complete,
        "look": look(scene.theme),
        "sheet": sheet.content,
        "ground": ground(
            scene, sheet.projection, sheet.quantizer, sheet.frame, sheet.content["span"]
        ),
        **place_content(scene, sheet, tables, blurred=not options.page_points),
        "corrections": corrections_content(true or scene, sheet, tables),
        "called": scene.named_disks,
        "weight": capitalised(column_label(result.summary.weight_column or "", language)),
        "colouring": scale and {"column": scale.column, "title": scale.title},
        "categories": _categories(scene, tables, points),
        "districts": district_content(scene, sheet),
        "periods": [period_name(each, scene.result.summary, language) for each in periods] or None,
        "periodKeys": periods,
        "subtitle": style.subtitle is None and captions(result, style, blank=True).subtitle,
        "parcels": parcel_content(tables, scene.symbols, known),
        "points": points,
        "disks": disks,
        "relaxed": tables.relaxed(),
        **popup,
        "levels": [
            level_content(symbols[i], tables.tree.added[i], words[i])
            | {
                "main": level is result,
                "usual": usual,
                "first": tables.firsts[i],
                "owner": tables.owners(i),
                "outlines": outlines[i],
            }
            for i, level in enumerate(levels)
        ],
    }


def _points(tables: PageTables, sheet: Sheet, language: Language) -> dict[str, Any]:
    result, quantizer = tables.result, sheet.quantizer
    x, y = (sheet.positions[tables.rows] - quantizer.origin).T
    points: dict[str, Any] = {
        "x": Differences(x, quantizer.step),
        "y": Differences(y, quantizer.step),
    }
    if tables.complete:
        points["id"] = tables.of_points(result.points["id"])
        points["name"] = tables.of_points(result.names(language.code))
    return points


def _categories(
    scene: Scene, tables: PageTables, points: dict[str, Any]
) -> list[dict[str, Any]] | None:
    """Return the key's entries, and add to the points their own categories' names."""
    if (categories := scene.symbols.categories) is None:
        return None
    if tables.complete:
        own = scene.result.points["category"]
        labels = {name: category_label(name, scene.language) for name in own.unique()}
        points["kind"] = tables.of_points(own.map(labels))
    ranks = np.argsort(categories.precedence).tolist()
    entries = zip(key_content(categories.key), ranks, strict=True)
    return [{**entry, "rank": rank} for entry, rank in entries]


def _popup(
    original: MapResult, scene: Scene, tables: PageTables, options: PageOptions
) -> dict[str, Any]:
    result, language, table = scene.result, scene.language, _member_table(original)
    statistics, columns = popup_columns(
        options, list(result.disks), [str(name) for name in table.attributes]
    )
    if original.summary.periods:  # The last period's figure would pass for that of each.
        statistics = [name for name in statistics if name in original.values]
    added_up = {name.partition("_")[2] for name in statistics_among(list(result.disks))}
    added_up.add(result.summary.weight_column or "")
    return {
        "statistics": [
            {"title": column_title(name, result, scene.style, language), "column": name}
            for name in statistics
        ],
        "columns": [
            {
                "title": capitalised(column_label(name, language)),
                "values": tables.of_points(
                    readable_cells(table.text(name, "popup_columns"), language, name in added_up)
                ),
            }
            for name in columns
            if tables.complete
        ],
    }


def _member_table(result: MapResult) -> Dataset:
    """Return the points with the input's columns, which a loaded result does not have."""
    known = result.points.filter(["category"]) if result.attributes is None else result.attributes
    return Dataset(result.points, known)
