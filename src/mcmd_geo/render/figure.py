"""The ways to a picture of a result: as files, or in a matplotlib Axes."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.result import MapResult
from mcmd_geo.render.page.bearings import lay_out_bearings
from mcmd_geo.render.page.layout import lay_out_picture
from mcmd_geo.render.surface.canvas import Block, Canvas, open_canvas
from mcmd_geo.render.surface.export import figure_bytes, own_settings, picture_suffix, save_bytes
from mcmd_geo.render.surface.layers import LayeredFigure
from mcmd_geo.render.surface.own_layers import keep_own_layers
from mcmd_geo.runtime.aside import aside
from mcmd_geo.runtime.progress import step
from mcmd_geo.symbols.description import alt_text
from mcmd_geo.symbols.period_scenes import picture_scene
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.theme_file import load_theme
from mcmd_geo.symbols.words.captions import captions

_ROOMY = 240.0, 300.0  # The sides in points under which a user's Axes gets smaller type.
_POSTER = 13.0  # The inches of width from which type and lines grow.


def save_pictures(result: MapResult, style: StyleOptions, paths: Sequence[Path]) -> list[str]:
    """Write the map to each path, as PNG, SVG or PDF by its suffix, and return any warnings."""
    with saving_pictures(result, style, paths) as warnings:
        return warnings


@contextmanager
def saving_pictures(
    result: MapResult, style: StyleOptions, paths: Sequence[Path]
) -> Iterator[list[str]]:
    """Do so by the end of the block, beside which a second core may write the PDF."""
    suffixes = {path: picture_suffix(path) for path in paths}
    with own_settings():
        figure, warnings = draw_figure(result, style)
    words = captions(result, style).title, str(figure.get_label())

    def files(pdf: bool) -> dict[Path, bytes]:
        with own_settings():
            return {
                path: figure_bytes(figure, suffix, style.dpi, *words)
                for path, suffix in suffixes.items()
                if (suffix == ".pdf") == pdf
            }

    with aside(partial(files, True)) if ".pdf" in suffixes.values() else nullcontext(dict) as pdfs:
        done = files(False)
        yield warnings
        for path, content in (done | pdfs()).items():
            save_bytes(path, content)


@step("Drawing the map")
def draw_figure(result: MapResult, style: StyleOptions) -> tuple[Figure, list[str]]:
    """Return the picture, labelled with its alt text, and warnings; call it in `own_settings`."""
    scene, figure = picture_scene(result, style), LayeredFigure()
    if result.summary.traits.labelled:
        # Its type has the size that it was solved for, and its panels are square.
        canvas = fill_figure(figure, style, lambda c, w, _: lay_out_bearings(scene, c, w), 9, False)
    else:
        canvas = fill_figure(figure, style, partial(lay_out_picture, scene), picture_inches(scene))
    figure.set_label(alt_text(scene))
    warnings = canvas.warnings
    if style.picture_height and figure.get_figheight() > style.picture_height + 0.01:
        warnings.append(
            f"The picture needs a height of {25.4 * figure.get_figheight():.0f} mm, more than "
            "--picture-height (picture_height) gives. Make it narrower, or turn some words off."
        )
    return figure, warnings


def picture_inches(scene: Scene) -> float:
    """Return the style's width, or one that suits the frame: more for the world, less if tall."""
    west, south, east, north = scene.frame
    aspect, height = (east - west) / (north - south), scene.style.picture_height
    if scene.style.picture_width:
        return scene.style.picture_width
    if height:
        return max(round(0.78 * height * aspect, 1), 2.5)
    if scene.view.world or len(scene.periods) > (1 if aspect > 1 else 2):
        return 13
    return 9 if scene.panelled else round(float(np.clip(11 * aspect, 7, 9)), 1)


def page_measures(inches: float, grows: bool = True) -> tuple[float, float, float]:
    """Return a picture's zoom, and in page units its margin and the width within that."""
    zoom = max(1.0, (inches / _POSTER) ** 0.7) if grows else 1.0
    margin = float(np.interp(72 * inches / zoom, (250, 600, 1200), (4, 17, 34)))
    return zoom, margin, 72 * inches / zoom - 2 * margin


def fill_figure(
    figure: Figure,
    style: StyleOptions,
    lay_out: Callable[[Canvas, float, float | None], Block],
    inches: float = 9,
    grows: bool = True,
) -> Canvas:
    """Size an empty figure to what `lay_out` makes of its width and any height, and draw that.

    The width is `inches`, unless the style names one. If it `grows`, a poster gets larger type.
    """
    theme, inches = load_theme(style.theme), style.picture_width or inches
    zoom, margin, width = page_measures(inches, grows)
    canvas = open_canvas(figure.add_axes((0, 0, 1, 1)), theme, (0, 1), width, zoom)
    margins = 2 * margin
    height = style.picture_height and 72 * style.picture_height / zoom - margins
    picture = lay_out(canvas, width, height)
    needed = (picture.height + margins) * zoom / 72
    fits = height is not None and picture.height <= height + 0.01
    figure.set_size_inches(inches, style.picture_height if fits else needed)
    figure.set_facecolor(theme.paper)
    picture.draw(margin, margins / 2)
    return canvas


def draw_in_axes(result: MapResult, style: StyleOptions, ax: Axes | None) -> Canvas:
    """Draw the map in a user's Axes, or in a new pyplot figure."""
    scene = picture_scene(result, style, level=False)
    if ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="none")
        canvas = fill_figure(figure, style, partial(lay_out_picture, scene), picture_inches(scene))
    else:
        room = ax.get_position(original=True)
        width, height = np.multiply(room.size, ax.figure.bbox.size) * 72 / ax.figure.dpi
        zoom = max(0.6, min(1, width / _ROOMY[0], height / _ROOMY[1]))
        width, height = width / zoom, height / zoom
        canvas = open_canvas(ax, scene.theme, (room.x0, room.y1), min(width, 1.3 * height), zoom)
        canvas.remarks.extend(keep_own_layers(ax, scene))
        picture = lay_out_picture(scene, canvas, width, height, exact=False)
        page = Rectangle((-6, -6), width + 12, picture.height + 12, color=scene.theme.paper)
        page.set(transform=canvas.page, clip_on=False, zorder=0)
        ax.add_artist(page)
        picture.draw(0, 0)
    return canvas
