"""The disks, as plain fills or as pies of their categories, and their merged points."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import shapely
from matplotlib.collections import Collection, PathCollection
from matplotlib.colors import to_rgba, to_rgba_array
from matplotlib.path import Path
from matplotlib.transforms import AffineDeltaTransform, IdentityTransform
from numpy.typing import NDArray
from shapely import Geometry

from mcmd_geo.render.frame import within
from mcmd_geo.render.panel import Panel, compound_path
from mcmd_geo.render.scene import Rows, Scene
from mcmd_geo.render.view import Floats

# Beyond this many marks, SVG and PDF hold the smallest as one image: viewers choke on more paths.
VECTOR_LIMIT = 8_000
_CIRCLE = Path.unit_circle()
DOTS_FROM = 2.6  # The radius in points from which a disk has room for its members' dots.


class Marks(Collection):
    """Paths around the origin, each with its own matrix and place, both in map coordinates."""

    def __init__(
        self, panel: Panel, paths: Sequence[Path], matrices: Floats, xy: Floats, **settings: Any
    ) -> None:
        super().__init__(offsets=xy, offset_transform=panel.ax.transData, **settings)
        self.set_paths(paths)
        self.set_transform(AffineDeltaTransform(panel.ax.transData))
        self._matrices = np.tile(np.eye(3), (len(matrices), 1, 1))
        self._matrices[:, :2, :2] = matrices

    def get_transforms(self) -> Floats:  # type: ignore[override]
        """Return each mark's matrix."""
        return self._matrices


def least_radius(disks: int, area: float) -> float:
    """Return the radius in points that no disk is drawn under: less, the more crowded the map."""
    return float(np.clip(np.sqrt(0.03 * area / max(disks, 1)), 0.3, 1.0))


def visible(scene: Scene, panel: Panel, rows: Rows) -> Rows:
    """Return those of the disks that reach into a panel, largest first."""
    disks = scene.disks
    shown = within(panel.frame, disks.centres[rows], 2 * disks.radii[rows])
    rows = rows[shown | np.isin(rows, list(disks.outlines))]
    return rows[np.lexsort((scene.counts[rows], -disks.radii[rows]))]


def is_giant(scene: Scene, panel: Panel, rows: Rows) -> NDArray[np.bool_]:
    """Mark the disks that would hide the map, and are therefore drawn as a tint."""
    return scene.disks.radii[rows] * panel.scale > 0.2 * panel.width


def draw_disks(scene: Scene, panel: Panel, rows: Rows, least: float) -> None:
    """Draw disks, given largest first, at true scale but with a radius of at least `least`."""
    disks, theme = scene.disks, scene.theme
    owner, paths, colours = _pieces(scene, rows)
    row = rows[owner]
    size = np.maximum(disks.radii[row] * panel.scale, least)
    giant = is_giant(scene, panel, row)
    edges = np.where(giant[:, None], colours, to_rgba(theme.paper, 0.85))
    widths = np.where(giant, 1.0, np.clip(0.2 * (size - 1.0), 0, 0.45))
    colours[:, 3] = np.where(giant, 0.2, 0.92)
    matrices = disks.stretch[row] * (size / panel.scale)[:, None, None]
    for i in np.flatnonzero(np.isin(row, list(disks.outlines)) & (size > least)):
        outline = shapely.transform(disks.outlines[row[i]], disks.centres[row[i]].__rsub__)
        paths[i], matrices[i] = _cut_from(outline, paths[i]), np.eye(2)

    # Specks hardly overlap large disks, so they go below, where they cannot bury them.
    speck = (size <= 1.0) | (np.arange(len(row)) >= VECTOR_LIMIT)
    crowded = len(row) > VECTOR_LIMIT
    specks = np.flatnonzero(speck)
    specks = specks[np.argsort(scene.counts[row[specks]], kind="stable")]
    for part, name in ((specks, "small-disks"), (np.flatnonzero(~speck), "disks")):
        if len(part):
            marks = Marks(
                panel,
                [paths[i] for i in part] if scene.mix is not None or disks.outlines else [_CIRCLE],
                matrices[part],
                disks.centres[row[part]],
                facecolors=colours[part],
                edgecolors=edges[part] if widths[part].any() else "none",
                linewidths=widths[part] if widths[part].any() else 0,
                joinstyle="round",
                zorder=2 if part is not specks else 1.9,
            )
            marks.set(rasterized=crowded and part is specks, label=f"_{name}")
            panel.ax.add_collection(marks, autolim=False)
    _draw_members(scene, panel, rows)


