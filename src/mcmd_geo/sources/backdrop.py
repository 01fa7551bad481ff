"""Put a boundary and a base map under points of any origin."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike
from shapely import Geometry

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SERVICES, SourceOptions
from mcmd_geo.config.validate import validated
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Backdrop, Dataset
from mcmd_geo.sources import files, osm
from mcmd_geo.sources.districts.names import district_names
from mcmd_geo.sources.osm.feature import CREDIT
from mcmd_geo.sources.osm.viewport import view_for
from mcmd_geo.sources.shared_view import widened

log = logging.getLogger(__name__)

_LAND_KM = 120  # From this size on, pictures have the built-in land behind them.


def backdrop_for(
    lon: ArrayLike,
    lat: ArrayLike,
    basemap: object = True,
    boundary: str | Path | None = None,
    services: OsmOptions | None = None,
    among: Sequence[np.ndarray] = (),
) -> Backdrop:
    """Return what the options `basemap` and `boundary` put behind some positions.

    The boundary is only drawn, and drops no position. Warnings go to the log. `among` holds the
    longitudes and latitudes of other maps on the same scale, whose frames the base map must fill.
    """
    # Naming a file says that the points are the user's own, for which nothing is fetched unasked.
    given = {"file": "-", "basemap": basemap, "boundary": boundary and str(boundary)}
    options = validated(SourceOptions, given)
    points = pd.DataFrame({"x": np.asarray(lon, float), "y": np.asarray(lat, float)})
    outline = read_boundary(options.boundary) if options.boundary else None
    placed = bool(np.isfinite(points.to_numpy()).all())
    dataset = Dataset(points, points[[]], backdrop=Backdrop(outline))
    services = services or OsmOptions.model_validate({})
    dataset = with_basemap(dataset if placed else replace(dataset, crs=None), options, services)
    for warning in dataset.warnings:
        log.warning("%s", warning)
    peers = [replace(dataset, points=pd.DataFrame(each, columns=["x", "y"])) for each in among]
    return widened(dataset, peers, options, services).backdrop


def with_basemap(dataset: Dataset, options: SourceOptions, services: OsmOptions) -> Dataset:
    """Add the base map, but for one that came with the points, and then the user's layers."""
    origin = options.basemap_origin
    if origin and origin != options.osm_origin:
        if dataset.crs is None:
            raise InputError(
                "Points in the plane have no place on a base map. "
                "Name their CRS with --input-crs (input_crs), or leave out --basemap (basemap)."
            )
        if origin == SERVICES:
            dataset = osm.with_downloaded_basemap(dataset, services)
        else:
            dataset = osm.with_extract_basemap(dataset, origin)
    elif options.basemap is True and not origin and dataset.crs and _is_local(dataset):
        log.info(
            "This map has no base map. --basemap osm downloads one, which tells the server the "
            "map's extent; --basemap FILE.osm.pbf cuts one from an extract."
        )
    backdrop = _with_layers(dataset.backdrop, options.layer_files)
    if any(map(says_osm, filter(None, [options.boundary, *options.layer_files.values()]))):
        backdrop = replace(backdrop, credit=CREDIT)
    source = dataset.source
    if backdrop.credit and backdrop.credit != source.get("credit"):
        source = source | {"basemap_credit": backdrop.credit}
    return replace(dataset, backdrop=backdrop, source=source)


def _is_local(dataset: Dataset) -> bool:
    sample = dataset.points.iloc[:: 1 + len(dataset.points) // 100_000]
    return view_for(replace(dataset, points=sample)).km < _LAND_KM


def read_boundary(path: str) -> Geometry:
    """Read all the polygons of a file as one."""
    shapes = shapely.get_parts(shapely.make_valid(files.read_geometries(path)))
    areas = shapes[shapely.get_dimensions(shapes) == 2]
    if not len(areas):
        raise InputError(f"{path}: a boundary needs a polygon, and this file has none.")
    return shapely.union_all(areas)


def _with_layers(backdrop: Backdrop, paths: dict[str, str]) -> Backdrop:
    layers = {name: files.read_geometries(path) for name, path in paths.items()}
    names = backdrop.names
    if "districts" in paths and (own := district_names(paths["districts"], layers["districts"])):
        taken = {district.name for district in own}
        names = (*own, *(n for n in names if n.kind != "district" and n.name not in taken))
    return replace(backdrop, layers=backdrop.layers | layers, names=names)


def says_osm(path: str) -> bool:
    """Tell whether a file opens with OSM's credit, as exports of Overpass and Nominatim do."""
    if not Path(path).is_file():
        return False
    with Path(path).open("rb") as stream:
        return b"openstreetmap" in stream.read(2048).lower()
