"""A boundary and base map for `plot`, from files, OSM, or geometries or a graph in memory."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, get_args

import numpy as np
import shapely
from shapely import Geometry

from mcmd_geo.config.source import Layer
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT, Backdrop, PlaceName
from mcmd_geo.model.result import PLANE, MapResult
from mcmd_geo.sources.antimeridian import cut_at_antimeridian
from mcmd_geo.symbols.ground.frame import anchors


def with_backdrop(
    result: MapResult, basemap: object, boundary: object, among: Sequence[MapResult] = ()
) -> MapResult:
    """Return a result with another boundary or base map; what is not given stays as it is.

    The base map also fills the frames of the maps that it is `among`, on one scale.
    """
    own = Backdrop(result.backdrop.boundary) if basemap is False else result.backdrop
    if isinstance(basemap, bool | None) and boundary is None:
        return replace(result, backdrop=own)
    if result.summary.crs == PLANE:
        raise InputError("Points in the plane have no place on a base map or within a boundary.")
    # Reading geography takes libraries that a plain plot does without.
    from mcmd_geo.sources.backdrop import backdrop_for
    from mcmd_geo.sources.osm.feature import CREDIT
    from mcmd_geo.sources.osm.osmnx_objects import is_graph, is_osmnx_frame, streets_of

    held = {}
    if is_graph(basemap):
        basemap = {"roads": basemap}
    if isinstance(basemap, Mapping):
        held = {name: value for name, value in basemap.items() if not _is_path(value)}
        basemap = {name: value for name, value in basemap.items() if name not in held}
    elif not (isinstance(basemap, bool | None) or _is_path(basemap)):
        raise InputError("basemap: say which layer the shapes are, as in {'districts': frame}.")
    lon, lat = anchors(result)[["lon", "lat"]].to_numpy(float).T
    path = Path(str(boundary)) if _is_path(boundary) else None
    others = [anchors(each)[["lon", "lat"]].to_numpy(float) for each in among]
    read = backdrop_for(lon, lat, basemap or False, path, among=others)
    outline = own.boundary if boundary is None else read.boundary or _outline(boundary)
    layers, names = dict(read.layers), list(read.names)
    for layer, value in held.items():
        if layer == "from" or layer not in get_args(Layer):
            known = ", ".join(name for name in get_args(Layer) if name != "from")
            raise InputError(f"basemap: shapes can be the layers {known}, not {layer!r}.")
        if is_graph(value):
            streets = streets_of(value)
            layers[layer] = streets.layers["roads"]
            names = [name for name in names if name.kind != "street" or layer != "roads"]
            names += streets.names
            continue
        shapes = _shapes(value, f"basemap: {layer}")
        layers[layer] = [shape for shape in shapes if shape]
        if layer == "districts":
            names[:0] = _district_names(value, shapes)
    kinds = {name.kind for name in names}
    names += [name for name in own.names if name.kind not in kinds]
    from_osm = any(is_graph(each) or is_osmnx_frame(each) for each in (boundary, *held.values()))
    credit = CREDIT if from_osm else read.credit or own.credit
    backdrop = Backdrop(outline, own.layers | layers, credit, tuple(names))
    return replace(result, backdrop=backdrop)


def _is_path(value: object) -> bool:
    return isinstance(value, str | Path)


def _shapes(value: Any, key: str) -> list[Geometry]:
    """Return geometries in longitude and latitude, which those with no CRS must be in already."""
    if getattr(value, "crs", None) is not None:
        value = value.to_crs(LONLAT)
    shapes = np.ravel(np.asarray(getattr(value, "geometry", value), dtype=object))
    if not shapely.is_valid_input(shapes).all():
        raise InputError(f"{key}: expected a path, a GeoDataFrame or shapely geometries.")
    if (np.abs(shapely.get_coordinates(shapes)) > (360, 90)).any():
        raise InputError(f"{key}: the shapes are not in degrees. Pass a frame that has a CRS.")
    return list(shapely.make_valid(cut_at_antimeridian(shapes)))


def _outline(value: object) -> Geometry:
    parts = shapely.get_parts(_shapes(value, "boundary"))
    if not len(areas := parts[shapely.get_dimensions(parts) == 2]):
        raise InputError("boundary: a boundary needs a polygon, and these shapes have none.")
    return shapely.union_all(areas)


def _district_names(frame: Any, shapes: list[Geometry]) -> list[PlaceName]:
    columns = [name for name in getattr(frame, "columns", ()) if str(name).lower() == "name"]
    texts = frame[columns[0]] if columns else ()
    pairs = zip(texts, shapes, strict=False)
    return [PlaceName(t, "district", shape) for t, shape in pairs if isinstance(t, str) and shape]
