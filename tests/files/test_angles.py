"""Hemispheres, minutes and seconds, wherever a table puts them."""

import numpy as np
import pytest

from mcmd_geo.errors import InputError
from mcmd_geo.sources.files.coordinates.angles import parse_angle
from tests.files.samples import read, xy

SOUTH_WEST = [pytest.approx((-70.5125, -33.255))]
NORTH_EAST = [pytest.approx((70.5125, 33.255))]


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("48°07'30\"N", 48.125),
        ("48° 7,5′ S", -48.125),
        ("S 74.01", -74.01),
        ("74.01s", -74.01),
        ("-0°30'", -0.5),
        ("11,5°", 11.5),
        ("48 07 30", 48.125),
        ("48d07m30s", 48.125),
        ("48-07-30S", -48.125),
        ("48.5 south", -48.5),
        ("48,5° Z", -48.5),
        ("48,5° n. Br.", 48.5),
    ],
)
def test_degrees_minutes_and_hemispheres(tmp_path, text, degrees):
    assert xy(read(tmp_path, f"lon\tlat\n1\t{text}\n")) == [(1, pytest.approx(degrees))]


@pytest.mark.parametrize("text", ["48°61'", "48.1 11.5", "N 48 S", "48 km", "2020-01-05"])
def test_other_text_is_no_angle(text):
    assert np.isnan(parse_angle(text)[0])


@pytest.mark.parametrize(
    "table",
    [
        "Latitude (°S);Longitude (°W)\n33.255;70.5125",
        "Latitud (ºS);Longitud (ºO)\n33,255;70,5125",
        "Latitud Sur;Longitud Oeste\n33°15'18;70°30'45",
        "SLAT;WLON\n33.255;70.5125",
        "lat_degS;lon_degW\n33.255;70.5125",
        "lat;lon;lat_indicator;lon_indicator\n33.255;70.5125;S;W",
        "lat;lon;N or S;E or W\n33.255;70.5125;S;W",
        "ns_flag;lat;ew_flag;lon\nS;33.255;W;70.5125",
        "LatS;LongW\n33.255;70.5125",
        "lat_s;lon_w;lat_error;lon_error_m\n33.255;70.5125;;",
        "Latitude (°S);Longitude (°W)\n33.255 S;70.5125 W",
        "latitude;longitude\ndegrees_south;degrees_west\n33.255;70.5125",
        "name;Lat/Lon (°S, °W)\na;33.255 70.5125",
        "lat;lat_dir;lon;lon_dir\n33.255;S;70.5125;W",
        "lat;lat_dir;lon;lon_dir\n-33.255;S;-70.5125;W",
        "GPSLatitudeRef;GPSLatitude;GPSLongitudeRef;GPSLongitude\nSouth;33.255;West;70.5125",
        "lat;lon;N/S;E/W\n33.255;70.5125;s;w",
        "lat;;lon;\n33.255;S;70.5125;W",
        "lat;lon;hemisphere\n33.255;70.5125;SW",
        "lat_sign;lat;lon_sign;lon\n-;33.255;-;70.5125",
        "lat;lat_min;lat_sec;lon;lon_min;lon_sec\n-33;15;18;-70;30;45",
        "LatD;LatM;LatS;NS;LonD;LonM;LonS;EW\n33;15 min;18 sec;S;70;30;45;W",
        "latd;latm;latNS;longd;longm;longEW\n33;15.3;S;70;30,75;W",
        "Latitude S;Lat min;Longitude W;Long min\n33;15.3;70;30.75",
        "Latitude;Min;Sec;Longitude;Min;Sec\n33°;15';18''S;70°;30';45''W",
        "Lat °;Lat ';Lat '';Lon °;Lon ';Lon ''\n-33;15;18;-70;30;45",
        "Latitude;;;Longitude;;\n-33;15;18;-70;30;45",
        "Latitude;;;;Longitude;;;\nDeg;Min;Sec;N/S;Deg;Min;Sec;E/W\n33;15;18;S;70;30;45;W",
        "lat_deg;lat_min;lon_deg;lon_min;lat;lon\n-33;15.3;-70;30.75;-33.255;-70.5125",
        "lat;lon\n70.5125 W;33.255 S",
    ],
)
def test_the_parts_of_a_coordinate_are_put_together(tmp_path, table):
    dataset = read(tmp_path, table)
    assert xy(dataset) == SOUTH_WEST
    assert (dataset.dropped, dataset.warnings) == ({}, ())


@pytest.mark.parametrize(
    "table",
    [
        "lat_s;lon_s\n33.255;70.5125",
        "w_lat;w_lon\n33.255;70.5125",
        "o_lat;o_lon\n33.255;70.5125",
        "Latitud (º);Longitud (º)\n33.255;70.5125",
        "Latitude (N/S);Longitude (E/W)\n33.255;70.5125",
        "Latitude (south negative);Longitude (-W)\n33.255;70.5125",
        "lat;lon;township_ns\n33.255;70.5125;S",
        "lon;lat;size\n70.5125;33.255;S",
        "lat;lon;quadrant;wind_dir\n33.255;70.5125;SW;W",
        "lat;lat_min;lon;lon_min\n33.255;30;70.5125;50",
    ],
)
def test_what_only_looks_like_a_part_is_left_alone(tmp_path, table):
    assert xy(read(tmp_path, table)) == NORTH_EAST


