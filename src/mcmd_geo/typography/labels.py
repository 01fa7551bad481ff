"""Labels for rotating maps: how far each name reaches, and the joined text of each disk.

A label is a level box with its lower left corner on its point. Two such boxes of the same height
can meet only if their points are nearer than the longer diagonal, so centre-disjoint disks keep
them apart at every bearing. The diagonal of joined boxes is at most the sum of their diagonals,
so a joined label fits the summed radius. Both steps need one line and one height for all labels.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.textpath import text_to_path
from numpy.typing import NDArray
from scipy.spatial import KDTree

from mcmd_geo.model.result import MapResult, Summary
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.typography.fonts import NO_GLYPH, Fonts, choose_fonts

SEPARATOR = " · "
METRES_PER_POINT = 0.0254 / 72
# For what a measure of one name cannot see: kerning across a separator, and renderers' rounding.
WIDTH_MARGIN = 0.02
# In ems. The padding, left and right, holds the text's halo.
PADDING = 0.2
_ASCENT = 1.0
_DESCENT = 0.35


@dataclass(frozen=True)
class Boxes:
    """The boxes of some names, in points.

    Attributes
    ----------
    widths
        The width of each name with a separator, and the margin.
    height
        The height of every box.
    baseline
        How far above a box's bottom the text stands.
    fonts
        The fonts that they were measured in.
    """

    widths: NDArray[np.float64]
    height: float
    baseline: float
    fonts: Fonts


def measure(names: Sequence[str], size: float) -> Boxes:
    """Measure names at a font size in points, each with the separator that may follow it."""
    texts = [one_line(name) for name in names]
    fonts = choose_fonts([*texts, SEPARATOR])
    if fonts.missing:
        fonts = choose_fonts([*texts, SEPARATOR, NO_GLYPH])
    font = fonts.properties(size)
    texts = [fonts.drawable(text) for text in texts]

    def extent(text: str) -> tuple[float, float, float]:
        return text_to_path.get_text_width_height_descent(text, font, ismath=False)

    # Extents are those of the ink, so a bar at each end makes spaces and side bearings count.
    bars = extent("||")[0]
    known = {text: extent(f"|{text}{SEPARATOR}|") for text in set(texts)}
    width, height, descent = np.array([known[text] for text in texts]).reshape(-1, 3).T
    baseline = float(descent.max(initial=_DESCENT * size))
    ascent = float((height - descent).max(initial=_ASCENT * size))
    # The last name of a label has no separator after it, which leaves room for the padding.
    return Boxes((width - bars) * (1 + WIDTH_MARGIN), baseline + ascent, baseline, fonts)


def reach(names: Sequence[str], size: float) -> NDArray[np.float64]:
    """Return the radius in points that each name's box sweeps as it turns about its corner.

    Pass all of a map's names at once: the tallest of them sets the height of every box.
    """
    boxes = measure(names, size)
    return np.hypot(boxes.widths, boxes.height)


def describe(names: Sequence[str], size: float) -> dict[str, Any]:
    """Say how the names were measured, for the summary; lengths are in points."""
    boxes = measure(names, size)
    return {
        "fonts": list(boxes.fonts.families),
        "separator": SEPARATOR,
        "height": boxes.height,
        "baseline": boxes.baseline,
        "margin": WIDTH_MARGIN,
    }


def solved_scale(summary: Summary) -> float:
    """Return the N of the scale 1:N that a label map was solved for."""
    return float((summary.labels or {})["scale"])


def label_texts(result: MapResult) -> list[str]:
    """Return each disk's label: its own name, then its other members' names, nearest first."""
    points = result.points
    merged = (points["disk"] != points["id"]).to_numpy()
    names = points["name"].tolist()
    members: list[list[str]] = [[] for _ in range(len(result.disks))]
    for row in np.lexsort((points["id"].to_numpy(str), result.distances, merged)):
        members[result.disk_row[row]].append(one_line(names[row]))
    return [SEPARATOR.join(own) for own in members]


def busy_spots(anchors: NDArray[np.float64], radius: float, most: int) -> NDArray[np.float64]:
    """Return the middles of circles of a radius that hold many anchors, the fullest first."""
    tree = KDTree(anchors)
    crowded = np.argsort(-tree.query_ball_point(anchors, radius, return_length=True), kind="stable")
    steps = np.linspace(-0.8, 0.8, 9) * radius
    spots = anchors[crowded[:most], None] + np.dstack(np.meshgrid(steps, steps)).reshape(-1, 2)
    spots = spots.reshape(-1, 2)
    held = tree.query_ball_point(spots, radius)
    # Of circles that hold as many, the one with its anchors nearest to its middle comes first.
    spread = [
        np.hypot(*(anchors[own] - spot).T).max(initial=0)
        for spot, own in zip(spots, held, strict=True)
    ]
    return spots[np.lexsort((spread, [-len(own) for own in held]))]
