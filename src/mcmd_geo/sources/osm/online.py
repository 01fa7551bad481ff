"""Get a map's points from the OpenStreetMap services, or from kept downloads."""

from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, date, datetime
from typing import Any

from mcmd_geo.config.box import swap_hint
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SERVICES, SourceOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Backdrop, Dataset
from mcmd_geo.sources.osm import extent, overpass, query, store, tags
from mcmd_geo.sources.osm.elements import features_of
from mcmd_geo.sources.osm.feature import CREDIT
from mcmd_geo.sources.osm.nominatim import geocode
from mcmd_geo.sources.osm.objects import download_objects
from mcmd_geo.sources.osm.online_basemap import with_downloaded_basemap
from mcmd_geo.sources.osm.points import dataset_of, labelled, request_text
from mcmd_geo.sources.osm.store import Download

FIRST_DAY = date(2012, 9, 13)
"""The first day that begins within Overpass's history, which starts with OSM's present licence."""


def download(options: SourceOptions, osm: OsmOptions, day: date | None = None) -> Dataset:
    """Get the place, then its points, then its base map, whose failure is only a warning.

    With a `day`, the points are those that OSM held as it began, in UTC. The place's boundary and
    the base map are today's.
    """
    if day:
        day = _checked(day)
    selection = tags.selection_of(options.tags)
    tags.announce(options.tags)
    doubts = extent.bbox_warnings(options.bbox) if options.bbox else ()
    choice = geocode(options, osm) if options.place or options.osm_relation else None
    if choice:
        choice.announce()
    boundary = extent.within_bbox(choice.place.boundary if choice else None, options.bbox)
    if boundary is None:
        raise InputError("Say where to look, with --place, --osm-relation or --bbox.")
    area = {
        "place": choice.place.id if choice else None,
        "bbox": [float(side) for side in options.bbox] if options.bbox else None,
    }

    def ask() -> Download:
        try:
            pieces = query.pieces_of(boundary)
        except InputError as error:
            raise InputError(" ".join([*doubts, str(error)])) from error
        return download_objects(pieces, selection, osm, day)

    dated = {"date": day.isoformat()} if day else {}
    points, warnings = _obtain(area | dated, selection, osm, ask)
    retrieved = overpass.date_of(points)
    if day and retrieved < day.isoformat():
        warnings += (f"The server's data ends on {retrieved}, so the points are not of {day}.",)
    dataset = dataset_of(features_of(points.replies, selection), options, boundary)
    if dataset.points.empty:
        hints = doubts or ([swap_hint(options.bbox)] if options.bbox else [])
        nothing = f"Nothing matched the tags {request_text(options, choice)}"
        nothing += f" on {day}." if day else "."
        raise InputError(" ".join([nothing, tags.SPELLING_ADVICE, *hints, *warnings]))
    dataset = replace(
        dataset,
        backdrop=Backdrop(boundary, credit=CREDIT),
        warnings=(*dataset.warnings, *warnings),
        source={
            "retrieved": min([retrieved, *dated.values()]),
            "downloaded": points.downloaded[:10],
            **dated,
        },
    )
    origin = f"Overpass at {points.server}" + (f", as of {day}" if day else "")
    del points  # The base map needs the memory.
    if options.basemap_origin == SERVICES:
        dataset = with_downloaded_basemap(dataset, osm, area)
    return labelled(dataset, options, choice, origin)


def _checked(day: date) -> date:
    day = day.date() if isinstance(day, datetime) else day
    if day < FIRST_DAY:
        raise InputError(
            f"OpenStreetMap's points of {day} cannot be downloaded: Overpass's history starts in "
            f"September 2012. Choose {FIRST_DAY} or later, or give an extract of that time."
        )
    if day > datetime.now(UTC).date():
        raise InputError(f"{day} has not begun in UTC. Choose an earlier date.")
    return day


def _obtain(
    area: dict[str, Any], selection: tags.Selection, osm: OsmOptions, ask: Callable[[], Download]
) -> tuple[Download, tuple[str, ...]]:
    """Get the points. Those that release 1.0 kept are used, though it matched whole tags only."""
    earlier = area | {"tags": selection}
    request = earlier | {"among_values": True} if any(selection.values()) else earlier
    is_new = not store.path_of("points", request, osm).exists()
    if is_new and (kept := store.find("points", earlier, osm)):
        key, value = next((key, values[0]) for key, values in selection.items() if values)
        return kept, (
            f"The points of {kept.downloaded[:10]} were downloaded without tags that hold several "
            f"values, such as {key}={value};other. --refresh (`osm.refresh`) would find those too.",
        )
    return store.obtain("points", request, osm, ask), ()
