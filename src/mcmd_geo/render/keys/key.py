"""The key: sizes, colours and the scale bar, in a row above the map or in its corners."""

import numpy as np

from mcmd_geo.model.districts import drawn_districts
from mcmd_geo.model.result import PLANE
from mcmd_geo.render.keys.colour_key import mix_key, ramp_key, sign_key
from mcmd_geo.render.keys.size_key import round_length, size_key
from mcmd_geo.render.surface.canvas import NOTHING, Block, Canvas, TextStyle, beside, stack
from mcmd_geo.symbols.colour_scale import size_column
from mcmd_geo.symbols.ground.land import METRES_A_DEGREE
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.words.captions import chosen
from mcmd_geo.symbols.words.nouns import column_label

PADDING = 2.5  # Around a part of the key that lies on the map.


def key_row(scene: Scene, canvas: Canvas, width: float, scale: float, least: float) -> Block:
    """Set the key's parts side by side, on as many rows as a width needs."""
    gap, placed = 3.4 * canvas.sizes.small, []
    x = y = foot = 0.0
    for block in _parts(scene, canvas, width, scale, least):
        if x and x + block.width > width:
            x, y = 0.0, foot + 6
        placed.append((block, x, y))
        x, foot = x + block.width + gap, max(foot, y + block.height)
    bar = _scale_bar(scene, canvas, scale, width)
    foot += (bar.height + 4) * (x + bar.width - gap / 2 > width or not foot)
    placed.append((bar, width - bar.width, foot - bar.height))

    def draw(left: float, top: float) -> None:
        for block, x, y in placed:
            block.draw(left + x, top + y)

    return canvas.layered("key", Block(width, foot, draw))


def corner_keys(
    scene: Scene, canvas: Canvas, width: float, scale: float, least: float
) -> list[Block]:
    """Return the key's parts for the corners of a narrow map."""
    parts = _parts(scene, canvas, width - 2 * PADDING, scale, least)
    return (
        parts if scene.view.world and parts else [*parts, _scale_bar(scene, canvas, scale, width)]
    )


def _parts(scene: Scene, canvas: Canvas, width: float, scale: float, least: float) -> list[Block]:
    """Return the keys of size and colour, under one heading where both show the same."""
    face = TextStyle(canvas.sizes.small + 0.5, scene.theme.ink, bold=True)

    def headed(heading: str, block: Block) -> Block:
        if not block.height:
            return block
        lines = canvas.paragraph(heading, face, min(width, max(block.width, 16 * face.size)), 2)
        return stack([(0, lines), (2.5, block)])

    shades = NOTHING
    if (shading := scene.symbols.shading) and (table := drawn_districts(scene.result)) is not None:
        areas = table[shading.column].to_numpy(float)
        shades = headed(shading.title, ramp_key(scene, canvas, width, shading, areas))
    title, sizes, radii = size_key(scene, canvas, scale, least)
    heading, colours = "", NOTHING  # Where categories have panels, their headings are the key.
    if scene.symbols.signed:
        both = beside([part for part in (sizes, sign_key(scene, canvas)) if part.height], face.size)
        return [block for block in (shades, headed(title, both)) if block.height]
    if scene.symbols.pies:
        column = column_label(scene.result.summary.category or "", scene.language)
        heading = chosen(scene.style.colour_title, scene.language.say("key_mix", column=column))
        colours = mix_key(scene, canvas, width)
    elif classes := scene.symbols.scale:
        heading, colours = classes.title, ramp_key(scene, canvas, width, classes)
        same = classes.column == size_column(scene.result) and not radii
        both = beside([sizes, colours], 1.6 * face.size)
        if same and scene.style.colour_title is None and both.width <= width:
            return [block for block in (shades, headed(title, both)) if block.height]
    return [
        block for block in (shades, headed(title, sizes), headed(heading, colours)) if block.height
    ]


def _scale_bar(scene: Scene, canvas: Canvas, scale: float, page_width: float) -> Block:
    view, crs, language = scene.view, scene.result.summary.crs, scene.language
    if view.world:
        scale *= view.project([view.meridian + 1], [0.0])[0, 0] / METRES_A_DEGREE
    length = round_length(min(page_width / 5, 110) / scale)
    text, face = language.length(length, crs), TextStyle(canvas.sizes.small, scene.theme.muted)
    if view.name or crs == PLANE:
        where = "at_equator" if view.world else "at_centre" if view.name else "in_plane"
        text = language.say(f"scale_{where}", length=text)
    width = max(length * scale, canvas.width(text, face))

    def draw(x: float, y: float) -> None:
        start, foot = x + (width - length * scale) / 2, y + face.size + 3.5
        xs = np.repeat([start, start + length * scale], 2)
        canvas.line(np.column_stack([xs, foot - np.array([3, 0, 0, 3])]), face.colour, 0.6)
        canvas.text(x + width / 2, y + 0.85 * face.size, text, face, "center")

    return Block(width, face.size + 4, draw)
