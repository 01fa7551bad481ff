"""Turn records, such as JSON's objects or KML's placemarks, into columns."""

import json
from collections import defaultdict
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from mcmd_geo.sources.files import limits
from mcmd_geo.sources.files.coordinates import columns
from mcmd_geo.sources.files.table import with_numbers


def records_frame(records: list[dict[str, Any]]) -> pd.DataFrame:
    """Turn records into columns. All but fractions become text, so that no id is rounded."""
    # OpenStreetMap exports have hundreds of keys and a few a record, so only those are visited.
    filled: defaultdict[str, dict[int, Any]] = defaultdict(dict)
    for row, record in enumerate(records):
        for key, value in record.items():
            filled[key][row] = value
    limits.check_shape(len(records), len(filled))
    cells = {}
    for name, values in zip(
        columns.unique_names(map(json_text, filled)), filled.values(), strict=True
    ):
        numbers = {row: value for row, value in values.items() if isinstance(value, float)}
        written = {row: json_text(value) for row, value in values.items() if row not in numbers}
        places = np.zeros(len(records), dtype=np.int64)
        places[list(written)] = np.arange(1, len(written) + 1)
        text = pa.array(["", *written.values()]).take(places).to_pandas()
        cells[name] = with_numbers(text, numbers)
    return pd.DataFrame(cells, index=pd.RangeIndex(len(records)))


def json_text(value: Any) -> str:
    """Return a value as the text of a cell."""
    if value is None:
        return ""
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    # JSON can spell half a surrogate pair, which no output could hold.
    return text if text.isascii() else text.encode(errors="replace").decode()
