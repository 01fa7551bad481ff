"""Find what an editor's `highlight` and `annotations` point at."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from mcmd_geo.config.corrections import Annotation
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.districts import district_rows
from mcmd_geo.model.named_points import points_named, which_one
from mcmd_geo.model.outlines import Floats
from mcmd_geo.model.result import MapResult
from mcmd_geo.runtime.messages import nearest_names, one_line
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.ground.land import Bounds
from mcmd_geo.symbols.ground.places import LINES, MapName
from mcmd_geo.symbols.ground.surroundings import Surroundings
from mcmd_geo.symbols.ground.view import View
from mcmd_geo.symbols.words.language import Language
from mcmd_geo.symbols.words.place_phrases import country_name

Rows = NDArray[np.intp]

# Points from a highlighted disk to the middle of its ring. The other disks are not faded, since
# their colours would then be those of other classes in the key.
RING = 2.2


class Highlight(NamedTuple):
    """What was named, the rows of its points, and whether the name is theirs and no place's."""

    name: str
    points: Rows
    own: bool


class Note(NamedTuple):
    """An author's words at a place of the view, or at the disk that holds the `point` there."""

    text: str
    xy: Floats
    point: int = -1


@dataclass(frozen=True)
class Corrections:
    """The corrections of one result. Disks are given by id, which holds in each of its panels.

    Attributes
    ----------
    ringed
        The highlighted disks, each with the name of the member that chose it, if one did.
    noted
        For each note, the disk that it is at, if any.
    """

    highlights: tuple[Highlight, ...] = ()
    notes: tuple[Note, ...] = ()
    ringed: dict[str, str] = field(default_factory=dict)
    noted: tuple[str | None, ...] = ()


def find_corrections(
    result: MapResult,
    style: StyleOptions,
    language: Language,
    view: View,
    frame: Bounds,
    around: Callable[[], Surroundings],
) -> Corrections:
    """Return a style's corrections, or refuse one that matches nothing."""
    if result.summary.traits.labelled and (style.highlight or style.annotations or style.rename):
        raise InputError(
            "highlight, rename and annotations are not for a label map, whose words are solved "
            "for. Leave them out, or change the points' names."
        )
    finder = _Finder(result, language, view, frame, around)
    highlights = tuple(finder.named(text, "highlight") for text in dict.fromkeys(style.highlight))
    notes = tuple(map(finder.note, style.annotations))
    ids, ringed = result.disks["id"], dict[str, str]()
    for each in highlights:
        for disk in ids.iloc[np.unique(result.disk_row[each.points])]:
            ringed[disk] = ringed.get(disk) or each.name * each.own
    noted = (ids.iloc[result.disk_row[note.point]] if note.point >= 0 else None for note in notes)
    return Corrections(highlights, notes, ringed, tuple(noted))


@dataclass(frozen=True)
class _Finder:
    result: MapResult
    language: Language
    view: View
    frame: Bounds
    _around: Callable[[], Surroundings]

    @cached_property
    def around(self) -> Surroundings:
        return self._around()

    @cached_property
    def xy(self) -> Floats:
        return self.view.place(self.result.points)

    def named(self, text: str, key: str) -> Highlight:
        """Return the points of an id or a name, or else of a district, a country or a place."""
        points, word = self.result.points, text.strip().casefold()
        if len(rows := points_named(points, text)):
            name = one_line(points["name"].iloc[rows[0]])
            return Highlight(name or one_line(text), rows, bool(name))
        areas = self._areas()
        places = [name for name in self.around.names if name.kind != "country"]
        for name, (of_point, k) in areas.items():
            if name.casefold() == word:
                return self._holding(Highlight(name, np.flatnonzero(of_point == k), False), key)
        for place in places:
            if place.text.casefold() == word:
                return self._holding(Highlight(place.text, self._at(place), False), key)
        known = [*points["name"].unique()[:200_000], *areas, *(place.text for place in places)]
        raise InputError(
            f"--{key} ({key}): no point or place on the map is called {text!r}. "
            f"{nearest_names(text, known)}Give a place, or an id or a name from assignment.csv."
        )

    def note(self, annotation: Annotation) -> Note:
        """Return where an annotation points."""
        at, text, result = annotation.at, one_line(annotation.text), self.result
        if not isinstance(at, str):
            return Note(text, self._position(at))
        found = self.named(at, "annotations")
        disks = result.disk_row[found.points]
        if found.own and len(set(disks)) > 1:
            raise InputError(
                f"--annotations (annotations): {which_one(result.points.iloc[found.points], at)}"
            )
        # Of an area's disks, the one that holds most of its points.
        point = int(found.points[np.bincount(disks)[disks].argmax()])
        return Note(text, self.xy[point], point)

    def _position(self, at: tuple[float, float]) -> Floats:
        either = np.array([at, at[::-1]])
        if self.view.transformer is not None:
            either = self.view.project(*either.T)
        shown = within(self.frame, either)
        if not shown[0]:
            order = "x, y" if self.view.transformer is None else "lon, lat"
            raise InputError(
                f"--annotations (annotations): [{at[0]:g}, {at[1]:g}] is not on the map. "
                f"Give [{order}]" + f", as in [{at[1]:g}, {at[0]:g}]" * bool(shown[1]) + "."
            )
        return either[0]

    def _areas(self) -> dict[str, tuple[Rows, int]]:
        """Return the countries and the map's own districts: each point's number, and their own."""
        areas = {}
        if any(name.kind == "country" for name in self.around.names):
            countries = self.around.countries
            for k, code in enumerate(countries.names):
                areas[country_name(code, self.language)] = countries.of_point, k
        if (table := self.result.districts) is not None:
            of_point = district_rows(table, self.result.points["district"])
            areas |= {name: (of_point, k) for k, name in enumerate(table["district"]) if name}
        return areas

    def _at(self, place: MapName) -> Rows:
        """Return the points in an area, or else the one that is nearest, if it is at the place."""
        if place.shape.area:
            return np.flatnonzero(shapely.intersects_xy(place.shape, *self.xy.T))
        side, line = self.frame[2] - self.frame[0], place.kind in LINES
        apart = np.hypot(*(self.xy - place.xy).T)
        if line:
            apart = shapely.distance(shapely.points(self.xy), place.shape)
        reach = max(0 if line else place.extent, self.result.summary.spacing or side / 40)
        return np.array([apart.argmin()] * bool(apart.min() <= reach), np.intp)

    def _holding(self, found: Highlight, key: str) -> Highlight:
        if not len(found.points):
            raise InputError(
                f"--{key} ({key}): {found.name} has no points, and so no disk. To point at it, "
                "give an annotation its position, as in at: [lon, lat]."
            )
        return found
