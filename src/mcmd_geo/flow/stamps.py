"""Hashes of the code and the fonts that a rule depends on, which rerun it when they change."""

import hashlib
import re
from functools import cache
from importlib.metadata import version
from pathlib import Path

import mcmd_geo
from mcmd_geo.config.maps import MapConfig
from mcmd_geo.flow import HOMES

# Work files are pickles, which belong to the versions that wrote them.
# Labels are measured by matplotlib, in the font of a package.
_LIBRARIES = "numpy", "pandas", "shapely", "matplotlib", "font-source-sans-pro"
# A result's methods import the API, which no rule calls.
_IMPORT = re.compile(r"from mcmd_geo\.(?!api)([\w.]+) import (\([^)]*|.*)")


def stage_stamp(*stages: str) -> str:
    """Return a hash of the code that some names of `mcmd_geo.flow` can run, and of its data."""
    home = Path(mcmd_geo.__file__).parent
    modules = [module for module, names in HOMES.items() if set(stages) & set(names.split())]
    waiting, reached = {_file_of(home, module) for module in modules}, set()
    while waiting:
        reached |= waiting
        waiting = {found for path in waiting for found in _imports(home, path)} - reached
    return _digest(reached.union(*(_data(folder) for folder in {path.parent for path in reached})))


@cache
def code_stamp(*left_out: str) -> str:
    """Return a hash of the whole package but for some sub-packages."""
    home, skipped = Path(mcmd_geo.__file__).parent, {"__pycache__", "template", *left_out}
    files = (path for path in home.rglob("*") if not skipped & set(path.relative_to(home).parts))
    return _digest({path for path in files if path.is_file()})


def font_stamp(entry: MapConfig) -> str:
    """Return a hash of the machine's fonts if a map's radii are measured in them."""
    if not entry.labels:
        return ""
    from matplotlib.font_manager import findSystemFonts

    fonts = sorted((Path(path).name, Path(path).stat().st_size) for path in findSystemFonts())
    return hashlib.sha256(repr(fonts).encode()).hexdigest()[:12]


def _file_of(home: Path, module: str) -> Path:
    path = home.joinpath(*module.split("."))
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _imports(home: Path, path: Path) -> set[Path]:
    """Return the package's modules that a module imports, inside its functions too."""
    found = {
        _file_of(home, name)
        for module, names in _IMPORT.findall(path.read_text("utf-8"))
        for name in (module, *(f"{module}.{each}" for each in re.findall(r"\b[a-z_]+\b", names)))
    }
    return {each for each in found if each.is_file()}


def _data(folder: Path) -> set[Path]:
    """Return the files in those of a package's folders that hold no code."""
    if folder.name == "mcmd_geo":
        return set()
    plain = (each for each in folder.glob("[!_]*/") if not (each / "__init__.py").exists())
    return {path for each in plain for path in each.glob("*") if path.is_file()}


def _digest(files: set[Path]) -> str:
    digest = hashlib.sha256(_versions())
    for path in sorted(files):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


@cache
def _versions() -> bytes:
    return " ".join(map(version, _LIBRARIES)).encode()
