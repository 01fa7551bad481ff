"""Find each row's position: in its geometry, in two columns, or in one."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import LONLAT, find_column
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files.coordinates import columns
from mcmd_geo.sources.files.coordinates.angles import Angles, read_angles, signed
from mcmd_geo.sources.files.coordinates.axis_columns import header_side, negated, read_axis
from mcmd_geo.sources.files.coordinates.cells import holds_pairs, sample, shape_columns, split_pairs
from mcmd_geo.sources.files.coordinates.companions import find_axes, passed_over
from mcmd_geo.sources.files.coordinates.crs import (
    divided,
    exchange_axes,
    in_degrees,
    on_globe,
    stated_crs,
)
from mcmd_geo.sources.files.coordinates.grid_codes import grid_code_advice
from mcmd_geo.sources.files.numbers import ambiguous_number, read_numbers
from mcmd_geo.sources.files.table import Positions, Table
from mcmd_geo.sources.files.vocabulary import COMPASS_WORDS, tokens

_WAY_OUT = "with --x-column and --y-column (x_column, y_column), or --geometry-column"


def locate(table: Table, options: FileOptions) -> Positions:
    """Return the positions. Without any word on their CRS they are taken for degrees."""
    stated = options.input_crs or table.crs
    crs = stated_crs(stated) if stated else LONLAT
    names = list(table.cells.columns)
    if bool(options.x_column) != bool(options.y_column):
        raise InputError("give both --x-column and --y-column (x_column, y_column), or neither.")
    if options.x_column and options.y_column:
        east = find_column(names, options.x_column, "x_column")
        north = find_column(names, options.y_column, "y_column")
        return _from_two(table, (east, north), crs, options)
    # A format's own geometry is not among the cells, whatever the file calls it.
    wanted = (options.geometry_column or "").strip().casefold()
    own = table.geometry is not None and wanted not in (name.casefold() for name in names)
    if options.geometry_column and not own:
        name = find_column(names, options.geometry_column, "geometry_column")
        return _from_one(table, name, crs, options)
    if table.geometry is not None:
        positions = _from_shapes(table.geometry, crs, options, "the geometries")
        named = table.how[0].casefold().endswith(f" column {wanted}")
        if not wanted or named or columns.says_geometry(wanted):
            return positions
        doubt = f"There is no column {options.geometry_column!r}, so the geometries were used."
        return replace(positions, warnings=(*positions.warnings, doubt))
    pairs = columns.coordinate_pairs(names)
    if len(pairs) > 1:  # Columns such as `lon_min` and `lat_min` are no position of their own.
        parts = {n for p in pairs for axis in find_axes(table.cells, p) for n in axis.companions}
        pairs = [pair for pair in pairs if parts.isdisjoint(pair)] or pairs
    found = [_from_two(table, pair, crs, options) for pair in pairs]
    found = [positions for positions in found if np.isfinite(positions.x + positions.y).any()]
    if not any(map(_fits, found)):
        singles = shape_columns(table.cells) or [n for n in names if holds_pairs(table.cells[n])]
        if singles:
            return _choose([_from_one(table, name, crs, options) for name in singles])
    if found:
        return _choose(found)
    if pairs:
        held = [repr(cell[:40]) for name in pairs[0] for cell in sample(table.cells[name])[:1]]
        raise InputError(
            f"the columns {'/'.join(pairs[0])} hold no usable coordinates"
            f"{', only such as ' * bool(held)}{' and '.join(held)}. Write them as decimal "
            f"numbers, or name other columns {_WAY_OUT}."
        )
    raise InputError(
        grid_code_advice(table.cells)
        or f"no coordinate columns were found among {first_few(names, 30)}. Name them {_WAY_OUT}."
    )


def _fits(positions: Positions) -> bool:
    """Tell whether most positions are degrees, or are not, as their CRS demands."""
    known = np.isfinite(positions.x + positions.y)
    x, y = positions.x[known], positions.y[known]
    degrees = 2 * (on_globe(x, y) | on_globe(y, x)).sum() > len(x)
    return positions.crs is None or bool(degrees) == in_degrees(positions.crs)


def _choose(found: list[Positions]) -> Positions:
    """Take the one candidate that fits the CRS, and ask if several that differ do."""
    if len(found) > 1:
        found = [positions for positions in found if _fits(positions)] or found[:1]
    first, *others = found
    for other in others:
        alike = len(first.x) == len(other.x)
        apart = np.hypot(first.x - other.x, first.y - other.y) if alike else np.array([np.inf])
        # Whole seconds of arc leave two spellings of one place this far apart.
        if (apart > 4e-4).any() or not np.isfinite(apart).any():
            listed = ", ".join("/".join(positions.columns) for positions in found)
            raise InputError(f"several columns could be the position: {listed}. Choose {_WAY_OUT}.")
    return max(found, key=lambda p: np.isfinite(p.x + p.y).sum())


def _from_two(
    table: Table, pair: tuple[str, str], crs: str | None, options: FileOptions
) -> Positions:
    cells, names = table.cells, list(table.cells.columns)
    north_first = names.index(pair[1]) < names.index(pair[0])
    exchange = bool(options.axis_order) and north_first != (options.axis_order == "latlon")
    phrases, doubts = list(pair), []
    if in_degrees(crs):
        east, north = find_axes(cells, pair)
        a, phrases[0], east_doubts = read_axis(cells, east, pair[1])
        b, phrases[1], north_doubts = read_axis(cells, north, pair[0])
        doubts = east_doubts + north_doubts + passed_over(cells, east, north)
    else:
        a, b = (_lengths(table, cells[name], crs, options) for name in pair)
    how = f"the columns {'/'.join(phrases)}" + " with the axes exchanged" * exchange
    x, y = signed(b, a) if exchange else signed(a, b)
    positions = Positions(x, y, crs, how, pair, north_first != exchange, tuple(doubts))
    return divided(positions, options)


def _lengths(table: Table, cells: pd.Series, crs: str | None, options: FileOptions) -> Angles:
    """Read coordinates that are not degrees, and so may have thousands but no letters."""
    mark = options.decimal_mark
    if not (mark or columns.says_degrees(str(cells.name))):
        example = ambiguous_number(cells, table.decimal_mark)
        mark = table.decimal_mark if example else None
        if example and crs and not mark:
            raise InputError(
                f"{example} in column {cells.name} may have a decimal or a thousands mark. "
                "Give --decimal-mark point or comma (decimal_mark)."
            )
    return Angles(read_numbers(cells, mark), np.zeros(len(cells), dtype="U1"))


def _from_one(table: Table, name: str, crs: str | None, options: FileOptions) -> Positions:
    text = table.cells[name].astype("string").fillna("").astype(str)
    if shape_columns(text.to_frame()):
        from mcmd_geo.sources.files.coordinates.shapes import parse_shapes

        shapes, stated = parse_shapes(text)
        if stated and not options.input_crs:
            crs = stated_crs(stated)
        return replace(_from_shapes(shapes, crs, options, f"the shapes in {name}"), columns=(name,))
    header = list(table.cells.columns)
    a, b = (
        read_angles(half, header) if in_degrees(crs) else _lengths(table, half, crs, options)
        for half in split_pairs(text)
    )
    north_first = _north_first(name, a, b, crs, options)
    how = f"the pairs in {name} ({'north, east' if north_first else 'east, north'})"
    axes = {"EW": b, "NS": a} if north_first else {"EW": a, "NS": b}
    doubts: list[str] = []
    for letters in axes if in_degrees(crs) and _states_sides(name) else ():
        if header_side(name, letters, header) == letters[1]:
            axes[letters], more = negated(axes[letters], name, letters)
            doubts += more
    x, y = signed(*axes.values())
    return divided(Positions(x, y, crs, how, (name,), north_first, tuple(doubts)), options)


def _states_sides(name: str) -> bool:
    """Tell whether a pair's name has hemispheres; one letter, as in `location_s`, need not be."""
    return "°" in name or "º" in name or len(COMPASS_WORDS.intersection(tokens(name))) > 1


