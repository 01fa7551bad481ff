"""Base maps of maps on one scale."""

import pytest
import shapely

import mcmd_geo
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.sources.load import load_dataset
from mcmd_geo.sources.shared_view import widened
from mcmd_geo.symbols.basemap import base_layers
from mcmd_geo.symbols.scene import build_scene
from tests.osm import town
from tests.osm.server import OsmServer, Reply, overpass

ROAD = town.way(50, [(9.7, 49.8), (10.3, 50.2)], highway="motorway")
LAKE = town.way(51, town.square(10.08, 50.0, 0.02), natural="water", name="Far Lake")


def table(path, lon, lat, side):
    corners = [(lon, lat), (lon + side, lat), (lon, lat + side), (lon + side, lat + side)]
    path.write_text("lon,lat\n" + "".join(f"{x},{y}\n" for x, y in corners))
    return str(path)


def pair(tmp_path, basemap, services):
    """Return a small map's options and dataset, and the dataset of a large one elsewhere."""
    small = SourceOptions(file=table(tmp_path / "s.csv", 10.0, 50.0, 0.01), basemap=basemap)
    large = SourceOptions(file=table(tmp_path / "l.csv", 20.0, 50.0, 0.2))
    return small, load_dataset(small, services), load_dataset(large, services)


def test_the_smaller_map_gets_a_base_map_as_wide_as_the_larger(tmp_path):
    extract = town.write_extract(tmp_path / "a.osm.pbf", [*ROAD, *LAKE], (9.7, 49.8, 10.3, 50.2))
    options, small, large = pair(tmp_path, str(extract), OsmOptions())
    assert "water" not in small.backdrop.layers
    wide = widened(small, [small, large], options, OsmOptions())
    west, _, east, _ = shapely.total_bounds(wide.backdrop.layers["roads"])
    assert (west + east) / 2 == pytest.approx(10.005, abs=0.01)
    assert 0.2 < east - west < 0.45
    assert (len(wide.backdrop.layers["water"]), wide.warnings) == (1, ())
    assert widened(wide, [small], options, OsmOptions()) is wide


def test_an_extract_that_is_too_small_for_the_frame_is_named(tmp_path):
    extract = town.write_extract(tmp_path / "a.osm.pbf", town.BASEMAP, town.BBOX)
    options, small, large = pair(tmp_path, str(extract), OsmOptions())
    (warning,) = widened(small, [large], options, OsmOptions()).warnings
    assert "a.osm.pbf fills only 1% of the frame" in warning


def test_a_failed_download_keeps_the_narrow_base_map_and_is_tried_again(tmp_path):
    with OsmServer() as server:
        services = OsmOptions(**server.config(retries=0, downloads=str(tmp_path / "kept")))
        server.script("basemap", overpass(*ROAD, *LAKE))
        options, small, large = pair(tmp_path, "osm", services)
        server.script("basemap", Reply("down", status=504))
        failed = widened(small, [large], options, services)
        server.script("basemap", overpass(*ROAD, *LAKE))
        wide = widened(small, [large], options, services)
    assert failed.backdrop == small.backdrop
    assert failed.incomplete
    assert "could not be widened" in failed.warnings[0]
    assert ("water" in wide.backdrop.layers, wide.incomplete) == (True, False)


@pytest.mark.slow
def test_save_maps_widens_the_base_map_that_it_is_given(tmp_path, monkeypatch):
    extract = town.write_extract(tmp_path / "a.osm.pbf", [*ROAD, *LAKE], (9.7, 49.8, 10.3, 50.2))
    saved = {}
    monkeypatch.setattr("mcmd_geo.api.saving._save", lambda *map_: saved.update({map_[1]: map_[0]}))
    results = {
        tmp_path / f"{side}.png": mcmd_geo.merge_points(
            mcmd_geo.read_points(table(tmp_path / "a.csv", 10.0, 50.0, side)), spacing=300
        )
        for side in (0.01, 0.15)
    }
    mcmd_geo.save_maps(results, basemap=extract)
    assert "water" in saved[tmp_path / "0.01.png"].backdrop.layers


@pytest.mark.parametrize(("map_scale", "filled"), [(None, True), (200_000, False)])
def test_ground_beyond_the_base_map_is_blank_at_a_given_scale(tmp_path, map_scale, filled):
    extract = town.write_extract(tmp_path / "a.osm.pbf", [*town.POINTS, *town.BASEMAP], town.BBOX)
    points = mcmd_geo.read_points(extract, tags={"amenity": "school"})
    scene = build_scene(
        mcmd_geo.merge_points(points, spacing=300), StyleOptions(map_scale=map_scale)
    )
    x, y = scene.points[0]
    layers = base_layers(scene, (x - 20_000, y - 20_000, x + 20_000, y + 20_000), 1 / 80)
    far = [each for each in layers if shapely.intersects_xy(each.shapes, x + 15_000, y).any()]
    assert far[-1].colour == (scene.theme.land if filled else scene.theme.paper)
