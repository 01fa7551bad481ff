"""Keep of each district what a map's boundary or bbox holds, since no point counts beyond it."""

import numpy as np
import pandas as pd
import shapely
from shapely import Geometry

from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.districts.polygons import areas_only, km2

_SLIVER = 0.05  # Two drawings of one border differ by less than this share of a district.


def within_boundary(
    table: pd.DataFrame, boundary: Geometry, names: pd.Series
) -> tuple[pd.DataFrame, list[str], list[str]]:
    """Return the districts as far as they are inside, the names of the cut ones, and any doubts.

    `names` are the districts of the points, none of which is left out.
    """
    shapes = np.array(table["geometry"], object)
    boundary = shapely.make_valid(boundary)
    shapely.prepare(boundary)
    parts, crossing = shapes.copy(), ~shapely.contains(boundary, shapes)
    parts[crossing] = areas_only(shapely.intersection(shapes[crossing], boundary))
    share = np.nan_to_num(shapely.area(parts) / shapely.area(shapes))
    beyond = (share < _SLIVER) & ~table["district"].isin(names.unique()).to_numpy()
    cut = (share < 1 - _SLIVER) & ~beyond
    shrunk, sizes = cut & (share > 0), table["km2"].to_numpy(float, copy=True)
    shapes[shrunk], sizes[shrunk] = parts[shrunk], km2(parts[shrunk])
    gone, partial = (table["district"][each].tolist() for each in (beyond, cut))
    doubts = [
        f"Districts outside the boundary or bbox: {len(gone):,} ({first_few(gone)}). They are "
        "left out."
    ] * bool(gone)
    doubts += [
        f"Districts that the boundary or bbox cuts: {len(partial):,} ({first_few(partial)}). "
        "Their figures are those of the part inside, and they have no rate."
    ] * bool(partial)
    kept = table.assign(km2=sizes, geometry=shapes)[~beyond].reset_index(drop=True)
    return kept, partial, doubts
