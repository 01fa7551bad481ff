import pytest

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.model.dataset import Backdrop
from mcmd_geo.runtime.messages import one_line
from mcmd_geo.symbols.words.captions import captions
from mcmd_geo.symbols.words.language import load_language
from mcmd_geo.symbols.words.nouns import noun_from_tags
from tests.render.pictures import printed
from tests.render.results import city, make_result

OLD_OSM = "© OpenStreetMap contributors"
OSM = f"{OLD_OSM} (ODbL)"
WORDS = ("title", "subtitle", "key_title", "notes", "source_line")


def said(style=None, **summary):
    result = make_result([(11.5, 48.1), (11.5001, 48.1), (11.6, 48.1)], [0, 0, 2], **summary)
    return captions(result, style or StyleOptions())


def test_the_title_and_subtitle_say_what_is_shown_and_the_notes_hold_the_proof():
    words = said(source={"tags": {"amenity": "school"}, "place": {"name": "Munich, Germany"}})
    assert words.title == "Schools in Munich"
    assert words.subtitle.startswith("3 schools.")
    assert "prove" not in words.subtitle
    assert "2 circles, and it is proved that" in words.notes


def test_a_spaced_map_keeps_its_bound_for_those_who_ask():
    result = city(status="feasible", upper_bound=554)
    assert "at least 700 m apart" in (notes := captions(result, StyleOptions()).notes)
    assert "554" not in notes
    assert "allow 554 at most" in captions(result, StyleOptions(), about=True).notes


def test_a_file_gives_its_name_to_the_title():
    assert said(source={"file": "bus_stops-osm.csv.gz"}).title == "Bus stops OSM"


def test_an_unproved_count_states_its_bound_and_no_gap_that_could_round_to_nothing():
    notes = said(disks=99_999, upper_bound=100_000, status="feasible").notes
    assert "99,999 circles; these rules allow 100,000 at most" in notes
    assert "%" not in notes
    assert "proved" not in notes


@pytest.mark.parametrize(
    ("tags", "noun"),
    [
        ({}, "points"),
        ({"amenity": "pharmacy"}, "pharmacies"),
        ({"amenity": ["bar", "bench", "cafe"]}, "bars, benches and cafés"),
        ({"amenity": ["bar", "bench", "cafe", "pub"]}, "places"),
        ({"highway": "bus_stop"}, "bus stops"),
        ({"shop": True}, "shops"),
        ({"shop": "bicycle"}, "bicycle shops"),
        ({"cuisine": "italian"}, "points"),
        ({"historic": "yes"}, "points"),
    ],
)
def test_nouns_from_tags(tags, noun):
    assert noun_from_tags(tags, load_language()) == noun


def test_relaxed_disks_are_counted():
    assert "relaxed" not in said().notes
    notes = said(rule="mixed", relaxed_disks={"none exists": 1, "out of time": 1}).notes
    assert "2 circles follow the relaxed rule" in notes


def test_a_collapse_names_the_flags_and_the_exact_radius_that_was_tried():
    assert said().warning == ""
    assert "--radius" in said(collapsed=True).warning
    warning = said(collapsed=True, advice={"radius": 1234.5, "growth": 2.0}).warning
    assert "2 of the 3 points" in warning
    assert "--radius 1234.5 --growth area" in warning


def test_each_of_the_words_can_be_replaced():
    own = {key: f"My {key}" for key in WORDS}
    picture = printed(city(), **own)
    assert all(text in picture.words for text in own.values())
    assert "circle" not in picture.words


def test_words_that_are_turned_off_give_their_room_to_the_map():
    picture = printed(city(), **dict.fromkeys(WORDS, False), picture_width="85mm")
    assert "oints" not in picture.words
    assert "circle" not in picture.words
    assert picture.ax.get_position().height > 0.92


def test_the_users_credit_never_displaces_the_sources():
    credit = said(StyleOptions(credit="City survey"), source={"credit": OSM}).credit
    assert credit == f"Data: City survey; {OSM}"


@pytest.mark.parametrize("stored", [OSM, OLD_OSM])
def test_the_base_map_is_credited_with_its_licence_unless_the_data_credit_covers_it(stored):
    backdrop = Backdrop(credit=stored)
    assert said(backdrop=backdrop).credit == f"Base map: {OSM}"
    assert said(backdrop=backdrop, source={"credit": OSM}).credit == f"Data: {OSM}"


@pytest.mark.parametrize(
    "origin", [{"source": {"credit": OSM}}, {"backdrop": Backdrop(credit=OSM)}]
)
@pytest.mark.parametrize(
    ("own", "line"), [(False, OSM), ("Ours", f"Ours · {OSM}"), (f"By {OLD_OSM}", f"By {OSM}")]
)
def test_the_osm_credit_outlasts_any_source_line(origin, own, line):
    assert said(StyleOptions(source_line=own), **origin).credit == line


def test_control_characters_become_spaces():
    assert one_line("a\x00b\r\n c\ud800") == "a b c"


def test_only_a_source_with_its_own_credit_is_dated():
    dated = {"retrieved": "2025-03-01T10:00:00Z"}
    assert said(source=dated | {"credit": OSM}).credit == f"Data: {OSM}, March 1, 2025"
    assert said(StyleOptions(credit="City survey"), source=dated).credit == "Data: City survey"
