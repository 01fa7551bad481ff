"""What copied workflows and the docs rely on."""

import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import yaml

import mcmd_geo
from mcmd_geo import flow, load_result
from mcmd_geo.config.maps import MapConfig
from tests.conftest import ROOT
from tests.samples import frame, town_table


def test_a_project_copied_from_release_1_0_still_runs(tmp_path, town):
    # The archive holds that release's Snakefile, rules, scripts and profile, unchanged.
    zipfile.ZipFile(Path(__file__).parent / "released/0cffa6a.zip").extractall(tmp_path)
    common = {"file": town.name, "dpi": 40}
    maps = [
        {"name": "given", "radius": 10, "sweep": True, "time_limit": 3, **common},
        {"name": "default", **common},
    ]
    (tmp_path / "config/config.yaml").write_text(yaml.safe_dump({"maps": maps}))
    command = [sys.executable, "-m", "snakemake", "--cores", "2"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=500)
    assert done.returncode == 0, done.stderr
    for name, radius in (("given", 10), ("default", None)):
        expected = mcmd_geo.merge_points(frame(town_table()), radius)
        assert load_result(tmp_path / "results" / name).owner.tolist() == expected.owner.tolist()
    assert "given/sweep.png" in (tmp_path / "results/index.html").read_text()


def test_an_older_copy_refuses_the_keys_that_it_would_ignore(tmp_path, town):
    config = tmp_path / "maps.yaml"
    config.write_text(
        yaml.safe_dump({"maps": [{"name": "a", "file": str(town), "page_points": False}]})
    )
    with pytest.raises(mcmd_geo.InputError, match="would ignore page_points"):
        flow.workflow_config([config], {}, tmp_path)
    assert not flow.workflow_config([config], {}, tmp_path, revision=2).maps[0].page_points


def test_the_workflow_imports_one_documented_module():
    files = [ROOT / "Snakefile", *ROOT.glob("workflow/*/*.smk"), *ROOT.glob("workflow/*/*.py")]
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
