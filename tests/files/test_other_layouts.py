"""Files whose names, values or positions are not where a plain table has them."""

import io
import json

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import shapely
from pyproj import Transformer

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.encoding import decode
from mcmd_geo.sources.backdrop import read_boundary
from mcmd_geo.sources.checks import clip
from mcmd_geo.sources.files import from_frame
from tests.files.samples import POINTS, XY, frame, read, read_path, rows, xy

NAMES = [name for _, name, _, _ in POINTS]
NESTED = [
    {"names": {"primary": name}, "categories": {"primary": kind, "alternate": ["inn", kind]}}
    for name, kind in zip(NAMES, ["pub", "bar", "pub"], strict=True)
]


def features(records):
    shapes = [{"type": "Point", "coordinates": place} for place in XY]
    listed = [
        {"type": "Feature", "properties": record, "geometry": shape}
        for record, shape in zip(records, shapes, strict=False)
    ]
    return {"type": "FeatureCollection", "features": listed}


def parquet(columns):
    pq.write_table(pa.table(columns), buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize("form", ["geoparquet", "geojson", "csv", "frame"])
def test_nested_columns_give_names_and_columns(tmp_path, form):
    table = frame().drop(columns="name").join(pd.DataFrame(NESTED))
    if form == "geoparquet":
        table.to_parquet(tmp_path / "places", write_covering_bbox=True)
        dataset = read_path(tmp_path / "places")
        assert not dataset.attributes.filter(like="bbox").size
    elif form == "csv":
        dataset = read(
            tmp_path,
            pd.DataFrame(NESTED).map(json.dumps).assign(wkt=table.geometry.to_wkt()).to_csv(),
        )
    elif form == "geojson":
        dataset = read(tmp_path, json.dumps(features(NESTED)))
    else:
        dataset = from_frame(table, FileOptions())
    assert rows(dataset) == POINTS
    assert dataset.text("categories.primary", "category").tolist() == ["pub", "bar", "pub"]
    assert dataset.text("categories.alternate", "where")[1] == "inn;bar"


def test_parquet_with_plain_wkb(tmp_path):
    shapes = shapely.to_wkb(shapely.points(XY))
    columns = {"name": NAMES, "site": shapes, "photo": [b"\x89PNG"] * 3}
    assert rows(read(tmp_path, parquet(columns))) == POINTS
    both = parquet(columns | {"gate": shapes[::-1]})
    with pytest.raises(InputError, match="geometries: site, gate"):
        read(tmp_path, both)
    dataset = read(tmp_path, both, geometry_column="gate")
    assert (xy(dataset), dataset.warnings) == (XY[::-1], ())


@pytest.mark.parametrize("kind", ["umap", "another map"])
def test_a_maps_backup_gives_its_layers_and_not_its_centre(tmp_path, kind):
    whole = features([{"name": name} for name in NAMES])
    layers = [
        whole | {"features": part, "_umap_options": {"name": name}}
        for name, part in (("Old", whole["features"][:1]), ("New", whole["features"][1:]))
    ]
    text = json.dumps(
        {"type": kind, "geometry": {"type": "Point", "coordinates": [1, 2]}, "layers": layers}
    )
    assert rows(read(tmp_path, text)) == POINTS
    if kind == "umap":
        assert read(tmp_path, text, layer="New").attributes["layer"].tolist() == ["New"] * 2


def test_rows_under_columns_that_are_listed_apart(tmp_path):
    columns = [
        {"name": "id", "fieldName": ":id"},
        {"name": "Name", "fieldName": "name"},
        {"name": "Site", "subColumnTypes": ["human_address", "latitude", "longitude"]},
    ]
    data = [["row-x", name, [None, str(y), str(x)]] for _, name, x, y in POINTS]
    socrata = {"meta": {"view": {"columns": columns}}, "data": data}
    ckan = {"fields": [{"id": key} for key in ("id", "name", "lon", "lat")], "records": POINTS}
    assert (
        rows(read(tmp_path, json.dumps(socrata)))
        == rows(read(tmp_path, json.dumps(ckan)))
        == POINTS
    )


@pytest.mark.parametrize("cell", ["-3.25 35.5 1402.0 4.8", "-3.25 35.5 -12", "-3.25, 35.5, 1402"])
def test_a_surveys_geopoint(tmp_path, cell):
    assert xy(read(tmp_path, f"name;gps\nWell;{cell}", axis_order="latlon")) == [(35.5, -3.25)]


@pytest.mark.parametrize(
    ("zones", "codes", "places"),
    [
        (["30", "31"], [32630, 32631], [(-1, 41), (2, 42)]),
        (["30S", "31T"], [32630, 32631], [(-1, 37), (2, 42)]),
        (["36N", "37M"], [32636, 32737], [(33, 1), (37, -2)]),
        (["36 N", "36 S"], [32636, 32736], [(33, 1), (34, -2)]),
        (["32", "33"], [32632, 32632], [(9, 50), (13, 52)]),
        (["1", "2"], [32632, 32632], [(9, 50), (10, 52)]),
    ],
    ids=["numbers", "bands", "both sides", "hemispheres", "one stretched zone", "fare zones"],
)
def test_each_row_is_read_in_its_utm_zone(tmp_path, zones, codes, places):
    text = "zone,easting,northing\n"
    for zone, code, place in zip(zones, codes, places, strict=True):
        text += "{},{},{}\n".format(
            zone, *Transformer.from_crs(4326, code, always_xy=True).transform(*place)
        )
    dataset = read(tmp_path, text, input_crs=f"EPSG:{codes[0]}")
    back = Transformer.from_crs(dataset.crs, 4326, always_xy=True)
    assert list(back.itransform(xy(dataset))) == [pytest.approx(place) for place in places]
    assert len(dataset.warnings) == (codes[0] != codes[1])


@pytest.mark.parametrize("options", [{}, {"geometry_column": "place", "axis_order": "latlon"}])
@pytest.mark.parametrize(
    ("code", "kind"),
    [("33UXP0123456789", "MGRS"), ("TQ301805", "grid references"), ("8FVC9G8F+6W", "plus codes")],
)
def test_a_refusal_names_a_grid_code(tmp_path, code, kind, options):
    with pytest.raises(InputError, match=f"column place holds .*{kind}"):
        read(tmp_path, f"name,place\nMast,{code}", **options)


def test_values_in_descriptions_and_extensions(tmp_path):
    table = "<table><tr><th>Bays</th><td>8</td></tr><tr><td>A</td><td>b</td><td>c</td></tr></table>"
    kml = (
        f"<kml><Placemark><description><![CDATA[{table}Height: 2]]></description>"
        "<Point><coordinates>1,2</coordinates></Point></Placemark></kml>"
    )
    dataset = read(tmp_path, kml)
    assert dataset.attributes.drop(columns="description").to_dict("list") == {"Bays": ["8"]}
    with pytest.raises(InputError, match="height is inside the description"):
        dataset.column("height", "weight_column")
    gpx = '<gpx><wpt lat="1" lon="2"><extensions><a><depth>4</depth></a></extensions></wpt></gpx>'
    assert read(tmp_path, gpx).attributes["depth"].tolist() == ["4"]


def test_utf8_is_read_as_such_whatever_its_file_says(tmp_path):
    frame().to_file(tmp_path / "a.shp", encoding="utf-8")
    (tmp_path / "a.cpg").write_text("ISO-8859-1")
    kml = (
        '<?xml version="1.0" encoding="ISO-8859-1"?><kml><Placemark><name>Schule Süd</name>'
        "<Point><coordinates>1,2</coordinates></Point></Placemark></kml>"
    )
    for dataset in read_path(tmp_path / "a.shp"), read(tmp_path, kml):
        assert dataset.points["name"][0] == "Schule Süd"
        assert "--encoding" in dataset.warnings[0]
    assert read(tmp_path, kml.encode("latin-1")).points["name"][0] == "Schule Süd"


@pytest.mark.parametrize(
    "name",
    [
        "한빛·새봄 약국",
        "하늘∼바다 공원",
        "㈜푸른숲",
        "제Ⅱ 어린이 도서관 앞 버스 정류장 남쪽 출입구 옆 작은 쉼터 韓",
    ],
)
def test_korean_with_symbols_is_korean(tmp_path, name):
    dataset = read(tmp_path, f"이름,위도,경도\n{name},37.5,127.1".encode("cp949"))
    assert rows(dataset) == [("1", name, 127.1, 37.5)]


def test_chinese_is_not_taken_for_korean():
    text = "名称,经度,纬度\n北京市第一中学,上海人民公园,广州白云机场,成都东站,南京长江大桥,杭州西湖"
    assert decode(text.encode("gb18030"))[0] == text


def test_a_boundary_may_run_past_the_antimeridian(tmp_path):
    (tmp_path / "seas.json").write_text(shapely.to_geojson(shapely.box(178, -20, 182, -15)))
    dataset = read(tmp_path, "lon,lat\n179,-17\n-179,-17\n-177,-17")
    assert xy(clip(dataset, read_boundary(str(tmp_path / "seas.json")))) == [
        (179, -17),
        (-179, -17),
    ]
