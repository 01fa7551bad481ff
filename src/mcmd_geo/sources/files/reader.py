"""The entry points: points from a file or a frame, and shapes from a file."""

from __future__ import annotations

import logging
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset, find_column
from mcmd_geo.model.result import PLANE
from mcmd_geo.runtime.progress import step
from mcmd_geo.sources.files.coordinates import columns
from mcmd_geo.sources.files.coordinates.crs import divided, on_globe, stated_crs
from mcmd_geo.sources.files.coordinates.positions import locate
from mcmd_geo.sources.files.identity import RepeatedIdError
from mcmd_geo.sources.files.readers import plain
from mcmd_geo.sources.files.readers.detect import read_table
from mcmd_geo.sources.files.records import assemble
from mcmd_geo.sources.files.table import LayerChoiceError, Table, with_unused

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from geopandas import GeoDataFrame
    from shapely import Geometry

log = logging.getLogger(__name__)


@step("Reading the points")
def read_points(
    path: str, options: FileOptions, select: Callable[[Dataset], Dataset] | None = None
) -> Dataset:
    """Read a file of points, or standard input for `-`.

    Ids need only be unique among the points that `select` keeps.
    """
    path = str(path)
    source: dict[str, Any] = {"file": "standard input" if path == "-" else Path(path).name}
    with _about(label := source["file"] if path == "-" else path):
        table, positions = read_table(path, options)
        if path != "-":
            changed = datetime.fromtimestamp(Path(path).stat().st_mtime, UTC)
            source["retrieved"] = changed.date().isoformat()
        if positions:
            source["radius_column"] = plain.RADIUS
            positions = divided(positions, options)
        elif len(table.cells) == 0 or (table.cells.empty and table.geometry is None):
            raise InputError("it holds no points.")
        positions, numbered = positions or locate(table, options), False
        try:
            dataset = assemble(table, positions, options, source)
        except RepeatedIdError:
            if select is None:
                raise
            numbered = True
            by_row = options.model_copy(update={"id_column": "none"})
            dataset = assemble(table, positions, by_row, source)
    dataset = select(dataset) if select else dataset
    if not numbered:
        return dataset
    with _about(label):
        named = assemble(table, positions, options, source, dataset.points["row"].to_numpy())
    return replace(dataset, points=named.points, attributes=named.attributes, source=named.source)


def from_frame(gdf: GeoDataFrame, options: FileOptions) -> Dataset:
    """Take the points of a GeoDataFrame. One without a CRS lies in the plane.

    The column `row` of the points holds the position of the frame's row that each came from.
    """
    with _about("The frame"):
        if not isinstance(gdf, pd.DataFrame):
            raise InputError(f"expected a GeoDataFrame, not {type(gdf).__name__}.")
        if len(gdf) == 0:
            raise InputError("it holds no points.")
        table, options = _frame_table(gdf, options)
        dataset = assemble(table, locate(table, options), options, {})
    x, y = dataset.points[["x", "y"]].to_numpy().T
    if dataset.crs is None and not options.input_crs and on_globe(x, y).all():
        doubt = (
            "The frame has no CRS, so it lies in the plane and the radii are in its units. If its "
            'coordinates are degrees, give input_crs="EPSG:4326"; if not, input_crs="plane".'
        )
        return replace(dataset, warnings=(*dataset.warnings, doubt))
    return dataset


def _frame_table(gdf: GeoDataFrame, options: FileOptions) -> tuple[Table, FileOptions]:
    """Return the frame's table, and the options that are still to be applied to it."""
    active = getattr(gdf, "active_geometry_name", None)
    if options.geometry_column and not options.x_column:
        names = {str(name): name for name in gdf.columns}
        wanted = names[find_column(list(names), options.geometry_column, "geometry_column")]
        if hasattr(gdf[wanted].array, "crs"):
            active, options = wanted, options.model_copy(update={"geometry_column": None})
    cells = pd.DataFrame(gdf if active is None else gdf.drop(columns=active))
    if list(gdf.index.names) == ["element", "id"]:  # As osmnx returns its features.
        cells["@id"] = [f"{element}/{number}" for element, number in gdf.index]
    elif gdf.index.name is not None and gdf.index.name not in cells:
        cells = cells.reset_index()
    cells = cells.set_axis(columns.unique_names(cells.columns), axis=1).reset_index(drop=True)
    table = Table(cells, ("data frame",))
    if active is not None:
        shapes = gdf[active].array
        crs = shapes.crs.to_wkt() if shapes.crs else PLANE
        table = replace(table, geometry=np.asarray(shapes), crs=crs)
    return with_unused(table, options), options


def read_geometries(path: str) -> list[Geometry]:
    """Read a boundary or base-map file into valid shapes in longitude and latitude."""
    import shapely

    from mcmd_geo.sources.files.shape_rows import in_lonlat, read_shape_rows

    with _about(str(path)):
        try:
            table = read_shape_rows(str(path))
        except LayerChoiceError as error:  # The option `layer` speaks of the points' file alone.
            raise InputError(f"{error.problem}. Save the one that you need by itself.") from None
        for doubt in table.warnings:
            log.warning("%s: %s", path, doubt)
        shapes = in_lonlat(np.asarray(table.geometry), table.crs and stated_crs(table.crs))
        return list(shapely.make_valid(shapes, method="structure"))


@contextmanager
def _about(name: str) -> Iterator[None]:
    """Put the file's name before every message."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
