"""The key of colours: a ramp of classes, or a list of categories."""

from typing import Any

import numpy as np
from matplotlib.patches import Circle, Rectangle

from mcmd_geo.model.outlines import Floats
from mcmd_geo.render.marks.disks import NEUTRAL_RADIUS
from mcmd_geo.render.surface.canvas import NOTHING, Block, Canvas, TextStyle
from mcmd_geo.symbols.colour_scale import ColourScale
from mcmd_geo.symbols.scene import Scene


def ramp_key(
    scene: Scene, canvas: Canvas, room: float, scale: ColourScale, areas: Floats | None = None
) -> Block:
    """Set the classes in a row: counts under their colours, and other values between them.

    They are those of the disks, unless the values of shaded `areas` are given.
    """
    face = TextStyle(canvas.sizes.small, scene.theme.muted)
    em = face.size
    brief = max(map(len, scale.labels)) <= len("3-4")
    ranges = not scale.ticks or (scale.column == "count" and (brief or not canvas.sizes.narrow))
    texts = scale.labels if ranges else scale.ticks
    step = max(2.1 * em, max(canvas.width(text, face) for text in texts) + 0.7 * em)
    held = (then.result.disks[scale.column][then.counts > 0] for then in scene.periods or [scene])
    values = np.concatenate([*held]) if areas is None else areas
    missing = scale.missing_label * bool(np.isnan(values).any())
    spare = (canvas.width(missing, face) + em) * bool(missing)
    plain = scene.style.colour_by == "none" or (
        len(scale.colours) == 1 and not scene.style.colour_by
    )
    if plain and areas is None:
        return NOTHING
    # Where the labels would not fit, every second one is enough to read the scale by.
    every = 1 if step * len(scale.colours) + spare <= room else 2
    step = min(step, (room - spare) / len(scale.colours))
    width = step * len(scale.colours)
    rim: dict[str, Any] = {"lw": 0} if areas is None else {"lw": 0.3, "ec": scene.theme.boundary}

    def draw(x: float, y: float) -> None:
        for i, colour in enumerate(scale.colours):
            canvas.patch(Rectangle((x + i * step, y), step - 0.6, em, fc=colour, **rim))
        for i in range(0, len(texts), every):
            canvas.text(x + step * (i + 1 - ranges / 2), y + 2.15 * em, texts[i], face, "center")
        if scale.neutral is not None and not ranges:
            middle, label = x + step * (scale.neutral + 0.5), scale.labels[scale.neutral]
            canvas.text(middle, y + 2.15 * em, label, face, "center")
        if missing:
            left = x + width + em
            canvas.patch(Rectangle((left, y), min(step, spare - em), em, fc=scale.missing, lw=0))
            canvas.text(left, y + 2.15 * em, missing, face)

    return Block(width + spare, 2.4 * em, draw)


def sign_key(scene: Scene, canvas: Canvas) -> Block:
    """List gain, loss, and the dot of no change."""
    face = TextStyle(canvas.sizes.small + 0.3, scene.theme.muted)
    em, (loss, same, gain, _) = face.size, scene.symbols.colouring.key
    entries = (gain, 0.45 * em), (loss, 0.45 * em), (same, NEUTRAL_RADIUS)

    def draw(x: float, y: float) -> None:
        for i, ((label, colour), radius) in enumerate(entries):
            level = y + em * (0.6 + 1.3 * i)
            canvas.patch(Circle((x + 0.45 * em, level), radius, fc=colour, linewidth=0))
            canvas.text(x + 1.3 * em, level + 0.3 * em, label, face)

    width = max(canvas.width(label, face) for (label, _), _ in entries)
    return Block(width + 1.3 * em, 3.8 * em, draw)


def mix_key(scene: Scene, canvas: Canvas, room: float) -> Block:
    """List the categories in as few rows as fit."""
    face = TextStyle(canvas.sizes.small + 0.3, scene.theme.muted)
    em, key = face.size, scene.symbols.colouring.key
    entries = [(canvas.wrap(name, face, 13 * em, most=1)[0], colour) for name, colour in key]
    for rows in range(2, len(entries) + 3):
        columns = [entries[i : i + rows] for i in range(0, len(entries), rows)]
        widths = [max(canvas.width(name, face) for name, _ in own) + 2.4 * em for own in columns]
        if sum(widths) <= max(room / 2, min(0.7 * room, 240)):
            break

    def draw(x: float, y: float) -> None:
        for column, width in zip(columns, widths, strict=True):
            for i, (name, colour) in enumerate(column):
                level = y + em * (0.6 + 1.3 * i)
                canvas.patch(Circle((x + 0.45 * em, level), 0.45 * em, fc=colour, linewidth=0))
                canvas.text(x + 1.3 * em, level + 0.3 * em, name, face)
            x += width

    return Block(sum(widths) - em, 1.3 * em * len(columns[0]), draw)
