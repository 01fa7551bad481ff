"""Users' files, read into a `Dataset`.

The names load on first use, so that the config can import `encoding` without pandas.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mcmd_geo.sources.files.numbers import parse_numbers
    from mcmd_geo.sources.files.read import from_frame, read_geometries, read_points

__all__ = ["from_frame", "parse_numbers", "read_geometries", "read_points"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "numbers" if name == "parse_numbers" else "read"
    return getattr(import_module(f"{__name__}.{module}"), name)
