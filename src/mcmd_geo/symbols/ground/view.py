"""The flat coordinates that a result is drawn in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike, NDArray
from pyproj import Transformer
from shapely import Geometry

from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.model.outlines import Floats, Shapes, sphere_cap
from mcmd_geo.model.result import EARTH_RADIUS, PLANE, SPHERE, MapResult
from mcmd_geo.symbols.ground.land import Bounds, clipped

WORLD: Bounds = (-180.0, -90.0, 180.0, 90.0)
# Degrees from the centre beyond which an azimuthal map distorts more than a world map.
_AZIMUTHAL_REACH = 60.0


@dataclass(frozen=True)
class View:
    """The CRS that a result was solved in or, for the sphere, an equal-area projection.

    Attributes
    ----------
    transformer
        From longitude, counted from `meridian`, and latitude. None in the plane.
    name
        The projection, where one was chosen here.
    world
        Whether the projection shows the whole globe, cut open opposite `meridian`.
    turn
        What the projected coordinates are multiplied by, as complex numbers, to turn the map.
    """

    transformer: Transformer | None
    name: str = ""
    world: bool = False
    meridian: float = 0.0
    turn: complex = 1

    def project(self, lon: ArrayLike, lat: ArrayLike) -> Floats:
        """Return one row of map coordinates a point."""
        return self._forward(np.column_stack([wrap(np.asarray(lon) - self.meridian), lat]))

    def place(self, table: pd.DataFrame) -> Floats:
        """Return the map coordinates of a result's points or disks."""
        if self.name:
            return self.project(table["lon"].to_numpy(float), table["lat"].to_numpy(float))
        return _turned(table[["x", "y"]].to_numpy(float), self.turn)

    def project_shapes(self, shapes: Sequence[Geometry] | Shapes) -> Shapes:
        """Project geometries as single parts, leaving out those that the view cannot hold."""
        parts = shapely.get_parts(shapely.get_parts(np.asarray(shapes, dtype=object)))
        if self.world:
            turns = [np.array([turn - self.meridian, 0]) for turn in (-360, 0, 360)]
            moved = np.concatenate([shapely.transform(parts, turn.__add__) for turn in turns])
            moved = moved[shapely.intersects(shapely.envelope(moved), shapely.box(*WORLD))]
            cut = clipped(moved, shapely.box(*WORLD))
            whole = shapely.get_dimensions(cut) == shapely.get_dimensions(moved)
            parts = shapely.get_parts(cut[whole])
        elif self.name:
            # An azimuthal projection turns a polygon around its antipode inside out.
            lon, lat = self.unproject(0, 0)
            parts = parts[~shapely.intersects_xy(parts, wrap(np.array(lon + 180)), -lat)]
        flat = shapely.transform(shapely.segmentize(parts, 1.0), self._forward)
        return flat[np.isfinite(shapely.bounds(flat)).all(axis=1)]

    def project_whole(self, shapes: Sequence[Geometry]) -> Shapes:
        """Project small geometries one for one, with no cut at a world map's edge."""
        return shapely.transform(np.asarray(shapes, dtype=object), lambda xy: self.project(*xy.T))

    def unproject(self, x: float, y: float) -> tuple[float, float]:
        """Return the longitude and latitude of a place on the map."""
        lon, lat = self.degrees(np.array([[x, y]]))[0].tolist()
        return lon, lat

    def degrees(self, xy: Floats) -> Floats:
        """Return the longitudes and latitudes of rows of map coordinates."""
        assert self.transformer is not None
        x, y = _turned(xy, 1 / self.turn).T
        lon, lat = self.transformer.transform(x.tolist(), y.tolist(), direction="INVERSE")
        return np.column_stack([wrap(np.add(lon, self.meridian)), lat])

    def lonlat_bounds(self, frame: Bounds) -> Bounds:
        """Return a box of degrees that holds a frame; its east may pass 180."""
        assert self.transformer is not None
        if self.world or max(frame[2] - frame[0], frame[3] - frame[1]) > 2.4 * EARTH_RADIUS:
            return WORLD
        frame = shapely.transform(shapely.box(*frame), lambda xy: _turned(xy, 1 / self.turn)).bounds
        bounds = self.transformer.transform_bounds(*frame, densify_pts=60, direction="INVERSE")
        if not np.isfinite(bounds).all():
            return WORLD
        west, south, east, north = bounds
        east += 360 * (east < west)
        slack = 0.02 * (north - south)
        return west - slack, south - slack, east + slack, north + slack

    def globe(self) -> Geometry:
        """Return the outline of a world view."""
        return shapely.transform(shapely.segmentize(shapely.box(*WORLD), 1.0), self._forward)

    def disk_outline(self, lon: float, lat: float, radius: float, limit: float = 90) -> Geometry:
        """Return the true shape of a disk in a world view, up to the latitude `limit`."""
        cap = sphere_cap(float(wrap(np.array(lon - self.meridian))), lat, radius)
        cap = cap.intersection(shapely.box(-180, -limit, 180, limit))
        return shapely.transform(shapely.segmentize(cap, 1.0), self._forward)

    def _forward(self, degrees: Floats) -> Floats:
        assert self.transformer is not None
        xy = np.column_stack(self.transformer.transform(degrees[:, 0], degrees[:, 1]))
        return _turned(xy, self.turn)


