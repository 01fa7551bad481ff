"""The Python functions that solve."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import pyarrow as pa

from mcmd_geo.config.files import FileOptions
from mcmd_geo.config.solve import SolveOptions
from mcmd_geo.config.validate import validated
from mcmd_geo.dataset import LONLAT, Dataset
from mcmd_geo.errors import InputError
from mcmd_geo.pipeline import prepare, solve_instance
from mcmd_geo.result import SPHERE, MapResult

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from numpy.typing import ArrayLike, NDArray


class _FrameOptions(SolveOptions, FileOptions):
    pass


def solve(xy: ArrayLike, radii: ArrayLike | str = "auto", **options: Any) -> MapResult:
    """Merge disks given as arrays.

    Parameters
    ----------
    xy
        Centres, of shape (n, 2): in the plane, or longitude and latitude with `crs="sphere"`.
    radii
        One radius, one for each point, or `"auto"`.
    **options
        The config's keys for solving, such as `growth`, `rule`, `method`, `solver` and
        `time_limit`.

    Returns
    -------
    MapResult
        The verified answer. `owner[i]` is the index of the disk that point i belongs to; the ids
        in its tables count from 1.

    Raises
    ------
    InputError
        If an argument is bad.
    NoProperAssignmentError
        If `rule="proper"` has no answer.
    """
    centres = _numbers(xy, "xy")
    if not centres.size:
        raise InputError("There are no points. Give at least one.")
    if centres.ndim != 2 or centres.shape[1] != 2:
        raise InputError(f"xy must have the shape (n, 2), not {centres.shape}.")
    if not (finite := np.isfinite(centres).all(axis=1)).all():
        raise InputError(f"xy[{finite.argmin()}] is not finite. Drop or correct that point.")
    n, attributes = len(centres), {}
    if isinstance(radii, str):
        options["radius"] = radii
    elif (given := _numbers(radii, "radii")).ndim == 0:
        options["radius"] = float(given)
    elif given.shape == (n,):
        attributes["radius"], options["radius_column"] = given, "radius"
    else:
        raise InputError(f"radii must be one number or have the shape ({n},), not {given.shape}.")
    checked = validated(SolveOptions, options)
    sphere = checked.crs.lower() == SPHERE
    if sphere and np.abs(centres[:, 1]).max() > 90:
        raise InputError("A latitude is beyond 90 degrees. On the sphere, xy is longitude first.")
    ids = pa.array(np.arange(1, n + 1)).cast(pa.large_string()).to_pandas()
    points = pd.DataFrame({"id": ids, "name": "", "x": centres[:, 0], "y": centres[:, 1]})
    dataset = Dataset(points, pd.DataFrame(attributes, points.index), LONLAT if sphere else None)
    return solve_instance(prepare(dataset, checked), checked)


def merge_points(gdf: GeoDataFrame, radius: float | str | None = None, **options: Any) -> MapResult:
    """Merge the disks of a GeoDataFrame's points. An area or line counts as one point on it.

    Parameters
    ----------
    gdf
        The points, in any CRS; without one, in the plane.
    radius
        Metres, a length such as `"0.5 km"`, or by default `"auto"`.
    **options
        The config's keys for solving, such as `radius_column`, `growth`, `crs`, `category` and
        `labels`, and `id_column` and `name_column`.

    Returns
    -------
    MapResult
        The verified answer.
    """
    from mcmd_geo.sources.files import from_frame
    from mcmd_geo.sources.load import reported

    checked = validated(_FrameOptions, {"radius": radius, **options})
    dataset = reported(from_frame(gdf, checked))
    return solve_instance(prepare(dataset, checked, checked.decimal_mark), checked)


def _numbers(values: ArrayLike, name: str) -> NDArray[np.float64]:
    try:
        return np.asarray(values, float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be an array of numbers.") from None
