from pathlib import Path

import pytest
from hypothesis import settings

from mcmd_geo.cli import main
from tests.samples import town_table

ROOT = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    """Keep bytes out of test names: an archive's hold the time, and all workers must agree."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="session")
def shared():
    """The folder of real data beside the checkout."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("needs the real data in ../shared/data")
    return folder


@pytest.fixture
def town(tmp_path):
    """A CSV file of 120 points."""
    town_table().to_csv(tmp_path / "town.csv", index=False)
    return tmp_path / "town.csv"


@pytest.fixture
def cli(capsys):
    """Run the command line in this process; return its exit status and all that it printed."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, "".join(capsys.readouterr())

    return run


def pytest_collection_modifyitems(items):
    """Start with the long workflow runs, so that no worker is left alone with them at the end."""
    items.sort(key=lambda item: item.path.parent.name != "workflow")
