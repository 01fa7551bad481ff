"""What a graphics desk does with a picture: its SVG, its own Axes, its boxes and its fonts."""

import xml.etree.ElementTree as ET
from importlib.resources import files

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from fontTools.ttLib import TTCollection, TTFont
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from PIL import Image

from mcmd_geo import InputError, load_result, merge_points, plot, read_points, save_map, solve
from mcmd_geo.render.marks import disks
from mcmd_geo.symbols.theme_file import load_theme
from mcmd_geo.typography import fonts
from tests.samples import frame

SVG = "{http://www.w3.org/2000/svg}"
BOX = 24.935, 60.164, 24.954, 60.173


@pytest.fixture(scope="module")
def food():
    points = read_points("data/helsinki.osm.pbf", tags={"amenity": ["cafe", "pub"]}, bbox=BOX)
    return merge_points(points, category="amenity", spacing=150, hot_spots=True)


def test_the_svg_has_layers_an_id_for_each_disk_and_no_second_copy_of_a_label(food, tmp_path):
    save_map(food, tmp_path / "map.svg", title="Cafés", picture_width=5)
    root = ET.parse(tmp_path / "map.svg").getroot()
    layers = {group.get("id"): group for group in root.findall(f"{SVG}g")}
    assert list(layers) == ["paper", "basemap", "disks", "labels", "key", "title", "notes"]
    assert next(layers["title"].iter(f"{SVG}text")).text == "Cafés"
    assert "OpenStreetMap" in "".join(layers["notes"].itertext())
    assert "pub" in "".join(layers["key"].itertext())
    shown = [each for each in layers["disks"].iter() if each.get("data-id")]
    assert sorted(each.get("data-id") for each in shown) == sorted(food.disks["id"])
    assert {len(each) for each in shown} == {2, 3}  # One or two slices, and the rim.
    ids = [each.get("id") for each in root.iter() if each.get("id")]
    assert len(ids) == len(set(ids))
    haloed = [t for t in layers["labels"].iter(f"{SVG}text") if "paint-order" in t.get("style")]
    assert len(haloed) > 5
    assert not any("Q " in path.get("d") for path in layers["labels"].iter(f"{SVG}path"))


def test_odd_ids_and_an_image_of_small_disks_stay_in_their_layer(tmp_path, monkeypatch):
    monkeypatch.setattr(disks, "VECTOR_LIMIT", 20)
    xy = np.random.default_rng(0).uniform(0, 100, (60, 2))
    ids = [f'<a b="{k}">&\\1' for k in range(60)]
    table = pd.DataFrame({"id": ids, "lon": xy[:, 0] / 1e3, "lat": xy[:, 1] / 1e3})
    save_map(
        merge_points(frame(table), radius=50, id_column="id"), tmp_path / "map.svg", picture_width=3
    )
    layer = ET.parse(tmp_path / "map.svg").find(f"{SVG}g[@id='disks']")
    shown = {each.get("data-id") for each in layer.iter()} - {None}
    assert len(shown) == 4
    assert shown <= set(ids)
    assert layer.find(f".//{SVG}image") is not None


def test_a_box_stands_level_and_nothing_spills_over_it(food, tmp_path):
    off = dict.fromkeys(("title", "subtitle", "place_names"), False)
    save_map(
        food, tmp_path / "map.png", picture_width=6, dpi=80, symbol_scale=0.1, named_disks=0, **off
    )
    pixels = np.asarray(Image.open(tmp_path / "map.png").convert("RGB")).astype(int)
    land = (pixels == (0xF0, 0xED, 0xE6)).all(axis=2)
    rows = np.flatnonzero(land.sum(axis=1) > 50)
    assert land[rows[0] + 2].sum() > 0.5 * land.sum(axis=1).max()
    left = [np.flatnonzero(land[part].any(axis=0))[0] for part in np.array_split(rows, 4)]
    assert np.ptp(left) <= 1
    assert (pixels[rows[0] : rows[-1], : left[0] - 3] == 255).all()


