"""What copied workflows and the docs rely on."""

import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pandas as pd
import pytest
import yaml

import mcmd_geo
from mcmd_geo import flow, load_result
from mcmd_geo.config.maps import MapConfig
from tests.conftest import ROOT
from tests.samples import frame, town_table


def run_project(release, folder, maps):
    """Run the Snakefile, rules, scripts and profile of a release, unchanged, on today's package."""
    zipfile.ZipFile(Path(__file__).parent / f"released/{release}.zip").extractall(folder)
    (folder / "config/config.yaml").write_text(yaml.safe_dump({"maps": maps}))
    command = [sys.executable, "-m", "snakemake", "--cores", "2"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=500)
    assert done.returncode == 0, done.stderr


ONE_MAP_AND_TWO = pytest.mark.parametrize("count", [1, pytest.param(2, marks=pytest.mark.slow)])


@ONE_MAP_AND_TWO
def test_a_project_copied_from_release_1_0_still_runs(tmp_path, count):
    table = town_table(30)
    table.to_csv(tmp_path / "town.csv", index=False)
    common = {"file": "town.csv", "dpi": 40}
    maps = [
        {"name": "given", "radius": 10, "sweep": True, "time_limit": 3, **common},
        {"name": "default", **common},
    ]
    run_project("0cffa6a", tmp_path, maps[:count])
    for name, radius in (("given", 10), ("default", None))[:count]:
        expected = mcmd_geo.merge_points(frame(table), radius)
        assert load_result(tmp_path / "results" / name).owner.tolist() == expected.owner.tolist()
    assert (tmp_path / "results/given/sweep.png").exists()
    if count > 1:
        assert "given/sweep.png" in (tmp_path / "results/index.html").read_text()


@ONE_MAP_AND_TWO
def test_a_project_copied_from_release_1_1_still_runs(tmp_path, count):
    table = town_table(30)
    table.to_csv(tmp_path / "town.csv", index=False)
    statistics = {"category": "kind", "shares": ["cafe"], "mean_columns": ["staff"]}
    kinds = {"paper": {"radius": 30, **statistics}, "spaced": {"spacing": 200, **statistics}}
    maps = [
        {"name": name, "file": "town.csv", "files": ["disks.csv"], **options}
        for name, options in kinds.items()
    ]
    maps[1] |= {"files": ["disks.csv", "map.png", "map.html"], "colour_by": "mean_staff", "dpi": 40}
    run_project("6fd786b", tmp_path, maps[-count:])
    for name, options in [*kinds.items()][-count:]:
        folder, expected = (
            tmp_path / "results" / name,
            mcmd_geo.merge_points(frame(table), **options),
        )
        assert load_result(folder).owner.tolist() == expected.owner.tolist()
        disks = pd.read_csv(folder / "disks.csv", index_col="id")
        assert 1 < len(disks) < len(table)
        members = table.groupby(table["id"].to_numpy()[expected.owner])
        assert disks["mean_staff"].to_dict() == pytest.approx(members["staff"].mean().to_dict())
    assert (tmp_path / "results/spaced/map.png").exists()
    if count > 1:
        assert "spaced/map.png" in (tmp_path / "results/index.html").read_text()


def test_an_older_copy_refuses_the_keys_that_it_would_ignore(tmp_path, town):
    config = tmp_path / "maps.yaml"
    config.write_text(
        yaml.safe_dump({"maps": [{"name": "a", "file": str(town), "page_points": False}]})
    )
    with pytest.raises(mcmd_geo.InputError, match="would ignore page_points"):
        flow.workflow_config([config], {}, tmp_path)
    assert not flow.workflow_config([config], {}, tmp_path, revision=2).maps[0].page_points


def test_the_workflow_imports_one_documented_module():
    files = [
        ROOT / "workflow/Snakefile",
        *ROOT.glob("workflow/*/*.smk"),
        *ROOT.glob("workflow/*/*.py"),
    ]
    text = "".join(path.read_text() for path in files)
    assert set(re.findall(r"(?:from|import) (mcmd_geo\S*)", text)) == {"mcmd_geo.flow"}
    page = (ROOT / "docs/code.md").read_text()
    assert [name for name in flow.__all__ if f"`{name}`" not in page] == []
    assert all(getattr(flow, name) for name in flow.__all__)
    rules = set(re.findall(r"(?m)^(?:rule|checkpoint) (\w+):", text)) | {"result"}
    assert rules == set(re.findall(r"\w+", re.search(r"flowchart LR(.*?)```", page, re.S)[1]))


def test_the_other_parts_of_a_shapefile_are_inputs(tmp_path):
    frame(town_table()).to_file(tmp_path / "a[1].shp")
    entry = MapConfig(name="a", file=str(tmp_path / "a[1].shp"))
    assert {".shp", ".dbf", ".prj"} <= {Path(path).suffix for path in flow.input_files(entry)}
