from unittest.mock import Mock

import pytest

from mcmd_geo.errors import InputError
from mcmd_geo.model.periods import timeline_of
from mcmd_geo.symbols.words.language import load_language
from mcmd_geo.symbols.words.periods import period_notes
from tests.osm import town

ENGLISH = load_language()
SCHOOLS = {"place": "Testville", "tags": {"amenity": "school"}}
PAST = {"2013-01-01": town.POINTS[:1], "2018-01-01": town.POINTS[:2]}


def test_a_place_is_downloaded_once_at_each_date(load, server):
    server.serve_data(town.POINTS, PAST)
    load(**SCHOOLS, periods=[2015], basemap=False)
    dataset = load(**SCHOOLS, periods=["2020-06-30", 2015])
    assert timeline_of(dataset.points).labels == ["2015", "2020-06-30"]
    assert dataset.points["id"].tolist() == ["node/1@2015", "node/1", "node/2"]
    assert [each.date for each in server.asked("points")] == ["2015-01-01", "2020-06-30"]
    assert len(server.asked("basemap")) == 1
    notes = period_notes(Mock(source=dataset.source, periods=["2015"], districts=None), "", ENGLISH)
    assert "OpenStreetMap also changes because people map more." in notes
    with pytest.raises(InputError, match=r"Period 2010: .* September 2012"):
        load(**SCHOOLS, periods=[2010, 2015])


def test_each_period_may_have_its_extract(load, tmp_path):
    extracts = {day[:4]: town.write_extract(tmp_path / f"{day}.osm", PAST[day]) for day in PAST}
    dataset = load(tags=SCHOOLS["tags"], periods=extracts)
    assert dataset.points["first_period"].tolist() == ["2013", "2018", "2018"]
    assert "OpenStreetMap" in dataset.source["credit"]
