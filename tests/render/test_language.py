import re
from importlib.resources import files

import pytest

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.symbols.scene import build_scene
from mcmd_geo.symbols.style_checks import check_style
from mcmd_geo.symbols.words.captions import captions
from mcmd_geo.symbols.words.language import SHIPPED, load_language, untranslated
from mcmd_geo.symbols.words.nouns import noun_from_tags
from tests.render.pictures import printed
from tests.render.results import city, make_result, spaced

SOURCE = {
    "tags": {"amenity": ["school", "fast_food"]},
    "place": {"name": "Munich, Germany"},
    "credit": "© OpenStreetMap contributors",
    "retrieved": "2025-03-01T10:00:00Z",
}


def vocabulary(text):
    return set(re.findall(r"[^\W\d_]{2,}", text))


def fields(phrase):
    return set(re.findall(r"\{(\w+)\}", str(phrase)))


@pytest.mark.parametrize("code", SHIPPED[1:])
def test_each_shipped_language_has_every_phrase_with_the_same_fields(code):
    english, language = load_language(), load_language(code)
    assert untranslated(language) == []
    assert {k: fields(v) for k, v in language.words.items()} == {
        k: fields(v) for k, v in english.words.items()
    }
    assert english.nouns.keys() <= language.nouns.keys()


def three_kinds(**options):
    places = [(11.4, 48.1), (11.4001, 48.1), (11.6, 48.2), (11.5, 48.0)]
    kinds = ["school", "school", "", "fast_food"]
    return make_result(places, [0, 0, 2, 3], categories=kinds, category="amenity", **options)


@pytest.mark.parametrize(
    "result",
    [
        city(source=SOURCE, status="feasible"),
        three_kinds(source=SOURCE, rule="relaxed"),
        three_kinds(source=SOURCE, category_mode="separate"),
        spaced([(-100, 40), (11, 48), (140, -30)], [9, 30, 1], 1e6, 4e4, crs="sphere"),
    ],
    ids=["city", "mix", "apart", "world"],
)
def test_a_german_map_shares_only_names_and_units_with_the_english_one(result):
    german, english = (vocabulary(printed(result, language=code).words) for code in ("de", "en"))
    neutral = vocabulary("in km OpenStreetMap ODbL Natural Earth GeoNames CC BY Amber")
    names = {word for word in german if word.isupper() or re.fullmatch("[A-E][v-z]", word)}
    around = build_scene(result, StyleOptions(language="de")).surroundings
    towns = vocabulary(" ".join(name.text for name in around.names))
    assert german & english <= neutral | names | towns
    assert not {"Munich", "Germany", "GERMANY", "RUSSIA"} & german
    assert len(german - english) > 20


def test_numbers_dates_and_nouns_follow_the_language():
    words = captions(city(source=SOURCE, points=12_345), StyleOptions(language="de"))
    assert words.title == "Schulen und Imbisse in München"
    assert words.subtitle.startswith("12.345 Schulen und Imbisse")
    assert words.credit == "Daten: © OpenStreetMap-Mitwirkende (ODbL), 1. März 2025"
    assert load_language("de").length(1500, "sphere") == "1,5 km"
    assert load_language("en").length(1500, "plane") == "1,500"
    assert load_language("de-CH").number(12_345.5) in ("12’345.5", "12'345.5")
    assert load_language("fr").amount(2_340_000) == "2,34\xa0M"


def test_a_tag_with_no_translation_gets_a_general_noun_and_not_an_english_one():
    assert noun_from_tags({"leisure": "bird_hide"}, load_language("de")) == "Orte"


def file_of(folder, text):
    (folder / "own.yaml").write_text(text, encoding="utf-8")
    return str(folder / "own.yaml")


def test_a_file_adds_a_language_with_its_own_plurals(tmp_path, caplog):
    path = file_of(
        tmp_path,
        "language: pl\nnouns: {school: szkoły}\npage: {search: Szukaj}\nwords:\n  circles:\n"
        "    {one: '{count} koło', few: '{count} koła', other: '{count} kół'}",
    )
    polish = load_language(path)
    assert [polish.say("circles", count=n) for n in (1, 3, 5)] == ["1 koło", "3 koła", "5 kół"]
    assert noun_from_tags({"amenity": "school"}, polish) == "szkoły"
    assert polish.page == {"search": "Szukaj"}
    check_style(StyleOptions(language=path))
    assert "lacks words, which stay English" in caplog.text


def test_a_file_can_change_one_phrase_of_a_shipped_language(tmp_path):
    own = load_language(file_of(tmp_path, "language: de\nwords: {data: 'Quelle: {credit}'}"))
    assert (own.say("data", credit="{credit}"), own.say("points")) == ("Quelle: {credit}", "Punkte")


@pytest.mark.parametrize("code", SHIPPED)
def test_a_copy_of_a_shipped_file_is_a_valid_one(tmp_path, code):
    text = (files("mcmd_geo.symbols.words") / "languages" / f"{code}.yaml").read_text("utf-8")
    assert load_language(file_of(tmp_path, text)).words == load_language(code).words


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("words: {}", "name the language by its code"),
        ("language: zz", "name the language by its code"),
        ("language: it\nwrds: {}", "unknown key wrds"),
        ("language: it\nwords: [a]", "words must hold keys with values"),
        ("language: it\nwords: {circle: x}", "Did you mean circles"),
        ("language: it\nwords: {data: '{source}'}", "{source} is not one of its fields: credit"),
        ("language: it\nwords: {circles: {one: x}}", "plural forms with `other`"),
        ("language: it\nnouns: {school: 7}", "nouns.school: expected text"),
    ],
)
def test_a_bad_language_file_is_refused(tmp_path, text, complaint):
    with pytest.raises(InputError, match=re.escape(complaint)):
        check_style(StyleOptions(language=file_of(tmp_path, text)))


@pytest.mark.parametrize("code", ["it", "German", "", "../en"])
def test_a_language_that_is_not_shipped_is_refused_with_the_way_out(code):
    with pytest.raises(InputError, match=r"expected en, de, fr, es or a file"):
        check_style(StyleOptions(language=code))
