"""A result without its points, for a page that must not give them away.

A disk's centre is itself one of the points, and a disk of one point shows where that point is.
So the centres move to a grid, and every point moves to its centre. The page is then made from
this result alone, and not even its frame can tell where a point was.
"""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from mcmd_geo.errors import InputError
from mcmd_geo.model.outliers import to_lonlat
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import EARTH_RADIUS, PLANE, SPHERE, MapResult, in_space

_CELLS_A_SPACING = 4
_CELLS_A_SIDE = 250


def grid_step(result: MapResult) -> float:
    """Return the side of the grid's cells, in map units."""
    if result.summary.spacing:
        step = result.summary.spacing / _CELLS_A_SPACING
    else:
        low, high = np.percentile(in_space(result.disks, result.summary.crs), [2, 98], axis=0)
        step = max(result.points["radius"].median(), (high - low).max() / _CELLS_A_SIDE)
    return float(f"{step:.2g}")


def blurred(result: MapResult) -> MapResult:
    """Return the main level with no name, id or true position."""
    summary = result.summary
    if summary.traits.labelled:
        raise InputError(
            "A label map shows the points' names where they are, so its page cannot leave them "
            "out. Remove --no-page-points (page_points: false), or draw disks."
        )
    places = _on_grid(result.disks, summary.crs, grid_step(result))
    ids = np.arange(len(result.points))
    disks = result.disks.assign(**places, id=result.selected, name="", members="")
    points = result.points.assign(
        **{key: values[result.disk_row] for key, values in places.items()},
        id=ids,
        disk=result.owner,
        name="",
    )
    if summary.unit_radius:
        shrink = _shrinking(result, disks)
        disks["radius"] *= shrink
        summary = replace(summary, unit_radius=summary.unit_radius * shrink)
    return replace(
        result, points=points, disks=disks, summary=summary, levels=(), attributes=None, values={}
    )


def _on_grid(disks: pd.DataFrame, crs: str, step: float) -> dict[str, Floats]:
    def middle(column: str, cell: Floats | float) -> Floats:
        return (np.floor(disks[column].to_numpy(float) / cell) + 0.5) * cell

    if crs == SPHERE:
        degrees = float(np.degrees(step / EARTH_RADIUS))
        lat = middle("lat", degrees).clip(-90, 90)
        lon = middle("lon", np.minimum(180, degrees / np.cos(np.radians(lat)))).clip(-180, 180)
        return {"x": lon, "y": lat, "lon": lon, "lat": lat}
    x, y = middle("x", step), middle("y", step)
    if crs == PLANE:
        return {"x": x, "y": y}
    return dict(zip(("x", "y", "lon", "lat"), (x, y, *to_lonlat(x, y, crs)), strict=True))


def _shrinking(result: MapResult, moved: pd.DataFrame) -> float:
    """Return the factor on the radii at which the moved disks overlap no more than they did."""
    before, after = (in_space(disks, result.summary.crs) for disks in (result.disks, moved))
    radius = result.disks["radius"].to_numpy(float)
    one, other = KDTree(after).query_pairs(2 * radius.max(), output_type="ndarray").T
    was, now = (np.linalg.norm(at[one] - at[other], axis=1) for at in (before, after))
    needed = np.minimum(was, radius[one] + radius[other])
    # Only disks of categories that were solved apart lie closer than the spacing.
    rivals = (now < needed) & (was > 0.99 * (result.summary.spacing or 0))
    return float((now[rivals] / needed[rivals]).min(initial=1))
