"""Checked, optimal merged-disk maps from points.

The public names load on first use, which keeps the command line quick to start.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mcmd_geo.errors import (
    InputError,
    McmdError,
    NoProperAssignmentError,
    ServiceError,
    VerificationError,
)

if TYPE_CHECKING:
    from mcmd_geo.api import merge_points, solve
    from mcmd_geo.folder.read import load_result
    from mcmd_geo.render.figure import plot
    from mcmd_geo.result import MapResult

__version__ = "1.0.0"
__all__ = [
    "InputError",
    "MapResult",
    "McmdError",
    "NoProperAssignmentError",
    "ServiceError",
    "VerificationError",
    "load_result",
    "merge_points",
    "plot",
    "solve",
]

_HOMES = {
    "MapResult": "result",
    "load_result": "folder.read",
    "merge_points": "api",
    "plot": "render.figure",
    "solve": "api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
