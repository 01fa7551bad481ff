"""Read a result's districts back, and hold their table against its points."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from mcmd_geo.errors import VerificationError
from mcmd_geo.folder.audit import wrong_figure
from mcmd_geo.folder.names import ASSIGNMENT, DISTRICTS, GEOPACKAGE, SUMMARY
from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.model.districts import GIVEN, NOWHERE, district_rows, district_table
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.verify import claim

_SLACK = 2e-4  # In degrees, about 20 m: a border is stored in another CRS than it was drawn in.


def with_stored_districts(
    result: MapResult, stored: pd.DataFrame | None, folder: Path
) -> MapResult:
    """Add the stored table of districts, if it is true, with the polygons of the GeoPackage."""
    about, points = result.summary.districts, result.points
    if about is None:
        return result
    if "district" not in points:
        raise VerificationError(f"{ASSIGNMENT} lacks the column district.")
    outside = about.get("outside")
    claim(outside == (points["district"] == NOWHERE).sum(), f"{outside} points in no district")
    if result.summary.one_per_district:
        keys = ["district", *["category"] * result.summary.separate]
        centres = points.iloc[result.selected]
        twice = centres.duplicated(keys) & (centres["district"] != NOWHERE)
        claim(not twice.any(), "one disk for each district")
    name = DISTRICTS
    if stored is None:
        if not _has_layer(folder / GEOPACKAGE):
            return result
        stored, name = (
            pd.DataFrame(_layer(folder / GEOPACKAGE).drop(columns="geometry")),
            GEOPACKAGE,
        )
    _audit_table(result, stored, name)
    stored = stored.astype({"count": np.int64, "disks": np.int64})
    if "km2" not in stored or not (folder / GEOPACKAGE).is_file():
        return replace(result, districts=stored)
    from geopandas import GeoDataFrame

    layer = _layer(folder / GEOPACKAGE)
    _audit_table(result, layer, GEOPACKAGE)
    shapes = np.asarray(layer.geometry)[district_rows(layer, stored["district"])]
    table = GeoDataFrame(stored, geometry=shapes, crs=LONLAT)
    _audit_positions(points, table)
    return replace(result, districts=table)


def _audit_table(result: MapResult, stored: pd.DataFrame, name: str) -> None:
    names, about = stored["district"], result.summary.districts or {}
    listed = names.is_unique and (names != NOWHERE).sum() == about.get("count")
    if not listed or (district_rows(stored, result.points["district"]) < 0).any():
        raise VerificationError(
            f"{name} does not list the districts of {SUMMARY} and {ASSIGNMENT}."
        )
    given = stored[["district", *(key for key in GIVEN if key in stored and key != "geometry")]]
    true = district_table(given, replace(result, disks=result.points.iloc[result.selected]))
    if wrong := wrong_figure(true.iloc[:, 1:], stored, name):
        raise VerificationError(f"{name} has a wrong {wrong[0]} for {names.iloc[wrong[1]]!r}.")


def _has_layer(path: Path) -> bool:
    import pyogrio

    return path.is_file() and "districts" in pyogrio.list_layers(path.absolute())[:, 0]


def _layer(path: Path) -> pd.DataFrame:
    import pyogrio

    try:
        layer = pyogrio.read_dataframe(path.absolute(), layer="districts")
        return layer.assign(district=layer["district"].fillna(NOWHERE), geometry=layer.geometry)
    except (RuntimeError, KeyError, AttributeError, ValueError):
        raise VerificationError(f"{GEOPACKAGE} lacks its layer of districts.") from None


def _audit_positions(points: pd.DataFrame, table: pd.DataFrame) -> None:
    import shapely

    shapes = np.asarray(table["geometry"])
    shapely.prepare(shapes)
    own = shapes[district_rows(table, points["district"])]
    lon, lat = points[["lon", "lat"]].to_numpy(float).T
    off = np.flatnonzero(~shapely.intersects_xy(own, lon, lat) & (points["district"] != NOWHERE))
    turned = (shapely.points(lon[off] + turn, lat[off]) for turn in (-360, 0, 360))
    off = off[~np.any([shapely.dwithin(own[off], each, _SLACK) for each in turned], axis=0)]
    shapely.destroy_prepared(shapes)
    if len(off):
        point = points.iloc[off[0]]
        raise VerificationError(f"Point {point['id']} does not lie in {point['district']!r}.")
