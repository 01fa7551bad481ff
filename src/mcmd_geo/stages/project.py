"""Choose how distances are measured, and put the points there."""

import logging

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pyproj import CRS, Geod, Transformer
from pyproj.exceptions import ProjError

from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT, Dataset
from mcmd_geo.model.instance import Instance
from mcmd_geo.model.outliers import outliers, rough_vectors, to_lonlat, transformed
from mcmd_geo.model.periods import COLUMNS
from mcmd_geo.model.result import PLANE, SPHERE
from mcmd_geo.runtime.ordering import stable_order
from mcmd_geo.runtime.progress import step
from mcmd_geo.runtime.slices import each_slice
from mcmd_geo.stages.districts import in_districts

log = logging.getLogger(__name__)

Floats = NDArray[np.float64]
MOST_DISTORTION = 0.01


@step("Projecting the points")
def project(dataset: Dataset, crs: str) -> Instance:
    """Give the points both degrees and the metres to solve in."""
    x, y = given = [dataset.points[axis].to_numpy(float) for axis in "xy"]
    lon = lat = unknown = np.broadcast_to(np.nan, len(x))
    warnings: tuple[str, ...] = ()
    crs = crs.lower() if crs.lower() in ("auto", PLANE, SPHERE) else crs
    if dataset.crs is None:
        if crs not in ("auto", PLANE):
            raise InputError(
                f"Points in the plane cannot be put in {crs}. "
                "Name their own CRS with --input-crs (input_crs), or leave out --crs."
            )
        crs = PLANE
    else:
        lon, lat = to_lonlat(x, y, dataset.crs)
        _require_finite(dataset, lon + lat, f"has no place on Earth in {dataset.crs}", "input-crs")
        near = ~outliers(lon, lat)
        if crs == "auto":
            crs = choose_crs(lon, lat, near, dataset.crs)
        elif crs != SPHERE:
            crs = _metric(crs)
            if (error := distortion(crs, lon[near], lat[near])) > MOST_DISTORTION:
                warnings = (
                    f"{crs} distorts distances here by up to {error:.1%}, and the radii with them. "
                    "Leave out --crs (crs) to get true metres.",
                )
                log.warning("%s", warnings[0])
        if crs == SPHERE:
            x = y = unknown
            lon = np.where(np.abs(lon) > 180, (lon + 180) % 360 - 180, lon)
        elif crs != dataset.crs:
            x, y = transformed(x, y, dataset.crs, crs)
            _require_finite(dataset, x + y, f"lies where {crs} is not defined", "crs")

    def column(values: Floats) -> pd.Series | Floats:
        """Share the memory of coordinates that stay as they were read."""
        for axis, read in zip("xy", given, strict=True):
            if values is read:
                return dataset.points[axis].astype(float)
        return values.copy() if values is unknown else values

    points = pd.DataFrame(
        {key: dataset.points[key] for key in ("id", "name", *COLUMNS) if key in dataset.points}
        | {"lon": column(lon), "lat": column(lat), "x": column(x), "y": column(y)},
        copy=False,
    )
    return in_districts(Instance(dataset, points, crs, warnings=warnings))


def choose_crs(lon: Floats, lat: Floats, near: NDArray[np.bool_], own: str) -> str:
    """Return the first that keeps distances within 1% at the `near` points.

    The choices are the data's own CRS, its UTM zone, a projection centred on it, and the sphere.
    """
    kept = (lon, lat) if near.all() else (lon[near], lat[near])
    # The middle of a box around the unit vectors minds neither the antimeridian nor row order.
    ends = np.hstack(list(each_slice(lambda s: _outermost(kept[0][s], kept[1][s]), len(kept[0]))))
    a, b, c = (ends.min(axis=1) + ends.max(axis=1)) / 2
    east, north = np.degrees(np.arctan2(b, a)), np.degrees(np.arctan2(c, np.hypot(a, b)))
    choices = [own] if own != LONLAT and _in_metres(CRS(own)) else []
    # Far from its zone UTM folds over, which would give an outlier false neighbours.
    beyond = lon[np.abs(lon - east) >= 60]
    if -80 < north < 84 and (np.abs((beyond - east + 180) % 360 - 180) < 60).all():
        choices.append(f"EPSG:{32601 + 100 * (north < 0) + int((east + 180) // 6) % 60}")
    choices.append(f"+proj=aeqd +lat_0={north:.2f} +lon_0={east:.2f} +datum=WGS84 +units=m")
    errors = []
    for crs in choices:
        errors.append(distortion(crs, *kept))
        if errors[-1] <= MOST_DISTORTION:
            log.info("Measuring in %s, which distorts by at most %.2f%%.", crs, 100 * errors[-1])
            return crs
    log.info(
        "A projection would distort distances by %s, so they are great circles (crs: sphere).",
        f"{min(errors):.1%}" if min(errors) < 1 else "over 100%",
    )
    return SPHERE


def _outermost(lon: Floats, lat: Floats) -> Floats:
    """Return the unit vectors, axis by axis, of the points that may lie on the box around all."""
    rough, outer = rough_vectors(lon, lat).T, np.zeros(len(lon), np.bool_)
    for axis in rough:
        outer |= (axis <= axis.min() + 1e-5) | (axis >= axis.max() - 1e-5)
    phi, lam = np.radians(lat[outer]), np.radians(lon[outer])
    return np.array([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)])


def check_crs(text: str) -> None:
    """Refuse a `crs` that could serve no data."""
    if text.lower() not in ("auto", PLANE, SPHERE):
        _metric(text)


def distortion(crs: str, lon: Floats, lat: Floats) -> float:
    """Return the largest relative error of a short distance, in four directions."""
    order = stable_order(lon + np.pi * lat)
    sample = [
        *order[:: 1 + len(lon) // 1000],
        lon.argmin(),
        lon.argmax(),
        lat.argmin(),
        lat.argmax(),
    ]
    lon, lat = np.repeat(lon[sample], 4), np.repeat(lat[sample], 4)
    bearings, step = np.tile([0.0, 45, 90, 135], len(sample)), 100.0
    ahead = Geod(ellps="WGS84").fwd(lon, lat, bearings, np.full(len(lon), step))[:2]
    forward = Transformer.from_crs(LONLAT, crs, always_xy=True).transform
    with np.errstate(invalid="ignore"):
        lengths = np.hypot(*np.subtract(forward(*ahead), forward(lon, lat)))
    return float(np.nan_to_num(np.abs(lengths / step - 1), nan=np.inf).max())


def _in_metres(crs: CRS) -> bool:
    return crs.is_projected and all(axis.unit_conversion_factor == 1 for axis in crs.axis_info)


def _metric(text: str) -> str:
    way_out = "Give auto, sphere, or a CRS in metres such as EPSG:32632."
    try:
        crs = CRS(text)
        Transformer.from_crs(LONLAT, crs)
    except ProjError:
        raise InputError(f"--crs (crs): {text!r} is no known CRS. {way_out}") from None
    if not _in_metres(crs):
        raise InputError(f"--crs (crs): {text} is not a projection in metres. {way_out}")
    return crs.to_string()


def _require_finite(dataset: Dataset, values: Floats, fault: str, flag: str) -> None:
    if not np.isfinite(values).all():
        first = dataset.points["id"].iloc[int(np.argmin(np.isfinite(values)))]
        raise InputError(f"Point {first} {fault}. Check --{flag} ({flag.replace('-', '_')}).")
