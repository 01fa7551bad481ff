"""`defaults` and `each`."""

import pytest

from mcmd_geo import InputError
from mcmd_geo.config.yaml_file import load_config


@pytest.fixture
def maps(tmp_path):
    def load(text):
        (tmp_path / "maps.yaml").write_text(text, "utf-8")
        return load_config([tmp_path / "maps.yaml"]).maps

    return load


def test_twenty_maps_from_four_extracts_take_one_entry(maps):
    found = maps("""
        defaults: {language: de, title: "{kind} in {city}"}
        maps:
          - name: "{city}-{kind}"
            each: {city: [Wien, São Paulo, Łódź, Gießen], kind: [school, cafe, bar, pub, bank]}
            file: "data/{city}.osm.pbf"
            tags: {amenity: "{kind}"}
    """)
    assert len(found) == 20
    names = ["Wien-cafe", "Sao-Paulo-cafe", "Lodz-cafe", "Giessen-cafe"]
    assert [entry.name for entry in found[1::5]] == names
    entry = found[7]
    assert (entry.file, entry.tags) == ("data/São Paulo.osm.pbf", {"amenity": "bar"})
    assert (entry.title, entry.language) == ("bar in São Paulo", "de")


def test_a_map_replaces_or_unsets_a_default_and_its_braces_stay_text(maps):
    own, unset = maps("""
        defaults: {file: a.csv, spacing: 50, tags: {shop: true}, title: "{x} {{y}}"}
        maps:
          - {name: own, spacing: 70, tags: {amenity: bar}}
          - {name: unset, spacing: null, radius: 5}
    """)
    assert (own.spacing, own.tags, own.title) == (70, {"amenity": "bar"}, "{x} {{y}}")
    assert (unset.radius, unset.spaced_keys) == (5, [])


def test_values_keep_their_type_and_their_own_braces(maps):
    (entry,) = maps("""
        maps:
          - name: "{area.id}-{metres}"
            each:
              area: [{id: kyoto, name: "京都 {metres}", box: [135, 34, 136, 35]}]
              metres: [250]
              key: [shop]
            bbox: "{area.box}"
            spacing: "{metres}"
            tags: {"{key}": true}
            title: "{{{area.name}}}"
    """)
    assert (entry.name, entry.bbox, entry.spacing) == ("kyoto-250", (135, 34, 136, 35), 250)
    assert (entry.tags, entry.title) == ({"shop": True}, "{京都 {metres}}")


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('name: "{a}", each: {a: [x], b: [1, 2]}', r"both be named x\. Put \{b\} in the name"),
        ('name: "{a}", each: {a: [Köln, koln]}', "a Köln and for a koln would both"),
        ('name: "{citty}", each: {city: [x]}', r"no value for \{citty\}\. Did you mean \{city\}"),
        ('name: m, title: "{a.__class__}", each: {a: [x]}', "title: each has no value"),
        ("name: m, title: {a}, each: {a: [x]}", "in quotes"),
        ('name: "{a}", each: {a: [京都]}', r"use \{a\.id\}"),
        ('name: "{a}", each: {a: [[x, y]]}', "cannot be part of a text"),
        ("name: m, each: {a: x}", r"each\.a: expected a list"),
        ("name: m, each: [x]", "each: expected words"),
        ("name: m, eahc: {a: [x]}", "Did you mean each"),
        ('name: "{a}", dpi: 1, each: {a: [x, y, z]}', r"yaml: map 'x', dpi \(and in 2 more\)"),
        (f"name: m, each: { {key: [*range(9)] for key in 'abcde'} }", "59,049 maps"),
    ],
)
def test_a_fault_in_each_is_named(maps, entry, message):
    with pytest.raises(InputError, match=message):
        maps(f"maps: [{{file: a.csv, {entry}}}]")


@pytest.mark.parametrize(
    ("head", "message"),
    [
        ("defaults: {langage: de}", r"defaults\.langage: .* Did you mean language"),
        ("defaults: [de]", "defaults: expected keys"),
        ("default: {language: de}", "Did you mean defaults"),
        ("defaults: {name: a}", "two maps are named a"),
    ],
)
def test_a_fault_in_defaults_is_named(maps, head, message):
    with pytest.raises(InputError, match=message):
        maps(f"{head}\nmaps: [{{file: a.csv}}, {{file: b.csv}}]")
