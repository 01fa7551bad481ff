"""The files of a result folder."""

import json
from collections.abc import Mapping, Sequence

ASSIGNMENT = "assignment.csv"
SUMMARY = "summary.json"
DISKS = "disks.csv"
GEOJSON = "disks.geojson"
GEOPACKAGE = "disks.gpkg"
PARQUET = "disks.parquet"
POINTS_PARQUET = "points.parquet"
LEVELS = "zoom_levels.csv"
DISTRICTS = "districts.csv"
PERIODS = "periods.csv"
DISTRICT_PERIODS = "district_periods.csv"
PAGE = "map.html"
PICTURES = ("map.png", "map.svg", "map.pdf")
TILES = "disks.pmtiles"
TILE_STYLE = "disks.style.json"
SWEEP_TABLE = "sweep.csv"
SWEEP_PLOT = "sweep.png"
SWEEP_OF = "A sweep of "

TABLES = (ASSIGNMENT, DISKS, GEOJSON, GEOPACKAGE)
USUAL_FILES = (*TABLES, DISTRICTS, PERIODS, DISTRICT_PERIODS, LEVELS, *PICTURES, PAGE)
OWN_FILES = {*USUAL_FILES, PARQUET, POINTS_PARQUET, TILES, TILE_STYLE, SWEEP_TABLE, SWEEP_PLOT}


def wanted_files(chosen: Sequence[str]) -> list[str]:
    """Return the files that the option `files` asks for; the assignment is always among them."""
    return list(dict.fromkeys([SUMMARY, ASSIGNMENT, *(chosen or USUAL_FILES)]))


def sweep_note(source: Mapping[str, object]) -> str:
    """Say what a sweep is of, for its picture's metadata. In ASCII, a search of bytes finds it."""
    return SWEEP_OF + json.dumps(source.get("description", ""))
