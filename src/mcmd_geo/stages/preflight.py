"""Checks of a map's options that need the machine, made before any work starts."""

import glob
from pathlib import Path

from mcmd_geo.config.districts import NEEDS_DISTRICTS
from mcmd_geo.config.maps import MapOptions
from mcmd_geo.config.source import SERVICES
from mcmd_geo.errors import InputError
from mcmd_geo.folder.names import DISTRICTS


def input_files(options: MapOptions) -> list[str]:
    """Return the files that a map reads, with the other parts of each shapefile."""
    extract = None if options.basemap_origin == SERVICES else options.basemap_origin
    named: tuple[str | None, ...] = (
        *options.point_files,
        options.boundary,
        extract,
        options.district_file,
    )
    named += tuple(options.layer_files.values())
    files = [path for path in dict.fromkeys(named) if path and path != "-"]
    return files + [
        str(part)
        for path in map(Path, files)
        if path.suffix.lower() == ".shp"
        for part in sorted(path.parent.glob(glob.escape(path.stem) + ".*"))
        if part.suffix.lower() in (".dbf", ".shx", ".prj", ".cpg")
    ]


def _check_districts(options: MapOptions) -> None:
    """Refuse what asks for districts where there are none."""
    asking = {key: getattr(options, key) for key in ("district_population", "one_per_district")}
    asking["files"] = DISTRICTS in options.files
    for key, asks in asking.items():
        if asks and not (options.districts or options.district_column):
            raise InputError(f"--{key.replace('_', '-')} ({key}) {NEEDS_DISTRICTS}")


def check_options(options: MapOptions, files_to_come: bool = False) -> None:
    """Refuse a missing file, an unknown CRS or a solver that is not installed."""
    for path in input_files(options):
        if not (files_to_come or Path(path).exists()):
            raise InputError(f"{path}: no such file. Paths start from {Path.cwd()}.")
    _check_districts(options)
    if options.crs != "auto":
        from mcmd_geo.stages.project import check_crs

        check_crs(options.crs)
    if options.solver.lower() not in ("auto", "highs", "cp-sat"):  # These are always installed.
        from mcmd_geo.merge.ilp.pool import solver_named

        solver_named(options.solver)
