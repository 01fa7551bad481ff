"""Have osmnx look up places and download objects, through its public API.

osmnx writes and sends each request, and a `Guard` takes the reply before osmnx reads it. Left to
itself, osmnx would retry without end and take a partial reply for whole. Its frames also leave out
routes and broken shapes uncounted, and let a tag called `id` replace the OSM id.
"""

import math
import socket
import threading
from collections.abc import Callable
from contextlib import ExitStack
from types import ModuleType
from typing import Any

import shapely
from shapely import Geometry

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.sources.osm.tags import Selection
from mcmd_geo.sources.osm.transport import LANGUAGE, Guard, Reply

_MATCHES = 10
_ROUNDING = 1e-5  # osmnx rounds corners to six decimals, and OSM has seven.
_PROJECTABLE = shapely.box(-180, -89.9999, 180, 89.9999)  # A pole would lose its longitude.
_SETTINGS = threading.Lock()


def can_write(text: str) -> bool:
    """Tell whether osmnx can ask for a key or value. Overpass lacks Python's other escapes."""
    return text.isprintable()


def features(url: str, piece: Geometry, selection: Selection, head: str, osm: OsmOptions) -> Reply:
    """Ask Overpass for the objects with exactly these tags, in one query that starts `head`."""
    area = piece.buffer(_ROUNDING, join_style="mitre").intersection(_PROJECTABLE)
    tags = {key: list(values) or True for key, values in selection.items()}
    return _call(lambda ox: ox.features_from_polygon(area, tags), url, osm, overpass_settings=head)


def search(name: str, osm: OsmOptions) -> Reply:
    """Ask Nominatim for the matches of a name. osmnx first waits the second that it demands."""
    query = {"q": name, "dedupe": "1"}
    return _call(lambda ox: ox.geocode_to_gdf(query, which_result=_MATCHES), osm.nominatim_url, osm)


def lookup(relation: int, osm: OsmOptions) -> Reply:
    """Ask Nominatim for a relation, after the same wait."""
    query = f"R{relation}"
    return _call(lambda ox: ox.geocode_to_gdf(query, by_osmid=True), osm.nominatim_url, osm)


def _call(ask: Callable[[ModuleType], object], url: str, osm: OsmOptions, **more: Any) -> Reply:
    import osmnx

    guard = Guard(url, osm)
    settings = {
        "overpass_url": guard.url,
        "nominatim_url": guard.url,
        "nominatim_key": None,
        "doh_url_template": None,  # It would ask a public resolver for a name that is not found.
        "overpass_rate_limit": False,  # It would poll for a slot without end.
        "use_cache": False,
        "max_query_area_size": math.inf,
        "default_crs": LONLAT,
        "http_user_agent": guard.agent,
        "http_referer": None,
        "http_accept_language": LANGUAGE,
        "requests_timeout": guard.timeouts,
        "requests_kwargs": guard.keywords,
        "log_console": False,
        "log_file": False,
        **more,
    }

    def send() -> None:
        with ExitStack() as scope:
            scope.enter_context(_SETTINGS)
            # osmnx replaces this for the whole process, to pin the server to one IPv4 address.
            scope.callback(setattr, socket, "getaddrinfo", socket.getaddrinfo)
            for name, value in settings.items():
                scope.callback(setattr, osmnx.settings, name, getattr(osmnx.settings, name))
                setattr(osmnx.settings, name, value)
            # All is restored before the request leaves, however long its reply then takes.
            guard.on_leaving = scope.close
            ask(osmnx)

    return guard.reply_to(send)
