"""A named area, and the record of how it was chosen."""

import logging
from dataclasses import dataclass, field
from typing import Any

from shapely import Geometry

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Place:
    """One answer to a place's name.

    Attributes
    ----------
    id
        The OSM id, such as `relation/62428`.
    kind
        Such as `city`, `county` or `admin level 8`.
    boundary
        `None` if the place is only a point, or is not wholly in an extract.
    """

    id: str
    name: str
    kind: str
    boundary: Geometry | None = field(repr=False)

    def __str__(self) -> str:
        return f"{self.name} ({self.kind}, {self.id})"


@dataclass(frozen=True)
class Choice:
    """The place that is mapped, and the other answers."""

    place: Place
    alternatives: tuple[Place, ...] = ()
    warnings: tuple[str, ...] = ()

    def announce(self) -> None:
        """Tell the user what was chosen, and how to choose otherwise."""
        log.info("Place: %s", self.place)
        if self.alternatives:
            log.info(
                "Other matches, to be chosen with --osm-relation (`osm_relation`): %s",
                "; ".join(map(str, self.alternatives)),
            )

    def record(self) -> dict[str, Any]:
        """Return the choice as the summary's `source` gives it."""
        chosen, *others = (
            {"id": place.id, "name": place.name, "kind": place.kind}
            for place in (self.place, *self.alternatives)
        )
        return {"place": chosen, "alternatives": others}