def test_signed_coordinates_take_no_letters_from_other_columns(tmp_path):
    dataset = read(tmp_path, "lat;lon;NS;EW\n38.5;-98.5;S;E")
    assert (xy(dataset), dataset.warnings) == ([(-98.5, 38.5)], ())


def test_whole_degrees_take_no_minutes_from_a_minimum(tmp_path):
    assert xy(read(tmp_path, "lat;lon;min;max\n33;70;5;20")) == [(70, 33)]
    box = "lat;lon;lat_min;lat_max;lon_min;lon_max\n33;50;32;34;49;51"
    with pytest.raises(InputError, match="several columns"):
        read(tmp_path, box)
    assert xy(read(tmp_path, box, x_column="lon", y_column="lat")) == [(50, 33)]


def test_the_sides_of_a_box_are_no_hemispheres(tmp_path):
    text = "west_lon;east_lon;south_lat;north_lat\n1;2;3;4"
    assert xy(read(tmp_path, text, x_column="west_lon", y_column="south_lat")) == [(1, 3)]


def test_named_columns_take_their_parts_too(tmp_path):
    text = "lat;lat_min;lat_dir;lon;lon_min;lon_dir\n33;15.3;S;70;30.75;W"
    dataset = read(tmp_path, text, x_column="lon", y_column="lat")
    assert xy(dataset) == SOUTH_WEST
    assert "lon + lon_min + lon_dir/lat + lat_min + lat_dir" in dataset.source["description"]


def test_the_sign_within_a_degree_of_zero_is_kept(tmp_path):
    text = "lat;lat_min;lon;lon_min\n51;30;-0;15\n51;;0;-15\n51;75;0;15"
    dataset = read(tmp_path, text)
    assert xy(dataset) == [(-0.25, 51.5), (-0.25, 51)]
    assert dataset.dropped_rows == {"no usable coordinates": ["4"]}


def test_a_minus_under_a_western_header_is_never_passed_over(tmp_path):
    text = "Latitude (°N);Longitude (°W)\n50;-3\n"
    dataset = read(tmp_path, text)
    assert xy(dataset) == [(-3, 50)]
    assert "headed west and is negative" in dataset.warnings[0]
    with pytest.raises(InputError, match="headed west and holds both signs"):
        read(tmp_path, text + "51;2\n")
    assert xy(read(tmp_path, text.replace("°W", "west positive") + "51;2\n")) == [(3, 50), (-2, 51)]


def test_a_row_without_its_hemisphere_is_dropped_and_listed(tmp_path):
    dataset = read(tmp_path, "lat;lon;lon_dir\n1;2;W\n3;4;\n5;6;E\n")
    assert xy(dataset) == [(-2, 1), (6, 5)]
    assert dataset.dropped_rows == {"no usable coordinates": ["3"]}
    assert "no hemisphere in column lon_dir" in dataset.warnings[0]


@pytest.mark.parametrize(
    ("table", "warning"),
    [
        ("lat;lon;dir\n1;2;W", "dir was not taken for the hemisphere of lon"),
        ("a;b;lat;lon\nS;E;1;2", "a was not taken for the hemisphere of lat"),
        ("lat;a;lon;b\n1;30;2;45", "If b and a hold their minutes"),
    ],
)
def test_a_column_that_may_be_a_part_is_warned_of(tmp_path, table, warning):
    dataset = read(tmp_path, table)
    assert xy(dataset) == [(2, 1)]
    assert [warning in text for text in dataset.warnings] == [True]


@pytest.mark.parametrize(
    ("header", "lon"),
    [
        ("name;latitud;longitud", -3.5),
        ("nom;latitude;longitude", -3.5),
        ("nome;lat;lon", -3.5),
        ("Name;Breite;Länge", 3.5),
        ("naam;lat;lon", 3.5),
    ],
)
def test_o_is_west_or_east_by_the_language_of_the_header(tmp_path, header, lon):
    assert xy(read(tmp_path, f"{header}\na;40°N;3°30'O\n")) == [(lon, 40)]
    assert xy(read(tmp_path, f"{header};EW\na;40;3.5;O\n")) == [(lon, 40)]


@pytest.mark.parametrize(
    "table", ["name;lat;lon\na;40 N;3 O", "nom;Breite;Länge\na;40;3 O", "GPS\n40°N 3°O"]
)
def test_o_is_asked_about_where_the_language_does_not_tell(tmp_path, table):
    with pytest.raises(InputError, match=r"may mean west .* or east .* W or E"):
        read(tmp_path, table)


def test_each_pair_follows_its_own_letters(tmp_path):
    dataset = read(tmp_path, "GPS\n1°N 2°W\n3°E 4°S\n5°N 6°S\n")
    assert xy(dataset) == [(-2, 1), (3, -4)]
    assert dataset.dropped_rows == {"no usable coordinates": ["4"]}


@pytest.mark.parametrize("places", [6, 7])
def test_degrees_without_a_decimal_mark_are_explained(tmp_path, places):
    zeros = "0" * (places - 2)
    text = f"lat,lon\n4825{zeros},-1150{zeros}\n"
    with pytest.raises(InputError, match=rf"divisor {10**places} .*-11.5, latitude 48.25"):
        read(tmp_path, text)
    assert xy(read(tmp_path, text, coordinate_divisor=10**places)) == [(-11.5, 48.25)]
