"""Draw a map's sweep beside the map itself."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.flow.jobs import load
from mcmd_geo.runtime.aside import aside


@contextmanager
def drawing_sweep(
    tables: Sequence[str], style: StyleOptions, source: dict[str, object]
) -> Iterator[Iterator[Path]]:
    """Yield the files of the sweep in any work file. Asking for the first waits for them."""
    if not tables:
        yield iter(())
        return

    def draw() -> list[Path]:
        from mcmd_geo.stages.sweep import save_sweep

        save_sweep(load(tables[0]), style, source, Path(scratch))
        return sorted(Path(scratch).glob("sweep.*"))

    def files() -> Iterator[Path]:
        yield from drawn()

    with TemporaryDirectory() as scratch, aside(draw) as drawn:
        yield files()
