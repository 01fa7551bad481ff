"""Draw a result, and put all of its files in place at once."""

import logging
from collections.abc import Iterable
from contextlib import ExitStack, nullcontext
from dataclasses import replace
from pathlib import Path

from mcmd_geo.config.maps import OutputOptions, Shape
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.folder.features import shows_centres
from mcmd_geo.folder.names import GEOPACKAGE, LEVELS, PAGE, PICTURES, wanted_files
from mcmd_geo.folder.write import staging, write_summary, write_tables
from mcmd_geo.kinds import with_levels
from mcmd_geo.model.result import MapResult
from mcmd_geo.render.qgis import layer_styles
from mcmd_geo.stages.early_checks import check_tables, check_tiles
from mcmd_geo.stages.levels import making_levels, writing_levels
from mcmd_geo.symbols.words.captions import captions

log = logging.getLogger(__name__)


def publish_map(
    result: MapResult,
    style: StyleOptions,
    output: OutputOptions | Shape,
    folder: Path,
    extras: Iterable[Path] = (),
    page: PageOptions | None = None,
    made_from: str | None = None,
) -> None:
    """Write the tables, pictures, web page and tiles that are asked for, and copies of `extras`.

    `made_from` goes into the summary, where the workflow knows its own result by it.
    """
    if isinstance(output, str):
        output = OutputOptions.model_validate({"disk_shape": output})
    page, wanted = page or PageOptions.model_validate({}), wanted_files(output.files)
    if page.pmtiles:
        check_tiles(result.summary.traits, result.summary.crs)
    zooms = page.pmtiles or (PAGE in wanted and page.page_points) or LEVELS in output.files
    with making_levels(result, zooms) as levelled, staging(folder) as staged:
        from mcmd_geo.render.figure import saving_pictures
        from mcmd_geo.web.page import save_page

        if pictures := [staged / name for name in PICTURES if name in wanted]:
            log.info("Drawing the map.")
        drawing = saving_pictures(result, style, pictures) if pictures else nullcontext(list[str]())
        with drawing as warnings, ExitStack() as later:
            _write_tables(result, staged, output, style)
            if not result.levels:
                result = levelled()
                later.enter_context(writing_levels(result, staged, output))
            if PAGE in wanted:
                save_page(result, style, staged / PAGE, page)
        if page.pmtiles:
            from mcmd_geo.web.vector_tiles import save_tiles

            log.info("Writing the tiles.")
            save_tiles(result, style, staged)
        for extra in extras:
            (staged / extra.name).write_bytes(extra.read_bytes())
        for warning in warnings:
            log.warning("%s", warning)
        summary = replace(result.summary, warnings=result.summary.warnings + warnings)
        words = captions(result, style)
        more = {"title": words.title, "noun": words.noun}
        more |= {"made_from": made_from} if made_from else {}
        write_summary(replace(result, summary=summary), staged, **more)


def save_tables(result: MapResult, folder: Path, output: OutputOptions) -> None:
    """Write the tables and the summary, with no picture."""
    check_tables(output)
    result = with_levels(result) if LEVELS in output.files else result
    with staging(folder) as staged:
        _write_tables(result, staged, output, StyleOptions.model_validate({}))
        write_summary(result, staged)


def _write_tables(
    result: MapResult, folder: Path, output: OutputOptions, style: StyleOptions
) -> None:
    log.info("Writing the tables.")
    styled = GEOPACKAGE in wanted_files(output.files)
    as_points = shows_centres(result, output.disk_shape)
    write_tables(result, folder, output, layer_styles(result, style, as_points) if styled else {})
