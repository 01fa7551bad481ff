"""What a large map does differently: it shows its progress, and makes its levels aside."""

import logging
import sqlite3
import threading
from contextlib import closing

import numpy as np
import pyogrio
import pytest

import mcmd_geo
from mcmd_geo.folder import geofiles
from mcmd_geo.runtime import progress
from mcmd_geo.stages import levels
from mcmd_geo.symbols.ground.cubes import Cubes


def test_the_innermost_step_says_how_far_it_has_come(monkeypatch, caplog):
    monkeypatch.setattr(progress, "REPORT_SECONDS", 0.01)
    caplog.set_level(logging.INFO, "mcmd_geo")
    said, before = threading.Event(), threading.active_count()

    def listen(record):
        if record.getMessage().startswith("Writing a table: 40% after "):
            said.set()

    monkeypatch.setattr(progress.log, "filters", [listen])
    with progress.step("Saving"), progress.step("Writing a table"):
        progress.reached("40%")
        assert said.wait(30)
    assert threading.active_count() <= before


def test_levels_made_aside_are_the_same(monkeypatch):
    result = mcmd_geo.solve(np.random.default_rng(0).normal(size=(300, 2)), spacing=1, crs="plane")
    with levels.making_levels(result, True) as levelled:
        plain = levelled()
    monkeypatch.setattr(levels, "ASIDE_FROM", 0)
    with levels.making_levels(result, True) as levelled:
        other = levelled()
    assert other.summary == plain.summary
    assert len(other.levels) > 3
    assert all(a.disks.equals(b.disks) for a, b in zip(plain.levels, other.levels, strict=True))


@pytest.mark.filterwarnings("ignore:.crs. was not provided")
@pytest.mark.parametrize("count", [1, 51, 52, 3000])
def test_a_packed_index_serves_as_gdals_own(count, tmp_path, monkeypatch):
    xy = np.random.default_rng(0).normal(5e6, 100, (count, 2))
    result = mcmd_geo.solve(xy, spacing=500, crs="plane")
    result.save(tmp_path / "gdal")
    monkeypatch.setattr(geofiles, "PACKED_FROM", 0)
    result.save(tmp_path / "packed")
    path, schemas = tmp_path / "packed/disks.gpkg", []
    for each in (tmp_path / "gdal/disks.gpkg", path):
        with closing(sqlite3.connect(each)) as database:
            queries = ("SELECT name, sql FROM sqlite_master", "SELECT * FROM gpkg_extensions")
            schemas.append([set(database.execute(query)) for query in queries])
            assert database.execute("SELECT rtreecheck('rtree_points_geom')").fetchone() == ("ok",)
            boxes = np.array(
                database.execute("SELECT * FROM rtree_points_geom ORDER BY id").fetchall()
            )
            assert ((boxes[:, [1, 3]] <= xy) & (xy <= boxes[:, [2, 4]])).all()
    assert schemas[0] == schemas[1]
    low, high = xy[0] - 40, xy[0] + 40
    found = pyogrio.read_dataframe(path, layer="points", bbox=(*low, *high), fid_as_index=True)
    assert sorted(found.index - 1) == list(np.flatnonzero(((low <= xy) & (xy <= high)).all(axis=1)))
    pyogrio.write_dataframe(found, path, layer="points", append=True)
    assert len(pyogrio.read_dataframe(path, layer="points", bbox=(*low, *high))) == 2 * len(found)


def test_cubes_find_every_point_within_reach():
    random = np.random.default_rng(0)
    xyz = random.normal((-6e6, 0, 2e6), 5000, (5000, 3))
    places, reach = xyz[:40] + 300, random.uniform(0, 9000, 40)
    near = np.linalg.norm(places[:, None] - xyz, axis=2) <= reach[:, None]
    found = Cubes(xyz).within(places, reach)
    assert sorted(zip(*found, strict=True)) == list(zip(*np.nonzero(near), strict=True))
