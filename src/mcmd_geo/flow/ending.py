"""What a run of the workflow says and leaves at its end."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from mcmd_geo.errors import InputError
from mcmd_geo.flow.freshness import Freshness
from mcmd_geo.folder.stored_summary import stored_summary


def last_words(maps: Freshness) -> Iterator[str]:
    """Yield what the command line would end with, for each map that is up to date."""
    for entry in filter(maps.is_made, maps.config.maps):
        with suppress(InputError):
            summary, _ = stored_summary(maps.root / "results" / entry.name)
            yield from (f"warning: {entry.name}: {words}" for words in summary.last_words)


def account_of_failures(maps: Freshness, index: str) -> str:
    """Write the index of the maps that were made, and name the others with their errors."""
    from mcmd_geo.web.index import save_index

    failed = [entry.name for entry in maps.config.maps if not maps.is_made(entry)]
    made = [entry for entry in maps.config.maps if entry.name not in failed]
    lines = [f"Made {len(made)} of {len(maps.config.maps)} maps."]
    with suppress(InputError, OSError):
        if made:
            folders = [maps.root / "results" / entry.name for entry in made]
            save_index(folders, Path(index), [entry.language for entry in made], failed)
            lines[0] += f" Open {index}"
    for name in failed:
        lines.append(f"{name} is not made. {_last_error(maps.root / 'logs' / name)}".strip())
    return "\n".join(lines)


def _last_error(logs: Path) -> str:
    """Return the error that ended a map's latest job, if one did."""
    for log in sorted(logs.glob("*.log"), key=lambda path: -path.stat().st_mtime)[:1]:
        _, found, error = f"\n{log.read_text('utf-8', 'replace')}".rpartition("\nerror: ")
        return f"{log}: {error.strip()}" if found else ""
    return ""
