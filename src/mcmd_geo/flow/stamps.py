"""Hashes of the code and the fonts that a rule depends on, which rerun it when they change."""

import hashlib
import os
import re
import subprocess
import sys
from contextlib import suppress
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
    waiting = {module for module, names in HOMES.items() if set(stages) & set(names.split())}
    reached = set[str]()
    while waiting:
        reached |= waiting
        waiting = {found for module in waiting for found in _imports(home, module)} - reached
    files = {_modules(home)[module] for module in reached}
    return _digest(files.union(*map(_data, {path.parent for path in files})))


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
    fonts = sorted((path.name, path.stat().st_size) for path in _system_fonts() if path.exists())
    return hashlib.sha256(repr(fonts).encode()).hexdigest()[:12]


@cache
def _system_fonts() -> set[Path]:
    """Ask fontconfig, as matplotlib does on Linux, since that is far quicker than loading it."""
    if sys.platform == "linux":
        with suppress(OSError, subprocess.CalledProcessError):
            listed = subprocess.check_output(["fc-list", "--format=%{file}\\n"])
            return {Path(os.fsdecode(line)) for line in listed.splitlines()}
    from matplotlib.font_manager import findSystemFonts

    return set(map(Path, findSystemFonts()))


@cache
def _modules(home: Path) -> dict[str, Path]:
    """Return the file of each of the package's modules, by its name within the package."""
    return {
        ".".join(path.relative_to(home).parts).removesuffix(".py").removesuffix(".__init__"): path
        for path in home.rglob("*.py")
    }


@cache
def _imports(home: Path, module: str) -> set[str]:
    """Return the package's modules that a module imports, inside its functions too."""
    found = {
        name
        for source, names in _IMPORT.findall(_modules(home)[module].read_text("utf-8"))
        for name in (source, *(f"{source}.{each}" for each in re.findall(r"\b[a-z_]+\b", names)))
    }
    return found & _modules(home).keys()


@cache
def _data(folder: Path) -> set[Path]:
    """Return the files in those of a package's folders that hold no code."""
    if folder.name == "mcmd_geo":
        return set()
    plain = (each for each in folder.glob("[!_]*/") if not (each / "__init__.py").exists())
    return {path for each in plain for path in each.glob("*") if path.is_file()}


def _digest(files: set[Path]) -> str:
    digest = hashlib.sha256(_versions())
    for path in sorted(files, key=str):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


@cache
def _versions() -> bytes:
    return " ".join(map(version, _LIBRARIES)).encode()