def test_a_layer_in_degrees_stays_under_the_disks(food):
    ax = Figure((6, 6)).add_subplot()
    lonlat = food.points[["lon", "lat"]].to_numpy()[:5]
    gpd.GeoSeries([shapely.Polygon(lonlat)], crs=4326).plot(ax=ax)
    dots, (line,) = ax.scatter(*lonlat.T), ax.plot(*lonlat.T)
    with pytest.warns(UserWarning, match="longitude and latitude.*EPSG:32635"):
        plot(food, ax)
    wanted = ax.transData.transform(food.points[["x", "y"]].to_numpy()[:5])
    for transform in (
        dots.get_offset_transform(),
        line.get_transform(),
        ax.collections[0].get_transform(),
    ):
        assert np.allclose(transform.transform(lonlat), wanted)
    other = Figure().add_subplot()
    other.plot([2.7e6, 2.8e6], [8.4e6, 8.5e6])
    with pytest.warns(UserWarning, match="what the Axes holds lies outside"):
        plot(food, other)


@pytest.mark.parametrize("dpi", [50, 72, 300])
def test_words_keep_their_width_at_any_dpi(dpi, tmp_path):
    ax = Figure((5, 5), dpi=100).add_subplot()
    plot(
        solve([(0, 0), (9, 4)], 1.5), ax, title=False, notes=(words := "Illustrative little lists")
    )
    (text,) = [each for each in ax.figure.findobj(Text) if each.get_text() == words]
    for artist in ax.get_children():
        artist.set_visible(artist is text)
    ax.figure.savefig(tmp_path / "map.png", dpi=dpi)
    inked = np.flatnonzero((np.asarray(Image.open(tmp_path / "map.png").convert("L")) < 250).any(0))
    true = text_to_path.get_text_width_height_descent(words, text.get_fontproperties(), False)[0]
    assert (
        abs(np.ptp(inked) - true * dpi / 72) < 1.5 + dpi / 72
    )  # The letters' side bearings have no ink.


def test_a_collection_gives_the_face_that_is_named(tmp_path):
    folder, both = files("font_source_sans_pro") / "files", TTCollection()
    both.fonts = [TTFont(folder / f"SourceSansPro-{n}.ttf") for n in ("Black", "Light")]
    both.fonts[1]["name"].names = [n for n in both.fonts[1]["name"].names if n.nameID < 16]
    for number, name in ((1, "Housefont"), (2, "Regular")):
        both.fonts[1]["name"].setName(name, number, 3, 1, 0x409)
    both.save(tmp_path / "two.ttc")
    fonts.fontManager.addfont(tmp_path / "two.ttc")
    fonts._installed_families().add("Housefont")
    for name in ("two.ttc#Housefont", "Housefont"):
        (theme := tmp_path / "theme.yaml").write_text(f'font: "{name}"')
        found = fonts.font_file(load_theme(str(theme)).font)
        assert FT2Font(found.path, face_index=found.face_index).family_name == "Housefont"
    theme.write_text('font: "two.ttc#Nothing"')
    with pytest.raises(InputError, match=r"no face named 'Nothing'. It has: .*Housefont Regular"):
        load_theme(str(theme))


def test_members_with_no_name_are_listed_by_id_and_earlier_tables_still_open(tmp_path):
    result = merge_points(
        frame(pd.DataFrame({"lon": [0, 1e-3, 2e-3, 1], "lat": 0.0, "name": ["", "B", "", ""]})),
        spacing=500,
        pin=[1],
    )
    assert result.disks["members"].tolist() == ["1; B; 3", "4"]
    result.save(tmp_path)
    table = pd.read_csv(tmp_path / "disks.csv", dtype=str, keep_default_na=False)
    table.assign(members=["B", ""]).to_csv(tmp_path / "disks.csv", index=False)
    assert load_result(tmp_path).summary.disks == 2
