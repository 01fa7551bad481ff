"""Many maps in one run, and the workflow inside another."""

import subprocess
import sys

import pandas as pd
import pytest
import yaml

from mcmd_geo import load_result
from tests.conftest import ROOT
from tests.osm import town as testville
from tests.osm.server import OsmServer, nominatim
from tests.samples import town_table

CITIES = """
defaults: {language: de, hot_spots: true}
maps:
  - name: "{city}-{kind}"
    each: {city: [Vienna, Graz, Linz], kind: [school, cafe]}
    place: "{city}, Austria"
    tags: {amenity: "{kind}"}
"""


def serve_cities(server, unknown=""):
    def search(request):
        name = request.fields["q"]
        found = testville.place(name, 900 + len(name) + ord(name[0]))
        return nominatim() if name == f"{unknown}, Austria" else nominatim(found)

    server.serve_town()
    server.serve_data(testville.POINTS)
    server.script("search", search)


@pytest.mark.slow
def test_six_maps_of_three_cities(snakemake, tmp_path):
    with OsmServer() as server:
        serve_cities(server)
        snakemake(yaml.safe_load(CITIES) | {"osm": server.config()})
    assert (len(server.asked("search")), server.most_at_once) == (3, 1)
    table = pd.read_csv(tmp_path / "results/index.csv", index_col="map")
    assert table["points"].tolist() == [4, 2] * 3
    assert table.loc["Graz-school", "title"] == "Schulen in Graz"
    assert load_result(tmp_path / "results/Linz-cafe").summary.hot_spots


def test_a_failure_costs_no_other_map_and_the_run_ends_with_its_warnings(snakemake, tmp_path):
    town_table(600).to_csv(tmp_path / "many.csv", index=False)
    config = yaml.safe_load(CITIES)
    config["defaults"]["files"] = ["disks.csv"]
    config["maps"][0]["each"] = {"city": ["Atlantis", "Graz"], "kind": ["school"]}
    config["maps"].append({"name": "split", "file": "many.csv", "spacing": 700, "hot_spots": None})
    with OsmServer() as server:
        serve_cities(server, unknown="Atlantis")
        said = snakemake(config | {"osm": server.config()}, fails=True)
    (words,) = load_result(tmp_path / "results/split").summary.last_words
    ending = said[said.index(f"warning: split: {words}\nMade 2 of 3 maps.") :]
    assert "Atlantis-school is not made. logs/Atlantis-school/download.log: " in ending
    table = pd.read_csv(tmp_path / "results/index.csv", index_col="map")
    assert table["points"].fillna(0).to_dict() == {
        "Graz-school": 4,
        "split": 600,
        "Atlantis-school": 0,
    }
    assert '<html lang="de">' in (tmp_path / "results/index.html").read_text()


@pytest.mark.slow
def test_twenty_maps_cut_each_of_four_extracts_once(snakemake, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    kinds = ["school", "cafe", "bar", "pub", "bank"]
    points = [
        testville.node(
            1000 + 10 * k + n, 10.002 + 0.012 * n + k / 5000, 50.002 + 0.008 * n, amenity=kind
        )
        for k, kind in enumerate(kinds)
        for n in range(4)
    ]
    for city in "abcd":
        elements = [*points, *testville.BASEMAP]
        testville.write_extract(tmp_path / f"{city}.osm.pbf", elements, testville.BBOX)
    entry = {"name": "{city}-{kind}", "each": {"city": [*"abcd"], "kind": kinds}}
    entry |= {"file": "{city}.osm.pbf", "tags": {"amenity": "{kind}"}, "files": ["disks.csv"]}
    said = snakemake({"maps": [entry]})
    assert (said.count("Cutting the base map"), said.count("Using the base map")) == (4, 16)
    assert len(pd.read_csv(tmp_path / "results/index.csv")) == 20


HOST = """
module maps:
    snakefile: {snakefile!r}
    config: config["maps"]
    prefix: "atlas"

use rule * from maps as maps_*

rule points:
    input: "town.csv"
    output: "chosen.csv"
    shell: "head -n 31 {{input}} > {{output}}"

rule all:
    default_target: True
    input: rules.maps_all.input
"""


@pytest.mark.parametrize("runs", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_the_workflow_is_a_module_of_another_that_makes_its_points(tmp_path, town, runs):
    (tmp_path / "Snakefile").write_text(HOST.format(snakefile=str(ROOT / "workflow/Snakefile")))
    entry = {"name": "a", "file": "chosen.csv", "spacing": 200, "files": ["disks.csv"]}
    (tmp_path / "host.yaml").write_text(yaml.safe_dump({"other": 1, "maps": {"maps": [entry]}}))
    command = [sys.executable, "-m", "snakemake", "--cores", "2", "--configfile", "host.yaml"]
    for expected in ("a: Solving", "Nothing to be done")[:runs]:
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=500)
        assert (done.returncode, expected in done.stdout + done.stderr) == (0, True), done.stderr
    assert load_result(tmp_path / "atlas/results/a").summary.points == 30
    assert not {"work", "results", "logs"} & {path.name for path in tmp_path.iterdir()}
