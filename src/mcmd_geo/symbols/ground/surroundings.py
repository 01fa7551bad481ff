"""Where points lie among a map's names: in which district or country, and near which town."""

import hashlib
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray
from pyproj import Geod
from scipy.spatial import KDTree

from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import on_globe
from mcmd_geo.runtime.slices import row_by_row
from mcmd_geo.symbols.ground.cubes import Cubes, pairs_within
from mcmd_geo.symbols.ground.land import GRID, METRES_A_DEGREE, read_countries
from mcmd_geo.symbols.ground.places import LINES, MapName
from mcmd_geo.symbols.ground.view import View

Rows = NDArray[np.intp]

# Metres at sea that count with the nearest coast, which also covers the islets that it lacks.
_OFFSHORE = 30_000.0
_NEIGHBOURS = 8


@dataclass(frozen=True)
class Regions:
    """Areas that do not overlap, and for each point the one that it lies in, or -1."""

    names: list[str]
    of_point: Rows

    @property
    def by_point(self) -> NDArray[np.str_]:
        """The name of each point's area, or an empty one."""
        return np.array([*self.names, ""])[self.of_point]


_last_countries: dict[bytes, Regions] = {}


@dataclass(frozen=True)
class Surroundings:
    """Points on Earth, and the names of a map. Distances are in metres, whatever the view."""

    points: pd.DataFrame
    view: View
    names: list[MapName]
    own_districts: Regions | None = None

    @cached_property
    def lonlat(self) -> Floats:
        """The points' degrees."""
        return self.points[["lon", "lat"]].to_numpy(float)

    @cached_property
    def xyz(self) -> Floats:
        """The points in space."""
        return row_by_row(on_globe, self.lonlat)

    @cached_property
    def towns(self) -> list[MapName]:
        """The places that have a position and no outline, from cities to quarters."""
        return [n for n in self.names if n.kind not in ("country", *LINES) and not n.shape.area]

    @cached_property
    def extents(self) -> Floats:
        """About how far each town reaches."""
        return np.array([town.extent for town in self.towns])

    @cached_property
    def settlements(self) -> NDArray[np.bool_]:
        """Marks the towns that are not part of a larger one."""
        return np.array([town.kind in ("city", "town", "village") for town in self.towns], bool)

    @cached_property
    def districts(self) -> Regions:
        """The named areas that hold no smaller one, unless the map has districts of its own."""
        if self.own_districts:
            return self.own_districts
        areas = [name for name in self.names if name.shape.area]
        of_point = np.full(len(self.points), -1)
        if areas:
            shapes = np.array([area.whole for area in areas], object)
            middles = shapely.points([area.xy for area in areas])
            outer, inner = shapely.STRtree(middles).query(shapes, "contains")
            holds = (outer != inner) & (shapely.area(shapes[outer]) > shapely.area(shapes[inner]))
            shapes[outer[holds]] = shapely.Polygon()
            of_point = _containing(shapes, self.view.place(self.points))
        return Regions([area.text for area in areas], of_point)

    @cached_property
    def countries(self) -> Regions:
        """The countries, named by their ISO codes."""
        # A map's picture, page and description each ask for those of the same points.
        key = hashlib.sha256(self.lonlat.ravel("K").data).digest()
        if (found := _last_countries.get(key)) is None:
            _last_countries.clear()
            found = _last_countries[key] = countries_of(self.lonlat)
        return found

    def town_countries(self, towns: Rows) -> NDArray[np.str_]:
        """Return the towns' ISO codes. A town's own is surer than the coarse borders."""
        own = np.array([self.towns[town].country for town in towns], "U2")
        return own if all(own) else countries_of(self._town_lonlat[towns]).by_point

    def nearest_points(self, towns: Rows, points: Rows) -> Rows:
        """Return for each of some towns the place in `points` of the nearest."""
        return np.asarray(KDTree(self.xyz[points]).query(self._town_tree.data[towns])[1])

    def towns_near(self, points: Rows, reach: Floats) -> tuple[Rows, Rows, Floats]:
        """Pair places in `points` with the towns within their reach, and give the distances."""
        own, towns = pairs_within(self._town_tree, self.xyz[points], reach)
        apart = np.linalg.norm(self.xyz[points[own]] - self._town_tree.data[towns], axis=1)
        return own, towns, apart

    def bearings(self, towns: Rows, points: Rows) -> tuple[Floats, Floats]:
        """Return the azimuth and the distance from each of some towns to a point."""
        ends = np.hstack([self._town_lonlat[towns], self.lonlat[points]])
        azimuth, _, apart = Geod(ellps="WGS84").inv(*ends.T.tolist())
        return np.array(azimuth), np.array(apart)

    def points_in(self, towns: Rows, stretch: float) -> tuple[Rows, Rows]:
        """Pair places in `towns` with the points within so many times their extent."""
        return self._cubes.within(self._town_tree.data[towns], stretch * self.extents[towns])

    def best_town(
        self, points: Rows, among: NDArray[np.bool_], reach: Floats, largest: bool = False
    ) -> Rows:
        """Return for each point one `among` the towns whose `reach` holds it, or -1.

        A large town counts from farther away than a small one. With `largest`, it always wins.
        """
        rows = np.flatnonzero(among)
        if not len(rows):
            return np.full(len(points), -1)
        nearest = list(range(1, min(_NEIGHBOURS, len(rows)) + 1))
        tree, xyz, roots = KDTree(self._town_tree.data[rows]), self.xyz, np.sqrt(self.extents)
        # The search stops at the farthest reach, and names a town past the last for none.
        farthest, rows = 1.01 * reach[rows].max() + 1, np.append(rows, rows[0])

        def best(some: Rows) -> Rows:
            apart, towns = tree.query(xyz[some], nearest, distance_upper_bound=max(farthest, 1))
            towns = rows[towns]
            cost = (1.0 if largest else apart) / roots[towns]
            cost[(apart > reach[towns]) | np.isinf(apart)] = np.inf
            chosen = towns[np.arange(len(some)), cost.argmin(axis=1)]
            return np.where(np.isfinite(cost.min(axis=1)), chosen, -1)

        return row_by_row(best, points)

    @cached_property
    def _town_lonlat(self) -> Floats:
        return self.view.degrees(np.reshape([town.xy for town in self.towns], (-1, 2)))

    @cached_property
    def _town_tree(self) -> KDTree:
        return KDTree(on_globe(self._town_lonlat))

    @cached_property
    def _cubes(self) -> Cubes:
        return Cubes(self.xyz)


