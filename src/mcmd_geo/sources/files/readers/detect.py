"""Tell a file's format from its content, never from its name, and call its reader.

Each reader is imported only when it is needed, since most bring a large library.
"""

import codecs
import re
from dataclasses import replace

from mcmd_geo.config.files import FileOptions
from mcmd_geo.errors import InputError
from mcmd_geo.runtime.encoding import belies, decode, describe
from mcmd_geo.sources.files.readers import plain
from mcmd_geo.sources.files.readers.unpack import Content, load
from mcmd_geo.sources.files.table import Positions, Table, with_unused

_CONTROLS = re.compile(r"[\0-\x08\x0e-\x19]")
# JSON, perhaps under comment lines or in a Markdown code block.
_JSON = re.compile(r'((?:\s*+(?://|```).*+)*+)(?:[\x1e\[\s]*\{\s*["}]|\s*\[\s*\[\s*")')
_XML = re.compile(r"\s*(<[?!]|<[\w:]+\s+[\w:]+\s*=|<(kml|gpx|html|OGR\w+)>)")


def read_table(
    path: str, options: FileOptions, shapes_only: bool = False
) -> tuple[Table, Positions | None]:
    """Return the table, and the positions too if it is a plain file."""
    content = load(path, options.layer)
    options = options.model_copy(update={"layer": content.layer})
    table, positions = _binary(content, options), None
    if table is None:
        table, positions = _text(content.data, options, shapes_only)
    return with_unused(replace(table, how=(*table.how, *content.how)), options), positions


def _binary(content: Content, options: FileOptions) -> Table | None:
    data = content.data
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from mcmd_geo.sources.files.readers.workbook import read_workbook

        return read_workbook(data, options)
    if data.startswith(b"PAR1\x15"):
        from mcmd_geo.sources.files.readers.parquet import read_parquet

        return read_parquet(data, options)
    if data.startswith((b"\x00\x00\x27\x0a", b"SQLite format 3\x00", b"fgb\x03fgb")):
        from mcmd_geo.sources.files.readers.gdal import read_layer

        return read_layer(content, options)
    return None


def _text(data: bytes, options: FileOptions, shapes_only: bool) -> tuple[Table, Positions | None]:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]+)""", data[:200])
    given = options.encoding
    belied: tuple[str, ...] = ()
    if declared and not given and not (belied := belies(data, declared[1].decode())):
        given = declared[1].decode()
    text, encoding = decode(data, given)
    if len(_CONTROLS.findall(head := text[:4096].rstrip("\0"))) > 2 + len(head) / 100:
        raise InputError(
            "it is in no format that can be read. Export it as CSV, Excel, ODS, GeoJSON, "
            "GeoPackage, a shapefile, GeoParquet, FlatGeobuf, KML or GPX. "
            "An OSM extract must be a file, and not standard input."
        )
    positions = None
    if start := _JSON.match(head):
        from mcmd_geo.sources.files.readers.geojson import read_json

        table = read_json(text, start.end(1), options)
    elif _XML.match(head):
        from mcmd_geo.sources.files.readers.markup import read_markup

        table = read_markup(text, options.layer, shapes_only)
    else:
        if encoding != "utf-8" or data.startswith(codecs.BOM_UTF8):
            data = text.encode()
        del text
        table, positions = _lines(data, options)
    phrase, warnings = describe(encoding, given)
    table = replace(table, how=(*table.how, phrase), warnings=(*belied, *warnings, *table.warnings))
    return replace(table, uses=(*table.uses, "encoding")), positions


def _lines(data: bytes, options: FileOptions) -> tuple[Table, Positions | None]:
    for old, new in ((b"\0", b""), (b"\r\r\n", b"\n"), (b"\r\n", b"\n"), (b"\r", b"\n")):
        if old[:1] in data:
            data = data.replace(old, new)
    if not data or data.isspace():
        raise InputError("it is empty, so it holds no points.")
    if options.format or (not options.x_column and plain.looks_plain(data)):
        return plain.read_plain(data, options)
    from mcmd_geo.sources.files.readers.delimited import read_delimited

    return read_delimited(data, options), None
