"""Where each single point is, in a few words, for the page's search."""

from collections.abc import Callable

import numpy as np

from mcmd_geo.symbols.ground.surroundings import countries_of
from mcmd_geo.symbols.scene import Rows, Scene
from mcmd_geo.symbols.words.place_phrases import country_name

_NEAR = 40_000.0  # Metres from a town's edge, at most.


def point_places(scene: Scene) -> tuple[list[str], Rows]:
    """Say where each point itself is. Return the phrases, of which the first is empty, by row."""
    around, language = scene.surroundings, scene.language
    texts, found = [""], np.zeros(len(scene.result.points), np.intp)

    def offer(rows: Rows, places: Rows, phrase: Callable[[int], str]) -> Rows:
        """Note the places that some rows have, and return the rows that have none."""
        used, number = np.unique(places[places >= 0], return_inverse=True)
        found[rows[places >= 0]] = len(texts) + number
        texts.extend(map(phrase, used))
        return rows[places < 0]

    def near(town: int) -> str:
        return language.say("near_place", place=around.towns[town].text)

    if not around.names:
        return texts, found
    districts, local = around.districts, around.extents < scene.side / 8
    left = offer(np.arange(len(found)), districts.of_point, districts.names.__getitem__)
    reach = around.extents + min(scene.side / 30, _NEAR)
    for among in (local, ~local):
        left = offer(left, around.best_town(left, among, reach), near)
    if len(left) and scene.on_land:
        homes = countries_of(around.lonlat[left])
        offer(left, homes.of_point, lambda home: country_name(homes.names[home], language))
    return texts, found
