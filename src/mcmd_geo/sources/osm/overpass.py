"""Send queries to Overpass, and accept only whole answers."""

import itertools
import logging
import math
import re
from collections.abc import Callable
from datetime import date
from typing import Any

from shapely import Geometry

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.sources.osm import osmnx_calls
from mcmd_geo.sources.osm.service import GaveUpError, json_of, one_line, persist
from mcmd_geo.sources.osm.store import Download
from mcmd_geo.sources.osm.tags import Selection
from mcmd_geo.sources.osm.transport import Reply, RequestError, fetch

log = logging.getLogger(__name__)

MAX_SPLITS = 3
_STATUS_SECONDS = 10.0
_FIELDS: dict[str, dict[str, Any]] = {
    "node": {"id": int, "lon": int | float, "lat": int | float},
    "way": {"id": int, "nodes": list},
    "relation": {"id": int, "members": list},
}


def features(
    selection: Selection, osm: OsmOptions, day: date | None, what: str, piece: Geometry
) -> dict[str, Any]:
    """Have osmnx ask for the objects with exactly these tags, and return the whole answer."""
    return _persist(
        what, lambda url, head: osmnx_calls.features(url, piece, selection, head, osm), osm, day
    )


def ask(what: str, query: str, osm: OsmOptions, day: date | None = None) -> dict[str, Any]:
    """Send the statements of a query that osmnx cannot write, and return the whole answer."""

    def send(url: str, head: str) -> Reply:
        return fetch(f"{url}/interpreter", osm, {"data": f"{head};{query}"})

    return _persist(what, send, osm, day)


def check_divisible(error: GaveUpError, splits: int) -> None:
    """Raise a piece's failure, unless its quarters should be asked for in its place."""
    if not error.too_large or splits >= MAX_SPLITS:
        raise error
    log.warning("%s Asking for that area in smaller pieces.", error.failure)


def date_of(download: Download) -> str:
    """Return the day of the data, which on a lagging server is before that of the download."""
    stamps = (str(reply.get("osm3s", {}).get("timestamp_osm_base")) for reply in download.replies)
    days = [stamp[:10] for stamp in stamps if re.match(r"\d{4}-\d\d-\d\d", stamp)]
    return min(days, default=download.downloaded[:10])


def _persist(
    what: str, send: Callable[[str, str], Reply], osm: OsmOptions, day: date | None
) -> dict[str, Any]:
    # Lists of servers often give the address of the interpreter itself.
    base = osm.overpass_url.removesuffix("/interpreter")
    # The server must give up first and say so, with time left for its queue and the transfer.
    seconds = max(math.floor(osm.timeout * 2 / 3), 1)
    # It refuses a fourth identical query, so each try allows a second less than the one before.
    limits = itertools.cycle(range(seconds, max(seconds - 10, 0), -1))
    moment = f'[date:"{day.isoformat()}T00:00:00Z"]' if day else ""

    def attempt() -> dict[str, Any]:
        _check_slot(base, osm)
        return _whole(json_of(send(base, f"[out:json][timeout:{next(limits)}]{moment}")))

    log.info("Downloading %s%s from Overpass", what, f" as of {day}" if day else "")
    return persist("Overpass", base, osm, attempt, divisible=True)


def _whole(answer: Any) -> dict[str, Any]:
    # A query that fails midway still has status 200, and holds the elements found until then.
    if isinstance(answer, dict) and answer.get("remark"):
        remark = one_line(answer["remark"])
        if "museum" in remark:  # Overpass's word for its files of past data.
            raise RequestError(f"it keeps no past data ({remark})", lasting=True)
        too_large = bool(re.search("timed out|out of memory", remark))
        raise RequestError(f"it broke off with {remark!r}", too_large=too_large)
    if not _is_answer(answer):
        raise RequestError("its reply is not OSM data")
    return answer


def _check_slot(base: str, osm: OsmOptions) -> None:
    """Fail if the server says that it has no slot for us. Private servers often do not say."""
    brief = osm.model_copy(update={"timeout": min(osm.timeout, _STATUS_SECONDS)})
    try:
        reply = fetch(f"{base}/status", brief)
    except RequestError:
        return
    if reply.status == 429:
        json_of(reply)  # Raises, with the pause that is due.
    status = reply.body.decode(errors="replace") if reply.status == 200 else ""
    limited = re.search(r"^Rate limit: [1-9]", status, re.MULTILINE)
    if limited and not re.search(r"^[1-9]\d* slots? available now", status, re.MULTILINE):
        waits = [int(seconds) + 1 for seconds in re.findall(r"in (\d+) seconds", status)]
        raise RequestError("it is busy, with no free slot", wait=min(waits, default=0))


def _is_answer(answer: Any) -> bool:
    return (
        isinstance(answer, dict)
        and isinstance(answer.get("osm3s", {}), dict)
        and isinstance(answer.get("elements"), list)
        and all(map(_is_element, answer["elements"]))
    )


def _is_element(element: Any) -> bool:
    if not isinstance(element, dict) or not (fields := _FIELDS.get(str(element.get("type")))):
        return False
    if len(element) == 4 and fields is _FIELDS["node"]:  # Nearly all are such bare nodes.
        lon, lat = element.get("lon"), element.get("lat")
        if type(element.get("id")) is int and type(lon) is type(lat) is float:
            return True
    tags = element.get("tags", {})
    return (
        all(isinstance(element.get(name), kind) for name, kind in fields.items())
        and isinstance(tags, dict)
        and all(isinstance(value, str) for value in tags.values())
        and all(
            isinstance(member, dict) and member.keys() >= {"type", "ref", "role"}
            for member in element.get("members", ())
        )
    )
