"""Refuse before any solving what could only fail when the files are written."""

from __future__ import annotations

from typing import TYPE_CHECKING

from mcmd_geo.config.maps import MapOptions, OutputOptions
from mcmd_geo.config.style import style_paths
from mcmd_geo.errors import InputError
from mcmd_geo.folder.names import PAGE, PICTURES, wanted_files
from mcmd_geo.model.periods import check_view, timeline_of
from mcmd_geo.model.traits import Traits
from mcmd_geo.symbols.style_checks import check_style

if TYPE_CHECKING:
    from mcmd_geo.model.instance import Instance


def check_drawing(options: MapOptions) -> None:
    """Refuse a bad colour, font, size or language."""
    check_style(options, options.disk_columns)
    if options.shade_by:
        from mcmd_geo.symbols.shading import shade_column

        columns = [*options.disk_columns, "disks", *["km2", "per_km2"] * bool(options.districts)]
        shade_column(
            options.shade_by, columns + ["population", "rate"] * bool(options.district_population)
        )
    if "language" in style_paths(options):
        from mcmd_geo.symbols.words.language import load_language
        from mcmd_geo.web.page_words import check_page_words

        check_page_words(load_language(options.language))


def check_outputs(instance: Instance, options: MapOptions, draws: bool) -> None:
    """Refuse files and pop-up columns that these points cannot have."""
    if not draws:
        check_tables(options)
    if draws and set(PICTURES) & set(wanted_files(options.files)):
        timeline = timeline_of(instance.points)
        check_view(timeline.labels if timeline else [], options.period_view)
    if options.pmtiles:
        check_tiles(instance.kind.traits, instance.crs)
    if options.popup_columns:
        from mcmd_geo.web.popup import popup_columns

        popup_columns(options, options.disk_columns, list(instance.dataset.attributes.columns))


def check_tables(output: OutputOptions) -> None:
    """Refuse pictures among the files where only tables are written."""
    if drawn := [name for name in output.files if name in (*PICTURES, PAGE)]:
        raise InputError(f"Only tables are written here. For {drawn[0]}, use `map` or `save_map`.")


def check_tiles(traits: Traits, crs: str) -> None:
    """Refuse tiles of a map that has no nested levels, or no place on Earth."""
    if not traits.symbolic:
        raise InputError("--pmtiles (pmtiles) needs a spaced map. Add --spacing auto.")
    if crs == "plane":
        raise InputError("--pmtiles (pmtiles) needs points on Earth. Name their --input-crs.")
