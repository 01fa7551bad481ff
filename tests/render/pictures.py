"""Draw a result, and read the picture back as words and pixels."""

from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.text import Text
from pyproj import Transformer

from mcmd_geo.api import plot
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.render.figure import draw_figure
from mcmd_geo.render.marks.disks import Marks
from mcmd_geo.render.surface.export import own_settings
from tests.render.results import UTM


def draw(result, **style):
    """Draw in a user's Axes, by default with no place names to get in the way of pixels."""
    style.setdefault("place_names", False)
    figure = Figure(figsize=(8, 10), dpi=110)
    FigureCanvasAgg(figure)
    return plot(result, figure.add_axes((0.03, 0.02, 0.94, 0.96)), **style)


@dataclass
class Printed:
    """A picture as it would be saved. Boxes and disks are in points."""

    figure: Figure
    warnings: list
    texts: list
    boxes: np.ndarray

    @property
    def ax(self):
        return self.figure.axes[0]

    @property
    def words(self):
        return " ".join(text.get_text() for text in self.texts)

    @property
    def collisions(self):
        first, second = shapely.STRtree(self.boxes).query(self.boxes, "intersects")
        pairs = zip(first[first < second], second[first < second], strict=True)
        return [(self.texts[i].get_text(), self.texts[j].get_text()) for i, j in pairs]

    @property
    def strays(self):
        inside = shapely.box(*self.figure.bbox.extents).contains(self.boxes)
        return [text.get_text() for text, ok in zip(self.texts, inside, strict=True) if not ok]

    @property
    def disks(self):
        """The centres and radii of the first map's disks, in the order of drawing."""
        marks = [own for own in self.ax.collections if isinstance(own, Marks)]
        xy = [self.ax.transData.transform(own.get_offsets()) for own in marks]
        radii = [np.resize(m.get_transforms()[:, 0, 0], len(m.get_offsets())) for m in marks]
        return np.vstack(xy), np.concatenate(radii) * self.ax.bbox.width / np.ptp(
            self.ax.get_xlim()
        )


def printed(result, style=None, **keys):
    with own_settings():
        figure, warnings = draw_figure(result, style or StyleOptions(**keys))
        figure.set_dpi(72)
        FigureCanvasAgg(figure)
        own = texts(figure.axes[0])
        return Printed(figure, warnings, own, np.array([_extent(text) for text in own]))


def _extent(text):
    """Return a text's box, less the leading that neighbouring lines share."""
    leading = 0.16 * text.get_fontsize() * (not text.get_rotation())
    return shapely.box(*text.get_window_extent().padded(-0.1, -leading).extents)


def texts(ax):
    """Return the texts on a page, without their halos."""
    return [text for text in ax.get_children() if is_lettering(text)]


def is_lettering(artist):
    return isinstance(artist, Text) and artist.get_text() and not artist.get_path_effects()


def words(ax):
    return " ".join(text.get_text() for text in texts(ax))


def pixels(ax):
    ax.figure.canvas.draw()
    return np.asarray(ax.figure.canvas.buffer_rgba())[::-1, :, :3] / 255


def colours_at(ax, places):
    """Return the colour at each place in an Axes' data coordinates."""
    x, y = ax.transData.transform(places).astype(int).T
    return pixels(ax)[y, x]


def looks_like(seen, colour, tolerance=0.06):
    return np.abs(seen - to_rgb(colour)).max(axis=-1) < tolerance


def in_utm(places):
    return np.transpose(
        Transformer.from_crs(4326, UTM, always_xy=True).transform(*np.transpose(places))
    )
