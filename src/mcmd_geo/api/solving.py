"""The functions that solve."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

from mcmd_geo.api.keywords import Length, keywords_of, options_from
from mcmd_geo.config.districts import DistrictOptions
from mcmd_geo.config.files import AxisOrder, DecimalMark, FileOptions
from mcmd_geo.config.periods import DateOrder, Unit
from mcmd_geo.config.solve import SolveOptions, SweepOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT, Dataset
from mcmd_geo.model.result import SPHERE, MapResult
from mcmd_geo.stages.pipeline import prepare, solve_instance
from mcmd_geo.stages.project import project

if TYPE_CHECKING:
    from geopandas import GeoDataFrame


class _FrameOptions(SolveOptions, FileOptions, DistrictOptions):
    pass


@keywords_of(SolveOptions)
def solve(
    xy: ArrayLike,
    radii: ArrayLike | str | None = None,
    *,
    columns: Mapping[str, ArrayLike] | None = None,
    radius: Length | None = None,
    spacing: Length | Literal[False] | None = None,
    hot_spots: bool | None = None,
    pin: Sequence[str | int] | str | None = None,
    one_per_district: bool = False,
    weight_column: str | None = None,
    overlap: bool = False,
    unit_radius: Length | None = None,
    picture_width: float | str | None = None,
    picture_height: float | str | None = None,
    radius_column: str | None = None,
    radius_by: str | None = None,
    radius_table: Mapping[str, Length] | None = None,
    growth: float | str | None = None,
    zoom_levels: Sequence[Length] | Literal["auto"] | None = None,
    labels: bool = False,
    label_scale: float | str | None = None,
    label_size: float | None = None,
    category: str | None = None,
    category_mode: Literal["mix", "separate"] = "mix",
    sum_columns: Sequence[str] | None = None,
    mean_columns: Sequence[str] | None = None,
    min_columns: Sequence[str] | None = None,
    max_columns: Sequence[str] | None = None,
    shares: Sequence[str] | None = None,
    district_column: str | None = None,
    district_population: str | None = None,
    rate_per: float | None = None,
    period_column: str | None = None,
    period_unit: Unit | None = None,
    start_column: str | None = None,
    end_column: str | None = None,
    periods: Sequence[object] | None = None,
    date_order: DateOrder | None = None,
    time_zone: str | None = None,
    rule: Literal["auto", "proper", "relaxed"] | None = None,
    time_limit: float | None = None,
    tile_size: Length | None = None,
    solver: str = "auto",
    method: Literal["auto", "ilp", "textbook", "collinear"] | None = None,
    threads: int | None = None,
    crs: str = "auto",
    write_model: str | Path | None = None,
) -> MapResult:
    """Merge disks given as arrays. The keywords are those of the config reference.

    Parameters
    ----------
    xy
        Centres, of shape (n, 2): in the plane, or longitude and latitude with `crs="sphere"`.
    radii
        One radius, one for each point, or `"auto"`; `radius` also takes one. Without them or
        `spacing`, the paper's rule is followed with an automatic radius.
    columns
        A value for each point by name, for the keywords that name a column.
    hot_spots
        Off by default here, so that the answer has the most centres of any. Districts and periods
        turn it on.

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

    Examples
    --------
    >>> result = solve([(0, 0), (1, 0), (9, 4)], [1.5, 1, 2], growth="sum")
    >>> print(result.summary)
    3 points in 2 disks, proved optimal
    >>> result.owner.tolist()
    [0, 0, 2]
    """
    given, centres = dict(locals()), _centres(xy)
    n, attributes = len(centres), dict(columns or {})
    timed = bool(period_column or start_column or end_column) or periods is not None
    if radii is None or (isinstance(radii, str) and radii == "auto" and radius is not None):
        if spacing is None and not (
            weight_column
            or overlap
            or unit_radius
            or hot_spots
            or pin
            or one_per_district
            or timed
            or zoom_levels == "auto"
        ):
            given["spacing"] = False
    elif radius is not None or radius_column:
        raise InputError("radii and radius or radius_column both set the radii; keep one.")
    elif isinstance(radii, str):
        given["radius"] = radii
    elif (sizes := _numbers(radii, "radii")).ndim == 0:
        given["radius"] = float(sizes)
    elif sizes.shape == (n,):
        attributes["radius"], given["radius_column"] = sizes, "radius"
    else:
        raise InputError(f"radii must be one number or have the shape ({n},), not {sizes.shape}.")
    if wrong := [name for name, values in attributes.items() if np.shape(values) != (n,)]:
        raise InputError(f"columns: {wrong[0]!r} must have one value for each of the {n} points.")
    given["hot_spots"] = hot_spots if district_column or timed else bool(hot_spots)
    options = options_from(SolveOptions, given)
    sphere = options.crs.lower() == SPHERE
    if sphere and np.abs(centres[:, 1]).max() > 90:
        raise InputError("A latitude is beyond 90 degrees. On the sphere, xy is longitude first.")
    table = pd.DataFrame({key: np.asarray(v) for key, v in attributes.items()}, pd.RangeIndex(n))
    ids = pa.array(np.arange(1, n + 1)).cast(pa.large_string()).to_pandas()
    names = table["name"].astype(str).fillna("") if "name" in table else ""
    points = pd.DataFrame({"id": ids, "name": names, "x": centres[:, 0], "y": centres[:, 1]})
    dataset = Dataset(points, table, LONLAT if sphere else None, districts=district_column)
    if timed:
        from mcmd_geo.api.reading import with_own_periods

        dataset = with_own_periods(dataset, options)
    return solve_instance(prepare(dataset, options), options, write_model)


@keywords_of(_FrameOptions)
def merge_points(
    gdf: GeoDataFrame,
    radius: Length | None = None,
    *,
    spacing: Length | Literal[False] | None = None,
    hot_spots: bool | None = None,
    pin: Sequence[str | int] | str | None = None,
    one_per_district: bool = False,
    weight_column: str | None = None,
    overlap: bool = False,
    unit_radius: Length | None = None,
    picture_width: float | str | None = None,
    picture_height: float | str | None = None,
    radius_column: str | None = None,
    radius_by: str | None = None,
    radius_table: Mapping[str, Length] | None = None,
    growth: float | str | None = None,
    zoom_levels: Sequence[Length] | Literal["auto"] | None = None,
    labels: bool = False,
    label_scale: float | str | None = None,
    label_size: float | None = None,
    category: str | None = None,
    category_mode: Literal["mix", "separate"] = "mix",
    sum_columns: Sequence[str] | None = None,
    mean_columns: Sequence[str] | None = None,
    min_columns: Sequence[str] | None = None,
    max_columns: Sequence[str] | None = None,
    shares: Sequence[str] | None = None,
    district_column: str | None = None,
    district_population: str | None = None,
    rate_per: float | None = None,
    period_column: str | None = None,
    period_unit: Unit | None = None,
    start_column: str | None = None,
    end_column: str | None = None,
    periods: Sequence[object] | None = None,
    date_order: DateOrder | None = None,
    time_zone: str | None = None,
    rule: Literal["auto", "proper", "relaxed"] | None = None,
    time_limit: float | None = None,
    tile_size: Length | None = None,
    solver: str = "auto",
    method: Literal["auto", "ilp", "textbook", "collinear"] | None = None,
    threads: int | None = None,
    crs: str = "auto",
    districts: GeoDataFrame | str | Path | None = None,
    district_level: int | None = None,
    district_name: str | None = None,
    district_layer: str | None = None,
    district_crs: str | None = None,
    id_column: str | None = None,
    name_column: str | None = None,
    input_crs: str | None = None,
    x_column: str | None = None,
    y_column: str | None = None,
    geometry_column: str | None = None,
    axis_order: AxisOrder | None = None,
    decimal_mark: DecimalMark | None = None,
    missing_values: Sequence[str | float] | None = None,
    coordinate_divisor: float | None = None,
    format: Literal["xyr", "latlonr"] | None = None,  # noqa: A002 - the config's key
    encoding: str | None = None,
    delimiter: str | None = None,
    layer: str | None = None,
    write_model: str | Path | None = None,
) -> MapResult:
    """Merge a GeoDataFrame's points. The keywords are those of the config reference.

    Parameters
    ----------
    gdf
        The points, in any CRS; without one, in the plane. An area or line counts as one point.
    radius
        Metres, a length such as `"0.5 km"`, or `"auto"`, for the paper's rule. Without it or
        another of that rule's keywords, the map is spaced.
    districts
        Polygons to count the points in: a GeoDataFrame, a path, or `"osm"`.

    Returns
    -------
    MapResult
        The verified answer.

    Examples
    --------
    >>> import geopandas as gpd
    >>> places = gpd.points_from_xy([24.9410, 24.9412, 24.9530], [60.1712, 60.1710, 60.1670])
    >>> stops = gpd.GeoDataFrame({"riders": [900, 400, 250]}, geometry=places, crs=4326)
    >>> merge_points(stops, "50 m", sum_columns=["riders"]).disks["sum_riders"].tolist()
    [1300.0, 250.0]
    """
    given, frame = dict(locals()), None
    if not isinstance(districts, str | Path | None):
        given["districts"], frame = "The districts' frame", districts
    options = options_from(_FrameOptions, given)
    from mcmd_geo.api.reading import dataset_of, with_own_districts, with_own_periods

    dataset = with_own_districts(
        with_own_periods(dataset_of(gdf, options), options), options, frame
    )
    instance = prepare(dataset, options, options.decimal_mark)
    result = solve_instance(instance, options, write_model)
    return replace(result, given=(gdf.copy(deep=False), instance.dataset.points["row"].to_numpy()))


def sweep_points(
    gdf: GeoDataFrame,
    *,
    spacings: Sequence[Length] | Literal["auto"] | None = None,
    radii: Sequence[Length] | None = None,
    growths: Sequence[float | str] | None = None,
    hot_spots: bool | None = None,
    category: str | None = None,
    category_mode: Literal["mix", "separate"] = "mix",
    rule: Literal["auto", "proper", "relaxed"] | None = None,
    time_limit: float | None = None,
    crs: str = "auto",
) -> pd.DataFrame:
    """Return the table of `sweep.csv`: the disks at many spacings, or else radii and growths.

    Examples
    --------
    >>> import geopandas as gpd
    >>> line = gpd.GeoDataFrame(geometry=gpd.points_from_xy(range(0, 900, 100), [0] * 9))
    >>> sweep_points(line, spacings=[100, 200, 400])["disks"].tolist()
    [9, 5, 3]
    """
    wanted, options = options_from(SweepOptions, locals()), options_from(_FrameOptions, locals())
    from mcmd_geo.api.reading import dataset_of
    from mcmd_geo.stages.sweep import sweep

    return sweep(project(dataset_of(gdf, options), crs), options, wanted.beside(options), options)


def _centres(xy: ArrayLike) -> NDArray[np.float64]:
    centres = _numbers(xy, "xy")
    if not centres.size:
        raise InputError("There are no points. Give at least one.")
    if centres.ndim != 2 or centres.shape[1] != 2:
        raise InputError(f"xy must have the shape (n, 2), not {centres.shape}.")
    if not (finite := np.isfinite(centres).all(axis=1)).all():
        raise InputError(f"xy[{finite.argmin()}] is not finite. Drop or correct that point.")
    return centres


def _numbers(values: ArrayLike, name: str) -> NDArray[np.float64]:
    try:
        return np.asarray(values, float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be an array of numbers.") from None
