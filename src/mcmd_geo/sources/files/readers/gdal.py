"""Shapefiles, GeoPackages, FlatGeobuf and the shapes of Esri JSON and TopoJSON, through GDAL.

GDAL acts on what a path or a file tells it: it fetches addresses, and opens the files that a VRT
or a virtual table names. So it sees only a copy, under a fixed name in an empty folder, of content
that starts as one of the three binary formats does. Of JSON it sees the bare shapes alone, and
through one named driver.
"""

import codecs
import json
import sqlite3
import tempfile
import warnings
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyogrio
import shapely
from numpy.typing import NDArray
from pyogrio import errors

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.encoding import belies, decode, describe
from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.coordinates import columns
from mcmd_geo.sources.files.readers.unpack import Content
from mcmd_geo.sources.files.table import Table, choose_layer

_FORMATS = {
    b"\x00": ("shapefile", ".shp"),
    b"S": ("GeoPackage", ".gpkg"),
    b"f": ("FlatGeobuf", ".fgb"),
}
_ERRORS = (errors.DataSourceError, errors.DataLayerError, sqlite3.Error, ValueError, IndexError)


def read_layer(content: Content, options: FileOptions) -> Table:
    """Read the chosen layer, or the only one with geometries."""
    label, suffix = _FORMATS[content.data[:1]]
    if b"\0" not in content.data[:16]:  # GDAL looks for a VRT's tag up to the first zero byte.
        raise InputError(f"it cannot be read as a {label}. Export it again.")
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        file = Path(folder, "data" + suffix)
        file.write_bytes(content.data)
        try:
            if suffix == ".shp":
                table = _shapefile(file, content.sidecars, options.encoding)
                return replace(table, uses=("encoding",))
            if suffix == ".gpkg":
                _check_geopackage(file)
            layers = pyogrio.list_layers(file)
            names = [name for name, kind in layers if kind or options.layer or len(layers) == 1]
            layer = choose_layer(names, options.layer, "layer")
            how = f"{label} layer {layer}" if suffix == ".gpkg" else label
            return replace(_table(file, layer, None, how), uses=("layer",))
        except InputError:
            raise
        except _ERRORS as error:
            cause = str(error).replace(str(file), "the file").partition(";")[0].rstrip(".")
            raise InputError(
                f"it cannot be read as a {label} ({cause}). Export it again."
            ) from None


def decode_shapes(driver: str, document: dict[str, Any], count: int) -> NDArray[Any]:
    """Return the shapes of features whose `id` is their row; GDAL leaves some broken ones out."""
    shapes = np.full(count, None, dtype=object)
    if not count:
        return shapes
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        file = Path(folder, "data.json")
        file.write_text(json.dumps(document), encoding="ascii")
        try:
            _, _, wkb, fields = pyogrio.raw.read(f"{driver}:{file}", force_2d=True)
            shapes[fields[0].astype(int)] = shapely.from_wkb(wkb, on_invalid="ignore")
        except _ERRORS:
            raise InputError("its geometries cannot be read. Export it again.") from None
    return shapes


def _check_geopackage(file: Path) -> None:
    """Refuse what could reach outside the file: a virtual table, or a view that calls GDAL.

    Plain SQLite lacks GDAL's modules and functions, so it fails on exactly those.
    """
    with closing(sqlite3.connect(file)) as database:
        database.execute("SELECT 1 FROM gpkg_contents")
        query = "SELECT name FROM sqlite_master WHERE type != 'index' AND type != 'trigger'"
        for (name,) in database.execute(query).fetchall():
            quoted = name.replace('"', '""')
            try:
                database.execute(f'SELECT * FROM "{quoted}" LIMIT 0')
            except sqlite3.OperationalError as error:
                raise InputError(
                    f"its table {name} is computed or drawn from elsewhere ({error}), which is "
                    "not allowed. Export the layer to a new GeoPackage."
                ) from None


def _shapefile(file: Path, sidecars: dict[str, bytes], given: str | None) -> Table:
    if ".shx" not in sidecars:
        raise InputError(
            "its .shx part is missing. Keep a shapefile's parts together, or zip them."
        )
    for suffix, data in sidecars.items():
        file.with_suffix(suffix).write_bytes(data.removeprefix(codecs.BOM_UTF8))
    records = sidecars.get(".dbf", b"")
    text = records[int.from_bytes(records[8:10], "little") :].replace(b"\0", b" ")
    belied: tuple[str, ...] = ()
    if {".cpg", ".dbf"} <= sidecars.keys() and not given:
        belied = belies(text, sidecars[".cpg"].decode("ascii", errors="ignore").strip())
        with suppress(UnicodeDecodeError):  # The .cpg is wrong: go on as if there were none.
            if not belied:
                return _table(file, None, None, "shapefile")
    encoding = decode(text, given)[1]
    # Latin-1 keeps every byte, so Python's codecs can do the decoding, by Python's names.
    table = _table(file, None, "ISO-8859-1", "shapefile")

    def recode(value: object) -> object:
        if not isinstance(value, str) or value.isascii():
            return value
        return value.encode("latin-1").decode(encoding.removeprefix("damaged "), errors="replace")

    phrase, doubts = describe(encoding, given)
    if not records:
        doubts = ("The shapefile's .dbf part is missing, so its points have no attributes.",)
    cells = table.cells.map(recode).rename(columns=recode)
    return replace(table, cells=cells, how=(*table.how, phrase), warnings=(*belied, *doubts))


def _table(file: Path, layer: str | None, encoding: str | None, how: str) -> Table:
    info = pyogrio.read_info(file, layer=layer, encoding=encoding)
    limits.check_shape(info["features"], len(info["fields"]))
    about, fids, wkb, fields = pyogrio.raw.read(
        file,
        layer=layer,
        encoding=encoding,
        force_2d=True,
        return_fids=True,
        datetime_as_string=True,
    )
    if file.suffix == ".fgb" and len(fids) < info["features"]:
        raise InputError("it is cut short. Fetch it again, or export it again.")
    names = list(about["fields"])
    if info["fid_column"]:  # A GeoPackage's key, which GDAL keeps apart from the other columns.
        names, fields = [*names, info["fid_column"]], [*fields, fids]
    cells = pd.DataFrame(
        dict(zip(columns.unique_names(names), fields, strict=True)), index=pd.RangeIndex(len(fids))
    )
    if wkb is None:
        return Table(cells, (how,))
    geometry = shapely.from_wkb(wkb, on_invalid="ignore")
    # A GeoPackage says "undefined" with a CRS of that name.
    crs = None if "undefined" in str(about["crs"]).lower()[:40] else about["crs"]
    return Table(cells, (how,), geometry=geometry, crs=crs)
