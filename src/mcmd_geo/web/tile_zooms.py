"""The disks that each zoom of Web Mercator shows, with the properties that tiles give them."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.outliers import to_lonlat
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import SPHERE, MapResult
from mcmd_geo.symbols.disks import Symbols, decide_symbols
from mcmd_geo.web.popup import statistics_among
from mcmd_geo.web.projection import LAP
from mcmd_geo.web.shown_levels import ordered_levels, readable_scale

WORLD = 2 * np.pi * 6_378_137.0  # The side of EPSG:3857, in its metres.
LAST_LATITUDE = 85.051128
_TILE_PIXELS = 512
# The last zoom is stretched for all closer views, so it must place points to about a metre.
_LAST_ZOOMS = range(12, 23)
# Each zoom repeats every disk, so no more are written for the last few points to part.
_NEARLY_ALL = 0.99
_LARGEST_DISK, _LARGEST_SINGLE, _DOT = 38.0, 7.0, 2.6  # Radii in pixels.


def to_world(lonlat: Floats) -> Floats:
    """Return positions on Web Mercator's square, from 0 to 1 east and south."""
    lat = np.radians(lonlat[:, 1].clip(-LAST_LATITUDE, LAST_LATITUDE))
    return 0.5 + np.column_stack([lonlat[:, 0] / 360, -np.arcsinh(np.tan(lat)) / (2 * np.pi)])


def zoom_features(result: MapResult, style: StyleOptions) -> Iterator[pd.DataFrame]:
    """Yield the features of each zoom from 0: `x` and `y` on the square, and their properties."""
    symbols = decide_symbols(result, style)
    levels = ordered_levels(result)
    looks = symbols.of_levels(levels)
    places = to_world(result.points[["lon", "lat"]].to_numpy(float))
    points = pd.DataFrame({"x": places[:, 0], "y": places[:, 1], "id": result.points["id"].array})
    points["name"] = result.names(symbols.language.code).replace("", None).array
    # Where the map is least stretched, so that disks overlap nowhere.
    least = float(_stretch(result).min())
    for zoom, index in enumerate(_level_of_each_zoom(levels, least)):
        level, pixels = levels[index], _TILE_PIXELS * 2**zoom
        radius = level.disks["radius"].to_numpy(float)
        drawn = _pixel_radii(looks[index], least * pixels)
        features = points.iloc[level.selected].reset_index(drop=True)
        columns = ["weight"] * bool(result.summary.weight_column) + statistics_among(
            list(result.disks)
        )
        yield pd.concat(
            [
                features.assign(
                    radius=radius, pixel_radius=drawn.round(2), colour=looks[index].fills
                ),
                _cluster_properties(level, index),
                level.disks[columns].reset_index(drop=True),
            ],
            axis=1,
        )


def _stretch(result: MapResult) -> Floats:
    """Return the length on the square of one map unit, at each point."""
    lonlat = result.points[["lon", "lat"]].to_numpy(float)
    if result.summary.crs == SPHERE:
        return 1 / (LAP * np.cos(np.radians(lonlat[:, 1].clip(-LAST_LATITUDE, LAST_LATITUDE))))
    x, y = result.points[["x", "y"]].to_numpy(float).T
    start, end = (
        to_world(np.column_stack(to_lonlat(x + east, y, result.summary.crs))) for east in (0, 1)
    )
    # The step may cross the antimeridian.
    return np.hypot(*((end - start + 0.5) % 1 - 0.5).T)


def _level_of_each_zoom(levels: list[MapResult], stretch: float) -> list[int]:
    """Give each zoom the finest level that reads there, and the last zoom the finest of all."""
    readable, chosen = [readable_scale(level) for level in levels], list[int]()
    for zoom in range(_LAST_ZOOMS[-1]):
        index = max(
            0, int(np.searchsorted(readable, stretch * _TILE_PIXELS * 2**zoom, "right")) - 1
        )
        settled = chosen and len(levels[chosen[-1]].disks) >= _NEARLY_ALL * len(levels[-1].disks)
        if zoom in _LAST_ZOOMS and (settled or index == len(levels) - 1):
            break
        chosen.append(index)
    return [*chosen, len(levels) - 1]


def _pixel_radii(symbols: Symbols, scale: float) -> Floats:
    """Return radii in pixels as the page has them, given the pixels to a map unit."""
    level, sizes = symbols.result, symbols.sizes
    gap = scale * float(level.summary.spacing or 0)
    dot = min(_DOT, gap / 9)
    drawn = level.disks["radius"].to_numpy(float) * scale * (1 - dot / gap)
    if drawn.any():
        usual = drawn.max() * np.sqrt(sizes.sum() / level.summary.points / sizes.max())
        drawn *= min(1, _LARGEST_DISK / drawn.max(), _LARGEST_SINGLE / usual)
    return np.maximum(drawn, max(dot, 0.5))


def _cluster_properties(level: MapResult, index: int) -> pd.DataFrame:
    """Return the properties that supercluster gives its clusters, written as it writes them."""
    count = pd.Series(level.disks["count"].to_numpy(np.int64))
    short = count.astype(str)
    thousands = count[count >= 1000]
    tenths = np.where(thousands < 10_000, (thousands + 50) // 100, (thousands + 500) // 1000 * 10)
    short[thousands.index] = [f"{value / 10:g}k" for value in tenths]
    merged = count > 1
    return pd.DataFrame(
        {
            "point_count": count,
            "point_count_abbreviated": short,
            "cluster": merged.astype("boolean").where(merged),
            "cluster_id": pd.Series(64 * level.selected + index, dtype="Int64").where(merged),
        }
    )
