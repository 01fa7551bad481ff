"""The key of sizes: nested circles at the map's scale."""

import numpy as np
from matplotlib.patches import Circle

from mcmd_geo.render.surface.canvas import NOTHING, Block, Canvas, TextStyle
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.symbols.words.captions import captions, chosen


def round_length(at_most: float, steps: tuple[float, ...] = (1, 2, 5)) -> float:
    """Return the largest of some steps times a power of ten that fits."""
    power = 10.0 ** np.floor(np.log10(at_most))
    return float(max(step * power for step in (0.5, *steps) if step * power <= at_most))


def key_values(smallest: float, largest: float, whole: bool, growth: float = 2.0) -> list[float]:
    """Return up to three round values, largest first, whose circles differ well in size."""
    steps = (*range(1, 10), *((1.2, 1.5, 1.8, 2.5, 3.5) if largest >= 10 or not whole else ()))
    top = round_length(largest * 1.001, steps)
    values = [top, *(round_length(top * share**growth * 1.001) for share in (0.6, 0.26))]
    least = 1 if whole else round_length(smallest)
    return sorted({max(value, least) for value in values}, reverse=True)


def sample_values(scene: Scene, canvas: Canvas, scale: float) -> list[float]:
    """Return the counts or totals whose circles suit the key; none if sizes show no such thing."""
    summary, sizes = scene.result.summary, scene.symbols.sizes[scene.symbols.sizes > 0]
    if not _unit(scene) or not len(sizes):
        return []
    most = min(sizes.max(), (_ceiling(scene, canvas) / scale / _unit(scene)) ** summary.growth)
    whole = not summary.weight_column
    return key_values(min(sizes.min(), most), max(most, whole), whole, summary.growth)


def size_key(scene: Scene, canvas: Canvas, scale: float, least: float) -> tuple[str, Block, bool]:
    """Return the heading, the circles, and whether they stand for radii and not for counts."""
    summary, style, language = scene.result.summary, scene.style, scene.language
    radii = scene.disks.radii[scene.disks.radii > 0]
    # Where all disks are alike, the subtitle or their figures say all that a key could.
    if not len(radii) or (
        scene.traits.symbolic
        and not (np.ptp(scene.symbols.sizes) or style.key_values or summary.periods)
    ):
        return "", NOTHING, False
    ceiling, unit = _ceiling(scene, canvas) / scale, _unit(scene)
    if unit and (unit <= ceiling or scene.traits.symbolic):
        values = sorted(set(style.key_values), reverse=True) or sample_values(scene, canvas, scale)
        samples = [(unit * v ** (1 / summary.growth) * scale, language.amount(v)) for v in values]
        return captions(scene.result, style).key_title, _nested(canvas, samples, least), False
    top = min(radii.max(), ceiling)
    values = key_values(min(radii.min(), top), top, whole=False, growth=1)
    samples = [(value * scale, language.length(value, summary.crs)) for value in values]
    return (
        chosen(style.key_title, language.say("key_radius")),
        _nested(canvas, samples, least),
        True,
    )


def _ceiling(scene: Scene, canvas: Canvas) -> float:
    """Return the radius of the largest circle that a key has room for."""
    # A symbol's size can be read only from the key, so that makes more room for it.
    room = (2.6 if canvas.sizes.narrow else 3.6) * (2 if scene.traits.symbolic else 1)
    return room * canvas.sizes.small


def _unit(scene: Scene) -> float:
    """Return the drawn radius of a count or weight of 1, or 0 where points differ in radius."""
    summary = scene.result.summary
    return (summary.unit_radius or summary.radius or 0) * scene.disks.factor


def _nested(canvas: Canvas, samples: list[tuple[float, str]], least: float) -> Block:
    """Stand circles, given largest first, on one point, with a line from each top to its label."""
    face = TextStyle(canvas.sizes.small, canvas.theme.muted)
    # Of circles that would be drawn alike, only the largest is true.
    samples = [(max(r, least), t) for i, (r, t) in enumerate(samples) if not i or r >= least]
    radius, pitch = samples[0][0], 1.08 * face.size
    tops = np.array([2 * (radius - r) for r, _ in samples])
    levels = np.maximum.accumulate(tops - pitch * np.arange(len(tops))) + pitch * np.arange(
        len(tops)
    )
    # Labels that had to move apart do so both ways.
    levels -= (levels[-1] - tops[-1]) / 2
    head = pitch / 2 - levels[0]

    def draw(x: float, y: float) -> None:
        for (r, text), top, level in zip(samples, tops + y + head, levels + y + head, strict=True):
            ring = Circle((x + radius, top + r), r, fill=False, linewidth=0.6)
            ring.set_edgecolor(canvas.theme.ink)
            canvas.patch(ring)
            xs = x + np.array([radius, 2 * radius + 1.5, 2 * radius + 5, 2 * radius + 6.5])
            canvas.line(np.column_stack([xs, (top, top, level, level)]), face.colour, 0.3)
            canvas.text(xs[-1] + 1.5, level + 0.32 * face.size, text, face)

    width = 2 * radius + 8 + max(canvas.width(text, face) for _, text in samples)
    return Block(width, head + max(2 * radius, levels[-1] + pitch / 2), draw)
