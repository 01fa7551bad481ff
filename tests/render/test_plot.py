import geopandas as gpd
import pytest
import shapely
from matplotlib import pyplot
from matplotlib.figure import Figure

from mcmd_geo.api import plot
from mcmd_geo.errors import InputError
from mcmd_geo.symbols.theme import THEMES
from tests.conftest import ROOT
from tests.render.pictures import colours_at, draw, in_utm, looks_like, texts, words
from tests.render.results import make_result, town


def test_without_an_axes_a_pyplot_figure_is_made():
    pyplot.switch_backend("agg")
    ax = plot(town(8), title="A town")
    assert ax.figure is pyplot.gcf()
    assert words(ax).startswith("A town")
    pyplot.close(ax.figure)


@pytest.mark.parametrize("nested", [False, True])
def test_the_picture_keeps_to_the_room_of_a_given_axes(nested):
    figure = Figure(figsize=(11, 4.8))
    ax = figure.subfigures(1, 2)[1].subplots() if nested else figure.subplots(1, 2)[1]
    room = ax.bbox.frozen().padded(3)
    result = town(8)
    assert plot(result, ax) is ax
    for box in [ax.bbox, *(text.get_window_extent() for text in texts(ax))]:
        assert room.count_contains(box.corners()) == 4
    assert ax.bbox.count_contains(ax.transData.transform(result.disks[["x", "y"]])) == 8


def test_an_unknown_keyword_is_named_with_the_valid_ones():
    with pytest.raises(InputError, match=r"^colour: .*theme"):
        plot(town(8), colour="red")


def test_only_a_result_is_drawn():
    with pytest.raises(InputError, match="not a DataFrame"):
        plot(town(8).points)


@pytest.mark.parametrize("form", ["geometry", "frame", "file"])
def test_a_base_map_and_a_boundary_can_be_files_frames_or_geometries(form, tmp_path):
    def given(shape, name):
        frame = gpd.GeoDataFrame({"name": [name]}, geometry=[shape], crs=4326).to_crs(3857)
        frame.to_file(tmp_path / f"{name}.gpkg")
        return {"geometry": shape, "frame": frame, "file": tmp_path / f"{name}.gpkg"}[form]

    outline = shapely.Polygon([(11.49, 48.09), (11.49, 48.17), (11.62, 48.17), (11.56, 48.09)])
    layers = {
        "water": given(shapely.box(11.51, 48.11, 11.55, 48.13), "Lake"),
        "districts": given(shapely.box(11.5, 48.14, 11.56, 48.17), "Northside"),
    }
    result = make_result([(11.5, 48.1), (11.6, 48.16)])
    ax = draw(result, basemap=layers, boundary=given(outline, "Town"), place_names=True)
    water, beyond = colours_at(ax, in_utm([(11.515, 48.113), (11.59, 48.115)]))
    assert looks_like(water, THEMES["light"].water, 0.01)
    assert looks_like(beyond, THEMES["light"].paper, 0.01)
    assert ("Northside" in words(ax)) == (form != "geometry")


def test_a_base_map_from_an_extract_is_credited():
    result = make_result([(24.94, 60.168), (24.95, 60.173)], crs="EPSG:32635")
    said = words(draw(result, basemap=ROOT / "data/helsinki.osm.pbf"))
    assert "Base map: © OpenStreetMap contributors (ODbL)" in said


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ({"boundary": shapely.Point(11, 48)}, "needs a polygon"),
        ({"boundary": shapely.box(6e5, 5e6, 7e5, 6e6)}, "not in degrees"),
        ({"boundary": 7}, "expected a path, a GeoDataFrame"),
        ({"basemap": shapely.box(11, 48, 12, 49)}, "say which layer"),
        ({"basemap": {"lava": shapely.box(11, 48, 12, 49)}}, "not 'lava'"),
    ],
)
def test_unusable_shapes_are_refused(keys, complaint):
    with pytest.raises(InputError, match=complaint):
        draw(town(8), **keys)
