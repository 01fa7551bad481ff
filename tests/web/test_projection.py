import numpy as np
import pandas as pd
import pytest
import shapely
from pyproj import Geod

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.result import EARTH_RADIUS
from mcmd_geo.symbols.ground.view import mercator, stereographic
from mcmd_geo.symbols.scene import build_scene
from mcmd_geo.web.projection import LAP, PageProjection, choose_projection
from tests.labels.maps import at_degrees

MERCATOR = PageProjection("mercator", mercator(0))
POLAR = PageProjection("stereographic", stereographic(20, 85))


def place(sheet, lon, lat):
    return sheet.place(pd.DataFrame({"lon": np.atleast_1d(lon), "lat": np.atleast_1d(lat)}))


def rim(sheet, lon, lat, radius):
    headings, ones = np.arange(5.0, 360, 10), np.ones(36)
    sphere = Geod(a=EARTH_RADIUS, f=0)
    return place(sheet, *sphere.fwd(lon * ones, lat * ones, headings, radius * ones)[:2])


@pytest.mark.parametrize(
    ("sheet", "lon", "lat", "radius"),
    [(MERCATOR, 10, 0, 3e5), (MERCATOR, -70, 70, 2e5), (POLAR, 0, 90, 2e6), (POLAR, 180, 60, 4e6)],
)
def test_a_circle_on_the_sheet_follows_the_great_circle_rim(sheet, lon, lat, radius):
    middle, reach, rough = sheet.circles(place(sheet, lon, lat), np.array([radius]))
    assert not rough.any()
    assert np.hypot(*(rim(sheet, lon, lat, radius) - middle).T) == pytest.approx(
        reach[0], rel=0.005
    )


@pytest.mark.parametrize(("lon", "lat", "radius"), [(0, 60, 2e6), (175, 50, 3e6), (40, -85, 9e5)])
def test_a_disk_that_is_not_round_on_mercator_gets_its_true_outline(lon, lat, radius):
    centre = place(MERCATOR, lon, lat)
    assert MERCATOR.circles(centre, np.array([radius]))[2].all()
    outline = MERCATOR.view.disk_outline(lon, lat, radius, 89.9)
    assert shapely.contains_xy(outline, rim(MERCATOR, lon, lat, 0.98 * radius)).all()
    assert not shapely.contains_xy(outline, rim(MERCATOR, lon, lat, 1.02 * radius)).any()


def test_a_region_across_the_antimeridian_is_in_one_piece():
    result = at_degrees([(175, -20), (-175, -15)], "AB", radius=1000, crs="sphere")
    sheet = choose_projection(build_scene(result, StyleOptions()))
    assert np.ptp(sheet.place(result.points)[:, 0]) < LAP / 30
