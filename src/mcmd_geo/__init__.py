"""Checked point clustering and proportional symbol maps.

The public names load on first use, which keeps the command line quick to start.
"""

from typing import TYPE_CHECKING

from mcmd_geo.compat import forward_moved_modules
from mcmd_geo.errors import (
    InputError,
    McmdError,
    NoProperAssignmentError,
    ServiceError,
    VerificationError,
)
from mcmd_geo.runtime.lazy import lazy_names

if TYPE_CHECKING:
    from mcmd_geo.api.plotting import plot
    from mcmd_geo.api.reading import read_points
    from mcmd_geo.api.saving import save_map, save_maps
    from mcmd_geo.api.solving import merge_points, solve, sweep_points
    from mcmd_geo.folder.read import load_result
    from mcmd_geo.model.result import MapResult

__version__ = "1.2.0"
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
    "read_points",
    "save_map",
    "save_maps",
    "solve",
    "sweep_points",
]

__getattr__ = lazy_names(
    __name__,
    {
        "api": "merge_points plot read_points save_map save_maps solve sweep_points",
        "folder.read": "load_result",
        "model.result": "MapResult",
    },
)
forward_moved_modules()
