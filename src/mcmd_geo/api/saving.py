"""Save a result's pictures, page or whole folder, and show it in a notebook."""

import html
import logging
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Unpack, cast

from mcmd_geo.config.maps import OutputOptions
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.typed_keys import SaveKeywords
from mcmd_geo.config.validate import validated
from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.errors import InputError
from mcmd_geo.folder.target import check_target
from mcmd_geo.kinds import with_levels
from mcmd_geo.model.result import MapResult
from mcmd_geo.stages.publish import publish_map, save_tables
from mcmd_geo.symbols.style_checks import check_style

log = logging.getLogger(__name__)

_PICTURES, _PAGES = (".png", ".svg", ".pdf"), (".html", ".htm")
_INLINE_DPI = 160  # Shown at half its pixels, it is sharp on any screen.


class _PageOptions(StyleOptions, PageOptions):
    pass


class _SaveOptions(_PageOptions, OutputOptions):
    pass


@dataclass(frozen=True)
class InlinePage:
    """A map's web page, which a notebook shows in a frame. `html` is the whole page."""

    html: str = field(repr=False)
    height: int

    def _repr_html_(self) -> str:
        size = f"width: 100%; height: {self.height:d}px; border: 0"
        return f'<iframe title="Map" style="{size}" srcdoc="{html.escape(self.html)}"></iframe>'


def save_map(result: MapResult, path: str | Path, **options: Unpack[SaveKeywords]) -> None:
    """Save a picture, the web page, or the whole folder that `mcmd-geo map` writes.

    The path decides: it ends in `.png`, `.svg`, `.pdf` or `.html`, or else it names a folder. The
    keywords are those of the config reference, and `basemap` and `boundary` are as for `plot`.

    Examples
    --------
    >>> from mcmd_geo import solve
    >>> path = Path(tempfile.mkdtemp(), "wells.svg")
    >>> save_map(solve([(0, 0), (1, 0), (9, 4)], spacing=2), path, title="Wells")
    >>> ">Wells<" in path.read_text()
    True
    """
    result, checked = _for_path(result, Path(path), options)
    _save(result, Path(path), checked)


def save_maps(
    results: Mapping[str | Path, MapResult],
    titles: Sequence[str] = (),
    **options: Unpack[SaveKeywords],
) -> None:
    """Save several maps as `save_map` does, with one symbol size, colour scale and map scale.

    `results` gives each path its result, and `titles` each map its own title, in that order. All
    need the same spacing, or radius and growth.
    """
    from mcmd_geo.stages.compare import on_one_scale

    if titles and (isinstance(titles, str) or len(titles) != len(results) or "title" in options):
        raise InputError(
            f"titles needs a list of {len(results)}, one for each map. For the same title on all "
            "of them, give title in its place."
        )
    own = [{**options, "title": title} for title in titles] or [dict(options)] * len(results)
    among = [result for result in results.values() if isinstance(result, MapResult)]
    prepared = [
        _for_path(result, Path(path), each, among)
        for (path, result), each in zip(results.items(), own, strict=True)
    ]
    scaled = on_one_scale([result for result, _ in prepared], [style for _, style in prepared])
    for path, (result, style) in zip(results, scaled, strict=True):
        _save(result, Path(path), cast("_SaveOptions", style))


def save_folder(result: MapResult, folder: Path, options: Mapping[str, Any]) -> None:
    """Write a result's tables."""
    check_target(folder, [])
    save_tables(result, folder, validated(OutputOptions, options))


def inline_page(result: MapResult, height: int, options: Mapping[str, Any]) -> InlinePage:
    """Return a result's page for a notebook."""
    from mcmd_geo.web.page import page_html

    result, checked = _prepared(result, options, _PageOptions)
    return InlinePage(page_html(with_levels(result), checked, checked), int(height))


def inline_picture(result: MapResult) -> tuple[bytes, dict[str, Any]]:
    """Return a result's picture for a notebook, and how wide to show it."""
    from mcmd_geo.model.periods import MOST_PANELS
    from mcmd_geo.render.figure import save_pictures

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "map.png")
        view = "change" if len(result.summary.periods) > MOST_PANELS else None
        style = validated(StyleOptions, {"dpi": _INLINE_DPI, "period_view": view})
        save_pictures(result, style, [path])
        picture = path.read_bytes()
    return picture, {"width": int.from_bytes(picture[16:20]) // 2}


def _prepared(
    result: MapResult,
    options: Mapping[str, Any],
    kind: type[StyleOptions],
    among: Sequence[MapResult] = (),
) -> tuple[MapResult, _SaveOptions]:
    """Check the options, of which only those of `kind` apply, and add the base map."""
    from mcmd_geo.api.backdrops import with_backdrop

    if not isinstance(result, MapResult):
        raise InputError(
            f"Give what solve or merge_points returned, not a {type(result).__name__}."
        )
    given = {key: value for key, value in options.items() if value is not None}
    behind = given.pop("basemap", None), given.pop("boundary", None)
    checked = validated(_SaveOptions, given)
    usable = set(kind.model_fields) - (set() if kind is _SaveOptions else {"pmtiles"})
    if unused := sorted(set(given) - usable):
        raise InputError(f"{unused[0]} does not apply here. Leave it out, or save to a folder.")
    check_style(checked, list(result.disks.columns))
    return with_backdrop(result, *behind, among), checked


def _for_path(
    result: MapResult, path: Path, options: Mapping[str, Any], among: Sequence[MapResult] = ()
) -> tuple[MapResult, _SaveOptions]:
    """Prepare a result with the options that apply to this kind of path."""
    if path.suffix.lower() in (".jpg", ".jpeg", ".tif", ".tiff", ".eps", ".webp", ".gif"):
        raise InputError(f"{path}: save a map as .png, .svg, .pdf or .html, or give a folder.")
    kinds = dict.fromkeys(_PICTURES, StyleOptions) | dict.fromkeys(_PAGES, _PageOptions)
    return _prepared(result, options, kinds.get(path.suffix.lower(), _SaveOptions), among)


def _save(result: MapResult, path: Path, options: _SaveOptions) -> None:
    if path.suffix.lower() in _PICTURES:
        from mcmd_geo.render.figure import save_pictures

        for warning in save_pictures(result, options, [path]):
            log.warning("%s", warning)
    elif path.suffix.lower() in _PAGES:
        from mcmd_geo.web.page import save_page

        save_page(with_levels(result), options, path, options)
    else:
        check_target(path, [])
        publish_map(result, options, options, path, page=options)
