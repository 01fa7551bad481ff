"""A rectangle of the page that shows a frame of the map."""

from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from shapely import Geometry

from mcmd_geo.model.outlines import Floats, Shapes
from mcmd_geo.symbols.basemap import MapLayer
from mcmd_geo.symbols.ground.land import Bounds


@dataclass(frozen=True)
class Panel:
    """An Axes in map coordinates, with its top left corner and width on the page.

    A page unit is `zoom` points, in which matplotlib takes the widths of lines.
    """

    ax: Axes
    frame: Bounds
    left: float
    top: float
    width: float
    zoom: float = 1.0

    @property
    def scale(self) -> float:
        """Page units a map unit."""
        return self.width / (self.frame[2] - self.frame[0])

    @property
    def height(self) -> float:
        """The height on the page."""
        return self.scale * (self.frame[3] - self.frame[1])

    def on_page(self, xy: Floats) -> Floats:
        """Return where on the page map coordinates lie."""
        from_corner = (xy - (self.frame[0], self.frame[3])) * (self.scale, -self.scale)
        return from_corner + np.array([self.left, self.top])

    def box_on_page(self, box: Bounds) -> Bounds:
        """Return the left, top, right and bottom of a box of the map."""
        (left, bottom), (right, top) = self.on_page(np.reshape(box, (2, 2)))
        return left, top, right, bottom


def open_panel(
    ax: Axes, frame: Bounds, left: float, top: float, width: float, zoom: float = 1.0
) -> Panel:
    """Strip an Axes of its furniture and point it at a frame."""
    ax.set(xlim=frame[::2], ylim=frame[1::2], xticks=[], yticks=[], aspect="equal")
    ax.set_axis_off()
    return Panel(ax, frame, left, top, width, zoom)


def compound_path(shapes: Shapes | list[Geometry]) -> Path:
    """Join lines, or polygons with their holes, into one path, which is quick to draw."""
    parts = shapely.get_parts(np.asarray(shapes, dtype=object))
    areas = shapely.get_dimensions(parts) == 2
    rings = shapely.get_rings(shapely.orient_polygons(parts[areas]))
    vertices, owner = shapely.get_coordinates(np.r_[rings, parts[~areas]], return_index=True)
    codes = np.full(len(vertices), Path.LINETO)
    codes[np.diff(owner, prepend=-1) != 0] = Path.MOVETO
    codes[(np.diff(owner, append=-1) != 0) & (owner < len(rings))] = Path.CLOSEPOLY
    return Path(vertices, codes)


def paint(panel: Panel, layers: list[MapLayer]) -> None:
    """Draw layers in a panel."""
    for layer in layers:
        if not len(layer.shapes):
            continue
        patch = PathPatch(
            compound_path(layer.shapes),
            facecolor="none" if layer.width else layer.colour,
            edgecolor=layer.colour if layer.width else "none",
            linewidth=layer.width * panel.zoom,
            alpha=layer.alpha,
            joinstyle="round",
            capstyle="round",
            zorder=0.5,
        )
        # Unlike add_patch, this does not walk the whole path to find limits that are already set.
        panel.ax.add_artist(patch)
