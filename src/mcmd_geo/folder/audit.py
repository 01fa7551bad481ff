"""Hold a stored result's tables and summary against the definitions and against each other."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from pyproj import Geod, Transformer
from pyproj.exceptions import ProjError

from mcmd_geo.errors import VerificationError
from mcmd_geo.folder.names import ASSIGNMENT, DISKS, GEOJSON, GEOPACKAGE, SUMMARY
from mcmd_geo.kinds import kind_of
from mcmd_geo.model.dataset import LONLAT
from mcmd_geo.model.disk_table import LONGEST_CELL, SEPARATOR
from mcmd_geo.model.result import PLANE, SPHERE, MapResult, Summary
from mcmd_geo.model.verify import claim


def _require(holds: object, message: str) -> None:
    if not holds:
        raise VerificationError(message)


def audit(points: pd.DataFrame, summary: Summary, stored: pd.DataFrame | None) -> MapResult:
    """Return the result that these tables describe, if it is valid and the summary is true."""
    n, ids = len(points), points["id"]
    _require(n == summary.points > 0, f"{ASSIGNMENT} has {n:,} points, not {summary.points:,}.")
    _require(ids.is_unique, f"The id {ids[ids.duplicated()].min()} occurs twice in {ASSIGNMENT}.")
    _require(
        not summary.separate or "category" in points, f"{ASSIGNMENT} lacks the column category."
    )
    _require(
        bool(summary.weight_column) == ("weight" in points),
        f"{ASSIGNMENT} and {SUMMARY} differ on weights.",
    )
    result = kind_of(summary).rebuilt(points, pd.Index(ids).get_indexer(points["disk"]), summary)
    audit_summary(result)
    _audit_positions(points, summary.crs)
    if stored is None:
        return result
    true, disks = result.disks, _matched(result.disks, stored, DISKS)
    _audit_copies(true, disks, points["id"][points["name"] == ""])
    wrong = disks["id"][(disks["rule"] == "proper") & (true["rule"] != "proper")]
    _require(wrong.empty, f"{DISKS} calls disk {wrong.min()} proper, and it is not.")
    # Release 1.1 saved a nested level without these.
    lacking = true.columns.intersection(["members", "category", "mix"]).difference(disks.columns)
    return replace(result, disks=_with_pins(disks.assign(**true[lacking]), summary))


def _with_pins(disks: pd.DataFrame, summary: Summary) -> pd.DataFrame:
    """Return the stored disks with their pins as flags, if those are the summary's."""
    if "pinned" not in disks:  # As when a result was opened without this table, and saved again.
        return disks
    pinned = disks["pinned"].str.lower() == "true"
    own = disks["id"].isin(summary.pins).to_numpy() & bool(summary.pinned)
    same = pinned.sum() == summary.pinned and pinned[own].all()
    _require(same, f"{DISKS} and {SUMMARY} differ on the pins.")
    return disks.assign(pinned=pinned)


def audit_summary(result: MapResult) -> None:
    """Check the figures that every kind of map states."""
    summary, count, bound = result.summary, len(result.disks), result.summary.upper_bound
    claim(summary.disks == count, f"{summary.disks:,} disks, but there are {count:,}")
    claim(count <= bound <= summary.points, f"the upper bound {bound:,} for {count:,} disks")
    claim(
        summary.status == ("optimal" if count == bound else "feasible"),
        f"the status {summary.status} for {count:,} disks of at most {bound:,}",
    )
    claim(summary.pinned <= count, f"{summary.pinned:,} pinned disks")
    largest = summary.largest_disk
    claim(largest in (0, result.disks["count"].max()), f"a largest disk of {largest:,}")
    radius = summary.radius
    claim(radius is None or (result.points["radius"] == radius).all(), f"the radius {radius}")


def _audit_positions(points: pd.DataFrame, crs: str) -> None:
    if crs in (PLANE, SPHERE):
        return
    try:
        back = Transformer.from_crs(crs, LONLAT, always_xy=True).transform
    except ProjError:
        raise VerificationError(f"{SUMMARY} states the unknown CRS {crs}.") from None
    lon, lat, x, y = points[["lon", "lat", "x", "y"]].to_numpy(float).T
    # Two machines may shift between datums by different methods, which differ by metres.
    off = ~(Geod(ellps="WGS84").inv(*back(x, y), lon, lat)[2] < 10)
    _require(not off.any(), f"Point {points['id'][off].min()}: lon, lat and x, y do not agree.")


