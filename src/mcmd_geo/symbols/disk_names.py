"""What to call a disk: the place where it lies, or a member that is most of it."""

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from mcmd_geo.model.outlines import Floats
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.ground.places import LINES, MapName
from mcmd_geo.symbols.scene import Rows, Scene
from mcmd_geo.symbols.words.language import Language

_DOMINANT = 2 / 3
# A disk is only around a town if it reaches this many times as far, and so many metres.
_WIDE, _TOWNS_APART = 4.0, 5000.0


def dominant_member(scene: Scene, row: int) -> str:
    """Return the name of a disk's only member, or of one that has most of its weight."""
    result = scene.result
    if scene.counts[row] > 1 and not result.summary.weight_column:
        return ""
    members = np.flatnonzero(result.disk_row == row)
    if len(members) > 1:
        weights = result.points["weight"].to_numpy(float)[members]
        members = members[weights >= _DOMINANT * scene.symbols.sizes[row]]
    if len(members) != 1:
        return ""
    return one_line(result.names(scene.language.base).iloc[members[0]])


def disk_places(
    centres: Floats, reach: float, names: list[MapName], side: float, language: Language
) -> list[str]:
    """Say where each of a map's disks is, or nothing where no name would be true.

    That is the chief place among its members, or else the area, the place or the street that it
    lies in. `centres` are in the view's coordinates, `reach` is how far members lie from them,
    and `side` is the width of the whole map.
    """
    found = np.full(len(centres), "", object)
    if not names:
        return found.tolist()
    xy, extents = np.array([n.xy for n in names]), np.array([n.extent for n in names])
    kinds, shapes = np.array([n.kind for n in names]), np.array([n.shape for n in names], object)
    texts, areas = np.array([n.text for n in names], object), shapely.get_dimensions(shapes) == 2
    spots = ~areas & ~np.isin(kinds, ["country", *LINES])
    towns = spots & np.isin(kinds, ["city", "town", "village"])
    tree = shapely.STRtree(shapely.points(centres))

    def offer(disks: Rows, offered: Rows, rank: ArrayLike, phrase: str = "") -> None:
        """Give each disk that still has no name the best-ranked one on offer."""
        order = np.argsort(rank, kind="stable")
        order = order[found[disks[order]] == ""]
        rows, first = np.unique(disks[order], return_index=True)
        for row, name in zip(rows, offered[order][first], strict=True):
            # A figure beside a town's bare name would pass for that town's own.
            wide = spots[name] and reach > max(_WIDE * extents[name], _TOWNS_APART)
            key = phrase or "around_place" * bool(wide)
            found[row] = language.say(key, place=texts[name]) if key else texts[name]

    def near(rows: Rows, distance: Floats | float) -> tuple[Rows, Rows]:
        own, disks = tree.query(shapes[rows], "dwithin", distance)
        return disks, rows[own]

    apart, nearest = KDTree(centres).query(xy)
    # A city's name is no name for one of the many disks within it.
    held = np.flatnonzero(spots & (apart <= reach) & (extents <= 2 * reach))
    offer(nearest[held], held, -extents[held] * (1.2 - apart[held] / reach))
    disks, around = near(np.flatnonzero(areas), 0.0)
    offer(disks, around, extents[around])
    local = spots & (extents < side / 8)
    disks, around = near(np.flatnonzero(local), 0.55 * extents[local] + reach / 4)
    offer(disks, around, np.hypot(*(centres[disks] - xy[around]).T))
    disks, cities = near(np.flatnonzero(towns & (extents > 2 * reach)), 1.5 * reach)
    offer(disks, cities, -extents[cities], "centre_of_place")
    disks, streets = near(np.flatnonzero(kinds == "street"), reach)
    offer(disks, streets, shapely.distance(shapes[streets], tree.geometries[disks]))
    return found.tolist()
