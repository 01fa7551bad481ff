"""Look up a place's boundary with the Nominatim geocoder."""

import logging
import re
import unicodedata
from dataclasses import replace
from functools import partial
from typing import Any

import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.errors import InputError
from mcmd_geo.sources.osm import osmnx_calls
from mcmd_geo.sources.osm.extent import polygons_of
from mcmd_geo.sources.osm.place import Choice, Place
from mcmd_geo.sources.osm.service import host_of, json_of, one_line, persist
from mcmd_geo.sources.osm.store import Download, obtain
from mcmd_geo.sources.osm.transport import Reply, RequestError

log = logging.getLogger(__name__)

_TOWNS = ("city", "town", "village", "municipality")
_COUNTIES = ("county", "district", "state_district")
_SETTLED = frozenset(
    "borough city_district country hamlet neighbourhood province quarter region state subdivision "
    "suburb".split()
).union(_TOWNS, _COUNTIES)
_COUNTY_WORDS = frozenset(
    "arrondissement bezirk comte condado contea county departement departamento district distrito "
    "distretto greater kreis landkreis okres powiat province provincia regiao region".split()
)
_WAY_OUT = (
    "Give an area's relation id from openstreetmap.org with --osm-relation (`osm_relation`), "
    "or a box with --bbox (`bbox`)."
)


def geocode(options: SourceOptions, osm: OsmOptions) -> Choice:
    """Find the area that `osm_relation`, or else `place`, names."""
    if options.osm_relation:
        asked = f"relation/{options.osm_relation}"
        send = partial(osmnx_calls.lookup, options.osm_relation, osm)
    else:
        asked = " ".join((options.place or "").split())
        send = partial(osmnx_calls.search, asked, osm)
    url = osm.nominatim_url

    def ask() -> Download:
        log.info("Looking up %s with Nominatim", asked)
        results = persist("Nominatim", url, osm, lambda: _results(send()))
        return Download.made_now(host_of(url), [results] if results else [])

    replies = obtain("place", {"place": asked.casefold()}, osm, ask).replies
    results = replies[0] if replies else []
    if options.osm_relation:
        results = [result for result in results if _place(result).id == asked]
    if not results:
        check = "the id" if options.osm_relation else "the spelling, or add the country"
        raise InputError(f"The place {asked!r} was not found. Check {check}. {_WAY_OUT}")
    choice = _choose(asked, results)
    official = any(
        result.get("type") == "administrative" and _place(result).id == choice.place.id
        for result in results
    )
    if official or choice.place.kind in _SETTLED or options.osm_relation:
        return choice
    warning = (
        f"The match for {asked!r} is not a settlement or an administrative area: {choice.place}. "
        f"If you meant another place, add its region or country. {_WAY_OUT}"
    )
    return replace(choice, warnings=(*choice.warnings, warning))


def _results(reply: Reply) -> list[dict[str, Any]]:
    results = json_of(reply)
    if not isinstance(results, list):
        raise RequestError(f"its reply is not a list of places ({one_line(results)})")
    try:
        for result in results:
            _place(result)
    except (AttributeError, LookupError, TypeError, ValueError, ShapelyError) as error:
        raise RequestError("its reply holds a place that cannot be read") from error
    return results


def _place(result: dict[str, Any]) -> Place:
    return Place(
        f"{result.get('osm_type', 'place')}/{result.get('osm_id', result.get('place_id'))}",
        one_line(result["display_name"]),
        one_line(result.get("addresstype") or result.get("type") or "place"),
        polygons_of(shape(result["geojson"])) if "geojson" in result else None,
    )


def _choose(asked: str, results: list[dict[str, Any]]) -> Choice:
    places = [_place(result) for result in results]
    best = chosen = places[0]
    warnings: tuple[str, ...] = ()
    areas = [place for place in places if place.boundary is not None]
    if best.boundary is None:
        # An area of the same name elsewhere is another place, and must not stand in for this one.
        spot = shape(results[0]["geojson"]) if "geojson" in results[0] else None
        around = [area for area in areas if shapely.intersects(area.boundary, spot)]
        if not around:
            others = f" Other matches with one: {'; '.join(map(str, areas))}." if areas else ""
            raise InputError(
                f"The place {asked!r} is only a point or a line in OpenStreetMap, with no "
                f"boundary: {best}.{others} {_WAY_OUT}"
            )
        chosen = around[0]
        warnings = (f"The best match for {asked!r} has no boundary, so {chosen} is mapped.",)
    if chosen.kind in _COUNTIES:
        # Who types a town's bare name means the town, not the county that is named after it.
        towns = (
            area
            for area in areas
            if area.kind in _TOWNS
            and _means_town(asked, area.name, chosen.name)
            and shapely.intersects(area.boundary, chosen.boundary)
        )
        if (town := next(towns, None)) and not warnings:
            chosen = town
    return Choice(chosen, tuple(place for place in places if place is not chosen), warnings)


def _means_town(asked: str, town: str, county: str) -> bool:
    """Tell whether a request is for a town, given that its county matched too.

    The replies are in English whatever was typed, so "Lisboa" finds two places called Lisbon.
    """
    typed, own, wider = map(_first_words, (asked, town, county))
    if _COUNTY_WORDS.intersection(typed).difference(own):
        return False
    if wider != own and typed[: len(wider)] == wider:
        return False
    return typed[: len(own)] == own or set(own) <= set(wider)


def _first_words(name: str) -> list[str]:
    """Return the words before the first comma, without case and accents."""
    letters = unicodedata.normalize("NFKD", name.split(",", maxsplit=1)[0].casefold())
    return re.findall(r"\w+", "".join(each for each in letters if not unicodedata.combining(each)))
