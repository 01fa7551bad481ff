"""The files of a result folder."""

ASSIGNMENT = "assignment.csv"
SUMMARY = "summary.json"
DISKS = "disks.csv"
GEOJSON = "disks.geojson"
GEOPACKAGE = "disks.gpkg"
LEVELS = "zoom_levels.csv"
PAGE = "map.html"
PICTURES = ("map.png", "map.svg", "map.pdf")
SWEEP_TABLE = "sweep.csv"
SWEEP_PLOT = "sweep.png"

TABLES = (ASSIGNMENT, DISKS, GEOJSON, GEOPACKAGE)
OWN_FILES = {*TABLES, *PICTURES, PAGE, LEVELS, SWEEP_TABLE, SWEEP_PLOT}
