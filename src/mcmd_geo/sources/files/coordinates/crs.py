"""The CRS of a file's coordinates: given, stated by the file, or evidently degrees."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.model.result import PLANE
from mcmd_geo.sources.files.coordinates.columns import says_degrees
from mcmd_geo.sources.files.table import Positions


def stated_crs(text: str) -> str | None:
    """Return a CRS as its code where it has one, and the plane as `None`."""
    if text.strip().lower() == PLANE:
        return None
    if text.upper() == LONLAT:
        return LONLAT
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_user_input(text).to_2d()
    except CRSError:
        crs = None
    if crs is None or not (crs.is_projected or crs.is_geographic):
        raise InputError(
            f"{text[:60]!r} is not a known geographic or projected CRS. "
            "Name one with --input-crs (input_crs), for example EPSG:27700, or plane."
        )
    if crs.equals(LONLAT, ignore_axis_order=True):
        return LONLAT
    code = crs.to_authority(min_confidence=90)
    return ":".join(code) if code else crs.to_wkt()


def crs_name(crs: str | None) -> str:
    """Name a CRS in a few words."""
    if crs is None:
        return "the plane"
    return crs.split('"')[1] if '"' in crs else crs


def in_degrees(crs: str | None) -> bool:
    """Tell whether coordinates in this CRS are longitude and latitude."""
    if crs is None or crs == LONLAT:
        return crs == LONLAT
    from pyproj import CRS

    return CRS(crs).is_geographic


def on_globe(lon: NDArray[np.float64], lat: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Mark the valid positions; longitudes may run from 0 to 360."""
    return (lon >= -180) & (lon <= 360) & (np.abs(lat) <= 90)


def in_range(positions: Positions) -> NDArray[np.bool_]:
    """Mark the positions that exist in their CRS."""
    x, y = positions.x, positions.y
    if in_degrees(positions.crs):
        return on_globe(x, y) & (x <= 180)
    valid = np.isfinite(x) & np.isfinite(y)
    # Only a huge number, such as a column's total, can leave a projection, and trying is slow.
    huge = valid & (np.maximum(np.abs(x), np.abs(y)) > 1e7)
    if positions.crs and huge.any():
        from pyproj import Transformer

        to_degrees = Transformer.from_crs(positions.crs, LONLAT, always_xy=True)
        valid[huge] = np.isfinite(to_degrees.transform(x[huge], y[huge])).all(axis=0)
    return valid


def check_units(positions: Positions, options: FileOptions) -> Positions:
    """Hold the numbers against their CRS, and exchange axes that can only be swapped."""
    known = np.isfinite(positions.x) & np.isfinite(positions.y)
    known &= (positions.x != 0) | (positions.y != 0)
    x, y = positions.x[known], positions.y[known]
    if positions.crs is None or not len(x):
        return positions
    valid, valid_swapped = on_globe(x, y), on_globe(y, x) & (np.abs(y) <= 180)
    if not in_degrees(positions.crs):
        if not valid.all():
            return positions
        doubt = (
            f"The coordinates look like degrees, but were read in {crs_name(positions.crs)}. "
            f"If they are degrees, give --input-crs {LONLAT} (input_crs)."
        )
        return _warned(positions, doubt)
    # Columns such as x and y are degrees only by their values, so nearly all must fit.
    vague = len(positions.columns) == 2 and not says_degrees(positions.columns[0])
    fits = max(valid, valid_swapped, key=np.sum) if vague else valid | valid_swapped
    if fits.mean() < (0.97 if vague and not options.input_crs else 0.5):
        first = np.argmin(fits)
        raise InputError(
            f"{positions.how} are not degrees ({x[first]:.10g}, {y[first]:.10g}). "
            f"{'' if vague or options.coordinate_divisor else _without_mark(x[~fits], y[~fits])}"
            "Name their CRS with --input-crs (input_crs), for example --input-crs EPSG:27700, "
            "or plane."
        )
    if vague and not options.input_crs:
        positions = _warned(
            positions,
            f"The columns {'/'.join(positions.columns)} were taken for degrees. Give --input-crs "
            f"{LONLAT} (input_crs) to confirm, or name another CRS or plane.",
        )
    suspects = valid_swapped & ~valid
    if suspects.mean() < 0.1:
        return _wrapped(positions, x[valid])
    other = "lonlat" if positions.north_first else "latlon"
    doubt = f"The coordinates look swapped: latitude {y[suspects][0]:.10g} is impossible"
    if suspects.mean() <= 0.5 or options.axis_order or options.x_column:
        doubt += f". To exchange the axes, give --axis-order {other} (axis_order)."
        return _warned(positions, doubt)
    doubt += f", so the axes were exchanged. Give --axis-order {other} (axis_order) to confirm."
    return _warned(exchange_axes(positions), doubt)


def _without_mark(x: NDArray[np.float64], y: NDArray[np.float64]) -> str:
    """Say how to read whole numbers that are degrees but for their decimal mark."""
    size = np.median(np.maximum(np.abs(x), np.abs(y)))
    if size < 1e6 or (x % 1).any() or (y % 1).any():
        return ""
    for divisor in (10**6, 10**7, 10**8, 10**9):
        if (on_globe(x / divisor, y / divisor) & (x <= 180 * divisor)).mean() > 0.9:
            return (
                "They look like degrees with no decimal mark: --coordinate-divisor "
                f"{divisor} (coordinate_divisor) reads these as longitude {x[0] / divisor:.10g}, "
                f"latitude {y[0] / divisor:.10g}. Are they projected instead? "
            )
    return ""


def _warned(positions: Positions, doubt: str) -> Positions:
    return replace(positions, warnings=(*positions.warnings, doubt))


def _wrapped(positions: Positions, lon: NDArray[np.float64]) -> Positions:
    """Bring longitudes that run from 0 to 360 into the usual range; a stray one stays an error."""
    beyond = (lon > 180).sum()
    if not beyond or lon.min() < 0 or (beyond < max(2, 0.05 * len(lon)) and np.median(lon) < 170):
        return positions
    x = np.where((positions.x > 180) & (positions.x <= 360), positions.x - 360, positions.x)
    return replace(positions, x=x, how=f"{positions.how} with longitudes from 0 to 360")


def divided(positions: Positions, options: FileOptions) -> Positions:
    """Apply `coordinate_divisor`."""
    if not (divisor := options.coordinate_divisor):
        return positions
    how = f"{positions.how} divided by {divisor:.12g}"
    return replace(positions, x=positions.x / divisor, y=positions.y / divisor, how=how)


def exchange_axes(positions: Positions) -> Positions:
    """Take east for north and north for east."""
    return replace(
        positions,
        x=positions.y,
        y=positions.x,
        north_first=not positions.north_first,
        how=f"{positions.how} with the axes exchanged",
    )
