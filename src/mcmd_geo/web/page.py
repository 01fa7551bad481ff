"""`map.html`: a result as one file that works offline."""

import logging
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.model.result import MapResult
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.runtime.progress import step
from mcmd_geo.symbols.corrections import Corrections
from mcmd_geo.symbols.description import alt_text, ring_note
from mcmd_geo.symbols.period_scenes import check_statistics
from mcmd_geo.symbols.renaming import check_renaming
from mcmd_geo.symbols.scene import Scene, build_scene
from mcmd_geo.symbols.words.captions import captions
from mcmd_geo.symbols.words.language import Language, load_language
from mcmd_geo.symbols.words.nouns import capitalised, column_label
from mcmd_geo.typography.labels import solved_scale
from mcmd_geo.web import assets
from mcmd_geo.web.blurring import blurred, grid_step
from mcmd_geo.web.content import MOST_POINTS, page_content
from mcmd_geo.web.packing import pack
from mcmd_geo.web.page_words import page_words

log = logging.getLogger(__name__)

_PICTURE_WORDS = re.compile(r"part_of|off_(place|centre)|to_(north|south|east|west).*")


@step("Writing the web page")
def save_page(
    result: MapResult, style: StyleOptions, path: Path, options: PageOptions | None = None
) -> None:
    """Write a result, with its zoom levels, as a web page that needs no other file."""
    page = page_html(result, style, options)
    with atomic_path(path) as staged:
        staged.write_text(page, encoding="utf-8")


def page_html(result: MapResult, style: StyleOptions, options: PageOptions | None = None) -> str:
    """Return the page as text, which also works as the `srcdoc` of an iframe."""
    options, language = options or PageOptions.model_validate({}), load_language(style.language)
    say = page_words(language)
    check_statistics(result, style)
    true = scene = build_scene(result, style)
    check_renaming(true)
    if not options.page_points:
        plain = style.model_copy(update={"highlight": [], "annotations": []})
        scene = build_scene(blurred(result), plain)
    content = page_content(result, scene, options, true)
    words = captions(scene.result, style, content["credits"], about=True)
    notes = [say[key] for key in _notes(scene, content)]
    if not options.page_points:
        grid = language.length(grid_step(result), result.summary.crs)
        notes.append(language.fill(say["note_blurred"], length=grid))
    elif not content["complete"]:
        notes.append(say["note_large"])
        log.warning(
            "With over %s points, the web page holds only the disks: it lists no members, has no "
            "search, and its disks split only down to %s.",
            f"{MOST_POINTS:,}",
            content["levels"][-1]["choice"],
        )
    data, characters = pack(content)
    page_values = {
        "language": language.code,
        "words": words,
        "alt_text": alt_text(replace(scene, corrections=Corrections(notes=true.corrections.notes))),
        "rings": ring_note(true),
        "own_notes": style.notes is not None,
        "notes": notes,
        "legend_title": _legend_title(result, content, language),
        "osm_credit": language.say("osm_credit"),
        "districts": content["districts"] and {"shading": content["districts"]["shading"]},
        "searchable": content["complete"],
        "say": say
        | {key: language.say(key) for key in language.words if _PICTURE_WORDS.fullmatch(key)}
        | {
            "one": language.say("one_point"),
            "many": language.say("counted", noun=words.noun),
            "unknown": language.say("no_data"),
        },
    }
    return assets.fill(
        "page.html",
        **page_values,
        dark=scene.theme.dark,
        theme_css=assets.theme_css(scene.theme, characters | set(str(page_values))),
        css=assets.maplibre("maplibre-gl.css") + assets.static("page.css"),
        maplibre_js=assets.maplibre("maplibre-gl.js"),
        js=assets.script("main.js"),
        data=data,
    )


def _notes(scene: Scene, content: dict[str, Any]) -> list[str]:
    """Return the keys of the phrases that say how to read this page."""
    wanted = {
        f"note_{scene.traits.name}": True,
        "note_nested": scene.traits.symbolic and len(content["levels"]) > 1,
        "note_members": content["complete"],
        "note_sphere": bool(scene.view.name),
    }
    return [key for key, applies in wanted.items() if applies]


def _legend_title(result: MapResult, content: dict[str, Any], language: Language) -> str:
    if result.summary.traits.labelled:
        scale = round(solved_scale(result.summary))
        return language.fill(page_words(language)["solved_for"], scale=scale)
    if content["colouring"]:
        return content["colouring"]["title"]
    return capitalised(column_label(result.summary.category or "", language))
