"""Download the objects that have some tags, piece by piece."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

from shapely import Geometry

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.sources.osm import overpass, query
from mcmd_geo.sources.osm.osmnx_calls import can_write
from mcmd_geo.sources.osm.service import GaveUpError, host_of
from mcmd_geo.sources.osm.store import Download
from mcmd_geo.sources.osm.tags import Selection, describe


def download_objects(
    pieces: list[Geometry],
    selection: Selection,
    osm: OsmOptions,
    day: date | None = None,
    in_lists: bool = True,
) -> Download:
    """Have osmnx fetch the selected objects, and ask for those that it cannot find.

    These have a value among several (`in_lists`), or a tag that osmnx cannot write.
    """
    plain = {
        key: values for key, values in selection.items() if all(map(can_write, (key, *values)))
    }
    odd = {key: values for key, values in selection.items() if key not in plain}
    listed = {key: values for key, values in selection.items() if values and in_lists}

    def further(what: str, piece: Geometry) -> dict[str, Any]:
        text = query.further_query(piece, listed, odd)
        return overpass.ask(f"{what} among several values", text, osm, day)

    what, replies = describe(selection), list[dict[str, Any]]()
    if plain:
        replies += _replies(what, pieces, partial(overpass.features, plain, osm, day))
    if listed or odd:
        replies += _replies(what, pieces, further)
    # An empty answer is not kept: it may come from a server that covers another region.
    download = Download.made_now(host_of(osm.overpass_url), replies)
    return download if download.has_elements else replace(download, replies=[])


def _replies(
    what: str,
    pieces: list[Geometry],
    ask: Callable[[str, Geometry], dict[str, Any]],
    depth: int = 0,
) -> Iterator[dict[str, Any]]:
    for number, piece in enumerate(pieces, 1):
        try:
            yield ask(what + f" ({number} of {len(pieces)})" * (len(pieces) > 1), piece)
        except GaveUpError as error:
            overpass.check_divisible(error, depth)
            yield from _replies(what, query.quarters(piece), ask, depth + 1)
