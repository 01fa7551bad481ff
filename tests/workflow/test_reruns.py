"""What makes the workflow run a job again."""

import shutil
from pathlib import Path

import pytest

import mcmd_geo
from mcmd_geo import flow
from mcmd_geo.config.maps import MapConfig

STAGES = ("load_dataset", "project", "assign_radii", "plan_tiles", "assemble", "publish_map")


@pytest.fixture
def package(tmp_path, monkeypatch):
    """A copy of the package, which the stamps are taken from."""
    copy = tmp_path / "mcmd_geo"
    shutil.copytree(Path(mcmd_geo.__file__).parent, copy, ignore=lambda *_: ["__pycache__"])
    monkeypatch.setattr(mcmd_geo, "__file__", str(copy / "__init__.py"))
    return copy


@pytest.mark.parametrize(
    ("edited", "first"),
    [
        ("sources/files/reader.py", "load_dataset"),
        ("merge/paper/solver.py", "assign_radii"),
        ("merge/spaced/annealing.py", "assign_radii"),
        ("typography/fonts.py", "assign_radii"),
        ("render/figure.py", "publish_map"),
        ("web/static/page.css", "publish_map"),
    ],
)
def test_an_edit_reruns_nothing_before_the_rules_that_use_it(package, edited, first):
    before = {stage: flow.stage_stamp(stage) for stage in STAGES}
    with (package / edited).open("a") as stream:
        stream.write("\n")
    assert next(stage for stage in STAGES if flow.stage_stamp(stage) != before[stage]) == first


def test_the_stamp_of_earlier_workflows_leaves_out_packages(package):
    def stamp():
        flow.code_stamp.cache_clear()
        return flow.code_stamp("render", "web", "cli")

    before = stamp()
    (package / "render/figure.py").write_text("")
    assert stamp() == before
    (package / "typography/fonts.py").write_text("")
    assert stamp() != before


def test_labels_are_measured_again_in_other_fonts(monkeypatch):
    entry = MapConfig(name="a", file="a.csv", labels=True)
    before = flow.font_stamp(entry)
    monkeypatch.setattr("mcmd_geo.flow.stamps._system_fonts", lambda: {Path(__file__)})
    assert flow.font_stamp(entry) != before


def test_a_statistic_is_no_option_of_the_rules_that_solve():
    plain = MapConfig(name="a", file="a.csv", category="kind")
    more = MapConfig(name="a", file="a.csv", category="kind", mean_columns=["age"], shares=["x"])
    groups = flow.SourceOptions, flow.SizeOptions, flow.SolverOptions, flow.StatisticOptions
    same = [flow.group_of(plain, group) == flow.group_of(more, group) for group in groups]
    assert same == [True, True, True, False]
