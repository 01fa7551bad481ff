import doctest
import inspect
from importlib import import_module

import numpy as np
import pytest
from matplotlib.figure import Figure

import mcmd_geo
from mcmd_geo.config import typed_keys
from mcmd_geo.config.districts import DistrictOptions
from mcmd_geo.config.files import FileOptions
from mcmd_geo.config.maps import OutputOptions
from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.solve import SolveOptions
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.config.web_page import PageOptions
from tests.conftest import ROOT
from tests.samples import TWO_ASSIGNMENTS, frame, town_table


def test_plot_takes_either_result_and_returns_the_axes():
    for result in mcmd_geo.solve(*TWO_ASSIGNMENTS), mcmd_geo.merge_points(frame(town_table()), 30):
        axes = Figure().subplots()
        assert mcmd_geo.plot(result, ax=axes) is axes
        assert axes.collections


def test_a_frame_in_its_own_metric_crs_is_solved_there():
    points = frame(town_table()).to_crs(25832)
    result = mcmd_geo.merge_points(points, radius=30)
    assert result.points["x"].tolist() == points.geometry.x.tolist()
    assert result.to_geodataframe().crs == points.crs


@pytest.mark.parametrize(
    ("xy", "radii", "options", "message"),
    [
        ([], 1, {}, "no points"),
        ([1, 2, 3], 1, {}, "shape"),
        ([(0, np.nan)], 1, {}, "not finite"),
        ([(0, 1e200)], 1, {}, "Rescale"),
        ([("a", "b")], 1, {}, "array of numbers"),
        ([(0, 0)], [1, 2], {}, "shape"),
        ([(0, 0)], [-1], {}, "above 0"),
        ([(0, 0)], 0, {}, "greater than 0"),
        ([(0, 0)], 1, {"grwoth": 2}, "Did you mean growth"),
        ([(0, 100)], 1, {"crs": "sphere"}, "longitude first"),
        ([(0, 0), (1, 1)], [1, 1000], {"growth": 900}, "smaller growth"),
    ],
)
def test_bad_arguments(xy, radii, options, message):
    with pytest.raises(mcmd_geo.InputError, match=message):
        mcmd_geo.solve(xy, radii, **options)


def test_no_answer_passes_without_the_verifier(monkeypatch):
    from mcmd_geo.kinds.paper import tiles

    def careless(problem, settings, assign=tiles.assign):
        return assign(problem, settings)._replace(owner=np.arange(len(problem.radii)))

    monkeypatch.setattr(tiles, "assign", careless)
    with pytest.raises(mcmd_geo.VerificationError):
        mcmd_geo.solve(*TWO_ASSIGNMENTS)


def test_a_frame_without_a_crs_that_may_be_in_degrees_is_doubted():
    bare = frame(town_table()).set_crs(None, allow_override=True)
    assert "has no CRS" in mcmd_geo.merge_points(bare, 1e-5).summary.warnings[0]
    assert mcmd_geo.merge_points(bare, 1e-5, input_crs="plane").summary.warnings == []
    assert mcmd_geo.merge_points(bare, 5, input_crs="EPSG:4326").summary.crs == "EPSG:32632"


@pytest.mark.parametrize(
    ("function", "models", "own"),
    [
        (
            mcmd_geo.solve,
            [SolveOptions],
            {"xy", "radii", "columns", "write_model", "district_column"},
        ),
        (
            mcmd_geo.merge_points,
            [SolveOptions, FileOptions, DistrictOptions],
            {"gdf", "write_model"},
        ),
        (mcmd_geo.plot, [StyleOptions], {"result", "ax", "basemap", "boundary"}),
    ],
)
def test_the_keywords_are_the_keys_of_the_config(function, models, own):
    fields = {key: field for model in models for key, field in model.model_fields.items()}
    keywords = inspect.signature(function).parameters
    assert set(keywords) - own == set(fields)
    for key, field in fields.items():
        assert keywords[key].default in (None, field.default), key
        assert keywords[key].annotation is not inspect.Parameter.empty


def test_no_argument_is_ignored():
    xy = [(0, 0), (1, 0), (90, 40)]
    assert mcmd_geo.solve(xy, radius=5).summary.radius == 5
    assert mcmd_geo.solve(xy, "auto", radius=5).summary.radius == 5
    for options in ({"radius": 5}, {"radius_column": "r"}):
        with pytest.raises(mcmd_geo.InputError, match="keep one"):
            mcmd_geo.solve(xy, [1, 2, 3], **options)
    summed = mcmd_geo.solve(xy, 5, columns={"n": [1, 2, 4]}, sum_columns=["n"])
    assert summed.disks["sum_n"].tolist() == [3, 4]
    result = mcmd_geo.merge_points(frame(town_table()), 30, encoding="cp1252")
    assert "(encoding) had no effect" in result.summary.warnings[0]
    with pytest.warns(UserWarning, match="dpi are not used"):
        mcmd_geo.plot(result, Figure().subplots(), dpi=50)


@pytest.mark.parametrize(
    ("keywords", "models", "differing"),
    [
        (typed_keys.SourceKeywords, [SourceOptions, OsmOptions], {"file"}),
        (typed_keys.OutputKeywords, [OutputOptions], set()),
        (
            typed_keys.SaveKeywords,
            [StyleOptions, PageOptions, OutputOptions],
            {"basemap", "boundary"},
        ),
    ],
)
def test_the_typed_groups_are_the_keys_of_the_config(keywords, models, differing):
    keys = {key for model in models for key in model.model_fields}
    assert set(keywords.__annotations__) ^ keys == differing


@pytest.mark.parametrize("module", ["plotting", "reading", "saving", "solving"])
def test_the_docstrings_examples(module, monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, tried = doctest.testmod(import_module(f"mcmd_geo.api.{module}"))
    assert failed == 0 < tried
