"""How many panels stand in a row."""

import math

GUTTER = 10.0
HEADING = 23.0
_NARROWEST = 135.0
_LEAST_SIDE = 115.0  # Of a square with the area that a period's map needs.


def category_columns(panels: int, aspect: float, width: float, shape: float) -> int:
    """Choose the columns that come nearest a page's shape, with no empty panel if possible."""

    def misfit(columns: int) -> float:
        rows = math.ceil(panels / columns)
        return abs(math.log(rows * aspect / columns / shape)) + (rows * columns - panels) / panels

    return min(range(1, min(panels, max(2, int(width // _NARROWEST))) + 1), key=misfit)


def period_columns(
    periods: int, aspect: float, width: float, height: float | None, by_rows: bool
) -> int:
    """Put the periods in one row if their maps stay large enough, and else in the fullest grid.

    Where each row is a category's, that must not end within one.
    """

    def side(columns: int) -> float:
        tall = (height or math.inf) / math.ceil(periods / columns) - HEADING - GUTTER
        return min((width + GUTTER) / columns - GUTTER, tall / aspect) * math.sqrt(aspect)

    if side(periods) >= _LEAST_SIDE * (0.6 if by_rows else 1):
        return periods
    if periods == 2:  # In a newspaper's column, they read better one above the other.
        return max((2, 1), key=side)

    def misfit(columns: int) -> float:
        rows = math.ceil(periods / columns)
        holes = rows * columns - periods
        small = max(0.0, math.log(_LEAST_SIDE / max(side(columns), 1)))
        shape = abs(math.log(rows * aspect / columns / 0.7))
        return shape + 2 * small + (bool(holes) + holes / columns) * (99 if by_rows else 0.8)

    return min(range(1, periods + 1), key=misfit)
