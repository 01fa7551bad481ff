"""Doubts about where points lie: at 0,0, far from the rest, swapped, or outside the boundary."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from shapely import Geometry

from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT, Dataset
from mcmd_geo.model.outliers import outliers, to_lonlat
from mcmd_geo.runtime.messages import first_few

OUTSIDE = "outside the boundary"

# West, south, east, north: sea or ice on which inhabited land falls when its axes are swapped.
_EMPTY = (
    (-90.0, -90.0, 90.0, -60.0),  # Antarctica, for the east of the Americas
    (-90.0, 81.0, 90.0, 90.0),
    (10.0, 71.5, 50.0, 76.0),  # the Barents Sea, for South Asia
    (-35.0, -60.0, 10.0, -17.0),  # the South Atlantic, for Brazil
    (-50.0, -60.0, -35.0, -30.0),
    (42.0, -9.0, 55.0, -1.2),  # the Indian Ocean, for western Europe
    (46.5, -9.0, 55.0, 2.0),
    (48.5, 2.0, 55.0, 5.0),
    (51.5, 5.0, 71.0, 12.0),
    (56.0, -3.0, 71.0, 16.5),
    (60.0, 16.5, 68.0, 23.0),
    (44.0, 11.45, 49.5, 12.6),  # the Gulf of Aden, for central Europe
    (47.5, 12.6, 52.0, 13.5),
    (50.0, 13.5, 56.0, 14.7),
)


def position_warnings(dataset: Dataset) -> list[str]:
    """Describe points at 0,0, far outliers, and coordinates that look swapped."""
    if dataset.crs is None or dataset.points.empty:
        return []
    x, y = _xy(dataset)
    lon, lat = to_lonlat(x, y, dataset.crs)
    known = np.isfinite(lon) & np.isfinite(lat)
    zero = (x == 0) & (y == 0)
    far = ~known
    usual = slice(None) if known.all() and not zero.any() else known & ~zero
    far[usual] = outliers(lon[usual], lat[usual])
    warnings = []
    if zero.any():
        warnings.append(
            f"{_subject(zero)} at 0,0, which often stands for a missing position "
            f"({_ids(dataset, zero)}); kept."
        )
    if far.any():
        warnings.append(f"{_subject(far)} far from all the others ({_ids(dataset, far)}); kept.")
    if dataset.crs == LONLAT and looks_swapped(lon, lat):
        warnings.append(
            f"The points lie in open sea or on polar ice, around longitude {np.median(lon):.1f}, "
            f"latitude {np.median(lat):.1f}: the coordinates look swapped. {_swap_advice(dataset)}"
        )
    return warnings


def clip(dataset: Dataset, boundary: Geometry | None) -> Dataset:
    """Drop, count and list the points outside a polygon in longitude and latitude, if any."""
    import shapely

    if boundary is None:
        return dataset
    if dataset.crs is None:
        raise InputError(
            "Points in the plane cannot be clipped to a boundary or bbox. "
            "Name their CRS with --input-crs (input_crs), or leave the boundary out."
        )
    x, y = _xy(dataset)
    shapely.prepare(boundary)
    inside = shapely.intersects_xy(boundary, *to_lonlat(x, y, dataset.crs))
    backdrop = replace(dataset.backdrop, boundary=boundary)
    if inside.all():
        return replace(dataset, backdrop=backdrop)

    doubt = ""
    if shapely.intersects_xy(boundary, *to_lonlat(y, x, dataset.crs)).sum() > 2 * inside.sum():
        doubt = (
            " More would be inside with their axes exchanged, so the coordinates or the boundary "
            f"look swapped. A bbox is west, south, east, north. {_swap_advice(dataset)}"
        )
    if not inside.any():
        west, south, east, north = boundary.bounds
        lon, lat = to_lonlat(x[:1], y[:1], dataset.crs)
        raise InputError(
            f"No point lies inside the boundary, which spans longitude {west:.3f} to {east:.3f} "
            f"and latitude {south:.3f} to {north:.3f}; the first is at {lon[0]:.3f}, {lat[0]:.3f}."
            + (doubt or " Check --boundary (boundary), --bbox (bbox) and --input-crs (input_crs).")
        )
    warning = f"{_subject(~inside)} {OUTSIDE} ({_ids(dataset, ~inside)}); dropped.{doubt}"
    kept = dataset.keep(inside, OUTSIDE)
    return replace(kept, backdrop=backdrop, warnings=(*dataset.warnings, warning))


def _xy(dataset: Dataset) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    return dataset.points["x"].to_numpy(dtype=float), dataset.points["y"].to_numpy(dtype=float)


def looks_swapped(lon: NDArray[np.float64], lat: NDArray[np.float64]) -> bool:
    """Say whether points lie where hardly anyone lives, and would not with their axes exchanged."""
    return _in_empty(lon, lat) > 0.8 and _in_empty(lat, lon) < 0.2


def _in_empty(lon: NDArray[np.float64], lat: NDArray[np.float64]) -> float:
    """Return the share of the points that lie where hardly anyone lives, or off the globe."""
    step = 1 + len(lon) // 10_000
    lon, lat = lon[::step], lat[::step]
    hits = [(w <= lon) & (lon <= e) & (s <= lat) & (lat <= n) for w, s, e, n in _EMPTY]
    return float(np.any([*hits, np.abs(lat) > 90], axis=0).mean())


def _swap_advice(dataset: Dataset) -> str:
    other = "lonlat" if dataset.source.get("axis_order") == "latlon" else "latlon"
    return f"To exchange the points' axes, give --axis-order {other} (axis_order)."


def _subject(mask: NDArray[np.bool_]) -> str:
    count = int(mask.sum())
    return "1 point lies" if count == 1 else f"{count:,} points lie"


def _ids(dataset: Dataset, mask: NDArray[np.bool_]) -> str:
    return "id " + first_few(dataset.points["id"][mask].tolist())
