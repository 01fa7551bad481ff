"""The disks, as plain fills or as pies of their categories, and their merged points."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import shapely
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgba, to_rgba_array
from matplotlib.path import Path
from matplotlib.transforms import AffineDeltaTransform, IdentityTransform
from numpy.typing import NDArray
from scipy.spatial import KDTree
from shapely import Geometry

from mcmd_geo.model.outlines import Floats
from mcmd_geo.render.surface.layers import DISKS_ZORDER
from mcmd_geo.render.surface.panel import Panel, compound_path
from mcmd_geo.render.surface.svg import DiskMarks
from mcmd_geo.symbols.corrections import RING
from mcmd_geo.symbols.ground.frame import within
from mcmd_geo.symbols.scene import Rows, Scene

# Beyond this many marks, SVG and PDF hold the smallest as one image: viewers choke on more paths.
VECTOR_LIMIT = 10_000
EMPTY_RADIUS = 1.1  # Of the ring that stands for a weight of zero.
NEUTRAL_RADIUS = 1.6  # Of the dot that stands for no change.
_RIM_UNTIL = 1.7
_CIRCLE = Path.unit_circle()
_DOTS_FROM = 3.2  # The radius in points from which a disk has room for its members' dots.


class Marks(DiskMarks):
    """Paths in the unit circle, each with its own radius and centre, both in map coordinates."""

    def __init__(
        self, panel: Panel, paths: Sequence[Path], radii: Floats, xy: Floats, **settings: Any
    ) -> None:
        super().__init__(offset_transform=panel.ax.transData, **settings)
        self.set_offsets(xy)
        self.set_paths(paths)
        self.set_transform(AffineDeltaTransform(panel.ax.transData))  # type: ignore[arg-type]
        self._matrices = np.tile(np.eye(3), (len(radii), 1, 1))
        self._matrices[:, :2, :2] *= radii[:, None, None]

    def get_transforms(self) -> Floats:  # type: ignore[override]
        """Return each mark's matrix."""
        return self._matrices


def least_radius(smallest: float, disks: int, area: float) -> float:
    """Return the radius in points that no disk is drawn under: less, the more crowded the map."""
    least = float(np.clip(np.sqrt(0.016 * area / max(disks, 1)), 0.3, 1.0))
    # True scale is worth more than the last bit of size.
    return min(least, smallest) if smallest > 0.8 * least else least


def visible(scene: Scene, panel: Panel, rows: Rows) -> Rows:
    """Return those of the disks that reach into a panel, largest first."""
    disks = scene.disks
    shown = within(panel.frame, disks.centres[rows], 2 * disks.radii[rows])
    rows = rows[(shown | np.isin(rows, list(disks.outlines))) & (scene.counts[rows] > 0)]
    return rows[np.lexsort((scene.counts[rows], -disks.radii[rows]))]


def draw_disks(scene: Scene, panel: Panel, rows: Rows, least: float) -> None:
    """Draw disks, given largest first, at true scale but with a radius of at least `least`."""
    disks, theme = scene.disks, scene.theme
    if not len(rows):
        return
    # Smaller disks go on top, so that none is hidden.
    owner, paths, colours = _pieces(scene, rows)
    row = rows[owner]
    size = np.maximum(disks.radii[row] * panel.scale, least)
    giant = scene.giant[row]
    # A rim would eat into disks that touch no other, whose areas are the point of the map.
    fine = (size < _RIM_UNTIL) | (scene.traits.symbolic and not _overlapping(scene, rows))
    sparse = len(rows) < 0.01 * panel.width * panel.height
    # A deeper rim keeps a tiny disk visible, but muddies a crowd; one of paper parts larger disks.
    edges = np.where(fine[:, None], 0.72 * colours + 0.28 * np.array(to_rgba(theme.ink)), 0)
    edges[~fine] = to_rgba(theme.paper, 0.9)
    edges[giant] = colours[giant] if not scene.symbols.pies else to_rgba(theme.muted)
    widths = np.where(fine, 0.25 * sparse, np.clip(0.12 * size, 0.25, 0.5))
    widths[giant] = 1.0
    colours[:, 3] *= np.where(giant, 0.15, 1.0 if scene.traits.symbolic else 0.95)
    if scene.symbols.pies:
        widths[fine | (colours[:, 3] > 0)] = 0
    empty = disks.radii[row] == 0
    size[empty], widths[empty] = EMPTY_RADIUS, 0.45
    colours[empty], edges[empty] = 0, to_rgba(theme.muted)
    if scene.symbols.signed:
        size[empty], widths[empty] = NEUTRAL_RADIUS, 0
        colours[empty] = to_rgba_array(scene.symbols.fills[row[empty]].tolist())
    for i in np.flatnonzero(np.isin(row, list(disks.outlines))):
        outline = shapely.transform(disks.outlines[row[i]], disks.centres[row[i]].__rsub__)
        paths[i] = _cut_from(shapely.transform(outline, disks.radii[row[i]].__rtruediv__), paths[i])

    vectors = VECTOR_LIMIT // 5 if len(row) > VECTOR_LIMIT else len(row)
    # Equal disks go together, so that SVG and PDF define their circle once.
    runs = np.flatnonzero(np.diff(size, prepend=-1, append=-1))
    long = np.flatnonzero(np.diff(runs) >= 20)
    cuts = np.unique([0, *runs[long], *runs[long + 1], len(row)])
    cuts = np.unique([*cuts[cuts < vectors], vectors, len(row)])
    for part in map(slice, cuts[:-1], cuts[1:]):
        radii = size[part] / panel.scale
        marks = Marks(
            panel,
            [_CIRCLE] if all(path is _CIRCLE for path in paths[part]) else paths[part],
            radii[:1] if radii[0] == radii[-1] else radii,
            disks.centres[row[part]],
            facecolors=colours[part],
            edgecolors=edges[part],
            linewidths=widths[part] * panel.zoom,
            joinstyle="round",
            zorder=DISKS_ZORDER,
        )
        marks.set_rasterized(part.start >= vectors)
        if part.start < vectors:
            marks.ids = scene.result.disks["id"].iloc[row[part]].tolist()
        panel.ax.add_collection(marks, autolim=False)
    _draw_rings(scene, panel, rows[scene.ringed[rows]], least)


