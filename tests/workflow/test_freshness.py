"""A result is up to date only if this config and input made it."""

import json
import os
import shutil

import pytest

from mcmd_geo import flow, load_result
from mcmd_geo.config.maps import Config


def test_a_result_of_the_command_line_is_replaced(snakemake, cli, tmp_path, town):
    folder = tmp_path / "results/r"
    entry = {"name": "r", "file": town.name, "spacing": 2000, "files": ["disks.csv"]}
    assert cli("solve", town, "--spacing", 500, "--out", folder)[0] == 0
    snakemake({"maps": [entry]}, "--", "results/r/disks.csv")
    assert load_result(folder).summary.spacing == 2000

    shutil.rmtree(tmp_path / ".snakemake")
    said = snakemake({"maps": [entry | {"spacing": 300}]}, "--dry-run")
    assert "r: Sizing the points" in said
    assert "r: Reading the points" not in said


@pytest.mark.slow
def test_work_files_and_records_may_be_lost(snakemake, cli, tmp_path, town):
    folder = tmp_path / "results/r"
    entry = {"name": "r", "file": town.name, "spacing": 2000, "files": ["disks.csv"]}
    config = {"maps": [entry, entry | {"name": "s"}]}

    def run(*lost):
        for name in lost:
            shutil.rmtree(tmp_path / name)
        return snakemake(config)

    run()
    snakemake({"maps": [entry | {"spacing": 300}]}, "--dry-run")
    assert "Nothing to be done" in run()
    cli("solve", town, "--spacing", 500, "--out", folder)
    assert "r: Solving" not in run()
    assert load_result(folder).summary.spacing == 2000
    assert "Nothing to be done" in run(".snakemake")
    assert "Nothing to be done" in run("work", ".snakemake")
    entry["spacing"] = 300
    assert "s: Writing" not in run("work", ".snakemake")
    assert load_result(folder).summary.spacing == 300

    town.write_text("".join(town.read_text().splitlines(keepends=True)[:51]))
    os.utime(town, (1e9, 1e9))
    run()
    assert load_result(folder).summary.points == 50
    config["maps"].append(config["maps"].pop(0))
    run(".snakemake")
    assert (tmp_path / "results/index.csv").read_text().splitlines()[1].startswith('"s"')


@pytest.fixture
def made(tmp_path, town):
    """Leave a result as `render` does, and return a function that tells whether it is current."""
    (tmp_path / "house.yaml").write_text("disk: '#0b7a75'")
    keys = {"name": "a", "file": str(town), "files": ["disks.csv"]}
    config = Config(maps=[keys | {"theme": str(tmp_path / "house.yaml")}])
    work, folder = tmp_path / "work/a", tmp_path / "results/a"

    def maps(spacing=1):
        return flow.Freshness(config, {"a": {"radii": {"spacing": spacing}}}, tmp_path)

    work.mkdir(parents=True)
    folder.mkdir(parents=True)
    flow.record_inputs([str(town)], work / "inputs.json")
    for name in flow.result_files(config.maps[0]):
        stamp = flow.made_from(maps().recipe(config.maps[0]), [work])
        (folder / name).write_text(json.dumps({"made_from": stamp}))
    return lambda **changed: maps(**changed).is_made(config.maps[0])


def test_a_result_is_known_without_its_work_files(made, tmp_path, town):
    shutil.rmtree(tmp_path / "work")
    town.touch()
    assert made()
    assert not made(spacing=2)


@pytest.mark.parametrize("name", ["town.csv", "house.yaml", "results/a/summary.json"])
def test_other_content_of_the_same_size_and_age_is_noticed(made, tmp_path, name):
    path = tmp_path / name
    before = path.stat()
    assert made()
    path.write_text(path.read_text().replace("1", "2").replace("7", "8").replace("m", "n"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert not made()
