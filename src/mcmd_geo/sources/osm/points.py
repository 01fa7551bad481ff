"""Turn the selected OSM objects into a table of points."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import shapely
from shapely import Geometry

from mcmd_geo.config.conditions import parse_condition
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.sources.checks import clip
from mcmd_geo.sources.filters import meeting
from mcmd_geo.sources.osm.duplicates import duplicates
from mcmd_geo.sources.osm.extent import bbox_warnings, describe_bbox
from mcmd_geo.sources.osm.feature import CREDIT, KINDS, Feature
from mcmd_geo.sources.osm.place import Choice
from mcmd_geo.sources.osm.tags import (
    DEFAULT_TAGS_WARNING,
    Selection,
    as_option,
    describe,
    selection_of,
)

NO_SHAPE = "no shape in the data"
MAPPED_TWICE = "mapped as both a node and an area"
# A table of every key would be nearly all gaps, and each gap costs eight bytes.
MAX_TAG_CELLS = 50_000_000


def dataset_of(
    features: Iterable[Feature], options: SourceOptions, boundary: Geometry | None
) -> Dataset:
    """Give each thing inside `boundary` one point, in the order of the OSM ids."""
    selection = selection_of(options.tags)
    by_id = {feature.id: feature for feature in features}
    ordered = sorted(by_id.values(), key=lambda each: (KINDS.index(each.kind), each.number))
    shaped = [feature for feature in ordered if feature.geometry is not None]
    xy = _positions([feature.geometry for feature in shaped])
    points = pd.DataFrame(
        {
            "id": pd.Series([feature.id for feature in shaped], dtype="str"),
            "name": pd.Series([_name(each, options.name_column) for each in shaped], dtype="str"),
            "x": xy[:, 0],
            "y": xy[:, 1],
        }
    )
    dataset = Dataset(points, pd.DataFrame(index=points.index))
    # Clipping comes first, so that a node inside is not dropped for an area that falls outside.
    if boundary is not None:
        if not shapely.intersects_xy(boundary, xy).any():
            return Dataset(points[:0], dataset.attributes[:0])
        # OSM is always read beyond the boundary, so what falls outside is no cause for doubt.
        dataset = replace(clip(dataset, boundary), warnings=())
    # So do the conditions, since a node may meet one that its area has no tag for.
    if options.where and shaped:
        dataset = _meeting(dataset, by_id, options)
    inside = [by_id[each] for each in dataset.points["id"]]
    twice = duplicates(inside, selection)
    kept = [feature for feature in inside if feature.id not in twice]
    reasons = {
        NO_SHAPE: [feature.id for feature in ordered if feature.geometry is None],
        MAPPED_TWICE: [feature.id for feature in inside if feature.id in twice],
    }
    dropped = {reason: ids for reason, ids in reasons.items() if ids}
    attributes, warnings = _tag_table(kept, selection)
    return replace(
        dataset,
        points=dataset.points[~dataset.points["id"].isin(twice)].reset_index(drop=True),
        attributes=attributes,
        dropped=dataset.dropped | {reason: len(ids) for reason, ids in dropped.items()},
        dropped_rows=dataset.dropped_rows | dropped,
        warnings=(*dataset.warnings, *warnings, *_name_warnings(kept, options.name_column)),
    )


def labelled(
    dataset: Dataset, options: SourceOptions, choice: Choice | None, origin: str
) -> Dataset:
    """Record what was asked for and where it came from, with the doubts about the request."""
    return replace(
        dataset,
        warnings=(
            *(() if options.tags else (DEFAULT_TAGS_WARNING,)),
            *(bbox_warnings(options.bbox) if options.bbox else ()),
            *(choice.warnings if choice else ()),
            *dataset.warnings,
        ),
        source={
            "description": f"{request_text(options, choice)} from {origin}",
            "credit": CREDIT,
            "tags": as_option(selection_of(options.tags)),
            **({"where": options.where} if options.where else {}),
            **({"name_column": options.name_column} if options.name_column else {}),
            **({"bbox": list(options.bbox)} if options.bbox else {}),
            **(choice.record() if choice else {}),
            **{key: value for key, value in dataset.source.items() if value},
        },
    )


def request_text(options: SourceOptions, choice: Choice | None) -> str:
    """Say what was asked for, such as `amenity=school in Vienna, Austria`."""
    parts = [describe(selection_of(options.tags))]
    if options.where:
        parts[0] += f" where {' and '.join(options.where)}"
    if choice:
        parts.append(choice.place.name)
    if options.bbox:
        parts.append(describe_bbox(options.bbox))
    return " in ".join(parts)


def _meeting(dataset: Dataset, by_id: dict[str, Feature], options: SourceOptions) -> Dataset:
    tags = [by_id[each].tags for each in dataset.points["id"]]
    keys = {parse_condition(text).key for text in options.where}
    table = pd.DataFrame({key: [each.get(key) for each in tags] for key in keys}, dtype="string")
    return meeting(replace(dataset, attributes=table), options.where, "point", options)


def _name(feature: Feature, key: str | None) -> str:
    return "" if key and key.lower() == "none" else feature.tags.get(key or "name") or feature.name


def _name_warnings(features: Sequence[Feature], key: str | None) -> tuple[str, ...]:
    if not key or key.lower() == "none" or any(key in feature.tags for feature in features):
        return ()
    return (f"No point has the tag {key} of --name-column (name_column), so `name` is used.",)


def _positions(geometries: Sequence[Geometry]) -> np.ndarray:
    """Return a point on each shape: an area's centroid if that is inside, a line's middle."""
    shapes = np.array(geometries, dtype=object)
    dimensions = shapely.get_dimensions(shapes)
    points = shapely.centroid(shapes)
    astray = (dimensions == 2) & ~shapely.contains(shapes, points)
    points[astray] = shapely.point_on_surface(shapes[astray])
    lines = dimensions == 1
    points[lines] = shapely.line_interpolate_point(shapes[lines], 0.5, normalized=True)
    # OSM stores seven decimals; further digits would differ with the order of the vertices.
    return shapely.get_coordinates(points).round(7)


def _tag_table(
    features: Sequence[Feature], selection: Selection
) -> tuple[pd.DataFrame, tuple[str, ...]]:
    uses = Counter(key for feature in features for key in feature.tags)
    keys = sorted(uses, key=lambda key: (key not in selection, -uses[key], key))
    room = max(len(selection), MAX_TAG_CELLS // max(len(features), 1))
    columns: dict[str, dict[int, str]] = {key: {} for key in keys[:room]}
    for row, feature in enumerate(features):
        for key, value in feature.tags.items():
            if key in columns:
                columns[key][row] = value
    index = pd.RangeIndex(len(features))
    table = pd.DataFrame(
        {key: pd.Series(cells, dtype="string").reindex(index) for key, cells in columns.items()},
        index=index,
    )
    if len(keys) <= room:
        return table, ()
    return table, (
        f"Only the {room:,} commonest of {len(keys):,} tag keys are kept as columns. "
        "To use a rarer one, choose fewer points.",
    )
