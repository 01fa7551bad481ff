"""From a table and its positions to a `Dataset`: dropped rows, ids, names and the description."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.config.files import FileOptions
from mcmd_geo.config.periods import PeriodOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files import identity, limits
from mcmd_geo.sources.files.coordinates.crs import check_units, crs_name, in_range
from mcmd_geo.sources.files.coordinates.grid_codes import grid_code_advice
from mcmd_geo.sources.files.coordinates.zones import in_own_zones
from mcmd_geo.sources.files.nested import with_members
from mcmd_geo.sources.files.numbers import read_numbers
from mcmd_geo.sources.files.spellings import plainly
from mcmd_geo.sources.files.table import Positions, Table
from mcmd_geo.sources.files.values.blanks import without_missing
from mcmd_geo.sources.files.values.total_rows import total_rows

NO_COORDINATES = "no usable coordinates"
OFF_THE_GLOBE = "coordinates out of range"
TOTALS = "a row of totals"
SHIFTED = "more cells than the header"


def assemble(
    table: Table,
    positions: Positions,
    options: FileOptions,
    source: dict[str, Any],
    among: NDArray[np.intp] | None = None,
) -> Dataset:
    """Drop the rows without a position, and give the others an id and a name.

    With `among`, only the rows at those positions are taken, and the others are not counted.
    """
    limits.check_shape(max(len(table.cells), len(positions.x)))
    rows = np.arange(1, len(table.cells) + 1) if table.rows is None else table.rows
    owners = np.arange(len(rows)) if positions.owners is None else positions.owners
    shifted, doubts = _shifted(table, positions, rows, owners)
    coded = _coded(positions, options.missing_values)
    if (shifted | coded).any():
        positions = replace(positions, x=np.where(shifted | coded, np.nan, positions.x))
    positions = in_own_zones(table.cells, check_units(positions, options))
    x, y = positions.x, positions.y
    known, keep = np.isfinite(x) & np.isfinite(y), in_range(positions)
    warnings = (*table.warnings, *doubts, *positions.warnings)
    if not keep.any():
        problem = f"no row has usable coordinates in {positions.how}."
        if advice := grid_code_advice(table.cells[list(positions.columns)]):
            raise InputError(advice)
        raise InputError(" ".join([problem, *doubts, *positions.warnings]))
    reasons = {NO_COORDINATES: ~known & ~shifted, OFF_THE_GLOBE: known & ~keep, SHIFTED: shifted}
    reasons[TOTALS] = keep & total_rows(table.cells.drop(columns=list(positions.columns)))[owners]
    if reasons[TOTALS].any():
        keep = keep & ~reasons[TOTALS]
        warnings += (
            f"Row {first_few(rows[owners[reasons[TOTALS]]].tolist())} is called Total or the like, "
            "and holds the sum of the others; dropped. If it is a place, rename it.",
        )
    dropped = {reason: rows[owners[mask]] for reason, mask in reasons.items() if mask.any()}

    if among is not None:
        keep &= np.isin(owners, among)
    used = np.zeros(len(rows), dtype=bool)
    used[owners[keep]] = True
    cells = table.cells.drop(columns=list(set(positions.columns)))
    cells = with_members((cells if used.all() else cells[used]).reset_index(drop=True))
    # An id may come again in each period, and is made unique when the periods are known.
    dated = isinstance(options, PeriodOptions) and bool(options.date_column)
    ids, id_column = identity.choose_ids(
        cells, options.id_column, np.flatnonzero(used) + 1, rows[used], dated
    )
    marks = options.decimal_mark, table.decimal_mark
    cells = without_missing(cells, options.missing_values, *marks, spared=[id_column])
    name_column = identity.name_column(cells, options.name_column)
    if positions.owners is not None:
        places = (np.cumsum(used) - 1)[owners[keep]]
        cells, ids = cells.iloc[places].reset_index(drop=True), _part_ids(ids, places)
    names = plainly(identity.as_text(cells[name_column])) if name_column else ""
    how = [
        ", ".join(table.how),
        f"positions from {positions.how} in {crs_name(positions.crs)}"
        + (" (assumed)" if positions.crs and not (table.crs or options.input_crs) else ""),
        f"ids from {id_column}" if id_column else "rows numbered from 1",
        f"names from {name_column}" if name_column else "no names",
    ]
    stated = {"credit": table.credit, "decimal_mark": options.decimal_mark or table.decimal_mark}
    points = {"id": ids, "name": names, "x": x[keep], "y": y[keep], "row": owners[keep]}
    return Dataset(
        points=pd.DataFrame(points, copy=False),
        attributes=cells,
        crs=positions.crs,
        dropped={reason: len(numbers) for reason, numbers in dropped.items()},
        dropped_rows={reason: list(map(str, numbers)) for reason, numbers in dropped.items()},
        warnings=warnings,
        source={
            **source,
            **{key: value for key, value in stated.items() if value},
            "description": f"{source.get('file', 'Data')}: {'; '.join(how)}",
            "axis_order": "latlon" if positions.north_first else "lonlat",
        },
    )


def _coded(positions: Positions, codes: list[str]) -> NDArray[np.bool_]:
    """Mark the positions that are one of `missing_values` on both axes, as 0,0 may be."""
    coded = positions.x == positions.y
    coded[coded] = np.isin(positions.x[coded], read_numbers(pd.Series(codes, dtype=object)))
    return coded


def _shifted(
    table: Table, positions: Positions, rows: NDArray[np.int64], owners: NDArray[np.intp]
) -> tuple[NDArray[np.bool_], tuple[str, ...]]:
    """Mark the positions of overlong rows that cannot be trusted.

    An unquoted decimal comma splits `11,5,48,1` into whole numbers, and a comma in a name moves
    a neighbour such as a postcode into place. Two fractions are what the header says they are.
    """
    if table.overlong is None or not table.overlong.any():
        return np.zeros(len(owners), dtype=bool), ()
    fractions = (positions.x % 1 > 0) & (positions.y % 1 > 0)
    doubt = (
        f"Some rows have more cells than the header ({first_few(rows[table.overlong].tolist())}). "
        "Quote the cells that hold the delimiter, or name every column."
    )
    return table.overlong[owners] & ~fractions, (doubt,)


def _part_ids(ids: pd.Series, places: NDArray[np.intp]) -> pd.Series:
    """Give each point its row's id, numbered as in `7#2` where the row has several."""
    repeated = ids.iloc[places].reset_index(drop=True)
    part = pd.Series(np.arange(len(places)) - np.searchsorted(places, places) + 1).astype(str)
    several = np.bincount(places)[places] > 1
    mark = "#"
    while (repeated + mark + part)[several].isin(repeated[~several]).any():
        mark += "#"
    return repeated.mask(several, repeated + mark + part)
