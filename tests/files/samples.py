"""Three points, and ways to write and read them."""

import io
import zipfile

import geopandas

from mcmd_geo.config.files import FileOptions
from mcmd_geo.sources.files import read_points

POINTS = [
    ("1", "Schule Süd", 11.5712, 48.1371),
    ("2", "Café Müller", 11.58231, 48.14),
    ("3", "Weißes Haus", 11.6, 48.15123),
]
XY = [(x, y) for _, _, x, y in POINTS]
CSV = "name,lon,lat\n" + "".join(f"{name},{x},{y}\n" for _, name, x, y in POINTS)


def read(folder, content, file="points.csv", **options):
    path = folder / file
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_path(path, **options)


def read_path(path, **options):
    return read_points(str(path), FileOptions(**options))


def rows(dataset):
    return list(dataset.points[["id", "name", "x", "y"]].itertuples(index=False, name=None))


def xy(dataset):
    return [(x, y) for _, _, x, y in rows(dataset)]


def frame():
    _, names, x, y = zip(*POINTS, strict=True)
    return geopandas.GeoDataFrame(
        {"name": names}, geometry=geopandas.points_from_xy(x, y), crs="EPSG:4326"
    )


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()
