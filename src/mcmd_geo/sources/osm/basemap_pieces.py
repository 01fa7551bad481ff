"""The pieces of a downloaded base map, each of which is kept and read by itself."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from shapely import Geometry

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.sources.osm import overpass, query, store
from mcmd_geo.sources.osm.elements import features_of
from mcmd_geo.sources.osm.feature import Feature
from mcmd_geo.sources.osm.service import GaveUpError, host_of, one_line
from mcmd_geo.sources.osm.store import Download
from mcmd_geo.sources.osm.tags import Selection

KIND = "basemap"


class NotKeptError(Exception):
    """A piece is missing, and may not be asked for."""


@dataclass(frozen=True)
class Piece:
    """A box to ask for. Its `number` is such as `3`, or `3.1` for the first quarter of that."""

    box: Geometry
    number: str
    km: float

    @property
    def request(self) -> dict[str, Any]:
        """What it is kept under."""
        sides = [round(side, 7) for side in self.box.bounds]
        return {"bbox": sides, "km": self.km, "piece": self.number}

    @property
    def quarters(self) -> list["Piece"]:
        """What stands in for it if it is too large."""
        boxes = enumerate(query.quarters(self.box), 1)
        return [Piece(box, f"{self.number}.{number}", self.km) for number, box in boxes]


def are_kept(pieces: list[Piece], osm: OsmOptions) -> bool:
    """Tell whether each piece has a file."""
    return all(store.path_of(KIND, piece.request, osm).exists() for piece in pieces)


class Reading:
    """One pass over the pieces, which downloads those that are not kept.

    Attributes
    ----------
    found
        Whether any piece held anything, but for kept ones that stood in for empty replies.
    asked
        Whether the server was asked.
    """

    def __init__(
        self, pieces: list[Piece], selection: Selection, osm: OsmOptions, may_ask: bool
    ) -> None:
        self.found = self.asked = False
        self.warnings: list[str] = []
        self._pieces, self._selection, self._osm, self._may_ask = pieces, selection, osm, may_ask
        self._seen: set[str] = set()
        self._empty: dict[Piece, Download] = {}

    def features(self) -> Iterator[Feature]:
        """Yield each object once."""
        for piece in self._pieces:
            yield from self._features_in(piece)
        # An empty piece is open sea or desert only if the server knows the rest of the map.
        for piece, download in self._empty.items() if self.found else ():
            store.keep(KIND, piece.request, self._osm, download)

    def _features_in(self, piece: Piece) -> Iterator[Feature]:
        # What had to be split once stays split, even on a refresh.
        replies = [] if are_kept(piece.quarters, self._osm) else self._replies(piece)
        for quarter in () if replies else piece.quarters:
            yield from self._features_in(quarter)
        large = [each for each in _without_members(replies) if _id(each) not in self._seen]
        self._seen.update(map(_id, large))
        for feature in features_of(replies, self._selection, self._seen):
            self._seen.add(feature.id)
            yield feature
        del replies
        for relation in large:
            yield from self._relation(relation)

    def _replies(self, piece: Piece) -> list[Any]:
        def ask() -> Download:
            corner = set(piece.number.split(".")) == {"1"}
            text = query.basemap_query(piece.box, piece.km, around=corner)
            try:
                fresh = self._ask(f"piece {piece.number} of {len(self._pieces)}", text)
            except GaveUpError as error:
                overpass.check_divisible(error, piece.number.count("."))
                return Download.made_now(host_of(self._osm.overpass_url), [], error.failure)
            if fresh.has_elements:
                return fresh
            self._empty[piece] = fresh
            return replace(fresh, replies=[])

        download = store.obtain(KIND, piece.request, self._osm, ask)
        if piece not in self._empty:
            self.found |= download.has_elements
            return download.replies
        kept = store.find(KIND, piece.request, self._osm.model_copy(update={"refresh": False}))
        if not (kept and kept.has_elements):
            return self._empty[piece].replies
        self.warnings.append(
            f"Overpass at {self._empty.pop(piece).server} sent nothing for piece {piece.number} "
            f"of the base map, so that of {kept.downloaded[:10]} is used."
        )
        return kept.replies

    def _relation(self, relation: dict[str, Any]) -> Iterator[Feature]:
        """Yield a large relation. No smaller query can bring one that proves too large."""
        name = one_line(relation.get("tags", {}).get("name", "an area")) + f" ({_id(relation)})"

        def ask() -> Download:
            try:
                fresh = self._ask(name, query.relation_query(relation["id"]))
            except GaveUpError as error:
                if not error.too_large:
                    raise
                return Download.made_now(host_of(self._osm.overpass_url), [], error.failure)
            gone = replace(fresh, replies=[], failure="The server no longer has it.")
            return fresh if fresh.has_elements else gone

        download = store.obtain(KIND, {"relation": relation["id"]}, self._osm, ask)
        if not download.replies:
            self.warnings.append(
                f"The base map lacks {name}, whose place is drawn as bare land. "
                f"{download.failure} "
                "An extract gives it at any size: --basemap FILE.osm.pbf."
            )
        found = features_of(download.replies, self._selection)
        yield from (feature for feature in found if feature.id == _id(relation))

    def _ask(self, what: str, text: str) -> Download:
        if not self._may_ask:
            raise NotKeptError
        self.asked = True
        reply = overpass.ask(f"the base map ({what})", text, self._osm)
        return Download.made_now(host_of(self._osm.overpass_url), [reply])


def _without_members(replies: list[Any]) -> Iterator[dict[str, Any]]:
    """Yield the relations that are too large to come with their ways."""
    for reply in replies:
        ways = {each["id"] for each in reply["elements"] if each["type"] == "way"}
        for each in reply["elements"]:
            members = each.get("members", ())
            if len(members) > query.MANY_MEMBERS and not ways.issuperset(
                member["ref"] for member in members if member["type"] == "way"
            ):
                yield each


def _id(relation: dict[str, Any]) -> str:
    return f"relation/{relation['id']}"