def _pieces(scene: Scene, rows: Rows) -> tuple[Rows, list[Path], Floats]:
    """Return the position in `rows`, the unit path and the colour of each circle or wedge."""
    if scene.mix is None:
        colours = to_rgba_array(scene.classes.colours)[scene.classes.index(scene.counts[rows])]
        return np.arange(len(rows)), [_CIRCLE] * len(rows), colours
    palette, code = _category_codes(scene, scene.mix)
    cells = scene.result.disk_row * len(palette) + code
    tally = np.bincount(cells, minlength=len(scene.counts) * len(palette))
    tally = tally.reshape(-1, len(palette))[rows]
    owner, category = np.nonzero(tally)
    total = scene.counts[rows][owner]
    stop = tally.cumsum(axis=1)[owner, category]
    start = stop - tally[owner, category]
    return owner, list(map(_wedge, start / total, stop / total)), palette[category]


def _category_codes(scene: Scene, mix: dict[str, str]) -> tuple[Floats, Rows]:
    codes = scene.result.points["category"].map({name: i for i, name in enumerate(mix)})
    palette = to_rgba_array([*mix.values(), scene.theme.other])
    return palette, codes.astype(float).fillna(len(mix)).to_numpy(np.intp)


@lru_cache(maxsize=4096)
def _wedge(start: float, stop: float) -> Path:
    """Return a slice of the unit circle, between shares of a turn clockwise from the top."""
    return _CIRCLE if stop - start == 1 else Path.wedge(90 - 360 * stop, 90 - 360 * start)


def _cut_from(outline: Geometry, wedge: Path) -> Path:
    if wedge is not _CIRCLE:
        sector = shapely.Polygon(wedge.vertices[:-1] * 2 * np.abs(outline.bounds).max())
        outline = shapely.intersection(outline, shapely.make_valid(sector))
    return compound_path([outline])


def _draw_members(scene: Scene, panel: Panel, rows: Rows) -> None:
    """Dot the merged points, where their disks have room."""
    result = scene.result
    size = scene.disks.radii * panel.scale
    roomy = np.zeros(len(size), dtype=bool)
    roomy[rows] = (size[rows] >= DOTS_FROM) & (scene.counts[rows] > 1)
    shown = np.flatnonzero(roomy[result.disk_row] & within(panel.frame, scene.points))
    if not len(shown):
        return
    row = result.disk_row[shown]
    giant = is_giant(scene, panel, row)
    # However many members a disk has, their dots must not bleach its colour.
    radius = np.clip(0.22 * size[row] / np.sqrt(scene.counts[row]), 0.16, 0.7)
    for part, colour, alpha in ((~giant, scene.theme.paper, 0.5), (giant, scene.theme.ink, 0.55)):
        if part.any():
            dots = PathCollection(
                [_CIRCLE],
                sizes=radius[part] ** 2,
                offsets=scene.points[shown[part]],
                offset_transform=panel.ax.transData,
                facecolors=[to_rgba(colour, alpha)],
                edgecolors="none",
                zorder=3,
            )
            dots.set(transform=IdentityTransform(), label="_members")
            dots.set_rasterized(part.sum() > VECTOR_LIMIT)
            panel.ax.add_collection(dots, autolim=False)
