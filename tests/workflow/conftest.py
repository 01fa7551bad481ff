import subprocess
import sys

import pytest
import yaml

from tests.conftest import ROOT


@pytest.fixture
def snakemake(tmp_path):
    """Run the workflow on a config in the test's folder, and return all that it printed."""

    def run(config, *flags, fails=False):
        (tmp_path / "maps.yaml").write_text(yaml.safe_dump(config))
        place = ["--directory", tmp_path, "--configfile", tmp_path / "maps.yaml"]
        command = [sys.executable, "-m", "snakemake", *place, "--cores", "4", *flags]
        done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=500)
        said = done.stdout + done.stderr
        assert bool(done.returncode) == fails, said
        assert "Traceback" not in said
        return said

    return run
