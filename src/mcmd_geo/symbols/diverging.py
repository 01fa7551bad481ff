"""Colours that run both ways from a centre, with a neutral class for the centre itself."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from mcmd_geo.symbols.theme import shades

if TYPE_CHECKING:
    from mcmd_geo.symbols.colour_scale import ColourScale

# A mean or a difference may miss the centre in its last digits.
_TOLERANCE = 1e-9


def at_centre(values: np.ndarray, centre: float, breaks: Sequence[float]) -> bool:
    """Say whether any value is the centre."""
    return bool((np.abs(values - centre) < _margin(breaks)).any())


def about_centre(
    scale: "ColourScale", centre: float, ramp: Sequence[str], neutral: str, exact: bool
) -> "ColourScale":
    """Colour the classes on each side of the centre from that half of a ramp.

    A class that spans the centre is neutral. Where the centre is a break, and some value is
    `exact`ly there, it gets a class of its own, so that no change is not coloured as a gain.
    """
    breaks, fine = scale.breaks, shades(ramp, 6)
    below, above = sum(b <= centre for b in breaks), sum(b >= centre for b in breaks)
    low, high = shades(fine[:3], below), shades(fine[:2:-1], above)[::-1]
    if centre not in breaks:
        return replace(scale, colours=(*low, neutral, *high))
    if not exact:
        return replace(scale, colours=(*low, *high))
    k, margin = breaks.index(centre), _margin(breaks)
    return replace(
        scale,
        breaks=(*breaks[:k], centre - margin, centre + margin, *breaks[k + 1 :]),
        ticks=(*scale.ticks[:k], "", "", *scale.ticks[k + 1 :]),
        labels=(*scale.labels[: k + 1], scale.ticks[k], *scale.labels[k + 1 :]),
        colours=(*low, neutral, *high),
        neutral=k + 1,
    )


def _margin(breaks: Sequence[float]) -> float:
    return _TOLERANCE * (float(np.ptp(breaks)) or 1.0)
