"""`index.html`: several maps on one page, compared in a table, each with its figures and files."""

import json
import os
from collections import Counter
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import quote

from mcmd_geo.config.solve import growth_name
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.yaml_file import read_shipped
from mcmd_geo.folder.comparison import write_comparison
from mcmd_geo.folder.names import OWN_FILES, PAGE, SUMMARY, SWEEP_PLOT
from mcmd_geo.folder.stored_summary import stored_summary
from mcmd_geo.model.result import Summary
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.theme import THEMES
from mcmd_geo.symbols.words.captions import proof
from mcmd_geo.symbols.words.credits import source_line
from mcmd_geo.symbols.words.language import SHIPPED, Language, load_language
from mcmd_geo.symbols.words.nouns import counted
from mcmd_geo.symbols.words.periods import periods_subtitle
from mcmd_geo.typography.labels import solved_scale
from mcmd_geo.web import assets

_PICTURES = (".png", ".svg", ".pdf", ".gif")
_COUNTS = ("points", "disks", "bound")
_SETTINGS = ("spacing", "radius", "scale", "growth", "rule", "sized_by")
_FIGURES = (*_COUNTS, *_SETTINGS, "largest", "dropped")


def save_index(
    folders: Sequence[Path], path: Path, languages: Sequence[str] = (), failed: Sequence[str] = ()
) -> None:
    """Write a page that shows the maps in some result folders, and beside it their table as CSV.

    It is in the commonest of the maps' `languages`, and names the maps that `failed`.
    """
    language = _commonest(languages)
    words = read_shipped(files(__package__) / "index_phrases" / f"{language.base}.yaml")
    stored = {folder: stored_summary(folder) for folder in folders}
    maps = [
        _card(folder, *both, language, words) | _links(folder, both[1], path.parent)
        for folder, both in stored.items()
    ]
    table = path.with_suffix(".csv")
    content = {
        "words": words,
        "heading": language.fill(words["heading"], count=len(maps)),
        "failed": failed and language.fill(words["failed"], names=language.listed([*failed])),
        "maps": maps,
    }
    page = assets.fill(
        "index.html",
        **content,
        language=language.code,
        columns=[key for key in _FIGURES if any(key in each["figures"] for each in maps)],
        counts=_COUNTS,
        most=max((each["points"] for each in maps), default=0) or 1,
        table=quote(os.fsencode(table.name)),
        theme_css=assets.theme_css(THEMES["light"], set(json.dumps(content, ensure_ascii=False))),
        css=assets.static("index.css"),
    )
    with atomic_path(path) as staged:
        staged.write_text(page, encoding="utf-8")
    write_comparison(stored, failed, table)


def _commonest(names: Sequence[str]) -> Language:
    """Return the language of most maps, or English if the index has no words in it."""
    language = load_language(Counter(names).most_common(1)[0][0] if names else "en")
    return language if language.base in SHIPPED else load_language()


def _card(
    folder: Path,
    summary: Summary,
    stored: dict[str, Any],
    language: Language,
    words: dict[str, Any],
) -> dict[str, Any]:
    noun = one_line(stored.get("noun") or language.say("points"))
    held = f"{counted(summary.points, noun, language)}."
    held = periods_subtitle(summary, noun, language) if summary.periods else held
    split = summary.split_hot_spots if summary.last_words else None
    return {
        "name": one_line(folder.name),
        "title": one_line(stored.get("title") or folder.name),
        "points": summary.points,
        "line": f"{held} {proof(summary, language)}",
        "figures": _figures(summary, language, words),
        "split": split and language.fill(words["split"], count=split["split"], of=split["of"]),
        "warnings": [one_line(warning) for warning in summary.warnings],
        "credit": source_line(
            StyleOptions.model_validate({}),
            language,
            summary.source,
            [summary.source.get("basemap_credit") or ""],
        ),
    }


def _links(folder: Path, stored: dict[str, Any], base: Path) -> dict[str, Any]:
    """Link the files that a summary lists as its own, and no others in its folder."""
    own = {*stored.get("files", OWN_FILES), SUMMARY}
    links = {
        file.name: quote(os.fsencode(Path(os.path.relpath(file, base)).as_posix()))
        for file in sorted(folder.iterdir())
        if file.name in own and file.is_file()
    }
    page = links.pop(PAGE, None)
    pictures = {name: link for name, link in links.items() if name.endswith(_PICTURES)}
    data = {name: link for name, link in links.items() if name not in pictures}
    return {
        "picture": links.get("map.png") or links.get("map.svg"),
        "page": page,
        "sweep": links.get(SWEEP_PLOT),
        "files": {"pictures": pictures, "data": data},
    }


def _figures(summary: Summary, language: Language, words: dict[str, Any]) -> dict[str, str]:
    number, length = language.number, language.length
    counts = summary.points, summary.disks, summary.upper_bound
    figures = dict(zip(_COUNTS, map(number, counts), strict=True))
    if summary.spacing:
        figures["spacing"] = length(summary.spacing, summary.crs)
        figures["sized_by"] = one_line(summary.weight_column or words["count"])
    else:
        if summary.traits.labelled:
            figures["scale"] = f"1:{number(round(solved_scale(summary)))}"
        else:
            radius = summary.radius
            figures["radius"] = length(radius, summary.crs) if radius else words["varies"]
        figures["growth"] = words.get(growth_name(summary.growth)) or number(summary.growth)
        figures["rule"] = words.get(summary.rule, summary.rule)
    return figures | {
        "largest": number(summary.largest_disk),
        "dropped": number(sum(summary.dropped.values())),
    }
