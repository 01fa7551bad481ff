"""Towns from GeoNames and countries from Natural Earth, for maps that bring no names."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcmd_geo.model.outlines import Floats
from mcmd_geo.symbols.ground.land import Bounds

CREDIT = "GeoNames (CC BY 4.0)"
GRID = 0.001  # Degrees.
STEPS_A_DECADE = 32  # Populations are stored as logarithms.
_PEOPLE_A_SQUARE_METRE = 0.004


@dataclass(frozen=True)
class Gazetteer:
    """One row a town, then one a country.

    Attributes
    ----------
    boroughs
        Marks the towns that are part of a larger one.
    codes, country_codes
        ISO codes of the towns' countries, and of the countries.
    countries
        The longitude and latitude of each one's name, and its area in square metres.
    """

    names: list[str]
    lonlat: Floats
    people: Floats
    boroughs: NDArray[np.bool_]
    codes: NDArray[np.str_]
    country_codes: NDArray[np.str_]
    countries: Floats


def town_radius(people: ArrayLike) -> Floats:
    """Estimate in metres how far from its centre a town's name applies."""
    return np.sqrt(np.asarray(people) / _PEOPLE_A_SQUARE_METRE / np.pi)


def in_box(lonlat: Floats, bounds: Bounds) -> NDArray[np.intp]:
    """Return the rows that lie in a box of degrees, whose longitudes may pass ±180."""
    west, south, east, north = bounds
    lon, lat = lonlat.T
    return np.flatnonzero(((lon - west) % 360 <= east - west) & (lat >= south) & (lat <= north))


@cache
def read_gazetteer() -> Gazetteer:
    """Read the shipped names."""
    path = files(__package__) / "data" / "places.npz"
    with path.open("rb") as stream, np.load(stream) as stored:
        return Gazetteer(
            names=stored["names"].tobytes().decode().split("\n"),
            lonlat=stored["steps"].cumsum(axis=1).T * GRID,
            people=10 ** (stored["people"] / STEPS_A_DECADE),
            boroughs=stored["boroughs"],
            codes=stored["codes"].astype(str),
            country_codes=stored["country_codes"].astype(str),
            countries=stored["countries"].astype(float),
        )