def countries_of(lonlat: Floats) -> Regions:
    """Find the country of each place, named by its ISO code."""
    codes, shapes = read_countries()
    # Borders are no finer than their grid, so one answer serves all the places in a cell.
    steps = row_by_row(lambda part: np.rint(part / GRID).astype(np.int32, "C"), lonlat)
    cell, cells = pd.factorize(steps.view(np.int64).ravel(), size_hint=1000)
    places = cells.view(np.int32).reshape(-1, 2) * GRID
    found = _containing(shapes, places)
    if len(at_sea := np.flatnonzero(found < 0)):
        tree, owner = _coasts()
        nearest = tree.query(on_globe(places[at_sea]), distance_upper_bound=_OFFSHORE)[1]
        found[at_sea] = np.append(owner, -1)[nearest]
    names = sorted(set(codes) - {""})
    number = np.array([names.index(code) if code else -1 for code in (*codes, "")])
    return Regions(names, number[found][cell])


@cache
def _coasts() -> tuple[KDTree, Rows]:
    """Return points along the countries' outlines, and the country of each."""
    dense = shapely.segmentize(read_countries()[1], _OFFSHORE / METRES_A_DEGREE)
    coast, owner = shapely.get_coordinates(dense, return_index=True)
    return KDTree(on_globe(coast), balanced_tree=False), owner


def _containing(shapes: NDArray[np.object_], xy: Floats) -> Rows:
    """Return the last of some shapes that holds each place, or -1."""
    found, order = np.full(len(xy), -1), np.argsort(xy[:, 0])
    x, y = xy[order].T.copy()
    parts, owners = shapely.get_parts(shapes, return_index=True)
    west, south, east, north = shapely.bounds(parts).T
    starts, ends = np.searchsorted(x, west), np.searchsorted(x, east, "right")
    for i in np.flatnonzero(starts < ends):
        strip = y[starts[i] : ends[i]]
        rows = starts[i] + np.flatnonzero((strip >= south[i]) & (strip <= north[i]))
        if len(rows):
            shapely.prepare(parts[i])
            found[order[rows[shapely.intersects_xy(parts[i], x[rows], y[rows])]]] = owners[i]
    return found
