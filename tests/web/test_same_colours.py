"""The picture, the page, the tiles and the QGIS style give each disk the same colour."""

import sqlite3
from contextlib import closing
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest
import shapely
from matplotlib.colors import to_hex
from mcmd_geo.stages.nest import with_levels
from scipy.spatial import KDTree

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.render.marks.disks import Marks
from mcmd_geo.render.qgis import layer_styles
from mcmd_geo.symbols.theme import THEMES
from mcmd_geo.web.tile_zooms import TileZooms
from tests.labels.maps import in_town
from tests.render.pictures import printed
from tests.web.town import city_points

ON_PAGE = """() => {
    const { disks, data, levels } = explorer;
    const level = levels.find((each) => each.main);
    explorer.useLevel(level);
    const entry = (disk) => [data.points.id[disks.centre[disk]], disks.classOf(disk).colour];
    return Object.fromEntries(Array.from(level.list, entry));
}"""


def in_picture(result, style):
    """Read the colour of each disk's largest piece from the drawn marks."""
    ax, pieces = printed(result, style).ax, []
    centres = KDTree(result.disks[["x", "y"]])
    for marks in (each for panel in (ax, *ax.child_axes) for each in panel.collections):
        if isinstance(marks, Marks):
            paths, rows = marks.get_paths(), centres.query(marks.get_offsets())[1]
            for i, (row, fill) in enumerate(zip(rows, marks.get_facecolor(), strict=True)):
                outline = paths[i % len(paths)].deepcopy()
                outline.vertices = 1000 * outline.vertices
                area = shapely.Polygon(outline.to_polygons()[0]).area * bool(fill[3])
                pieces.append((area, result.disks["id"].iloc[row], to_hex(fill)))
    return {disk: colour for _, disk, colour in sorted(pieces)}


def in_tiles(result, style):
    zooms = TileZooms(result, style)
    features = list(zooms)[zooms.own_zoom]
    return dict(zip(features["id"], features["colour"], strict=True))


def in_qgis(result, style):
    """Apply the style's filters, which are also SQL, to the table of disks."""
    renderer, found = fromstring(layer_styles(result, style, False)["disks"])[0], {}
    with closing(sqlite3.connect(":memory:")) as tables:
        result.disks.to_sql("disks", tables)
        for rule, symbol in zip(renderer.find("rules"), renderer.find("symbols"), strict=True):
            ids = set(result.disks["id"]) - set(found)
            if (condition := rule.get("filter")) != "ELSE":
                ids = {row[0] for row in tables.execute(f"SELECT id FROM disks WHERE {condition}")}
            assert not ids & set(found)
            found |= dict.fromkeys(ids, symbol.find(".//Option[@name='color']").get("value"))
    return found


def inns(**options):
    xy, names, columns = city_points(150)
    rng = np.random.default_rng(1)
    # Pubs are few and large, so that a disk's largest slice is often not its commonest category.
    columns["seats"] = rng.uniform(1, 2, 150) * np.where(columns["kind"] == "pub", 9, 1)
    columns["price"][xy[:, 0] < -900] = np.nan
    return with_levels(
        in_town(xy[11:], names[11:], {k: v[11:] for k, v in columns.items()}, **options)
    )


PIES = {"spacing": 700, "category": "kind", "weight_column": "seats"}
MAPS = {
    "count": ({"spacing": 700}, {}),
    "pies": (PIES, {"key_categories": ["pub", "cafe"]}),
    "separate": ({"spacing": 700, "category": "kind", "category_mode": "separate"}, {}),
    "statistic": (PIES | {"mean_columns": ["price"]}, {"colour_by": "mean_price"}),
}


@pytest.mark.parametrize("name", MAPS)
def test_every_output_gives_each_disk_the_same_colour(visit, name):
    options, keys = MAPS[name]
    keys = keys | {"land": False, "place_names": False}
    result, style = inns(**options), StyleOptions(**keys)
    expected = in_picture(result, style)
    assert set(expected) == set(result.disks["id"])
    assert len(set(expected.values())) >= 3
    assert in_tiles(result, style) == expected
    assert in_qgis(result, style) == expected
    assert visit(result, **keys).page.evaluate(ON_PAGE) == expected


def test_a_pie_takes_the_colour_of_its_heaviest_category():
    columns = {"kind": ["cafe", "cafe", "pub"], "seats": [1, 1, 9]}
    result = with_levels(in_town([(0, 0), (5, 0), (9, 0)], list("abc"), columns, **PIES))
    assert result.disks["category"].tolist() == ["cafe"]
    for output in (in_tiles, in_qgis):
        assert list(output(result, StyleOptions()).values()) == [THEMES["light"].categories[1]]
