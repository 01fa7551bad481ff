"""The function that draws."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from matplotlib.axes import Axes

from mcmd_geo.api.backdrops import with_backdrop
from mcmd_geo.api.keywords import keywords_of, options_from
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.result import MapResult
from mcmd_geo.render.figure import draw_in_axes
from mcmd_geo.symbols.style_checks import check_style

Words = str | bool | None
"""The user's own text, `False` for none, or `None` for the built-in one."""


@keywords_of(StyleOptions)
def plot(
    result: MapResult,
    ax: Axes | None = None,
    *,
    basemap: Any = None,
    boundary: Any = None,
    title: Words = None,
    subtitle: Words = None,
    key_title: Words = None,
    notes: Words = None,
    source_line: Words = None,
    noun: str | None = None,
    district_noun: str | None = None,
    credit: str | None = None,
    language: str | Path = "en",
    theme: str | Path = "light",
    colour_by: str | None = None,
    colour_scale: Literal["sequential", "diverging"] = "sequential",
    colour_centre: float | None = None,
    colour_breaks: Sequence[float] | None = None,
    colour_title: Words = None,
    shade_by: str | None = None,
    shade_breaks: Sequence[float] | None = None,
    shade_title: str | bool | None = None,
    ranking: bool = True,
    period_view: Literal["panels", "change"] | None = None,
    key_values: Sequence[float] | None = None,
    key_categories: Sequence[str] | None = None,
    map_scale: float | str | None = None,
    symbol_scale: float | None = None,
    inset: bool = False,
    named_disks: int | None = None,
    place_names: bool = True,
    land: bool = True,
    highlight: Sequence[str | int] | str | None = None,
    rename: Mapping[str, str | bool] | None = None,
    annotations: Sequence[Mapping[str, Any]] | None = None,
    alt_text: Words = None,
    frame: Literal["auto", "all"] = "auto",
    picture_width: float | str | None = None,
    picture_height: float | str | None = None,
    dpi: int | None = None,
) -> Axes:
    """Draw a result with matplotlib. The keywords are those of the config reference.

    Parameters
    ----------
    result
        What `solve` or `merge_points` returned.
    ax
        The Axes to draw in. It shrinks to make room for the title, key and notes, as for a
        colour bar. By default a new pyplot figure is made to fit.
    basemap
        `"osm"` to download one, the path of an OSM extract, or `False` for none. Or layers by
        name (`water`, `green`, `roads`, `rail`, `districts`), each a path, a GeoDataFrame or
        geometries in degrees. An osmnx street graph gives the roads. By default the result's own.
    boundary
        A polygon to draw, in the same forms as a layer. It drops no point.

    Returns
    -------
    matplotlib.axes.Axes
        The map, or the first of several. Its data coordinates are the result's `x` and `y`,
        except on the sphere.

    Examples
    --------
    >>> from mcmd_geo import solve
    >>> ax = plot(solve([(0, 0), (1, 0), (9, 4)], 1.5), title="Wells", picture_width=6, dpi=100)
    >>> int(ax.figure.bbox.width)
    600
    """
    style = options_from(StyleOptions, locals())
    if not isinstance(result, MapResult):
        raise InputError(
            f"plot draws what solve or merge_points returned, not a {type(result).__name__}."
        )
    check_style(style)
    canvas = draw_in_axes(with_backdrop(result, basemap, boundary), style, ax)
    remarks = canvas.warnings
    if ax is not None and (picture_width or picture_height or dpi):
        remarks.append("The picture's size and dpi are not used, since the Axes' figure sets them.")
    elif dpi or "px" in f"{picture_width}{picture_height}":
        canvas.ax.figure.set_dpi(style.dpi)
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
    return canvas.ax
