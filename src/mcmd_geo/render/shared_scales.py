"""Styles that put several maps on one scale of distance, size and colour."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.result import MapResult
from mcmd_geo.render.figure import page_measures, picture_inches
from mcmd_geo.render.keys.size_key import sample_values
from mcmd_geo.render.page.layout import fit_picture
from mcmd_geo.render.surface.canvas import open_canvas
from mcmd_geo.render.surface.export import own_settings
from mcmd_geo.symbols.categories import category_colours
from mcmd_geo.symbols.change import change_breaks
from mcmd_geo.symbols.colour_scale import colour_breaks, coloured_values
from mcmd_geo.symbols.period_scenes import picture_scene
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.shading import shade_breaks, shaded_values
from mcmd_geo.typography.labels import METRES_PER_POINT


@dataclass(frozen=True)
class _Measured:
    """What a picture comes to: the N of its scale, its inches of height, and its key's values."""

    map_scale: float
    height: float
    key_values: list[float]


def common_styles(
    results: Sequence[MapResult], styles: Sequence[StyleOptions]
) -> list[StyleOptions]:
    """Fill in the size, map scale, key and colours that all of a group of maps can share.

    A key that one of the styles sets is taken over by those that leave it open. Sizes compare
    only if the results also share their spacing and unit radius, or their radius and growth.
    """
    shared = list(styles)

    def share(key: str, value: Any) -> None:
        given = [getattr(style, key) for style in shared]
        value = next((own for own in given if own not in (None, [])), value)
        shared[:] = [
            style.model_copy(update={key: value}) if own in (None, []) else style
            for style, own in zip(shared, given, strict=True)
        ]

    def scenes() -> list[Scene]:
        return list(map(picture_scene, results, shared))

    if not shared:
        return shared
    plain = scenes()
    share("picture_width", max(map(picture_inches, plain)))
    share("picture_height", None)
    share("symbol_scale", min(scene.disks.factor for scene in plain))
    columns, each = zip(*map(coloured_values, results, shared), strict=True)
    if len(set(columns)) == 1:
        share("colour_breaks", colour_breaks(columns[0], np.concatenate(each), shared[0]))
    if len({style.shade_by for style in shared}) == 1 and shared[0].shade_by:
        changes = [s.districts.values for s in plain if s.districts and s.districts.changes]
        if len(changes) == len(plain):
            known = np.concatenate(changes)
            share("shade_breaks", change_breaks(known[np.isfinite(known)], shared[0]))
        elif not changes:  # A figure and a change in it have no classes in common.
            values = [shaded_values(*pair)[1] for pair in zip(results, shared, strict=True)]
            share("shade_breaks", shade_breaks(np.concatenate(values)))
    if mixed := [scene.result.points["category"] for scene in plain if not scene.symbols.scale]:
        share("key_categories", list(category_colours(pd.concat(mixed), plain[0].theme)))
    with own_settings():
        # A little to spare, so that the widest map still finds room for its key.
        share("map_scale", float(f"{1.01 * max(_measured(s).map_scale for s in scenes()):.3g}"))
        share("key_values", max(_measured(scene).key_values for scene in scenes()))
        share("picture_height", round(max(_measured(scene).height for scene in scenes()) + 0.03, 2))
    return shared


def _measured(scene: Scene) -> _Measured:
    zoom, margin, width = page_measures(picture_inches(scene))
    canvas = open_canvas(Figure().add_axes((0, 0, 1, 1)), scene.theme, (0, 1), width, zoom)
    height = scene.style.picture_height and 72 * scene.style.picture_height / zoom - 2 * margin
    picture, facets = fit_picture(scene, canvas, width, height)
    return _Measured(
        1 / (facets.scale * zoom * METRES_PER_POINT),
        (picture.height + 2 * margin) * zoom / 72,
        sample_values(scene, canvas, facets.scale),
    )
