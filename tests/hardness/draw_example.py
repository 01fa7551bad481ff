"""Draw the paper's example formula as disks: `python -m tests.hardness.draw_example`."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Patch
from PIL import Image

from tests.hardness.answers import solve
from tests.hardness.formula import PAPER_EXAMPLE
from tests.hardness.gadgets import CELL, M_RADIUS
from tests.hardness.layout import find_layout
from tests.hardness.sat import FormulaInstance, formula_instance

TARGET = Path(__file__).parents[2] / "docs" / "images" / "hardness-formula.png"
INK = "#222222"
COLOURS = {
    "Input": "#009e73",
    "2-Copy": "#a0a0a0",
    "4-Copy": "#56b4e9",
    "Not": "#d55e00",
    "Disjunction": "#e6b800",
}


def draw(target: Path) -> None:
    """Solve the example, and save its gadgets with a line from each m-disk to its s-disk."""
    instance = formula_instance(PAPER_EXAMPLE)
    owner = solve(instance, "proper").owner
    figure = Figure(figsize=(10, 4.9), dpi=150, layout="constrained")
    axes = figure.add_subplot(aspect="equal")
    axes.set_axis_off()
    axes.margins(0.01, 0.05)
    for gadget in instance.gadgets:
        for disk in gadget.s_disks:
            centre, colour = _xy(disk.centre), COLOURS[gadget.kind]
            axes.add_patch(Circle(centre, disk.radius * M_RADIUS, fc=(colour, 0.4), ec=colour))
    merged = np.flatnonzero(owner != np.arange(len(owner)))
    merges = [(instance.xy[row], instance.xy[owner[row]]) for row in merged]
    axes.add_collection(LineCollection(merges, colors=INK, linewidths=0.5))
    axes.scatter(*instance.xy[merged].T, s=3, c=INK, linewidths=0, zorder=3)
    _name_gadgets(axes, instance, instance.read_values(owner))
    keys = [Patch(fc=(colour, 0.4), ec=colour, label=kind) for kind, colour in COLOURS.items()]
    merge = Line2D([], [], c=INK, lw=0.5, marker="o", ms=2, label="m-disk, joined to its s-disk")
    figure.legend(handles=[*keys, merge], loc="outside lower center", ncols=6, frameon=False)
    figure.savefig(target)
    with Image.open(target) as picture:
        small = picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE)
    small.save(target, optimize=True)


def _name_gadgets(axes: Axes, instance: FormulaInstance, values: tuple[bool, ...]) -> None:
    for variable, ((s_disk, _), value) in enumerate(zip(instance.inputs, values, strict=True), 1):
        x, y = instance.xy[s_disk]
        axes.text(x, y - 0.3, f"$v_{variable}$\n{str(value).lower()}", ha="center", va="top")
    disjunctions = [gadget for gadget in instance.gadgets if gadget.kind == "Disjunction"]
    for clause, gadget in zip(find_layout(PAPER_EXAMPLE).clauses, disjunctions, strict=True):
        words = r" \vee ".join(rf"\neg v_{-k}" if k < 0 else f"v_{k}" for k in clause.literals)
        beside = gadget.internal["m4"] + 0.75j * CELL * np.sign(clause.level)
        axes.text(*_xy(beside), f"${words}$", ha="center", va="center")


def _xy(point: complex) -> tuple[float, float]:
    return point.real * M_RADIUS, point.imag * M_RADIUS


if __name__ == "__main__":
    draw(TARGET)
