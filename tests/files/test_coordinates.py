import pytest
import shapely

from mcmd_geo.errors import InputError
from tests.files.samples import read, xy


@pytest.mark.parametrize(
    "header",
    [
        "LAT;LNG",
        "Breitengrad;Längengrad",
        "BREITE;LAENGE",
        "latitud;longitud",
        "Latitudine;Longitudine",
        "breedtegraad;lengtegraad",
        "Szerokość geograficzna;Długość geograficzna",
        "Широта;Долгота",
        "stop_lat;stop_lon",
        "decimalLatitude;decimalLongitude",
        "Latitude (°N);Longitude (°E)",
        "POINT_Y;POINT_X",
        "Ylat;Xlong",
        "N_WGS84;E_WGS84",
    ],
)
def test_usual_column_names(tmp_path, header):
    assert xy(read(tmp_path, f"{header}\n48.5;11.5\n")) == [(11.5, 48.5)]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("anything", "POINT (11.5 48.5)"),
        ("geom", "SRID=4326;point z(11.5 48.5 9)"),
        ("geom", shapely.Point(11.5, 48.5).wkb_hex),
        ("geo_shape", '{""type"": ""Point"", ""coordinates"": [11.5, 48.5]}'),
        ("wkt", "LINESTRING (11 48.5, 12 48.5)"),
        ("lat/lon", "(48.5, 11.5)"),
        ("LngLat", "11,5; 48,5"),
        ("latlon", "48,5 11,5"),
        ("latlon", "1 Main St\nTown, XY\n(48.5, 11.5)"),
        ("geo_point_2d", "48.5,11.5"),
        ("Koordinaten", "48°30'N 11°30'E"),
        ("GPS", "E 11.5, N 48.5"),
    ],
)
def test_a_whole_position_in_one_column(tmp_path, header, cell):
    dataset = read(tmp_path, f'name,{header}\na,"{cell}"\nb,?\nc,\n')
    assert xy(dataset) == [(11.5, 48.5)]
    assert dataset.dropped == {"no usable coordinates": 2}


def test_a_pair_of_unknown_order_is_asked_about_unless_its_range_tells(tmp_path):
    text = 'name,location\na,"48.5, 11.5"\n'
    with pytest.raises(InputError, match="--axis-order"):
        read(tmp_path, text)
    assert xy(read(tmp_path, text, axis_order="latlon")) == [(11.5, 48.5)]
    assert xy(read(tmp_path, 'name,location\na,"35.5, 139.5"\n')) == [(139.5, 35.5)]


@pytest.mark.parametrize(
    "header", ["Easting,Northing", "Rechtswert,Hochwert", "x,y", "E,N", "lon,lat"]
)
def test_projected_coordinates_need_their_crs(tmp_path, header):
    text = f"{header}\n530171,179738\n"
    with pytest.raises(InputError, match=r"are not degrees.*--input-crs"):
        read(tmp_path, text)
    dataset = read(tmp_path, text, input_crs="epsg:27700")
    assert (xy(dataset), dataset.crs) == ([(530171, 179738)], "EPSG:27700")


def test_small_plane_coordinates_are_not_taken_for_degrees(tmp_path):
    text = "x,y\n" + "".join(f"{10 * i},{100 - 10 * i}\n" for i in range(11))
    with pytest.raises(InputError, match="--input-crs"):
        read(tmp_path, text)
    assert read(tmp_path, text, input_crs="plane").crs is None


def test_x_and_y_are_taken_for_degrees_only_with_a_warning(tmp_path):
    assert "taken for degrees" in read(tmp_path, "x,y\n1,2\n").warnings[0]
    assert read(tmp_path, "x,y\n1,2\n", input_crs="EPSG:4326").warnings == ()


def test_a_total_that_leaves_the_projection_is_dropped(tmp_path):
    dataset = read(tmp_path, "x,y\n691000,5334000\n7e9,5e10\n", input_crs="EPSG:25832")
    assert dataset.dropped_rows == {"coordinates out of range": ["3"]}


def test_repeated_coordinate_columns_are_asked_about(tmp_path):
    with pytest.raises(InputError, match="several columns"):
        read(tmp_path, "lon,lat,lon,lat\n1,2,3,4\n")


def test_the_crs_in_extended_wkt_is_used(tmp_path):
    assert read(tmp_path, "n,geom\na,SRID=25832;POINT(691000 5334000)\n").crs == "EPSG:25832"


@pytest.mark.parametrize("crs", ["EPSG:99999999", "EPSG:5703", "munich"])
def test_an_unusable_crs_is_named(tmp_path, crs):
    with pytest.raises(InputError, match=crs):
        read(tmp_path, "x,y\n1,2\n", input_crs=crs)


def test_degrees_under_a_projected_crs_are_warned_of(tmp_path):
    assert "look like degrees" in read(tmp_path, "x,y\n1,2\n", input_crs="EPSG:3857").warnings[0]


def test_an_easting_that_may_have_a_thousands_mark_is_asked_about(tmp_path):
    text = 'x,y\n"530,171","179,738"\n'
    with pytest.raises(InputError, match="--decimal-mark"):
        read(tmp_path, text, input_crs="EPSG:27700")
    assert xy(read(tmp_path, text, input_crs="27700", decimal_mark="point")) == [(530171, 179738)]


def test_two_different_positions_in_a_row_are_asked_about(tmp_path):
    text = "start_lon,start_lat,end_lon,end_lat\n1,2,3,4\n"
    with pytest.raises(InputError, match=r"start_lon/start_lat, end_lon/end_lat.*--x-column"):
        read(tmp_path, text)
    assert xy(read(tmp_path, text, x_column="END_LON", y_column="end_lat")) == [(3, 4)]
    with pytest.raises(InputError, match="give both"):
        read(tmp_path, text, x_column="end_lon")
    with pytest.raises(InputError, match="names no column: 'top'"):
        read(tmp_path, text, x_column="end_lon", y_column="top")


def test_the_crs_chooses_between_degrees_and_a_grid(tmp_path):
    text = "Easting,Northing,lon,lat\n530171,179738,-0.126,51.5\n"
    assert xy(read(tmp_path, text)) == [(-0.126, 51.5)]
    assert xy(read(tmp_path, text, input_crs="EPSG:27700")) == [(530171, 179738)]


def test_impossible_latitudes_exchange_the_axes_with_a_warning(tmp_path):
    text = "lon,lat\n35.5,139.5\n"
    dataset = read(tmp_path, text)
    assert xy(dataset) == [(139.5, 35.5)]
    assert "--axis-order latlon" in dataset.warnings[0]
    confirmed = read(tmp_path, text, axis_order="latlon")
    assert (xy(confirmed), confirmed.warnings) == ([(139.5, 35.5)], ())


def test_longitudes_may_run_to_360_but_a_stray_one_is_dropped(tmp_path):
    assert xy(read(tmp_path, "lon,lat\n179,1\n181,1\n")) == [(179, 1), (-179, 1)]
    stray = read(tmp_path, "lon,lat\n11,1\n12,1\n211,1\n")
    assert stray.dropped_rows == {"coordinates out of range": ["4"]}