def _turned(xy: Floats, turn: complex) -> Floats:
    if turn == 1:
        return xy
    with np.errstate(invalid="ignore"):  # What the projection cannot hold is infinite.
        return xy @ np.array([[turn.real, turn.imag], [-turn.imag, turn.real]])


def is_box(boundary: Geometry | None) -> bool:
    """Say whether a boundary is a box of degrees, or the two halves of one that 180° cuts."""
    if boundary is None or boundary.is_empty:
        return False
    parts = shapely.get_parts(boundary)
    return len(parts) <= 2 and bool(shapely.equals(parts, shapely.envelope(parts)).all())


def levelled(view: View, boundary: Geometry | None) -> View:
    """Turn a view so that a box stands level, as in a CRS it does only on the middle meridian."""
    if view.transformer is None or view.name or boundary is None or not is_box(boundary):
        return view
    west, south, east, north = boundary.bounds
    lon = 180.0 if east - west == 360 else (west + east) / 2
    across, up = np.diff(view.project([lon, lon], [south, north]), axis=0)[0]
    angle = np.arctan2(across, up)
    return replace(view, turn=complex(np.exp(1j * angle))) if abs(angle) < 0.5 else view


def choose_view(result: MapResult, places: pd.DataFrame, framed: NDArray[np.bool_]) -> View:
    """Choose the view that suits the framed ones of a result's places."""
    crs, largest = result.summary.crs, result.disks["radius"].max()
    if crs == PLANE:
        return View(None)
    if crs != SPHERE:
        return View(Transformer.from_crs(LONLAT, crs, always_xy=True))
    lon, lat = places[["lon", "lat"]].to_numpy(float)[framed].T
    east, north = np.radians(lon), np.radians(lat)
    unit = np.array([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]).T
    centre = _middle(unit)
    reach = np.degrees(np.arccos(np.clip(unit @ centre, -1, 1).min()))
    if reach <= _AZIMUTHAL_REACH and reach + np.degrees(largest / EARTH_RADIUS) <= 90:
        x, y, z = centre
        if abs(z) > 0.995:
            return azimuthal(0, np.copysign(90, z))
        return azimuthal(np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y))))
    return View(_to("+proj=eqearth"), "Equal Earth", world=True, meridian=_meridian(lon))


def azimuthal(lon: float, lat: float) -> View:
    """Return the equal-area view from above a place."""
    return View(_to(f"+proj=laea +lon_0={lon:.6f} +lat_0={lat:.6f}"), "Azimuthal equal-area")


def wrap(lon: Floats) -> Floats:
    """Bring longitudes into -180 to 180, leaving both ends where they are."""
    return np.where(np.abs(lon) <= 180, lon, (lon + 180) % 360 - 180)


def _to(projection: str) -> Transformer:
    sphere = f"+R={EARTH_RADIUS}"
    return Transformer.from_crs(f"+proj=longlat {sphere}", f"{projection} {sphere}", always_xy=True)


def _middle(unit: Floats) -> Floats:
    """Approach the centre of the smallest cap around unit vectors, by steps to the farthest."""
    centre = unit[0]
    for step in range(2, 100):
        centre = centre + (unit[np.argmin(unit @ centre)] - centre) / step
    length = np.linalg.norm(centre)
    return centre / length if length > 1e-9 else unit[0]


def _meridian(lon: Floats) -> float:
    """Keep Greenwich in the middle, unless the points leave a wide gap elsewhere to cut along."""
    ordered = np.unique(lon)
    gaps = np.diff(ordered, append=ordered[0] + 360)
    widest = int(np.argmax(gaps))
    if gaps[widest] < 75 or gaps[-1] >= 0.8 * gaps[widest]:
        return 0.0
    return float(np.round(wrap(ordered[widest] + gaps[widest] / 2 + 180)))


def stereographic(lon: float, lat: float) -> View:
    """Return the view that is true to scale at a place, and shortens no distance."""
    return View(_to(f"+proj=stere +lon_0={lon} +lat_0={lat}"), "Stereographic")


def mercator(meridian: float) -> View:
    """Return the view of the world, but for its poles, that is true to scale at the equator."""
    return View(_to("+proj=merc"), "Mercator", world=True, meridian=meridian)
