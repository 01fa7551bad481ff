"""Scripts that hand themselves over to the warm process."""

import json
import os
import signal
import subprocess
import sys
from importlib.util import find_spec

import psutil
import pytest

from mcmd_geo import flow
from mcmd_geo.flow.warm_process import NEEDS

SCRIPT = """
import json, os, sys, types
import mcmd_geo.flow as flow
job = types.SimpleNamespace(config={{"warm_process": {warm!r}}}, threads=1, input=[])
flow.hand_over(job, "project")
print(json.dumps([os.getpid(), os.getcwd(), os.environ["WORD"]]), flush=True)
{last}
"""
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a warm process")


@pytest.fixture(scope="module")
def warm():
    return flow.start_warm_process()


@pytest.fixture
def start(tmp_path):
    def started(warm, last=""):
        (tmp_path / "job.py").write_text(SCRIPT.format(warm=warm, last=last))
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        environment = os.environ | {"WORD": "own"}
        job = subprocess.Popen([sys.executable, "job.py"], cwd=tmp_path, env=environment, **pipes)
        pid, *surroundings = json.loads(job.stdout.readline())
        assert surroundings == [str(tmp_path), "own"]
        return job, pid

    return started


@pytest.mark.parametrize(
    ("last", "status", "said"),
    [
        ("", 0, ""),
        ("sys.exit(3)", 3, ""),
        ("1 / 0", 1, "ZeroDivisionError"),
        ("os.kill(os.getpid(), 9)", 1, "The job was killed"),
    ],
)
def test_a_copy_runs_the_script_as_its_own_process_would(warm, start, last, status, said):
    job, pid = start(warm, last)
    assert said in job.communicate(timeout=60)[1]
    assert (job.returncode, pid != job.pid) == (status, True)


def test_the_copy_ends_with_its_job(warm, start):
    job, pid = start(warm, "import time; time.sleep(600)")
    copy = psutil.Process(pid)
    job.send_signal(signal.SIGTERM)
    job.communicate(timeout=60)
    assert psutil.wait_procs([copy], timeout=60)[1] == []


def test_a_script_runs_by_itself_in_another_python_or_with_no_warm_process(warm, start, tmp_path):
    for other in (None, warm | {"python": "other"}, warm | {"address": str(tmp_path / "gone")}):
        job, pid = start(other)
        job.communicate(timeout=60)
        assert (job.returncode, pid) == (0, job.pid)


def test_all_that_is_loaded_ahead_exists():
    assert [m for m in " ".join(NEEDS.values()).split() if not find_spec(m, "mcmd_geo")] == []
