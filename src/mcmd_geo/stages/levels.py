"""Make and write a large map's zoom levels on a second core, while its other files are written."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, cast

from mcmd_geo.config.maps import OutputOptions
from mcmd_geo.folder.write import write_levels
from mcmd_geo.kinds import with_levels
from mcmd_geo.model.levels import NestedLevels
from mcmd_geo.model.result import MapResult
from mcmd_geo.runtime.aside import aside

# Fewer points have their levels sooner than a second process has them back.
ASIDE_FROM = 50_000


@contextmanager
def making_levels(result: MapResult, wanted: bool) -> Iterator[Callable[[], MapResult]]:
    """Yield a function that returns the result, with verified levels if they are wanted."""
    nests = result.summary.traits.symbolic and not result.levels
    if not (wanted and nests and len(result.points) >= ASIDE_FROM):
        yield lambda: with_levels(result) if wanted else result
        return

    def bare_levels() -> tuple[Any, Any]:
        done = with_levels(result)
        return done.summary.zoom_levels, cast("NestedLevels", done.levels).owners

    def joined() -> MapResult:
        figures, owners = made()
        own = replace(result, summary=replace(result.summary, zoom_levels=figures))
        return replace(own, levels=NestedLevels(own, owners))

    with aside(bare_levels) as made:
        yield joined


@contextmanager
def writing_levels(result: MapResult, folder: Path, output: OutputOptions) -> Iterator[None]:
    """Write the table of any levels by the end of the block, into a folder that is staged."""
    write = partial(write_levels, result, folder, output)
    large = result.levels and len(result.points) >= ASIDE_FROM
    with aside(write) if large else nullcontext(write) as written:
        yield
        written()
