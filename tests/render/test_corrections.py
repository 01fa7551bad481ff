"""An editor's corrections in the picture: highlights, new words, annotations and alt text."""

import xml.etree.ElementTree as ET

import numpy as np
import pytest
from matplotlib.collections import Collection
from PIL import Image

from mcmd_geo import InputError, merge_points, read_points, save_map, solve
from mcmd_geo.cli import main
from mcmd_geo.config.style import StyleOptions
from mcmd_geo.symbols.description import alt_text
from mcmd_geo.symbols.disk_names import name_disks
from mcmd_geo.symbols.renaming import check_renaming
from mcmd_geo.symbols.scene import build_scene
from tests.render.pictures import printed

ODD = "<b>$x^2$ & {count} \\1</b>"


@pytest.fixture(scope="module")
def towns():
    points = read_points("data/towns.csv.gz", where="country=DE", basemap=False)
    return merge_points(points, spacing="50 km", hot_spots=True)


def scene_of(result, **style):
    scene = build_scene(result, StyleOptions(**style))
    check_renaming(scene)
    return scene


def disk_of(result, name):
    return int(result.disk_row[np.flatnonzero(result.points["name"] == name)[0]])


def test_all_corrections_are_drawn_clear_of_each_other(towns):
    kassel, small = disk_of(towns, "Kassel"), towns.disks["id"].iloc[disk_of(towns, "Passau")]
    notes = [{"at": "Essen", "text": "Ruhr"}, {"at": [12.7, 53.25], "text": ODD}]
    renamed = {"Hamburg": "Hammaburg", "Berlin": False, small: "My disk"}
    picture = printed(towns, highlight="kassel", rename=renamed, annotations=notes, picture_width=6)
    words = " ".join(text.get_text() for text in picture.texts)
    others = towns.disks["count"].iloc[kassel] - 1
    for wanted in (f"Kassel and {others} others", "Hammaburg", "My disk", "Ruhr", "hold: Kassel."):
        assert wanted in words
    assert ODD in words
    assert "Hamburg" not in words
    assert "Berlin" not in words
    assert not picture.collisions
    assert not picture.warnings
    (rings,) = [each for each in picture.figure.findobj(Collection) if each.get_zorder() == 2.5]
    assert np.allclose(rings.get_offsets(), towns.disks[["x", "y"]].iloc[[kassel]])


def test_a_whole_label_and_a_category_can_be_renamed(towns):
    row = np.array([towns.disks["count"].argmax()])
    (old,) = name_disks(scene_of(towns), row)
    assert name_disks(scene_of(towns, rename={old.text: ODD}), row)[0].text == ODD
    kinds = solve([(0, 0), (9, 9)], spacing=1, columns={"k": ["fast_food", "pub"]}, category="k")
    for old in ("fast_food", "fast food"):
        key = scene_of(kinds, rename={old: "Snacks"}).symbols.colouring.key
        assert [label for label, _ in key] == ["Snacks", "pub"]
    with pytest.raises(InputError, match="'pub' is a category"):
        scene_of(kinds, rename={"pub": False})


def test_a_place_or_a_district_highlights_the_disks_of_its_points():
    points = read_points("data/helsinki.osm.pbf", tags={"amenity": "cafe"})
    points["side"] = np.where(points.geometry.x < 24.944, "West", "East")
    result = merge_points(points, spacing=150, district_column="side")
    west = scene_of(result, highlight=["west"]).ringed
    assert west.tolist() == (result.disks["district"] == "West").tolist()
    scene = scene_of(result, highlight=["Bulevardi"], place_names=False)
    assert scene.ringed.sum() == 1
    assert result.disks[scene.ringed]["lat"].item() < 60.168


@pytest.mark.parametrize(
    ("style", "words"),
    [
        ({"highlight": ["Kasel"]}, "--highlight .highlight.: .* 'Kasel'. Did you .*'Kassel'"),
        ({"highlight": ["Prague"]}, "Prague has no points"),
        ({"rename": {"Hamburgh": "x"}}, "no label 'Hamburgh'. Did you mean 'Hamburg'"),
        ({"annotations": [{"at": "Essenn", "text": "x"}]}, "--annotations.*Did you .*'Essen'"),
        ({"annotations": ["53.2,12.7=x"]}, r"not on the map. Give .lon, lat., as in .12.7, 53.2."),
        ({"annotations": ["Friedberg=x"]}, "points are named 'Friedberg'. Give one of their ids"),
    ],
)
def test_a_correction_that_matches_nothing_is_refused(towns, style, words):
    with pytest.raises(InputError, match=words):
        scene_of(towns, **style)


def test_the_default_alt_text_is_true_in_every_language(towns):
    largest = towns.disks["count"].max()
    texts = [alt_text(scene_of(towns, language=code)) for code in ("en", "de", "fr", "es")]
    assert len(set(texts)) == 4
    assert all(f" {len(towns.disks)} " in text and f" {largest} " in text for text in texts)
    assert "1,139 points" in texts[0]
    tied = solve([(0, 0), (0, 1), (9, 9), (9, 8), (20, 20)], spacing=3)
    assert alt_text(scene_of(tied)).endswith("The largest circle stands for 2 points.")


def test_alt_text_is_in_every_picture_as_text(tmp_path):
    for suffix in ("png", "svg", "pdf"):
        save_map(solve([(0, 0), (9, 9)], 1), tmp_path / f"map.{suffix}", alt_text=ODD, dpi=40)
    assert Image.open(tmp_path / "map.png").info["Description"] == ODD
    assert ET.parse(tmp_path / "map.svg").findtext("{*}desc") == ODD
    assert b"/Subject (<b>$x^2$ & {count}" in (tmp_path / "map.pdf").read_bytes()


def test_the_flags_keep_commas_and_equals_signs(tmp_path):
    (tmp_path / "p.csv").write_text('x,y,name\n0,0,"Bar, Grill"\n900,900,Mill\n')
    flags = [
        "--highlight",
        "Bar, Grill",
        "--annotations",
        "450,400=a=b, c",
        "--rename",
        "Mill=A, B",
    ]
    start = ["map", str(tmp_path / "p.csv"), "--input-crs", "plane", "--out", str(tmp_path / "out")]
    assert main([*start, *flags, "--files", "map.svg"]) == 0
    words = [each.text for each in ET.parse(tmp_path / "out/map.svg").iterfind(".//{*}text")]
    assert {"Bar, Grill", "a=b, c"} <= set(words)
