"""What a large map does differently: it shows its progress, and makes its levels aside."""

import logging
import threading

import numpy as np

import mcmd_geo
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


def test_cubes_find_every_point_within_reach():
    random = np.random.default_rng(0)
    xyz = random.normal((-6e6, 0, 2e6), 5000, (5000, 3))
    places, reach = xyz[:40] + 300, random.uniform(0, 9000, 40)
    near = np.linalg.norm(places[:, None] - xyz, axis=2) <= reach[:, None]
    found = Cubes(xyz).within(places, reach)
    assert sorted(zip(*found, strict=True)) == list(zip(*np.nonzero(near), strict=True))
