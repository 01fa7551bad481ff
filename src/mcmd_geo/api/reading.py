"""Points from a place or a file as a GeoDataFrame, and such a frame as the stages take it."""

from __future__ import annotations

import logging
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

import pandas as pd

from mcmd_geo.config.districts import DistrictOptions
from mcmd_geo.config.files import FileOptions
from mcmd_geo.config.maps import check_source
from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.config.typed_keys import SourceKeywords
from mcmd_geo.config.validate import validated
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.periods import FIRST, LAST, timeline_of
from mcmd_geo.sources.districts.load import with_districts
from mcmd_geo.sources.files import from_frame
from mcmd_geo.sources.load import load_dataset, reported
from mcmd_geo.sources.osm.feature import CREDIT
from mcmd_geo.sources.osm.osmnx_objects import is_osmnx_frame
from mcmd_geo.sources.periods import with_periods

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

log = logging.getLogger(__name__)

_KEY = "mcmd_geo"


class _Origin(str):
    """A frame's source, credit and base map, which pandas passes on in `attrs` as rows are chosen.

    It is text, since writers store `attrs` as JSON, and it is never copied, since it is large.
    """

    dataset: Dataset

    def __deepcopy__(self, memo: Any) -> _Origin:
        return self


class _ReadOptions(SourceOptions, OsmOptions):
    pass


def read_points(file: str | Path | None = None, **options: Unpack[SourceKeywords]) -> GeoDataFrame:
    """Download the points of a place, or read them from a file or an OSM extract.

    The keywords are those of the config reference. The frame has the columns `id` and `name`, and
    then the tags or the file's columns. It carries its credit and base map to `merge_points`, also
    after you have chosen rows or added columns. With periods, it carries those too, in the columns
    `first_period` and `last_period`.

    Examples
    --------
    >>> pubs = read_points("data/helsinki.osm.pbf", tags={"amenity": "pub"}, basemap=False)
    >>> list(pubs.columns[:3])
    ['id', 'name', 'amenity']
    """
    from geopandas import GeoDataFrame, points_from_xy

    given = {
        key: str(v) if isinstance(v, Path) else v for key, v in {"file": file, **options}.items()
    }
    checked = validated(_ReadOptions, given)
    check_source(checked)
    dataset = load_dataset(checked, checked)
    own, others = dataset.points[["id", "name"]], dataset.attributes
    timed = dataset.points.filter([FIRST, LAST])
    # A column that gave the ids or names is not repeated, and another of that name is kept apart.
    same = [key for key in own if key in others and dataset.text(key, key).eq(own[key]).all()]
    others = others.drop(columns=same)
    others = others.rename(columns={key: f"{key}_" for key in (*own, *timed, "geometry")})
    shapes = points_from_xy(dataset.points["x"], dataset.points["y"], crs=dataset.crs)
    frame = GeoDataFrame(pd.concat([own, others, timed], axis=1), geometry=shapes)
    origin = frame.attrs[_KEY] = _Origin(dataset.source.get("credit", ""))
    origin.dataset = replace(dataset, points=dataset.points[:0], attributes=others[:0])
    return frame


def with_own_districts(dataset: Dataset, options: DistrictOptions, frame: Any) -> Dataset:
    """Add the districts of the options, or of a frame that stands in for their file."""
    known = len(dataset.warnings)
    dataset = with_districts(dataset, options, OsmOptions.model_validate({}), frame=frame)
    for warning in dataset.warnings[known:]:
        log.warning("%s", warning)
    return dataset


def with_own_periods(dataset: Dataset, options: PeriodOptions) -> Dataset:
    """Add the periods that the options ask for, or else those that `read_points` found."""
    columns = dataset.attributes
    if options.period_keys:
        known, dataset = len(dataset.warnings), with_periods(dataset, options)
        for warning in dataset.warnings[known:]:
            log.warning("%s", warning)
    elif {FIRST, LAST} <= {*columns.select_dtypes("category")} and (found := timeline_of(columns)):
        points = dataset.points.assign(**found.columns())
        return replace(dataset, points=points, attributes=columns.drop(columns=[FIRST, LAST]))
    return dataset


def dataset_of(frame: GeoDataFrame, options: FileOptions) -> Dataset:
    """Take a frame's points, with what `read_points` knew of them."""
    origin = getattr(frame, "attrs", {}).get(_KEY)
    if not isinstance(origin, _Origin):
        dataset = from_frame(frame, options)
        credit = {"credit": CREDIT} if is_osmnx_frame(frame) else {}
        return reported(replace(dataset, source=dataset.source | credit))
    read = origin.dataset
    own = {f"{key}_column": key for key in ("id", "name") if key in frame}
    own |= {"input_crs": "plane"} if frame.crs is None else {}
    unset = {key: value for key, value in own.items() if not getattr(options, key)}
    dataset = from_frame(frame, options.model_copy(update=unset))
    return replace(
        dataset,
        backdrop=read.backdrop,
        districts=read.districts,
        dropped=read.dropped | dataset.dropped,
        dropped_rows=read.dropped_rows | dataset.dropped_rows,
        warnings=(*read.warnings, *dataset.warnings),
        source=read.source | ({"name_column": options.name_column} if options.name_column else {}),
    )
