"""The workflow, run for real in a folder of its own."""

import json

import pandas as pd
import pytest

from mcmd_geo import load_result, merge_points
from mcmd_geo.sources.osm.points import MAPPED_TWICE
from tests.districts.wards import spread, wards
from tests.osm.server import OsmServer, Reply
from tests.samples import contents, frame, town_table


def schools(name, place):
    return {"name": name, "place": place, "tags": {"amenity": "school"}, "radius": 50, "dpi": 40}


@pytest.mark.slow
def test_a_download_is_made_once_and_a_failure_loses_nothing(snakemake, tmp_path):
    entry = schools("town", "Town")
    folder = tmp_path / "results/town"
    with OsmServer() as server:
        server.serve_town()
        config = {"maps": [entry], "osm": server.config(retries=0)}
        server.script("basemap", Reply("down", status=504))
        assert "There is no base map" in snakemake(config)
        server.serve_town()
        said = snakemake(config)
        assert "There is no base map" not in said
        assert "Warning" not in said
        asked, first = len(server.requests), contents(folder)
        assert load_result(folder).summary.points == 4
        assert [path.name for path in folder.parent.iterdir()] == ["town"]
        assert "Nothing to be done" in snakemake(config, "--cores", "1")

        entry["theme"] = "dark"
        config["osm"]["contact"] = "https://example.org/us"
        said = snakemake(config)
        assert "town: Writing the tables" in said
        assert "town: Solving" not in said
        assert contents(folder)["map.png"] != first["map.png"]
        entry["radius"] = 20
        (folder / "map.pdf").unlink()
        snakemake(config)
        assert load_result(folder).summary.radius == 20
        assert len(server.requests) == asked

        before = contents(folder)
        server.script("points", Reply("down", status=504))
        config["osm"]["refresh"] = True
        assert "Overpass" in snakemake(config, fails=True)
        assert contents(folder) == before


def test_the_vienna_replay(snakemake, tmp_path, shared):
    entry = schools("vienna", "Vienna, Austria") | {"files": ["map.png", "map.html"]}
    with OsmServer() as server:
        server.serve_vienna(shared)
        snakemake({"maps": [entry], "osm": server.config()})
    summary = load_result(tmp_path / "results/vienna").summary
    assert summary.points + summary.dropped[MAPPED_TWICE] == 616
    assert summary.status == "optimal"
    assert summary.source["place"]["id"] == "relation/109166"


def test_tiles_in_parallel_equal_the_api(snakemake, tmp_path):
    table = town_table(600)
    table.to_csv(tmp_path / "many.csv", index=False)
    options = {"radius": 100, "growth": "area"}
    snakemake({"maps": [{"name": "many", "file": "many.csv", "files": ["disks.csv"], **options}]})
    tiles = json.loads((tmp_path / "work/many/tiles/plan.json").read_text())["tiles"]
    assert len(tiles) > 1
    found = load_result(tmp_path / "results/many")
    assert found.summary.status == "optimal"
    pd.testing.assert_frame_equal(found.points, merge_points(frame(table), **options).points)
    assert (tmp_path / "logs/many/solve-1.benchmark.tsv").exists()


@pytest.mark.slow
def test_a_collapse_a_sweep_and_the_report(snakemake, tmp_path, town):
    town_table(40).to_csv(tmp_path / "few.csv", index=False)
    maps = [
        {"name": "town", "file": town.name, "radius": 60, "growth": "area", "dpi": 40},
        {
            "name": "few",
            "file": "few.csv",
            "radius": 9000,
            "sweep": True,
            "time_limit": 3,
            "dpi": 40,
        },
    ]
    snakemake({"maps": maps})
    assert "has collapsed" in (tmp_path / "logs/few/assemble.log").read_text()
    assert "Collapsed" in (tmp_path / "results/few/map.svg").read_text()
    assert "few/sweep.png" in (tmp_path / "results/index.html").read_text()

    snakemake({"maps": maps}, "--report", "report.html")
    assert (tmp_path / "report.html").read_text().count("data:image/png") >= 3
    (tmp_path / "results/few/map.png").unlink()
    assert "render" in snakemake({"maps": maps}, "--dry-run")
    assert (tmp_path / "work/few/drawn").exists()


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"radios": 5}, "Did you mean radius?"),
        ({"crs": "x"}, "no known CRS"),
        ({"colour_by": "mean_x"}, "names no statistic"),
    ],
)
def test_a_bad_config_stops_before_any_job(snakemake, tmp_path, town, entry, message):
    assert message in snakemake({"maps": [{"name": "a", "file": str(town), **entry}]}, fails=True)
    assert not (tmp_path / "work").exists()


def test_lint_is_clean(snakemake, town):
    assert "good condition" in snakemake({"maps": [{"name": "a", "file": str(town)}]}, "--lint")


@pytest.mark.slow
def test_spaced_maps_on_one_scale_with_their_own_files(snakemake, tmp_path):
    town_table(300).to_csv(tmp_path / "large.csv", index=False)
    town_table(60).to_csv(tmp_path / "small.csv", index=False)
    (tmp_path / "house.yaml").write_text("disk: '#0b7a75'")
    common = {"same_scale": "towns", "theme": "house.yaml", "category": "kind", "dpi": 40}
    maps = [
        {"name": "large", "file": "large.csv", "files": ["map.svg"], **common},
        {"name": "small", "file": "small.csv", "sweep": True, "pmtiles": True, **common},
    ]
    maps[1] |= {"category_mode": "separate", "files": ["disks.parquet"]}
    assert "Warning" not in snakemake({"maps": maps})
    large, small = (load_result(tmp_path / "results" / name).summary for name in ("large", "small"))
    assert (large.spacing, large.unit_radius) == (small.spacing, small.unit_radius)
    assert "Nothing to be done" in snakemake({"maps": maps})
    assert {*contents(tmp_path / "results/large")} == {"assignment.csv", "summary.json", "map.svg"}
    assert (tmp_path / "results/small/disks.pmtiles").exists()
    assert {"spacing", "category"} <= {*pd.read_csv(tmp_path / "results/small/sweep.csv")}
    (tmp_path / "house.yaml").write_text("disk: '#750b7a'")
    said = snakemake({"maps": maps}, "--dry-run")
    assert "large: Writing the tables" in said
    assert "large: Solving" not in said


@pytest.mark.slow
def test_new_districts_are_counted_again_and_a_new_rate_solves_nothing(snakemake, tmp_path):
    spread().to_file(tmp_path / "points.geojson")
    wards().to_file(tmp_path / "wards.shp")
    entry = {"name": "a", "file": "points.geojson", "districts": "wards.shp", "dpi": 40}
    entry |= {"district_population": "people", "shade_by": "rate"}
    snakemake({"maps": [entry]})
    entry["rate_per"] = 1000
    assert "a: Solving" not in snakemake({"maps": [entry]})
    assert load_result(tmp_path / "results/a").districts["rate"][0] == 30
    wards(people=[10, 20, 30, 40]).to_file(tmp_path / "new.shp")
    (tmp_path / "wards.dbf").write_bytes((tmp_path / "new.dbf").read_bytes())
    snakemake({"maps": [entry]})
    assert load_result(tmp_path / "results/a").districts["rate"][0] == 3000
