"""The whole picture, top to bottom: title, figures, warning, key, maps, notes and credit."""

from dataclasses import replace
from functools import partial

import numpy as np

from mcmd_geo.render import land
from mcmd_geo.render.captions import captions, length_text
from mcmd_geo.render.disks import dotted
from mcmd_geo.render.frame import widened, within
from mcmd_geo.render.grid import Grid, draw_grid, plan_grid
from mcmd_geo.render.key import lay_out_key
from mcmd_geo.render.pen import Block, Pen, Type, stack
from mcmd_geo.render.scene import Scene


def lay_out_sheet(scene: Scene, pen: Pen, width: float, height: float = np.inf) -> Block:
    """Lay out a picture of a width; its maps shrink if it would pass `height`."""
    grid = plan_grid(scene, width)
    sheet = _sheet(scene, pen, grid, width)
    # A smaller map has another key and other notes, so the first guess may be a line out.
    for _ in range(5):
        if sheet.height <= height:
            break
        shrink = 1 - (sheet.height - height + 1) / grid.height
        scene = replace(scene, frame=widened(scene.frame, 1 / max(shrink, 0.4)))
        grid = plan_grid(scene, width)
        sheet = _sheet(scene, pen, grid, width)
    return sheet


def lay_out_header(pen: Pen, title: str, line: str, width: float) -> Block:
    """Set a title, and a line of figures below it."""
    headline = Type(min(23, 8 + width / 36), pen.theme.ink, bold=True)
    figures = Type(min(12.5, 7 + width / 100), pen.theme.ink)
    return stack(
        [(0, pen.paragraph(title, headline, width, 3)), (0, pen.paragraph(line, figures, width))]
    )


def _sheet(scene: Scene, pen: Pen, grid: Grid, width: float) -> Block:
    theme = scene.theme
    words = captions(scene.result, scene.style, land.CREDIT * (scene.on_land or scene.located))
    small = Type(7.5, theme.muted)
    return stack(
        [
            (0, lay_out_header(pen, words.title, words.line, width)),
            (5, pen.paragraph(words.warning, Type(10, theme.warning, bold=True), width)),
            (12, lay_out_key(scene, pen, width, grid.scale, grid.least)),
            (7, Block(width, grid.height, partial(draw_grid, scene, grid, pen))),
            (8, pen.paragraph(" ".join([words.method, *_notes(scene, grid)]), small, width)),
            (3, pen.paragraph(words.credit, small, width)),
        ]
    )


def _notes(scene: Scene, grid: Grid) -> list[str]:
    """Own up to each way in which the picture departs from the result."""
    summary, radii = scene.result.summary, scene.disks.radii
    notes = [f"{scene.view.name} projection."] if scene.view.name else []
    to_scale = "Disks are to scale" + " by area" * bool(scene.view.name)
    floor = grid.least / grid.scale
    if radii.min() * grid.scale < grid.least:
        length = length_text(float(f"{floor:.2g}"), summary.crs)
        to_scale += f", but none is drawn with a radius under {length}"
    notes.append(to_scale + ".")
    if (dotted(scene, grid.scale) & (scene.counts > 1)).any():
        notes.append("Faint dots are merged points.")
    if scene.bare:
        notes.append(f"The grid’s squares are {length_text(grid.square, summary.crs)} wide.")
    if radii.max() * grid.scale > max(grid.width, grid.map_height) / 2:
        length = length_text(radii.max(), summary.crs)
        notes.append(f"The largest disk has a radius of {length} and reaches beyond the map.")
    if outside := int((~within(grid.frame, scene.points)).sum()):
        lie = "point lies" if outside == 1 else "points lie"
        notes.append(f"{outside:,} far {lie} outside the map.")
    if grid.categories and (left_out := summary.categories.keys() - set(grid.categories)):
        points = sum(summary.categories[name]["points"] for name in left_out)
        notes.append(
            f"Only the {len(grid.categories)} largest of {len(summary.categories):,} categories "
            f"are shown; the rest hold {points:,} of the {scene.noun}."
        )
    return notes