def _matched(disks: pd.DataFrame, stored: pd.DataFrame, name: str) -> pd.DataFrame:
    """Return the stored disks in the order of the true ones, if they are the same."""
    same = (
        len(stored) == len(disks)
        and stored["id"].is_unique
        and disks["id"].isin(stored["id"]).all()
    )
    _require(same, f"{name} does not list the disks of {ASSIGNMENT}.")
    stored = stored.iloc[pd.Index(stored["id"]).get_indexer(disks["id"])].reset_index(drop=True)
    wrong = ~np.isclose(stored["radius"], disks["radius"], 1e-9, 1e-11) | (
        stored["count"] != disks["count"]
    )
    _require(
        not wrong.any(), f"{name} has a wrong radius or count for disk {disks['id'][wrong].min()}."
    )
    return stored.assign(count=disks["count"])


def _same_list(ours: str, theirs: str, unnamed: set[str]) -> bool:
    """Compare lists in any order. Releases 1.0 and 1.1 left out the members that have no name."""
    own, other = sorted(ours.split(SEPARATOR)), sorted(theirs.split(SEPARATOR))
    cut = len(ours) > LONGEST_CELL and (len(theirs) > LONGEST_CELL or bool(unnamed))
    return cut or other in (own, [each for each in own if each not in unnamed] or [""])


def _audit_copies(true: pd.DataFrame, stored: pd.DataFrame, unnamed: pd.Series) -> None:
    """Check the columns that repeat the assignment. Equidistant members may come in any order."""
    for column in (
        {"name", "lon", "lat", "x", "y", "members", "mix", "weight", "district", "period", "change"}
        & {*true}
        & {*stored}
    ):
        ours, theirs = true[column], stored[column]
        if ours.dtype.kind in "fi":
            # A difference is only as exact as the totals that it comes from.
            slack = 1e-12 * true.get("weight", 0) * (column == "change")
            wrong = ~np.isclose(ours, theirs, 1e-12, slack, equal_nan=True)
        else:
            wrong = np.array(ours != theirs)
            pairs = zip(ours[wrong], theirs[wrong], strict=True)
            spared = set(unnamed) if column == "members" and wrong.any() else set[str]()
            wrong[wrong] = [not _same_list(a, b, spared) for a, b in pairs]
        _require(
            not wrong.any(), f"{DISKS} has a wrong {column} for disk {true['id'][wrong].min()}."
        )


def wrong_figure(true: pd.DataFrame, stored: pd.DataFrame, name: str) -> tuple[str, int] | None:
    """Return the column and row of the first stored figure that is not the true one, if any."""
    for column in true:
        _require(column in stored, f"{name} lacks the column {column}.")
        figures = stored[column].astype(float)
        wrong = ~np.isclose(true[column], figures, 1e-9, 1e-9, equal_nan=True)
        if wrong.any():
            return column, int(wrong.argmax())
    return None


def audit_geofiles(result: MapResult, folder: Path) -> None:
    """Check that the GIS files, where present, hold the same disks."""
    import pyogrio

    for name, driver in ((GEOJSON, "GeoJSON:"), (GEOPACKAGE, "")):
        path = (folder / name).absolute()
        if not path.is_file():
            continue
        try:
            with path.open("rb") as stream:
                # GDAL goes by content, and some of its formats can point to other files.
                known = stream.read(6) == b"SQLite" or driver
            _require(known, f"{name} is damaged.")
            options = {"layer": 0} if not driver else {"DATE_AS_STRING": "YES"}
            stored = pyogrio.read_dataframe(
                f"{driver}{path}", columns=["id", "radius", "count"], read_geometry=False, **options
            )
            _matched(result.disks, stored.astype({"id": str}), name)
        except (RuntimeError, KeyError, TypeError, ValueError):
            raise VerificationError(f"{name} is damaged.") from None
