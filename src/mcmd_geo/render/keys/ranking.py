"""The shaded districts with the lowest and the highest figures, as two small bar charts."""

import numpy as np
from matplotlib.patches import Rectangle

from mcmd_geo.render.surface.canvas import NOTHING, Block, Canvas, TextStyle
from mcmd_geo.symbols.district_figures import DistrictFigures, Rank
from mcmd_geo.symbols.scene import Scene

_LINES, _NARROW_LINES = 5, 3
_LEADING = 1.42


def rankings(scene: Scene, canvas: Canvas) -> dict[str, list[Rank]]:
    """Return the lines under each heading, if the map has a ranking."""
    districts = scene.districts
    if districts is None or not scene.symbols.shading or not scene.style.ranking:
        return {}
    if scene.periods:  # One ranking would be taken for that of every panel.
        return {}
    known = districts.values[np.isfinite(districts.values)]
    lines = min(_NARROW_LINES if canvas.sizes.narrow else _LINES, len(known) // 3)
    if lines < 2 or not np.ptp(known):
        return {}
    lowest, highest = (districts.ranking(lines, highest) for highest in (False, True))
    # Where most districts tie, the two ends would meet.
    middle = districts.values[lowest[-1].row]
    highest = [rank for rank in highest if districts.values[rank.row] > middle] or [lowest.pop()]
    return {"lowest": lowest, "highest": highest}


def ranking_block(scene: Scene, canvas: Canvas, width: float) -> Block:
    """Set both ends side by side, with bars on one scale."""
    ends, districts, shading = rankings(scene, canvas), scene.districts, scene.symbols.shading
    if not ends or districts is None or shading is None:
        return NOTHING
    theme, em = scene.theme, canvas.sizes.small + 0.5
    plain, bold = TextStyle(em, theme.ink), TextStyle(em, theme.ink, bold=True)
    ranks = [rank for end in ends.values() for rank in end]
    values = districts.values[[rank.row for rank in ranks]]
    half = (width - 2.5 * em) / 2
    figure = max(canvas.width(districts.figure(rank.row), bold) for rank in ranks) + em
    longest = max(canvas.width(_name(districts, rank), plain) for rank in ranks)
    name = min(longest + 0.3 * em, half - figure - (1.2 if canvas.sizes.narrow else 6) * em)
    room = half - name - figure - 0.5 * em

    def draw(left: float, top: float) -> None:
        for x, (end, lines) in zip((left, left + width - half), ends.items(), strict=True):
            heading = scene.language.say(f"ranking_{end}", figure=shading.title)
            if canvas.width(heading, bold) > half or not shading.title:
                heading = scene.language.say(end)
            canvas.text(x, top + em, heading, bold)
            canvas.line([(x, top + 1.45 * em), (x + half, top + 1.45 * em)], theme.boundary, 0.4)
            for i, rank in enumerate(lines, 1):
                y, value = top + em * (1.25 + _LEADING * i), districts.values[rank.row]
                canvas.text(x, y, canvas.wrap(_name(districts, rank), plain, name, 1)[0], plain)
                canvas.text(x + name + figure, y, districts.figure(rank.row), bold, "right")
                # A bar needs a zero to start from, and room to differ.
                share = value / values.max() if values.min() >= 0 and room > 4 * em else em / room
                if share:
                    corner = x + half - room, y - 0.75 * em
                    bar = Rectangle(corner, min(share, 1) * room, 0.9 * em, linewidth=0.3)
                    bar.set(fc=shading.colours[int(shading.index(value))], ec=theme.boundary)
                    canvas.patch(bar)

    return Block(width, em * (1.6 + _LEADING * max(map(len, ends.values()))), draw)


def _name(districts: DistrictFigures, rank: Rank) -> str:
    name = districts.symbols.language.renamed.get(own := districts.names[rank.row]) or own
    if rank.ties == 1:
        return name
    return districts.symbols.language.say("member_and_others", name=name, count=rank.ties - 1)
