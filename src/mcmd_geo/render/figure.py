"""The ways to a picture of a result: as files, or in a matplotlib Axes."""

import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.validate import validated
from mcmd_geo.errors import InputError
from mcmd_geo.render.captions import captions
from mcmd_geo.render.export import check_suffix, own_settings, save_figure
from mcmd_geo.render.pen import Block, Pen, open_pen
from mcmd_geo.render.scene import Scene, build_scene
from mcmd_geo.render.sheet import lay_out_sheet
from mcmd_geo.render.theme import THEMES
from mcmd_geo.result import MapResult

_MARGIN = 20.0
_ROOMY = 480.0  # The side in points under which a user's Axes gets smaller type.


def save_pictures(result: MapResult, style: StyleOptions, paths: Sequence[Path]) -> list[str]:
    """Write the map to each path, as PNG, SVG or PDF by its suffix, and return any warnings."""
    for path in paths:
        check_suffix(path)
    scene = build_scene(result, style)
    with own_settings():
        figure = Figure()
        pen = fill_figure(figure, style, partial(lay_out_sheet, scene), _inches(scene))
        for path in paths:
            save_figure(figure, path, style.dpi, captions(result, style).title)
    return pen.warnings


def plot(result: MapResult, ax: Axes | None = None, **style: Any) -> Axes:
    """Draw a result with matplotlib.

    Parameters
    ----------
    result
        What `merge_points` returned.
    ax
        The Axes to draw in. It shrinks to make room for the title, key and notes, as for a
        colour bar. By default a new pyplot figure is made to fit.
    **style
        The config's keys for the look, such as `title`, `theme`, `inset` and `named_disks`.

    Returns
    -------
    matplotlib.axes.Axes
        The map, or the first of several. Its data coordinates are the result's `x` and `y`,
        except on the sphere.
    """
    if not isinstance(result, MapResult):
        raise InputError(
            f"plot draws what solve or merge_points returned, not a {type(result).__name__}."
        )
    options = validated(StyleOptions, style)
    scene = build_scene(result, options)
    if ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="none")
        pen = fill_figure(figure, options, partial(lay_out_sheet, scene), _inches(scene))
    else:
        room = ax.get_position(original=True)
        width, height = np.multiply(room.size, ax.figure.bbox.size) * 72 / ax.figure.dpi
        zoom = max(0.6, min(1, width / _ROOMY, height / _ROOMY))
        pen = open_pen(ax, scene.theme, (room.x0, room.y1), zoom)
        width, height = width / zoom, height / zoom
        sheet = lay_out_sheet(scene, pen, width, height)
        page = Rectangle((-6, -6), width + 12, sheet.height + 12, color=scene.theme.paper)
        page.set(transform=pen.page, clip_on=False, zorder=0)
        ax.add_artist(page)
        sheet.draw(0, 0)
    for warning in pen.warnings:
        warnings.warn(warning, stacklevel=2)
    return pen.ax


def _inches(scene: Scene) -> float:
    """Return a width that suits the frame: more for the world, less for a tall map."""
    west, south, east, north = scene.frame
    if scene.view.world:
        return 13
    return 9 if scene.separate else round(np.clip(11 * (east - west) / (north - south), 7, 9), 1)


def fill_figure(
    figure: Figure, style: StyleOptions, lay_out: Callable[[Pen, float], Block], inches: float = 9
) -> Pen:
    """Size an empty figure to what `lay_out` makes of its width, and draw that.

    The width is `inches`, unless the style names one.
    """
    theme = THEMES[style.theme]
    pen = open_pen(figure.add_axes((0, 0, 1, 1)), theme, (0, 1))
    inches = style.picture_width or inches
    sheet = lay_out(pen, 72 * inches - 2 * _MARGIN)
    figure.set_size_inches(inches, (sheet.height + 2 * _MARGIN - 8) / 72)
    figure.set_facecolor(theme.paper)
    sheet.draw(_MARGIN, _MARGIN - 4)
    return pen
