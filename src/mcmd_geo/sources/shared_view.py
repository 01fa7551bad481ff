"""Widen a base map to the frame that its map has beside larger ones on the same scale."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import shapely

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SERVICES, SourceOptions
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.sources import osm
from mcmd_geo.sources.osm.viewport import View, view_among, view_for

log = logging.getLogger(__name__)

_FILLED = 0.3  # A view has margins, so a picture shows about half of it.


def widened(
    dataset: Dataset, peers: Sequence[Dataset], options: SourceOptions, services: OsmOptions
) -> Dataset:
    """Return a dataset whose base map fills as large a frame as that of any of its peers.

    If there can be none so wide, its own stays, with a warning.
    """
    origin, own = options.basemap_origin, dataset.backdrop
    if not origin or dataset.incomplete or not own.layers.keys() - options.layer_files.keys():
        return dataset
    view = view_among(view_for(dataset), [view_for(peer) for peer in peers if peer.crs])
    if view is None:
        return dataset
    bare = replace(dataset, backdrop=replace(own, layers={}, names=()), warnings=())
    if origin == SERVICES:
        wide = osm.with_downloaded_basemap(bare, services, view=view)
    else:
        wide = osm.with_extract_basemap(bare, origin, view)
    warnings = [warning for warning in wide.warnings if warning not in dataset.warnings]
    if wide.backdrop.layers:
        if origin != SERVICES and (share := _covered(wide, view)) < _FILLED:
            warnings.append(
                f"The base map from {Path(origin).name} fills only {share:.0%} of the frame that "
                "this map shares with larger ones. Give basemap a larger extract, or osm."
            )
        given = {name: own.layers[name] for name in own.layers if name in options.layer_files}
        names = wide.backdrop.names
        if "districts" in given:
            districts = [name for name in own.names if name.kind == "district"]
            taken = {district.name for district in districts}
            names = (
                *districts,
                *(n for n in names if n.kind != "district" and n.name not in taken),
            )
        own = replace(own, layers=own.layers | wide.backdrop.layers | given, names=names)
    else:
        warnings = [f"The base map could not be widened to the shared scale. {w}" for w in warnings]
    for warning in warnings:
        log.warning("%s", warning)
    return replace(
        dataset, backdrop=own, warnings=(*dataset.warnings, *warnings), incomplete=wide.incomplete
    )


def _covered(dataset: Dataset, view: View) -> float:
    """Return the share of a view that the box around a base map takes."""
    shapes = [shape for layer in dataset.backdrop.layers.values() for shape in layer]
    whole = sum(shapely.box(*box).area for box in view.boxes)
    return float(shapely.box(*shapely.total_bounds(shapes)).area / whole)
