"""The paper's plain files: three numbers a line, `x y r` or `lat lon r`."""

import io
import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.coordinates.crs import stated_crs
from mcmd_geo.sources.files.layout.rows import gather
from mcmd_geo.sources.files.numbers import read_numbers
from mcmd_geo.sources.files.table import Positions, Table

RADIUS = "radius"
_NUMBER = r"[-+−]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_LINE = re.compile(rf"{_NUMBER}\s+{_NUMBER}\s+{_NUMBER}")


def looks_plain(data: bytes) -> bool:
    """Tell whether the text starts as lines of three numbers, with no header."""
    lines = [line.strip() for line in data[:4096].decode(errors="ignore").splitlines()]
    lines = [line for line in lines if line and not line.startswith("#")]
    return bool(lines) and len(lines[0]) < 200 and bool(_LINE.fullmatch(lines[0]))


def read_plain(data: bytes, options: FileOptions) -> tuple[Table, Positions]:
    """Read UTF-8 lines. Blank lines and `#` comments are skipped, and the radius stays text."""
    limits.check_shape(data.count(b"\n") - 1)
    body, rows = gather(
        (number, _cells(line.decode())) for number, line in enumerate(io.BytesIO(data), 1)
    )
    if body.num_columns < 3:
        raise InputError("it has no line of three numbers, which --format (format) asks for.")
    first, second, radius = (body[index].to_pandas() for index in range(3))
    mark = None if options.format == "latlonr" else options.decimal_mark
    a, b = read_numbers(first, mark), read_numbers(second, mark)

    warnings: tuple[str, ...] = ()
    layout: str | None = options.format or ("xyr" if options.input_crs else None)
    if layout is None:
        layout, reason = _infer(a, b, read_numbers(radius, options.decimal_mark))
        warnings = (
            f"Read as --format {layout}, since {reason}. Give --format (format) to choose.",
        )
    crs = LONLAT if layout == "latlonr" else None
    if options.input_crs:
        crs = stated_crs(options.input_crs)
    north_first = options.axis_order == "latlon" if options.axis_order else layout == "latlonr"
    x, y = (b, a) if north_first else (a, b)
    axes = ["lon", "lat"] if layout == "latlonr" else ["x", "y"]
    how = " ".join(axes[::-1] if north_first else axes)
    table = Table(
        pd.DataFrame({RADIUS: radius}), ("plain lines",), rows, warnings=warnings, uses=("format",)
    )
    return table, Positions(x, y, crs, f"`{how} radius`", north_first=north_first)


def _cells(line: str) -> list[str]:
    """Split a line in three. Any other line gets no coordinates, so it is dropped and listed."""
    line = line.partition("#")[0].strip().rstrip(";,")
    if len(cells := line.split()) == 3 and "," not in line and ";" not in line:
        return cells
    for cells in (re.split(r"[,;]?\s+|;", line), line.split(",")):
        if len(cells) == 3:
            return cells
    return ["?"] if line else []


def _infer(
    a: NDArray[np.float64], b: NDArray[np.float64], radius: NDArray[np.float64]
) -> tuple[str, str]:
    """Return the layout and why, where the other one would make no sense."""
    known = np.isfinite(a + b + radius)
    a, b, radius = a[known], b[known], radius[known]
    if len(a) and (np.maximum(np.abs(a), np.abs(b)) > 180).mean() > 0.5:
        return "xyr", "the numbers are too large for degrees"
    if len(a) and np.abs(a).max() <= 90 and np.abs(b).max() <= 180:
        fine = (np.round(a, 2) != a).mean() > 0.5
        if fine and np.median(radius) > np.hypot(np.ptp(a), np.ptp(b)):
            return "latlonr", "the numbers fit degrees and in the plane one disk would cover all"
    raise InputError(
        "three numbers a line can be read in two ways. Give --format xyr for `x y r` in the "
        "plane, or --format latlonr for `lat lon metres` (format)."
    )
