"""`index.html`: several maps on one page, each with its figures and files."""

import json
import os
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any
from urllib.parse import quote

from mcmd_geo.config.solve import growth_name
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.result import Summary
from mcmd_geo.runtime.atomic import atomic_path
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.theme import THEMES
from mcmd_geo.symbols.words.captions import proof
from mcmd_geo.symbols.words.credits import source_line
from mcmd_geo.symbols.words.language import load_language
from mcmd_geo.symbols.words.nouns import counted
from mcmd_geo.typography.labels import solved_scale
from mcmd_geo.web import assets

_PICTURES = {".png", ".svg", ".pdf"}
_TABLES = {".csv", ".geojson", ".gpkg", ".json", ".parquet", ".pmtiles", ".xlsx"}


def save_index(folders: Sequence[Path], path: Path) -> None:
    """Write a page that shows the maps in some result folders, and links their files."""
    maps = []
    for folder in folders:
        source = folder / "summary.json"
        try:
            maps.append(_entry(folder, json.loads(source.read_text("utf-8")), path.parent))
        except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
            raise InputError(
                f"{source} cannot be read as a summary ({error}). Make that map again."
            ) from error
    page = assets.fill(
        "index.html",
        maps=maps,
        theme_css=assets.theme_css(THEMES["light"], set(json.dumps(maps, ensure_ascii=False))),
        css=assets.static("index.css"),
    )
    with atomic_path(path) as staged:
        staged.write_text(page, encoding="utf-8")


def _entry(folder: Path, stored: dict[str, Any], base: Path) -> dict[str, Any]:
    links = {
        file.name: quote(os.fsencode(Path(os.path.relpath(file, base)).as_posix()))
        for file in sorted(folder.iterdir())
        if file.is_file()
    }
    summary = Summary(**{f.name: stored[f.name] for f in fields(Summary) if f.name in stored})
    english = load_language()
    points = counted(summary.points, one_line(stored.get("noun") or "points"), english)
    return {
        "title": one_line(stored.get("title") or folder.name),
        "line": f"{points}. {proof(summary, english)}",
        "figures": _figures(summary),
        "warnings": [one_line(warning) for warning in summary.warnings],
        "picture": links.get("map.png") or links.get("map.svg"),
        "page": links.get("map.html"),
        "sweep": links.get("sweep.png"),
        "files": {
            kind: {name: link for name, link in links.items() if Path(name).suffix in suffixes}
            for kind, suffixes in (("Pictures", _PICTURES), ("Data", _TABLES))
        },
        "credit": source_line(
            StyleOptions.model_validate({}),
            english,
            summary.source,
            [summary.source.get("basemap_credit") or ""],
        ),
    }


def _figures(summary: Summary) -> dict[str, str]:
    length = load_language().length
    if summary.spacing:
        figures = {
            "Spacing": length(summary.spacing, summary.crs),
            "Sized by": one_line(summary.weight_column or "count"),
        }
    else:
        figures = {"Radius": length(summary.radius, summary.crs) if summary.radius else "varies"}
        if summary.traits.labelled:
            figures = {"Scale": f"1:{solved_scale(summary):,.0f}"}
        figures |= {"Growth": growth_name(summary.growth), "Rule": summary.rule}
    return figures | {
        "Most members": f"{summary.largest_disk:,}",
        "Left out": f"{sum(summary.dropped.values()):,}",
    }
