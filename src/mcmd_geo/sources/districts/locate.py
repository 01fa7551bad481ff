"""Find the one district that holds each point."""

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import Transformer

from mcmd_geo.model.dataset import LONLAT, Dataset
from mcmd_geo.model.districts import Polygons


def locate(dataset: Dataset, polygons: Polygons) -> tuple[NDArray[np.int32], NDArray[np.bool_]]:
    """Return each point's district or -1, and whether other districts hold it too.

    A border belongs to its district. Of several districts the smallest gets the point, so that an
    enclave keeps its own, and of equal ones the first by name.
    """
    x, y = (dataset.points[axis].to_numpy(float) for axis in "xy")
    if dataset.crs != polygons.crs:
        x, y = Transformer.from_crs(dataset.crs, polygons.crs, always_xy=True).transform(x, y)
    if polygons.crs == LONLAT:
        x = np.where(np.abs(x) > 180, (x + 180) % 360 - 180, x)
    order = np.argsort(x)
    x, y = x[order], y[order]
    table = polygons.table
    # Rounding keeps the last digits of a measurement from parting equal areas.
    sizes = table.assign(km2=[float(f"{km2:.7g}") for km2 in table["km2"]])
    turn = sizes.sort_values(["km2", "district"]).index.to_numpy()
    parts, owner = shapely.get_parts(polygons.shapes[turn], return_index=True)
    west, south, east, north = shapely.bounds(parts).T
    spans = zip(np.searchsorted(x, west), np.searchsorted(x, east, "right"), strict=True)
    found, shared = np.full(len(x), -1, np.int32), np.zeros(len(x), bool)
    for k, (low, high) in enumerate(spans):
        strip = y[low:high]
        if len(near := low + np.flatnonzero((strip >= south[k]) & (strip <= north[k]))):
            shapely.prepare(parts[k])
            inside = near[shapely.intersects_xy(parts[k], x[near], y[near])]
            shapely.destroy_prepared(parts[k])
            rows, district = order[inside], turn[owner[k]]
            found[rows[found[rows] < 0]] = district
            shared[rows[found[rows] != district]] = True
    return found, shared
