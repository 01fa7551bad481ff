"""Find again the points' numbers behind a stored result's statistics, for its zoom levels."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import get_args

import numpy as np
import pandas as pd

from mcmd_geo.config.files import DecimalMark
from mcmd_geo.errors import InputError
from mcmd_geo.folder.names import GEOPACKAGE, POINTS_PARQUET
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.result import MapResult
from mcmd_geo.model.totals import Floats, is_statistic, totals


def with_values(result: MapResult, folder: Path) -> MapResult:
    """Add the numbers that the layer of points holds, where they give the stored statistics."""
    columns = [name for name in result.disks if is_statistic(name)]
    layer, values = _point_layer(result, folder) if columns else None, {}
    for column in columns:
        for numbers in _readings(result, layer, column):
            found = totals(result.points, {column: numbers}, result.disk_row)[column]
            if np.allclose(found, result.disks[column], 1e-9, 1e-9, equal_nan=True):
                values[column] = numbers
                break
    return replace(result, values=values)


def _point_layer(result: MapResult, folder: Path) -> pd.DataFrame | None:
    import pyogrio

    try:
        if (folder / POINTS_PARQUET).is_file():
            layer = pd.read_parquet(folder / POINTS_PARQUET)
        else:
            path = (folder / GEOPACKAGE).absolute()
            layer = pyogrio.read_dataframe(path, layer="points", read_geometry=False)
    except (OSError, RuntimeError, ValueError):
        return None
    return layer if np.array_equal(layer.get("id", ()), result.points["id"]) else None


def _readings(result: MapResult, layer: pd.DataFrame | None, column: str) -> Iterator[Floats]:
    """Yield what the numbers may have been. The decimal mark that was asked for is not stored."""
    from mcmd_geo.sources.files import column_numbers

    statistic, _, name = column.partition("_")
    if statistic == "share" and "category" in result.points:
        yield (result.points["category"] == name).to_numpy(float)
    elif layer is not None:
        dataset = Dataset(result.points, layer, source=result.summary.source)
        # The layer adds an underscore to a column that is named as one of its own.
        for key, mark in product((name, f"{name}_"), (None, *get_args(DecimalMark))):
            with suppress(InputError):
                yield column_numbers(dataset, key, column, mark).values
