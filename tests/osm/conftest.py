import time
from unittest.mock import Mock

import pytest

from mcmd_geo.config.services import OsmOptions
from mcmd_geo.config.source import SourceOptions
from mcmd_geo.sources.load import load_dataset
from mcmd_geo.sources.osm import download, read_extract, service
from tests.osm import town
from tests.osm.server import OsmServer, overpass


@pytest.fixture(autouse=True)
def cuts(tmp_path_factory, monkeypatch):
    """An empty cache for the base maps that are cut from extracts."""
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setattr(
        "mcmd_geo.sources.osm.cuts.platformdirs", Mock(user_cache_dir=lambda _: folder)
    )
    return folder / "basemaps"


@pytest.fixture
def server():
    with OsmServer() as running:
        running.serve_town()
        yield running


@pytest.fixture
def pauses(monkeypatch):
    """Note the pauses that osmnx makes before its requests, and skip them."""
    noted = []
    monkeypatch.setattr(time, "sleep", noted.append)
    return noted


@pytest.fixture
def waits(monkeypatch, pauses):
    """Note the waits between tries, at their true lengths, and skip them."""
    noted = []
    monkeypatch.setattr(service, "sleep", noted.append)
    return noted


@pytest.fixture
def services(server, tmp_path, waits):
    return server.config(downloads=str(tmp_path / "downloads"), retries=2, timeout=20)


@pytest.fixture
def load(services):
    """Load any source as a map does."""
    return lambda **given: load_dataset(SourceOptions(**given), OsmOptions(**services))


@pytest.fixture
def get(services):
    """Download from the loopback server; by default, the town's schools."""

    def run(day=None, **given):
        osm = {key: given.pop(key) for key in OsmOptions.model_fields if key in given}
        source = {"place": "Testville", "tags": {"amenity": "school"}} | given
        return download(SourceOptions(**source), OsmOptions(**services | osm), day)

    return run


@pytest.fixture
def read(tmp_path):
    """Read a file, or elements written as one; by default, its schools."""

    def run(data, bounds=None, **given):
        if isinstance(data, list):
            data = town.write_extract(tmp_path / "made.osm", data, bounds)
        return read_extract(
            SourceOptions(**{"file": str(data), "tags": {"amenity": "school"}} | given)
        )

    return run


@pytest.fixture(params=["extract", "download"])
def either(request, server, get, read):
    """Pass the same elements through an extract and through a download."""

    def run(elements, **given):
        given = {"bbox": town.BBOX} | given
        if request.param == "extract":
            return read(elements, **given)
        server.script("points", overpass(*elements))
        server.script("basemap", overpass(*elements))
        return get(place=None, **given)

    return run
