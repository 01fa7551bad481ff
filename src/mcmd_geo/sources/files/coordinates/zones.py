"""UTM coordinates whose zone stands in a column of its own."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.runtime.messages import first_few
from mcmd_geo.sources.files.coordinates.crs import crs_name
from mcmd_geo.sources.files.identity import as_text
from mcmd_geo.sources.files.table import Positions
from mcmd_geo.sources.files.vocabulary import ZONE, tokens

_ZONE = r"^(?:UTM|ZONE)?\W*0?([1-9]|[1-5]\d|60) ?([C-X]?)(?:ORTH|OUTH)?$"
# The zone column of one survey spans a few zones, and that of fares or districts may span any.
_NEAR = 3


def in_own_zones(cells: pd.DataFrame, positions: Positions) -> Positions:
    """Read each row in the UTM zone that it states, on the datum of the given CRS."""
    names = [name for name in cells if not ZONE.isdisjoint(tokens(name))]
    if not names or positions.crs in (None, LONLAT) or positions.owners is not None:
        return positions
    from pyproj import CRS, Transformer
    from pyproj.crs import ProjectedCRS
    from pyproj.crs.coordinate_operation import UTMConversion

    crs = CRS(positions.crs)
    if not (given := crs.utm_zone):
        return positions
    for name in names:
        zones = _zones(cells[name], given, "utm" in name.lower())
        if zones is None or (zones == given).all():
            continue
        x, y = positions.x, positions.y
        lon, lat = Transformer.from_crs(crs, LONLAT, always_xy=True).transform(x, y)
        # A country's grid may stretch one zone over its neighbours, and still note the true one.
        middles = 6 * zones.str[:-1].astype(int).to_numpy() - 183
        inside = np.abs((lon - middles + 180) % 360 - 180)[np.isfinite(lon)] <= 3.1
        if inside.mean() > 0.99 and (zones.str[-1] == given[-1]).all():
            continue
        for zone in set(zones) - {given}:
            own = ProjectedCRS(UTMConversion(zone[:-1], zone[-1]), geodetic_crs=crs.geodetic_crs)
            rows: NDArray[np.bool_] = (zones == zone).to_numpy(dtype=bool)
            to_degrees = Transformer.from_crs(own, LONLAT, always_xy=True)
            lon[rows], lat[rows] = to_degrees.transform(x[rows], y[rows])
        doubt = (
            f"Column {name} holds the UTM zones {first_few(sorted(set(zones)))}, so each row was "
            f"read in its own zone, and not in that of {crs_name(positions.crs)}. If the column "
            "means something else, rename it."
        )
        how = f"{positions.how} by the UTM zones in {name}, and then"
        warnings = (*positions.warnings, doubt)
        return replace(positions, x=lon, y=lat, crs=LONLAT, how=how, warnings=warnings)
    return positions


def _zones(cells: pd.Series, given: str, surely: bool) -> pd.Series | None:
    """Return each row's zone, such as `33N`, if the column holds zones. A gap takes the given."""
    text = as_text(cells).str.upper()
    distinct = pd.Series(text[text != ""].unique())
    parts = distinct.str.extract(_ZONE).set_axis(distinct).dropna()
    if parts.empty or text.isin(parts.index).sum() < 0.9 * (text != "").sum():
        return None
    numbers, letters = parts[0].astype(int), parts[1]
    apart = np.abs((numbers - int(given[:-1]) + 30) % 60 - 30)
    if not surely and apart.min() > _NEAR * (apart.max() <= _NEAR):
        return None
    # S is the south beside N or under a southern CRS, and otherwise a band north of the equator.
    halves = set(letters) <= {"N", "S", ""} and ("N" in set(letters) or given[-1] == "S")
    south = (letters == "S") if halves else letters.between("C", "M")
    sides = south.map({True: "S", False: "N"}).mask(letters == "", given[-1])
    return text.map(numbers.astype(str) + sides).fillna(given).astype(str)
