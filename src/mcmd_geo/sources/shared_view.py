"""Widen a base map to the frame that its map has beside larger ones on the same scale."""

import logging
from collections.abc import Sequence
from dataclasses import replace

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SERVICES, SourceOptions
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.sources import osm
from mcmd_geo.sources.osm.viewport import view_among, view_for

log = logging.getLogger(__name__)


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
        warnings = [f"The base map does not fill the frame of same_scale. {w}" for w in warnings]
    for warning in warnings:
        log.warning("%s", warning)
    return replace(
        dataset, backdrop=own, warnings=(*dataset.warnings, *warnings), incomplete=wide.incomplete
    )
