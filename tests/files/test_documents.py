import json

import pytest
import shapely

from mcmd_geo.errors import InputError
from tests.files.samples import read, rows, xy, zipped

POINT = {"type": "Point", "coordinates": [1.5, 2.5, 9]}
GPX = """<gpx xmlns="http://www.topografix.com/GPX/1/1">
<wpt lat="2" lon="1"><name>Hütte</name></wpt><wpt lat="" lon="1"/>
<trk><name>Way</name><trkseg><trkpt lat="0" lon="4"/><trkpt lat="0" lon="6"/></trkseg></trk>
</gpx>"""
KML = """<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Folder><name>Bars</name><Placemark><name>a</name>
  <ExtendedData><Data name="seats"><value>12</value></Data></ExtendedData>
  <Point><coordinates> 1, 2, 0 </coordinates></Point></Placemark></Folder>
<Folder><name>Parks</name><Placemark><name>b</name><Polygon><outerBoundaryIs><LinearRing>
  <coordinates>0,0 2,0 2,2 0,2 0,0</coordinates></LinearRing></outerBoundaryIs></Polygon>
  </Placemark>
  <Placemark><name>nowhere</name></Placemark></Folder></Document></kml>"""


def collection(*features):
    return json.dumps({"type": "FeatureCollection", "features": features})


def test_broken_features_are_dropped_and_listed(tmp_path):
    broken = [None, {"type": "Point", "coordinates": []}, {"type": "Polygon", "coordinates": [[1]]}]
    dataset = read(tmp_path, collection(*({"geometry": g} for g in [*broken, POINT])))
    assert rows(dataset) == [("4", "", 1.5, 2.5)]
    assert dataset.dropped_rows == {"no usable coordinates": ["1", "2", "3"]}


def test_the_id_of_a_feature_outranks_a_tag_called_id(tmp_path):
    feature = {"id": 2**60 + 1, "geometry": POINT, "properties": {"id": "x", "ref": 1, "REF": [2]}}
    dataset = read(tmp_path, collection(feature))
    assert dataset.points["id"].tolist() == [str(2**60 + 1)]
    assert dataset.attributes.loc[0, ["id", "ref", "REF"]].tolist() == ["x", "1", "[2]"]


def test_the_point_of_a_concave_area_lies_on_it(tmp_path):
    ring = shapely.box(0, 0, 4, 4).difference(shapely.box(1, 1, 3, 3))
    assert shapely.contains_xy(ring, *xy(read(tmp_path, shapely.to_geojson(ring)))[0])


@pytest.mark.parametrize("wrapper", ["\ufeff{}", "// exported\n{}", "```json\n{}\n```\n"])
def test_json_may_be_wrapped(tmp_path, wrapper):
    assert xy(read(tmp_path, wrapper.format(json.dumps(POINT)))) == [(1.5, 2.5)]


def test_flat_json_records_are_a_table(tmp_path):
    assert rows(read(tmp_path, '[{"name": "a\\ud800", "lat": 2, "lon": 1}]')) == [("1", "a?", 1, 2)]


def test_gpx_gives_its_waypoints_unless_a_layer_is_named(tmp_path):
    dataset = read(tmp_path, GPX)
    assert rows(dataset) == [("1", "Hütte", 1, 2)]
    assert "not its tracks" in dataset.source["description"]
    assert rows(read(tmp_path, GPX, layer="tracks")) == [("1", "Way", 5, 0)]


def test_the_declared_encoding_of_xml_is_used(tmp_path):
    text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + GPX.replace("ü", "ő")
    assert rows(read(tmp_path, text.encode("iso8859_2")))[0][1] == "Hőtte"


@pytest.mark.parametrize("content", [KML, zipped({"doc.kml": KML})], ids=["kml", "kmz"])
def test_kml_gives_all_folders_unless_one_is_named(tmp_path, content):
    dataset = read(tmp_path, content)
    assert rows(dataset) == [("1", "a", 1, 2), ("2", "b", 1, 1)]
    assert dataset.attributes["folder"].tolist() == ["Bars", "Parks"]
    assert dataset.attributes["seats"].tolist() == ["12", ""]
    assert xy(read(tmp_path, content, layer="Parks")) == [(1, 1)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (collection(), "no points"),
        ("<!DOCTYPE html><html><br></html>", "web page"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "no format that can be read"),
        (zipped({"a.pdf": "a"}), "no file in a format"),
    ],
    ids=["empty", "html", "picture", "archive"],
)
def test_other_content_is_named(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)
