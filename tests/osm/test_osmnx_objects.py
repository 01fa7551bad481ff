"""The frames and graphs that a user has made with osmnx."""

import geopandas as gpd
import networkx as nx
import osmnx
import pytest
import shapely
from matplotlib.figure import Figure
from matplotlib.text import Text

from mcmd_geo import merge_points, plot
from mcmd_geo.api.backdrops import with_backdrop
from mcmd_geo.errors import InputError
from mcmd_geo.sources.osm.feature import CREDIT
from mcmd_geo.sources.osm.osmnx_objects import is_osmnx_frame
from tests.osm import town
from tests.osm.town import way

BEND = [(10.0, 50.0), (10.02, 50.01), (10.04, 50.03)]


@pytest.fixture(scope="module")
def schools(tmp_path_factory):
    path = town.write_extract(tmp_path_factory.mktemp("osmnx") / "town.osm", town.POINTS)
    return osmnx.features_from_xml(path, tags={"amenity": "school"})


@pytest.fixture(scope="module")
def streets(tmp_path_factory):
    road = way(60, BEND, highway="primary", name="High Street")
    return osmnx.graph_from_xml(
        town.write_extract(tmp_path_factory.mktemp("osmnx") / "a.osm", road)
    )


@pytest.fixture(scope="module")
def own():
    points = gpd.points_from_xy([10.01, 10.03], [50.01, 50.02], crs=4326)
    frame = gpd.GeoDataFrame({"element": ["Fe", "Cu"], "id": [1, 2]}, geometry=points)
    return merge_points(frame, 50)


def test_a_frame_is_credited_also_after_it_was_worked_on(schools, own):
    for frame in (schools, schools.loc["node"], schools.to_crs(25832).reset_index()[1:]):
        assert merge_points(frame, 5).summary.source["credit"] == CREDIT
    assert "credit" not in own.summary.source
    assert not is_osmnx_frame(own.points.set_index("id"))


def test_the_picture_bears_the_credit(schools, own, streets):
    for result, basemap in ((merge_points(schools, 5), None), (own, streets)):
        figure = Figure()
        plot(result, figure.subplots(), basemap=basemap)
        words = " ".join(text.get_text() for text in figure.findobj(Text))
        assert " ".join(words.split()).count("OpenStreetMap contributors") == 1


@pytest.mark.parametrize("projected", [False, True])
def test_a_street_graph_is_the_base_map(own, streets, projected):
    graph = osmnx.project_graph(streets) if projected else streets
    backdrop = with_backdrop(own, graph, None).backdrop
    (road,) = backdrop.layers["roads"]
    assert shapely.hausdorff_distance(road, shapely.LineString(BEND)) < 1e-7
    assert ([name.name for name in backdrop.names], backdrop.credit) == (["High Street"], CREDIT)


def test_layers_and_boundaries_from_osmnx_are_credited(own, streets, schools):
    edges = osmnx.graph_to_gdfs(streets, nodes=False)
    for given in (({"roads": edges}, None), ({"green": schools}, None), (None, schools)):
        assert with_backdrop(own, *given).backdrop.credit == CREDIT
    assert with_backdrop(own, {"roads": list(edges.geometry)}, None).backdrop.credit == ""


@pytest.mark.parametrize("graph", [nx.path_graph(3), nx.MultiDiGraph(crs="epsg:4326")])
def test_a_graph_without_streets_is_refused(own, graph):
    with pytest.raises(InputError, match="basemap: the graph"):
        with_backdrop(own, graph, None)
