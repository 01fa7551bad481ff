"""Where on a map there is room for words."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry

from mcmd_geo.model.outlines import Floats, Shapes
from mcmd_geo.render.surface.panel import Panel
from mcmd_geo.symbols.corrections import RING
from mcmd_geo.symbols.ground.land import Bounds
from mcmd_geo.symbols.scene import Rows, Scene

_CELL = 0.75
_MOST_DISKS = 4000
# In a carpet of such specks, a name that covers a few hides nothing that a reader could count.
_SPECK, _SPECK_WEIGHT = 1.3, 0.02


@dataclass(frozen=True)
class FreeSpace:
    """A panel's disks and words, in page coordinates.

    Attributes
    ----------
    summed
        A summed-area table of what the disks cover. The larger a disk, the more a cell counts.
    taken
        What words must not touch. It grows as they are set.
    """

    box: Bounds
    summed: Floats
    taken: list[Geometry]

    def ink(self, low: Floats, high: Floats) -> Floats:
        """Return how much of the disks each box would hide, in weighted square points."""
        limit, corner = np.array(self.summed.shape) - 1, np.array(self.box[:2])
        x0, y0 = np.clip(np.floor((low - corner) / _CELL), 0, limit).astype(int).T
        x1, y1 = np.clip(np.ceil((high - corner) / _CELL), 0, limit).astype(int).T
        table = self.summed
        return (table[x1, y1] - table[x0, y1] - table[x1, y0] + table[x0, y0]) * _CELL**2

    def free(self, low: Floats, high: Floats) -> NDArray[np.bool_]:
        """Mark the boxes that lie on the map and touch nothing that is taken."""
        within = (low >= np.add(self.box[:2], 1)) & (high <= np.subtract(self.box[2:], 1))
        inside = within[:, 0] & within[:, 1]
        inside[inside] = ~self.touches(shapely.box(*low[inside].T, *high[inside].T))
        return inside

    def touches(self, shapes: Shapes) -> NDArray[np.bool_]:
        """Mark the shapes that meet something that is taken."""
        hits = shapely.STRtree(self.taken).query(shapes, "intersects")[0]
        return np.bincount(hits, minlength=len(shapes)) > 0


def survey(
    scene: Scene, panel: Panel, rows: Rows, least: float, taken: list[Geometry]
) -> FreeSpace:
    """Note where a panel's disks, given largest first, lie."""
    shape = (int(panel.width / _CELL) + 1, int(panel.height / _CELL) + 1)
    rows = rows[~scene.giant[rows]]
    cells = (panel.on_page(scene.disks.centres[rows]) - (panel.left, panel.top)) / _CELL
    sizes = np.maximum(scene.disks.radii[rows] * panel.scale, least) + RING * scene.ringed[rows]
    specks = (np.arange(len(rows)) >= _MOST_DISKS) | ((sizes < _SPECK) & (len(rows) > _MOST_DISKS))
    bins = [np.arange(side + 1) for side in shape]
    ink = np.histogram2d(cells[specks, 0], cells[specks, 1], bins=bins)[0]
    ink = np.minimum(ink, 1) * _SPECK_WEIGHT
    for centre, size in zip(cells[~specks], sizes[~specks], strict=True):
        radius = size / _CELL + 0.3
        low = np.clip(centre - radius, 0, shape).astype(int)
        high = np.clip(centre + radius + 1, 0, shape).astype(int)
        x, y = (np.arange(low[i], high[i]) + 0.5 - centre[i] for i in (0, 1))
        covered = x[:, None] ** 2 + y**2 < radius**2
        ink[low[0] : high[0], low[1] : high[1]] += np.clip(size / 2, 1, 4) * covered
    summed = np.pad(ink.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
    return FreeSpace(panel.box_on_page(panel.frame), summed, list(taken))
