"""Users' files, read into a `Dataset`."""

from mcmd_geo.sources.files.reader import from_frame, read_geometries, read_points
from mcmd_geo.sources.files.spellings import merge_spellings
from mcmd_geo.sources.files.values.column import column_numbers, parse_numbers

__all__ = [
    "column_numbers",
    "from_frame",
    "merge_spellings",
    "parse_numbers",
    "read_geometries",
    "read_points",
]
