"""Stack a file for each period, or OpenStreetMap at each of some dates."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from itertools import takewhile

import numpy as np
import pandas as pd
from pyproj import Transformer

from mcmd_geo.config.source import SourceOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import Dataset
from mcmd_geo.model.periods import Timeline
from mcmd_geo.sources.dates import DAY, read_dates
from mcmd_geo.sources.periods.assign import in_periods
from mcmd_geo.sources.periods.columns import Found
from mcmd_geo.sources.periods.labels import listed_dates, own_labels

Reader = Callable[[SourceOptions, date | None], Dataset]


def read_snapshots(options: SourceOptions, read: Reader) -> Dataset:
    """Read each period's points. Only the last that is read brings its base map."""
    wanted = _files(options) if options.period_files else _days(options)
    parts, with_map = {}, list(options.period_files or wanted)[-1]
    for label, (file, day) in wanted.items():
        basemap = options.basemap if label == with_map else False
        own = {"file": file, "periods": list[str](), "basemap": basemap}
        try:
            parts[label] = read(options.model_copy(update=own), day)
        except InputError as error:
            raise InputError(f"Period {label}: {error}") from None
    period = np.repeat(np.arange(len(parts)), [len(part.points) for part in parts.values()])
    kind = "files" if options.period_files else "history"
    found = Found(Timeline(list(parts), period, period), {}, (), kind)
    return in_periods(_stacked(parts, parts[with_map]), found)


def _files(options: SourceOptions) -> dict[str, tuple[str | None, date | None]]:
    """Put dates in order of time, and leave other labels as they are listed."""
    labels = pd.Series(list(options.period_files), dtype=str)
    dates = read_dates(labels, "--periods (periods)", options)
    order = labels.iloc[np.argsort(dates.start)] if dates.known.all() else labels
    return {label: (options.period_files[label], None) for label in order}


def _days(options: SourceOptions) -> dict[str, tuple[str | None, date | None]]:
    dates = listed_dates(options)
    if (dates.precision > DAY).any():
        raise InputError("--periods (periods): OSM is downloaded by the day. Leave out the time.")
    days = sorted(zip(dates.floored(DAY).tolist(), own_labels(dates), strict=True))
    return {label: (None, day) for day, label in days}


def _stacked(parts: dict[str, Dataset], base: Dataset) -> Dataset:
    spelling = {str(name).casefold(): name for name in base.attributes}
    tables = []
    for label, part in parts.items():
        # Headers change their case over the years.
        alike = {name: spelling.get(str(name).casefold(), name) for name in part.attributes}
        table = part.attributes.rename(columns={k: v for k, v in alike.items() if v not in alike})
        tables.append(table.rename(columns={"period": "period_"}).assign(period=label))
    dropped, rows = Counter[str](), dict[str, list[str]]()
    for label, part in parts.items():
        dropped.update(part.dropped)
        for reason, ids in part.dropped_rows.items():
            rows.setdefault(reason, []).extend(f"{each}@{label}" for each in ids)
    sources = {label: part.source for label, part in parts.items()}
    source = {key: v for key, v in base.source.items() if key not in ("date", "retrieved")}
    source["description"] = " | ".join(f"{k}: {s.get('description')}" for k, s in sources.items())
    if "file" in source:
        # A title is made from this name, which must not be that of one period.
        names = [str(each.get("file", "")).split(".")[0] for each in sources.values()]
        shared = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
        source["file"] = "".join(letters[0] for letters in shared).rstrip("0123456789-_ ")
        if len(source["file"]) < 3:
            del source["file"]
    if credits_ := dict.fromkeys(each["credit"] for each in sources.values() if "credit" in each):
        source["credit"] = "; ".join(credits_)
    if len({each.get("decimal_mark") for each in sources.values()}) > 1:
        source.pop("decimal_mark", None)
    return replace(
        base,
        points=pd.concat([_placed(k, p, base.crs) for k, p in parts.items()], ignore_index=True),
        attributes=pd.concat(tables, ignore_index=True),
        dropped=dict(dropped),
        dropped_rows=rows,
        warnings=tuple(f"{label}: {w}" for label, part in parts.items() for w in part.warnings),
        source=source,
    )


def _placed(label: str, part: Dataset, crs: str | None) -> pd.DataFrame:
    points = part.points[["id", "name", "x", "y"]]
    if part.crs == crs:
        return points
    if part.crs is None or crs is None:
        raise InputError(
            f"Period {label}: some files lie in the plane, and others on Earth. "
            "Name their CRS with --input-crs (input_crs)."
        )
    x, y = Transformer.from_crs(part.crs, crs, always_xy=True).transform(points["x"], points["y"])
    return points.assign(x=x, y=y)
