"""Notice that one disk has swallowed a map, and find settings under which it does not."""

from itertools import islice

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.config.solve import growth_name
from mcmd_geo.kinds.extent import round_numbers
from mcmd_geo.kinds.paper.auto_radius import GROWTH_LADDER, Trials
from mcmd_geo.merge.problem import Problem


def is_collapsed(problem: Problem, owner: NDArray[np.int64]) -> bool:
    """Say whether one disk holds all the points, or most of many; a mere stack is no collapse."""
    counts = np.bincount(owner)
    largest = int(counts.max())
    if largest < len(owner) and (largest < 10 or 2 * largest <= len(owner)):
        return False
    giant = int(counts.argmax())
    away = (problem.xy[owner == giant] != problem.xy[giant]).any(axis=1)
    return bool(away.sum() >= max(2, largest // 2))


def advise(
    problems: list[Problem], label_scale: float | None, seconds: float
) -> tuple[str, dict[str, float] | None]:
    """Return a sentence on what was tried and works, and its values if all radii are equal."""
    growth, radii = problems[0].growth, np.concatenate([problem.radii for problem in problems])
    equal = radii.min() == radii.max()
    size = label_scale or (float(radii[0]) if equal else 1.0)
    trials = Trials(problems, seconds, share=0.25)
    gentler = [] if label_scale else [p for p in GROWTH_LADDER if p > growth]
    p = next((p for p in gentler if trials.run(1.0, p).serves), None)
    # Near values first, then in strides, in case the radius is far too large.
    ladder = list(islice(round_numbers(size, -1), 80))
    near = ladder[:4] + ladder[5::3] if trials.left or p is None else []
    smaller = next((r for r in near if trials.run(r / size, growth).serves), None)

    ways, advice = [], None
    if p is not None:
        ways.append(f"--growth {growth_name(p)}")
        advice = {"radius": size, "growth": p}
    if smaller is not None:
        flag = "--label-scale " if label_scale else "--radius " if equal else "all radii times "
        ways.append(f"{flag}{smaller:.12g}")
        advice = advice or {"radius": smaller, "growth": growth}
    if not ways:
        return "Leave out the radius to have one chosen.", None
    return f"Tried, and works: {', or '.join(ways)}.", advice if equal and not label_scale else None