def _north_first(name: str, a: Angles, b: Angles, crs: str | None, options: FileOptions) -> bool:
    if options.axis_order:
        return options.axis_order == "latlon"
    if len(letters := a.letters[a.letters != ""]):
        return letters[0] in "NS"
    if (named := columns.north_first(name)) is not None:
        return named
    first, second = (axis.values / (options.coordinate_divisor or 1) for axis in (a, b))
    east_first, north_first = on_globe(first, second).sum(), on_globe(second, first).sum()
    if in_degrees(crs) and min(east_first, north_first) < 0.8 * max(east_first, north_first):
        return bool(north_first > east_first)
    if crs is None or (in_degrees(crs) and east_first == 0):
        return False  # The plane has no north, and numbers that are no degrees are refused later.
    raise InputError(
        f"column {name} holds both coordinates and does not say which comes first. "
        "Give --axis-order latlon or --axis-order lonlat (axis_order)."
    )


def _from_shapes(
    shapes: NDArray[Any], crs: str | None, options: FileOptions, how: str
) -> Positions:
    from mcmd_geo.sources.files.coordinates.shapes import point_on_each, split_multipoints

    parts, owners = split_multipoints(shapes)
    x, y, larger = point_on_each(parts)
    if larger:
        how += f" (one point on each line or area, {larger:,} in all)"
    doubts: tuple[str, ...] = ()
    if owners is not None:
        sizes = np.bincount(owners)
        doubts = (
            f"MultiPoints were split: {(sizes > 1).sum():,} gave {sizes[sizes > 1].sum():,} "
            "points. Each point has its feature's values, so a sum counts them once for each.",
        )
    positions = divided(Positions(x, y, crs, how, warnings=doubts, owners=owners), options)
    return exchange_axes(positions) if options.axis_order == "latlon" else positions
