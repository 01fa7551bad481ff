"""The disks that each zoom of Web Mercator shows, with the properties that tiles give them."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.districts import NOWHERE
from mcmd_geo.model.outliers import to_lonlat
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import SPHERE, MapResult
from mcmd_geo.model.totals import COUNTED
from mcmd_geo.symbols.colour_scale import CHANGE
from mcmd_geo.symbols.disks import decide_symbols
from mcmd_geo.web.popup import statistics_among
from mcmd_geo.web.projection import LAP
from mcmd_geo.web.tile_levels import TILE_PIXELS, zoom_levels

LAST_LATITUDE = 85.051128
_LARGEST_DISK, _LARGEST_SINGLE, _DOT = 38.0, 7.0, 2.6  # Radii in pixels.


def to_world(lonlat: Floats) -> Floats:
    """Return positions on Web Mercator's square, from 0 to 1 east and south."""
    lat = np.radians(lonlat[:, 1].clip(-LAST_LATITUDE, LAST_LATITUDE))
    return 0.5 + np.column_stack([lonlat[:, 0] / 360, -np.arcsinh(np.tan(lat)) / (2 * np.pi)])


def zoom_features(result: MapResult, style: StyleOptions) -> Iterator[pd.DataFrame]:
    """Yield the features of each zoom from 0: `x` and `y` on the square, and their properties."""
    return iter(TileZooms(result, style))


class TileZooms:
    """A map at each zoom from 0. On a map of periods, only the counted points are in it.

    Attributes
    ----------
    places
        The points on Web Mercator's square.
    symbols
        How each zoom's level looks.
    own_zoom
        The zoom that shows the map's own disks. Those before it join them.
    """

    def __init__(self, result: MapResult, style: StyleOptions) -> None:
        self.result, points = result, result.points
        self.places = to_world(points[["lon", "lat"]].to_numpy(float))
        # Where the map is least stretched, so that disks overlap nowhere.
        self._stretch = float(_stretch(result).min())
        self._zooms = zoom_levels(result, self.places, self._stretch)
        self.own_zoom = sum(zoom.joined for zoom in self._zooms)
        symbols = decide_symbols(result, style)
        self.symbols = symbols.of_levels([zoom.level for zoom in self._zooms])
        self._by_change = symbols.scale is not None and symbols.scale.column == CHANGE
        self._names = result.names(symbols.language.code).replace("", None).array
        self._counted = np.flatnonzero(points.get(COUNTED, np.ones(len(points))))

    def __iter__(self) -> Iterator[pd.DataFrame]:
        return map(self._features, range(len(self._zooms)))

    def shown(self, zoom: int) -> NDArray[np.bool_]:
        """Say which disks have points in the period, or a loss that their colour must show."""
        disks = self._zooms[zoom].level.disks
        shown = disks["count"].to_numpy() > 0
        return shown | (disks[CHANGE].to_numpy() != 0) if self._by_change else shown

    def _features(self, zoom: int) -> pd.DataFrame:
        (level, number, *_), result = self._zooms[zoom], self.result
        centres, disks = level.selected, level.disks
        count, member = disks["count"].to_numpy(np.int64), centres.copy()
        member[level.disk_row[self._counted]] = self._counted
        merged = count > 1
        columns: dict[str, Any] = {
            "x": self.places[centres, 0],
            "y": self.places[centres, 1],
            "id": result.points["id"].array.take(centres),
            # The one point of a period need not be the one at the centre.
            "name": self._names.take(np.where(merged, centres, member)),
            "radius": disks["radius"].to_numpy(float),
            "pixel_radius": self._pixel_radii(zoom).round(2),
            "colour": self.symbols[zoom].fills,
            "point_count": count,
            "point_count_abbreviated": _abbreviated(count, "k"),
        }
        if result.summary.weight_column:
            columns["weight"] = weight = disks["weight"].to_numpy(float)
            columns["weight_abbreviated"] = _abbreviated(weight, "kMBT")
        columns |= {name: disks[name].to_numpy() for name in statistics_among(list(result.disks))}
        if "district" in result.points:
            columns["district"] = self._districts(level)
        if result.summary.period is not None:
            columns["period"] = result.summary.period
        if self._by_change:
            columns[CHANGE] = disks[CHANGE].to_numpy()
        splits = self._expansion_zooms(zoom, count, member)
        columns |= {
            "cluster": pd.arrays.BooleanArray(merged, ~merged),
            "cluster_id": pd.arrays.IntegerArray(64 * centres + number, ~merged),
            "expansion_zoom": pd.arrays.IntegerArray(splits, splits == 0),
        }
        return pd.DataFrame(columns)[self.shown(zoom)].reset_index(drop=True)

    def _expansion_zooms(
        self, zoom: int, count: NDArray[np.int64], member: NDArray[np.int64]
    ) -> NDArray[np.int64]:
        """Return the first zoom at which a member of each disk is in a smaller one, or else 0."""
        splits, whole = np.zeros(len(count), np.int64), np.flatnonzero(count > 1)
        for closer, (level, *_) in enumerate(self._zooms[zoom + 1 :], zoom + 1):
            smaller = level.disks["count"].to_numpy()[level.disk_row[member[whole]]] < count[whole]
            splits[whole[smaller]], whole = closer, whole[~smaller]
        return splits

    def _districts(self, level: MapResult) -> pd.Series:
        """Return the district of each disk whose members all lie in one."""
        codes, names = self.result.points["district"].replace(NOWHERE, None).factorize()
        own, disk = codes[level.selected], level.disk_row
        own[disk[codes != own[disk]]] = -1
        return pd.Series(names.astype(str).array.take(own, allow_fill=True))

    def _pixel_radii(self, zoom: int) -> Floats:
        """Return radii in pixels as the page has them."""
        (level, _, spacing, _), sizes = self._zooms[zoom], self.symbols[zoom].sizes
        scale = self._stretch * TILE_PIXELS * 2**zoom
        gap = scale * spacing
        if not sizes.any():
            return np.full(len(sizes), _DOT)
        usual = sizes.sum() / len(self._counted)
        unit = float(level.summary.unit_radius or 0) * scale * (1 - min(_DOT / gap, 1 / 9))
        if zoom == len(self._zooms) - 1:
            # These radii serve all closer views too, where even the largest pile has room.
            unit = gap / 2 / np.sqrt(usual)
        unit = min(unit, _LARGEST_DISK / np.sqrt(sizes.max()), _LARGEST_SINGLE / np.sqrt(usual))
        return np.maximum(unit * np.sqrt(sizes), _DOT)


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


def _abbreviated(values: NDArray[Any], prefixes: str) -> pd.api.extensions.ExtensionArray:
    """Write totals as supercluster writes counts, as in `1.2k` and `12k`."""
    power = (np.log10(np.maximum(values, 1)) // 3).clip(0, len(prefixes)).astype(np.int64)
    scaled = values / 1000.0**power
    # Under 1, two digits are kept, so that no small weight reads as nothing.
    places = (1 - np.floor(np.log10(np.where(scaled > 0, scaled, 1)))).clip(0, 12)
    rounded = np.floor(values * 10**places / 1000.0**power + 0.5) / 10**places
    codes, distinct = pd.factorize(rounded + 1j * power)
    texts = [f"{each.real:g}{['', *prefixes][int(each.imag)]}" for each in distinct]
    return pd.array(texts, dtype=str).take(codes)
