"""Cores, compiling and progress."""

import logging
import os
import re
import time
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from mcmd_geo import solve
from mcmd_geo.merge import compiled, cores
from mcmd_geo.merge.deadline import Deadline, clock
from mcmd_geo.merge.paper import hard, progress, tree
from tests.samples import clustered


@pytest.mark.parametrize(
    ("free", "cpu_max", "memory_max", "threads"),
    [
        (64e9, None, None, 16),
        (64e9, "max 100000", "max", 16),
        (64e9, "250000 100000", "max", 3),
        (64e9, "max 100000", "6000000000", 4),
        (3e9, None, None, 2),
        (1e8, None, None, 1),
    ],
)
def test_threads_follow_cores_and_memory(monkeypatch, tmp_path, free, cpu_max, memory_max, threads):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(available=free))
    monkeypatch.setattr(cores, "CGROUP", tmp_path)
    if cpu_max:
        (tmp_path / "cpu.max").write_text(cpu_max)
        (tmp_path / "memory.max").write_text(memory_max)
    assert cores.default_threads() == threads


def test_an_edit_compiles_only_the_modules_that_depend_on_it(monkeypatch, tmp_path):
    def fingerprints(folder, base):
        folder.mkdir()
        monkeypatch.setattr(compiled, "HERE", folder)
        texts = {"base": base, "user": "from mcmd_geo.merge.base import f", "other": ""}
        for name, text in texts.items():
            (folder / f"{name}.py").write_text(f"{text}\n@leaf\n")
        return [compiled._fingerprint(folder / f"{name}.py") for name in texts]

    first = fingerprints(tmp_path / "a", "X = 1")
    assert fingerprints(tmp_path / "b", "X = 1") == first
    edited = fingerprints(tmp_path / "c", "X = 2")
    assert [old == new for old, new in zip(first, edited, strict=True)] == [False, False, True]


def test_a_module_that_has_moved_leaves_an_earlier_releases_machine_code_alone():
    assert Path(tree._split.stats.cache_path).name.startswith("paper.tree-")


def test_no_deadline_passes_while_a_loop_is_compiled():
    clock.pause()
    try:
        with Deadline(0.01).within(0.01) as deadline:
            time.sleep(0.05)
            assert deadline.left
            assert not deadline.flag[0]
    finally:
        clock.resume()


def test_progress_gives_the_count_and_the_bound(monkeypatch, caplog):
    step = hard.ProperTask.step

    def slowly(task, deadline):
        time.sleep(0.05)
        step(task, deadline)

    monkeypatch.setattr(hard.ProperTask, "step", slowly)
    monkeypatch.setattr(hard, "QUICK_STATES", 0)
    monkeypatch.setattr(progress, "REPORT_SECONDS", 0.01)
    with caplog.at_level(logging.INFO):
        disks = solve(clustered(120), 95, growth=2, rule="proper").summary.disks
    reports = re.findall(r"(\d+) disks so far, of at most (\d+)", caplog.text)
    assert reports
    assert all(int(count) <= disks <= int(bound) for count, bound in reports)
    assert "points have no proper assignment yet" in caplog.text


def _twice(number):
    return 2 * number


@pytest.fixture
def own_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(compiled, "_folder", compiled._folder.__wrapped__)
    return tmp_path


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_an_empty_file_in_the_cache_is_made_again(own_cache, suffix):
    compiled.leaf(_twice)(1)
    (damaged,) = own_cache.rglob(f"*.{suffix}")
    damaged.write_bytes(b"")
    assert compiled.leaf(_twice)(2) == 4
    again = compiled.leaf(_twice)
    assert (again(3), len(again.stats.cache_hits)) == (6, 1)


def test_another_users_cache_is_passed_over(own_cache, monkeypatch):
    compiled.leaf(_twice)(1)
    (theirs,) = own_cache.iterdir()
    monkeypatch.setattr(os, "access", lambda path, _: path.parent != theirs)
    assert compiled.leaf(_twice)(2) == 4
    assert len({path.parent for path in own_cache.rglob("*.nbc")}) == 2
