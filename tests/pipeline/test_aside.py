"""Work on a second core gives what it would have given on the first."""

import os
import subprocess
import sys

import pytest
import shapely

from mcmd_geo.cli import main
from mcmd_geo.symbols.ground import land

PROGRAM = """
import os, time
from mcmd_geo.runtime.aside import allow_forks, aside
me = os.getpid()
with aside(os.getpid) as value:
    assert value() == me
allow_forks()
with aside(os.getpid) as value:
    assert value() != me
with aside(lambda: "here" if os.getpid() == me else os.abort()) as value:
    assert value() == "here"
with aside(lambda: time.sleep(1000)):
    pass
with aside(lambda: 1 / 0) as value:
    value()
"""
two_cores = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs Linux and two cores"
)


@two_cores
def test_only_our_own_process_is_copied_and_a_failed_copy_loses_nothing(tmp_path):
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert done.stderr.splitlines()[-1].startswith("ZeroDivisionError")


@two_cores
def test_the_command_writes_the_same_pictures_with_and_without_a_copy(tmp_path):
    (tmp_path / "p.csv").write_text("lon,lat,name\n11.5,48.1,Mühle\n11.6,48.2,Hof\n")
    names = ["map.png", "map.svg", "map.pdf"]
    words = ["map", str(tmp_path / "p.csv"), "--dpi", "50", "--files", *names, "--out"]
    assert main([*words, str(tmp_path / "one")]) == 0
    subprocess.run([sys.executable, "-m", "mcmd_geo", *words, tmp_path / "two"], check=True)
    for name in names:
        assert (tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes()


@pytest.mark.parametrize("layer", ["countries", "lakes", "borders"])
def test_the_shipped_land_needs_no_mending(layer):
    assert shapely.is_valid(land._layer(layer)).all()