def _draw_rings(scene: Scene, panel: Panel, rows: Rows, least: float) -> None:
    if len(rows):
        radii = np.maximum(scene.disks.radii[rows], least / panel.scale) + RING / panel.scale
        look = {"facecolors": "none", "edgecolors": scene.theme.ink, "linewidths": 1.4 * panel.zoom}
        rings = Marks(panel, [_CIRCLE], radii, scene.disks.centres[rows], zorder=2.5, **look)
        panel.ax.add_collection(rings, autolim=False)


def _overlapping(scene: Scene, rows: Rows) -> bool:
    """Say whether any of some disks reaches into one of its nearest neighbours."""
    centres, radii = scene.disks.centres[rows], scene.disks.radii[rows]
    if len(rows) < 2:
        return False
    apart, near = KDTree(centres).query(centres, k=list(range(2, min(len(rows), 7) + 1)))
    return bool((apart < 0.99 * (radii[:, None] + radii[near])).any())


def _pieces(scene: Scene, rows: Rows) -> tuple[Rows, list[Path], Floats]:
    """Return the position in `rows`, the unit path and the colour of each circle or wedge."""
    symbols = scene.symbols
    palette = to_rgba_array([colour for _, colour in symbols.colouring.key])
    if symbols.pies is None:
        return np.arange(len(rows)), [_CIRCLE] * len(rows), palette[symbols.entries[rows]]
    tally = symbols.pies.slices(scene.result)[rows]
    owner, category = np.nonzero(tally)
    total = tally.cumsum(axis=1)[owner, -1]
    stop = tally.cumsum(axis=1)[owner, category]
    start = stop - tally[owner, category]
    # An unfilled circle ends each pie, so that a line runs around it and not through it.
    owner = np.r_[owner, np.arange(len(rows))]
    order = np.argsort(owner, kind="stable")
    paths = [*map(_wedge, start / total, stop / total), *[_CIRCLE] * len(rows)]
    colours = np.vstack([palette[category], np.zeros((len(rows), 4))])
    return owner[order], [paths[i] for i in order], colours[order]


@lru_cache(maxsize=4096)
def _wedge(start: float, stop: float) -> Path:
    """Return a slice of the unit circle, between shares of a turn clockwise from the top."""
    return _CIRCLE if stop - start == 1 else Path.wedge(90 - 360 * stop, 90 - 360 * start)


def _cut_from(outline: Geometry, wedge: Path) -> Path:
    if wedge is not _CIRCLE:
        sector = shapely.Polygon(np.asarray(wedge.vertices)[:-1] * 2 * np.abs(outline.bounds).max())
        outline = shapely.intersection(outline, shapely.make_valid(sector))
    return compound_path([outline])


def dotted(scene: Scene, scale: float) -> NDArray[np.bool_]:
    """Mark the disks with room for their members' dots, which must not bleach their colour."""
    size = scene.disks.radii * scale
    if scene.traits.symbolic:  # Most members lie outside their disk.
        return np.zeros(len(size), dtype=bool)
    large = (size >= _DOTS_FROM) & (scene.counts > 1)
    return scene.giant | large & (size**2 >= 0.35 * scene.counts)


def draw_members(scene: Scene, panel: Panel, rows: Rows, counts: list[Geometry]) -> None:
    """Dot the merged points where their disks have room, but not under the boxes of the counts."""
    result = scene.result
    size = scene.disks.radii * panel.scale
    roomy = np.zeros(len(size), dtype=bool)
    roomy[rows] = dotted(scene, panel.scale)[rows]
    if not roomy.any():
        return
    shown = np.flatnonzero(roomy[result.disk_row] & within(panel.frame, scene.points))
    dots = shapely.points(panel.on_page(scene.points[shown]))
    shown = np.delete(shown, shapely.STRtree(counts).query(dots, "dwithin", 0.5)[0])
    row = result.disk_row[shown]
    giant = scene.giant[row]
    room = np.minimum(size[row], panel.width / 2)
    radius = np.clip(0.2 * room / np.sqrt(scene.counts[row]), 0.12, np.clip(room / 20, 0.7, 1.3))
    for part, colour, alpha in ((~giant, scene.theme.paper, 0.5), (giant, scene.theme.ink, 0.55)):
        if part.any():
            marks = PathCollection(
                [_CIRCLE],
                sizes=(radius[part] * panel.zoom) ** 2,
                offsets=scene.points[shown[part]],
                offset_transform=panel.ax.transData,
                facecolors=[to_rgba(colour, alpha)],
                edgecolors="none",
                zorder=3,
            )
            marks.set(transform=IdentityTransform())
            marks.set_rasterized(part.sum() > VECTOR_LIMIT // 5)
            panel.ax.add_collection(marks, autolim=False)
