"""Points and base maps from OpenStreetMap: from its services, or from a local extract.

osmnx and pyosmium are slow to import, so each is loaded only by the function that needs it.
"""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mcmd_geo.config.services import OsmOptions
    from mcmd_geo.config.source import SourceOptions
    from mcmd_geo.dataset import Dataset

__all__ = ["download", "is_extract", "read_extract"]

_EXTRACT_NAME = re.compile(r"\.(pbf|osm|osm\.xml)(\.(gz|bz2|xz))?$", re.IGNORECASE)


def is_extract(path: str | Path) -> bool:
    """Tell by its name whether a file is an OSM extract."""
    return bool(_EXTRACT_NAME.search(Path(path).name))


def read_extract(options: SourceOptions) -> Dataset:
    """Read the points that match `options.tags`, and a base map, from `options.file`.

    Raises
    ------
    InputError
        If the file is damaged or too large, the place is not in it, or nothing matches.
    """
    from mcmd_geo.sources.osm import extract

    return extract.read(options)


def download(options: SourceOptions, osm: OsmOptions) -> Dataset:
    """Download the points that match `options.tags` in a place or a bbox, and a base map.

    Replies that are kept in `osm.downloads` are used again unless `osm.refresh` says otherwise.

    Raises
    ------
    InputError
        If the place is not found or is too large, or nothing matches.
    ServiceError
        If the place or the points cannot be downloaded. A failed base map is only a warning.
    """
    from mcmd_geo.sources.osm import online

    return online.read(options, osm)
